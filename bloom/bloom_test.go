package bloom_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math"
	"slices"
	"strconv"
	"sync"
	"testing"

	"github.com/molsieve/molsieve/bloom"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func hashes(prefix string, n int) []uint64 {
	all := make([]uint64, n)
	for i := range all {
		all[i] = bloom.XXH3.Sum([]byte(prefix + strconv.Itoa(i)))
	}
	return all
}

var absent = hashes("absent", 200_000)

type filter interface {
	MayContainHash(uint64) bool
	AppendOffsets([]uint64, uint64) []uint64
	EstimateRate() float64
}

type deleter interface {
	filter
	Insert(uint64) bool
	Delete(uint64) bool
	Bytes() []byte
}

func deleters(n int, rate float64) map[string]deleter {
	return map[string]deleter{
		"counting": must(bloom.NewCounting(must(bloom.ForRate(uint64(n), rate)))),
		"cuckoo":   must(bloom.NewCuckoo(uint64(n), rate)),
	}
}

func filled(t *testing.T, members []uint64, rate float64) map[string]filter {
	plain := must(bloom.New(must(bloom.ForRate(uint64(len(members)), rate))))
	plain.AddHashes(members)
	all := map[string]filter{"bloom": plain.Reader(), "fuse": must(bloom.NewFuse(slices.Clone(members), rate))}
	for name, f := range deleters(len(members), rate) {
		for _, h := range members {
			if !f.Insert(h) {
				t.Fatalf("%s is full before %d keys", name, len(members))
			}
		}
		all[name] = f
	}
	return all
}

func countHits(f interface{ MayContainHash(uint64) bool }, hashes []uint64) (hits int) {
	for _, h := range hashes {
		if f.MayContainHash(h) {
			hits++
		}
	}
	return hits
}

func checkRate(t *testing.T, name string, hits int, stated float64) {
	t.Helper()
	if want := stated * float64(len(absent)); math.Abs(float64(hits)-want) > 4.5*math.Sqrt(want)+1 {
		t.Errorf("%s: %d false positives, where the stated rate gives %.1f", name, hits, want)
	}
}

func TestNoFalseNegativesAndTheStatedRate(t *testing.T) {
	for _, n := range []int{0, 1, 2, 10, 1000, 100_000} {
		for _, rate := range []float64{0.05, 1e-3, 1e-4, 1e-9} {
			members := hashes("member", n)
			for kind, f := range filled(t, members, rate) {
				name := fmt.Sprintf("%s of %d at %g", kind, n, rate)
				if hits := countHits(f, members); hits != n {
					t.Errorf("%s finds %d members", name, hits)
				}
				if f.EstimateRate() > rate {
					t.Errorf("%s states %g", name, f.EstimateRate())
				}
				checkRate(t, name, countHits(f, absent), f.EstimateRate())
			}
		}
	}
}

func TestBothHashersOnSimilarKeys(t *testing.T) {
	for _, hasher := range []bloom.Hasher{bloom.XXH3, bloom.FNV} {
		p := must(bloom.ForSize(24_000, 20_000))
		p.Hasher = hasher
		f := must(bloom.New(p))
		for i := range 20_000 {
			f.Add(strconv.AppendInt([]byte("C"), int64(i), 2))
		}
		hits := 0
		for i := range absent {
			if f.Reader().MayContain(strconv.AppendInt([]byte("C"), int64(20_000+i), 2)) {
				hits++
			}
		}
		checkRate(t, fmt.Sprint("hasher ", hasher), hits, p.Rate(20_000))
		if n := f.Reader().EstimateCount(); math.Abs(n-20_000) > 200 {
			t.Errorf("the fill suggests %.0f keys", n)
		}
	}
	if got := bloom.FNV.Sum([]byte("a")); got != 0xaf63dc4c8601ec8c {
		t.Errorf("FNV-1a of a is %x", got)
	}
}

