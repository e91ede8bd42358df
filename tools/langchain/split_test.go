package langchain

import (
	"slices"
	"strings"
	"testing"
)

func TestListsSplitBetweenMoleculesOnly(t *testing.T) {
	molecules := []string{
		"(1R,2S,5R)-(-)-menthol", "CCO", "D,L-alanine", "c1ccccc1", "2-propanol", "N,N'-dicyclohexylcarbodiimide",
		"cis,cis-muconic acid", "α,α-trehalose", "dibenz[a,h]anthracene", "1,2:5,6-di-O-isopropylidene-D-mannitol",
		"3β,17β-androstanediol", "(1R, 2S)-ephedrine", "N, N-dimethylformamide", "1,4 dioxane", "o,p'-DDT",
		"1,8-diazabicyclo[5.4.0]undec-7-ene", "aniline, 99%, 500 mL", "benzene, 1,2-dichloro-", "C(C", "N", "O",
		"64-17-5", "67-56-1", "C[C@H](O)[C@H](C)N |&1:1,3|", "ethanol", "InChI=1S/C2H6O/c1-2-3/h3H,2H2,1H3",
	}
	for _, between := range []string{",", ", ", "; ", "\n", ",\r\n"} {
		if got := splitList(strings.Join(molecules, between)); !slices.Equal(got, molecules) {
			t.Errorf("with %q: %q", between, got)
		}
	}
	const molblock = "water\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n    0.0000    0.0000    0.0000 O\nM  END"
	if got := splitList(molblock); len(got) != 1 {
		t.Errorf("%q", got)
	}
}
