package smiles

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon/graph"
)

// checkOrdinary reports whether the text is ordinary, and fails if the plain reader reads it otherwise.
func checkOrdinary(t *testing.T, quick *Reader, text string) bool {
	var plain Reader
	var got, want graph.Molecule
	quick.start([]byte(text), &got)
	plain.start([]byte(text), &want)
	if !quick.readOrdinary() {
		return false
	}
	if err := plain.readAny(); err != nil || got.OtherStereo != want.OtherStereo ||
		!slices.Equal(got.Atoms, want.Atoms) || !slices.Equal(got.Bonds, want.Bonds) {
		t.Errorf("%s: %v\n got %+v %+v\nwant %+v %+v", text, err, got.Atoms, got.Bonds, want.Atoms, want.Bonds)
		return true
	}
	for a := range int32(len(want.Atoms)) {
		if !slices.Equal(got.Neighbors(a), want.Neighbors(a)) {
			t.Errorf("%s: atom %d has the neighbours %v, want %v", text, a, got.Neighbors(a), want.Neighbors(a))
		}
	}
	small, wantSmall := listsOf(&got).Small(len(got.Atoms)), listsOf(&want).Small(len(want.Atoms))
	if *small != *wantSmall || got.Components() != 1 {
		t.Errorf("%s:\n got %+v\nwant %+v", text, small, wantSmall)
	}
	return true
}

func TestOrdinaryTextsAreReadAsAnyOther(t *testing.T) {
	tokens := strings.Fields(`C C C c c N n o S s P O Cl Br l r B ( ) (C) (=O) (C ) 1 1 2 =1 /1 \2 -1 = # - / \ c1ccccc1
		c2cccc2 cc [nH] [C@@H] [P@] [N+] [O-] [Pd] [*] [H] [ ] . %10 :`)
	random, taken := rand.New(rand.NewPCG(1, 2)), 0
	var r Reader
	for range 200_000 {
		text := ""
		for range random.IntN(9) {
			text += tokens[random.IntN(len(tokens))]
		}
		if checkOrdinary(t, &r, text) {
			taken++
		}
	}
	for length := 55; length < 70; length++ {
		for _, rings := range []string{"", "1", "12", "123"} {
			ends := strings.Join(strings.Split(rings, ""), "C")
			checkOrdinary(t, &r, "C"+rings+strings.Repeat("C", length)+ends)
			checkOrdinary(t, &r, "C"+rings+strings.Repeat("C", length)+ends+"=O")
		}
		checkOrdinary(t, &r, strings.Repeat("[13C]", length-10))
		checkOrdinary(t, &r, "[Pd]"+strings.Repeat("($C)", length-54))
	}
	if taken < 10_000 {
		t.Errorf("only %d were ordinary", taken)
	}
}

func FuzzOrdinary(f *testing.F) {
	f.Add(`C/C=C\1CC[C@@H](Cl)c2cc(Br)c([N+](=O)[O-])cc2/1`)
	f.Add(`O=n1ccc2[nH]c(S(=O)=O)nc2c1-c1ccsc1`)
	f.Fuzz(func(t *testing.T, text string) { checkOrdinary(t, new(Reader), text) })
}