func TestStoredBitsNeverChange(t *testing.T) {
	members := hashes("member", 3)
	plain := must(bloom.New(bloom.Params{Bits: 128, Probes: 5}))
	counting := must(bloom.NewCounting(bloom.Params{Bits: 64, Probes: 3}))
	cuckoo := must(bloom.NewCuckoo(3, 0.01))
	for _, h := range members {
		plain.AddHash(h)
		counting.Insert(h)
		cuckoo.Insert(h)
	}
	got := hex.EncodeToString(plain.Bytes()) + " " + hex.EncodeToString(counting.Bytes()) + " " + hex.EncodeToString(cuckoo.Bytes())
	if want := "04000100110054040010800082010030 1000000001000000010100000000100000000000001000000010010000000001 e30b8d120000000000000000000000000000"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestConcurrentAddsAndUnionGiveTheSameBits(t *testing.T) {
	members, p := hashes("member", 40_000), must(bloom.ForRate(40_000, 1e-3))
	whole, shared, united := must(bloom.New(p)), must(bloom.New(p)), must(bloom.New(p))
	whole.AddHashes(members)
	var adders sync.WaitGroup
	for part := range slices.Chunk(members, 10_000) {
		adders.Go(func() {
			for _, h := range part {
				if shared.AddHash(h); !shared.MayContainHash(h) {
					t.Error("an added key is missing")
				}
			}
		})
		f := must(bloom.New(p))
		f.AddHashes(part)
		if err := united.Union(f.Reader()); err != nil {
			t.Fatal(err)
		}
	}
	adders.Wait()
	if !bytes.Equal(whole.Bytes(), shared.Bytes()) || !bytes.Equal(whole.Bytes(), united.Bytes()) {
		t.Error("the bits differ")
	}
	if whole.Union(must(bloom.New(bloom.Params{Bits: 64, Probes: 1})).Reader()) == nil {
		t.Error("filters of two shapes were united")
	}
}

func TestBatchedProbesEqualSingleOnes(t *testing.T) {
	members := hashes("member", 1000)
	f := must(bloom.New(must(bloom.ForRate(1000, 0.1))))
	f.AddHashes(members)
	queries := append(members, absent[:3001]...)
	answers := f.Reader().MayContainHashes([]bool{true}, queries)[1:]
	for i, h := range queries {
		if answers[i] != f.MayContainHash(h) {
			t.Fatalf("answer %d differs", i)
		}
	}
}

func TestPositionsPass32Bits(t *testing.T) {
	if strconv.IntSize < 64 {
		t.Skip("needs 64-bit addresses")
	}
	p := bloom.Params{Bits: 1 << 33, Probes: 4}
	f := must(bloom.New(p)) // untouched pages cost nothing
	members, high := hashes("member", 500), 0
	f.AddHashes(members)
	for _, h := range members {
		for _, offset := range f.Reader().AppendOffsets(nil, h) {
			high += int(offset >> 29)
		}
	}
	if countHits(f, members) != 500 || high < 900 || high > 1100 {
		t.Errorf("%d members found; %d of 2000 probes in the upper half", countHits(f, members), high)
	}
}

// A probe must give the same answer whatever lies outside the offsets that it names.
func TestOffsetsCoverWhatIsRead(t *testing.T) {
	members := hashes("member", 300)
	for name, f := range filled(t, members, 1e-9) {
		owner, ok := f.(interface{ Bytes() []byte })
		if !ok {
			continue // a Reader shares its offsets with Counting
		}
		data := owner.Bytes()
		whole := slices.Clone(data)
		for _, h := range members {
			clear(data)
			for _, offset := range f.AppendOffsets(nil, h) {
				copy(data[offset:], whole[offset:min(int(offset)+bloom.MaxRead, len(whole))])
			}
			if !f.MayContainHash(h) {
				t.Fatalf("%s reads past its offsets", name)
			}
		}
	}
}

func TestDeleteKeepsTheOthers(t *testing.T) {
	members := hashes("member", 5000)
	for name, f := range deleters(5000, 1e-6) {
		for _, h := range members {
			f.Insert(h)
		}
		for _, h := range members[:2500] {
			f.Delete(h)
		}
		if gone, kept := countHits(f, members[:2500]), countHits(f, members[2500:]); gone != 0 || kept != 2500 {
			t.Errorf("%s finds %d deleted keys and %d others", name, gone, kept)
		}
		if f.Delete(absent[0]) {
			t.Errorf("%s deleted an absent key", name)
		}
	}
}

func TestARefusedInsertChangesNothing(t *testing.T) {
	for name, f := range deleters(50, 1e-3) {
		refused := 0
		for _, h := range hashes("member", 3000) {
			before := slices.Clone(f.Bytes())
			if !f.Insert(h) {
				if refused++; !bytes.Equal(before, f.Bytes()) {
					t.Fatalf("%s changed", name)
				}
			}
		}
		if refused == 0 {
			t.Errorf("%s never filled up", name)
		}
	}
}

func TestFuseIsNearTheInformationBound(t *testing.T) {
	f := must(bloom.NewFuse(hashes("member", 1_000_000), 1e-4))
	if ratio := float64(8*len(f.Bytes())) / 1e6 / math.Log2(1e4); ratio > 1.2 {
		t.Errorf("%.3f times the bound", ratio)
	}
}

func TestScalableHoldsItsRateAsItGrows(t *testing.T) {
	s, members := must(bloom.NewScalable(1e-2)), hashes("member", 400_000)
	for _, h := range members {
		must(s.AddHash(h))
	}
	if found, rate := countHits(s, members), float64(countHits(s, absent))/float64(len(absent)); found != len(members) || rate > 1e-2 {
		t.Errorf("%d members found, at a rate of %g", found, rate)
	}
	if s.TakeFull(1<<20) != nil || len(s.TakeFull(1<<10)) != 2 || len(s.Stages()) != 1 {
		t.Errorf("%d stages are left", len(s.Stages()))
	}
}

func TestBadShapesAreErrors(t *testing.T) {
	second := func(_ any, err error) error { return err }
	for name, err := range map[string]error{
		"rate 0":       second(bloom.ForRate(1, 0)),
		"rate 1":       second(bloom.ForRate(1, 1)),
		"rate NaN":     second(bloom.ForRate(1, math.NaN())),
		"too many":     second(bloom.ForRate(math.MaxUint64, 1e-4)),
		"odd size":     second(bloom.ForSize(7, 1)),
		"no probes":    second(bloom.New(bloom.Params{Bits: 64})),
		"short bytes":  second(bloom.NewReader(bloom.Params{Bits: 128, Probes: 1}, make([]byte, 8))),
		"short cuckoo": second(bloom.OpenCuckoo(bloom.CuckooParams{Buckets: 1 << 62, Width: 16}, make([]byte, 8))),
		"odd segments": second(bloom.OpenFuse(bloom.FuseParams{Segments: 1, SegmentLength: 3, Width: 8}, make([]byte, 17))),
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func Example() {
	params, _ := bloom.ForRate(1000, 1e-4)
	filter, _ := bloom.New(params)
	filter.Add([]byte("CCO"))

	reader, _ := bloom.NewReader(params, filter.Bytes())
	fmt.Println(reader.MayContain([]byte("CCO")), reader.MayContain([]byte("CCN")))
	// Output: true false
}
