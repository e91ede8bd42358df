package canon_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/smiles"
)

func golden(t testing.TB) (rows [][]string) {
	for _, line := range readGzipLines(t, "testdata/scheme1.tsv.gz") {
		rows = append(rows, strings.Split(line, "\t"))
	}
	return rows
}

// Stored catalogs hold these keys. If this fails, the change needs a new scheme: never edit the file.
func TestScheme1NeverChanges(t *testing.T) {
	rows := golden(t)
	if len(rows) < 3000 {
		t.Fatalf("only %d molecules", len(rows))
	}
	for _, row := range rows {
		if k, err := canon.KeysOf(row[0]); k.Exact != row[1] || k.Parent != row[2] || k.Skeleton != row[3] {
			t.Errorf("%s\n got %+v, %v\nwant %v", row[0], k, err, row[1:])
		}
	}
}

func TestRespellingsAndFixedPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, row := range golden(t) {
		checkInvariants(t, row[0], random, 2)
	}
}

func finestCommonLevel(a, b string) string {
	x, errX := canon.KeysOf(a)
	y, errY := canon.KeysOf(b)
	switch same := fmt.Sprint(x.Exact == y.Exact, x.Parent == y.Parent, x.Skeleton == y.Skeleton); {
	case errX != nil || errY != nil:
		return "invalid"
	case same == "true true true":
		return "exact"
	case same == "false true true":
		return "parent"
	case same == "false false true":
		return "skeleton"
	case same == "false false false":
		return "none"
	}
	return "levels that are not nested"
}

func TestPairs(t *testing.T) {
	text, err := os.ReadFile("testdata/pairs.tsv")
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(9, 10))
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		row := strings.Split(line, "\t")
		if row[2] == "" {
			row[2] = row[1]
		}
		if got := finestCommonLevel(row[1], row[2]); got != row[0] {
			t.Errorf("%s: %s and %s give %s, want %s", row[3], row[1], row[2], got, row[0])
		}
		checkInvariants(t, row[1], random, 20)
	}
}

func TestSteadyStateAllocatesNothing(t *testing.T) {
	var molecules [][]byte
	for _, row := range golden(t) {
		molecules = append(molecules, []byte(row[0]))
	}
	var w canon.Workspace
	pass := func() {
		for _, m := range molecules {
			_, _ = w.Keys(m)
		}
	}
	pass()
	pass() // buffers that swap roles reach their full size in the second pass
	if n := testing.AllocsPerRun(1, pass); n > 0 {
		t.Errorf("%g allocations for %d molecules", n, len(molecules))
	}
}

func FuzzKeys(f *testing.F) {
	for i, row := range golden(f) {
		if i%40 == 0 && len(row[0]) < 60 {
			f.Add(row[0])
		}
	}
	for _, seed := range []string{`[H]/N=C(/C)F`, "C%(100)CC%(100)", "N->[Pt]<-N", "c1:c:c:c:c:c:1", "[13C@@H:1](F)(Cl)Br |a:0|", "C[C@H]1CC[C@@H](O)CC1"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		keys, err := canon.KeysOf(text)
		var syntax *smiles.Error
		switch {
		case errors.As(err, &syntax):
			if syntax.Position < 1 || syntax.Position > len(text)+1 || syntax.Cause == "" {
				t.Errorf("%q: %+v", text, syntax)
			}
		case err == nil && len(keys.Exact) <= smiles.MaxLength:
			if _, err := canon.KeysOf(keys.Exact); err != nil && !errors.Is(err, canon.ErrTooSymmetric) {
				t.Errorf("the key of %q, %s, is unreadable: %v", text, keys.Exact, err)
			}
		case err != nil && !errors.Is(err, canon.ErrTooSymmetric):
			t.Errorf("%q gives an undocumented error: %v", text, err)
		}
	})
}

func ExampleKeysOf() {
	salt, _ := canon.KeysOf("[Na+].[O-]C(=O)[C@@H](N)C")
	acid, _ := canon.KeysOf("C[C@H](N)C(O)=O")
	racemate, _ := canon.KeysOf("CC(N)C(O)=O")
	fmt.Println(salt.Exact == acid.Exact, salt.Parent == acid.Parent)
	fmt.Println(acid.Parent == racemate.Parent, acid.Skeleton == racemate.Skeleton)
	// Output:
	// false true
	// false true
}
