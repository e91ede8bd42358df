package molbloom

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

const testProbes = 8

// filter returns a file of a size with random bits: 3/4 of them set if dense, and else half.
func filter(size int, dense bool) []byte {
	data := le.AppendUint64(le.AppendUint32([]byte("BLOOM\x02"), testProbes), 8*uint64(size))
	random := rand.New(rand.NewPCG(1, 2))
	for range size / 8 {
		word := random.Uint64()
		if dense {
			word |= random.Uint64()
		}
		data = le.AppendUint64(data, word)
	}
	return data
}

func store(data []byte, key scheme.Key) {
	for range testProbes {
		i := key.Hash % le.Uint64(data[10:])
		data[headerSize+i/8] |= 1 << (i % 8)
		key.Hash += key.Step
	}
}

func query(text string) *probe.Query {
	reading, q := must(new(resolve.Resolver).Read(text)), new(probe.Query)
	q.Load(reading.Molecule, reading.SMILES)
	return q
}

func TestAnUnevenFillIsDamage(t *testing.T) {
	whole := filter(2<<20, false)
	must(0, must(Open(whole, Options{CheckWhole: true})).Verify())
	for name, spoil := range map[string]func(data []byte){
		"half zeroed": func(data []byte) { clear(data[len(data)/2:]) },
		"all zeroed":  func(data []byte) { clear(data[headerSize:]) },
		"one sector":  func(data []byte) { clear(data[5120:][:512]) },
		"ones":        func(data []byte) { copy(data[5120:], slices.Repeat([]byte{0xff}, 512)) },
	} {
		data := slices.Clone(whole)
		spoil(data)
		if _, err := Open(data, Options{CheckWhole: true}); !errors.Is(err, probe.ErrDamaged) {
			t.Errorf("%s: %v", name, err)
		}
		f, err := Open(data, Options{})
		if err == nil {
			err = f.Verify()
		}
		if !errors.Is(err, probe.ErrDamaged) {
			t.Errorf("%s, sampled and then verified: %v", name, err)
		}
	}
}

func TestSparseAndSmallFiltersAreNotTakenForDamaged(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, size := range []int{8, 104, 5000, 1 << 20} {
		for _, keys := range []int{1, 30, 1000, 100_000} {
			data := filter(size, false)
			clear(data[headerSize:])
			for range keys {
				store(data, scheme.Key{Hash: random.Uint64(), Step: random.Uint64()})
			}
			f, err := Open(data, Options{CheckWhole: true})
			for i := 0; i < 5000 && err == nil; i++ {
				_, err = f.has(scheme.Key{Hash: random.Uint64(), Step: random.Uint64()})
			}
			if err != nil {
				t.Errorf("%d keys in %d bytes: %v", keys, size, err)
			}
		}
	}
}

func TestAHoleBetweenTheSamplesIsNoMiss(t *testing.T) {
	data, key := filter(1<<20, false), scheme.MolbloomKey([]byte("CCO"))
	store(data, key)
	f := must(Open(data, Options{}))
	clear(data[headerSize+key.Hash%(8<<20)/8&^511:][:512])
	if h, err := f.Find(query("OCC")); !errors.Is(err, probe.ErrDamaged) {
		t.Errorf("%+v, %v", h, err)
	}
}

func TestANameIsBelievedOnlyIfTheBitsBearItOut(t *testing.T) {
	mini := Options{Name: "molbloom-zinc-instock-mini"}
	if f := must(Open(filter(10<<20, true), mini)); f.Count != 9_227_726 || f.Sample {
		t.Errorf("%+v", f.Description)
	}
	if _, err := Open(filter(10<<20, false), mini); !errors.Is(err, probe.ErrDamaged) {
		t.Errorf("an evenly thinned filter: %v", err)
	}
	f := must(Open(filter(1<<20, false), Options{Name: "zinc20"}))
	if f.Count < 700_000 || f.Count > 750_000 || !f.Sample || f.Date != "" {
		t.Errorf("%+v", f.Description)
	}
}

func TestTheFormOfAPublishedFilterIsDetected(t *testing.T) {
	for _, form := range []scheme.Form{scheme.KekuleForm, scheme.AromaticForm, scheme.EitherForm} {
		data := filter(10<<20, true)
		for _, text := range commonCompounds {
			for _, key := range must(query(text).MolbloomKeys(form).At(scheme.Exact)) {
				store(data, key)
			}
		}
		if got := must(Open(data, Options{Name: "zinc-instock-mini"})).form; got != form {
			t.Errorf("form %d was taken for %d", form, got)
		}
		if must(Open(data, Options{Name: "zinc-instock-mini", Aromatic: true})).form == scheme.KekuleForm {
			t.Error("the setting was ignored")
		}
	}
}

func TestTheTextIsProbedAsGiven(t *testing.T) {
	data := filter(1<<20, false)
	for _, text := range []string{"OCC(C)Br", "c1ccccc1CO"} {
		store(data, scheme.MolbloomKey([]byte(text)))
		if h := must(must(Open(data, Options{})).Find(query(text))); h.Level != scheme.Exact {
			t.Errorf("%s: %+v", text, h)
		}
	}
}
