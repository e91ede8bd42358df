package canon_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
)

func dendrimer(branch string, generations int) string {
	arm := "C"
	for range generations {
		arm = fmt.Sprintf(branch, arm)
	}
	return fmt.Sprintf("C(%s)(%[1]s)(%[1]s)%[1]s", arm)
}

// carbons returns the saturated hydrocarbon with these bonds.
func carbons(atoms int, bonds [][2]int) string {
	var m graph.Molecule
	for range atoms {
		m.Atoms = append(m.Atoms, graph.Atom{Element: graph.Carbon, Hydrogens: 4})
	}
	for _, b := range bonds {
		m.Bonds = append(m.Bonds, graph.Bond{From: int32(b[0]), To: int32(b[1]), Order: 1})
		m.Atoms[b[0]].Hydrogens--
		m.Atoms[b[1]].Hydrogens--
	}
	m.Index()
	return string(new(smiles.Writer).Append(nil, &m, nil))
}

// petersen returns a generalised Petersen graph, in which every atom has three neighbours.
func petersen(n, k int) string {
	var bonds [][2]int
	for i := range n {
		bonds = append(bonds, [2]int{i, (i + 1) % n}, [2]int{i, n + i}, [2]int{n + i, n + (i+k)%n})
	}
	return carbons(2*n, bonds)
}

func torus(width, height int) string {
	var bonds [][2]int
	for x := range width {
		for y := range height {
			a := x*height + y
			bonds = append(bonds, [2]int{a, x*height + (y+1)%height}, [2]int{a, (x+1)%width*height + y})
		}
	}
	return carbons(width*height, bonds)
}

// randomCubic returns a ring with chords, which refinement cannot split and has no symmetry.
func randomCubic(n int, random *rand.Rand) string {
retry:
	var bonds [][2]int
	order := random.Perm(n)
	for i := range n {
		bonds = append(bonds, [2]int{i, (i + 1) % n})
		if i%2 == 0 {
			if gap := (order[i] - order[i+1] + n) % n; gap == 1 || gap == n-1 {
				goto retry
			}
			bonds = append(bonds, [2]int{order[i], order[i+1]})
		}
	}
	return carbons(n, bonds)
}

func hardMolecules() map[string]string {
	random := rand.New(rand.NewPCG(3, 4))
	return map[string]string{
		"peptide":            strings.Repeat("N[C@@H](Cc1ccccc1)C(=O)N[C@@H](CC(C)C)C(=O)", 105) + "O",
		"charged peptide":    strings.Repeat("N[C@@H](CCCC[NH3+])C(=O)N[C@@H](CC(=O)[O-])C(=O)", 117) + "O",
		"amine dendrimer":    dendrimer("CCN(%s)%[1]s", 6),
		"aryl dendrimer":     dendrimer("OCc1cc(%s)cc(%[1]s)c1", 5),
		"marked dendrimer":   dendrimer("C[C@H](%s)%[1]s", 3),
		"gem-dimethyl":       strings.Repeat("C(C)(C)", 100) + "C",
		"polyphenylene":      "C" + strings.Repeat("c1ccc(cc1)", 330) + "C",
		"ring stereo chain":  "C" + strings.Repeat("[C@H]1CC[C@@H](CC1)", 20) + "C",
		"lone ring marks":    "C" + strings.Repeat("C([C@H]1CCCCC1)", 60) + "C",
		"isotactic chain":    "C" + strings.Repeat("C[C@H](C)", 600) + "C",
		"polyene":            "C" + strings.Repeat("/C=C", 900) + "/C",
		"spiro chain":        "C1CC1" + strings.Repeat("C1CCC2(CC1)CCC(CC2)", 100),
		"large ring":         "C1" + strings.Repeat("C", 1998) + "C1",
		"annulene":           "c1" + strings.Repeat("c", 1000) + "c1",
		"cyclic sugar":       "O2" + strings.Repeat("[C@H]1O[C@H](CO)[C@H]([C@H](O)[C@H]1O)O", 25) + "[C@H]1O[C@H](CO)[C@H]2[C@H](O)[C@H]1O",
		"waters":             strings.Repeat("O.", 1999) + "O",
		"fullerene":          "c12c3c4c5c1c1c6c7c2c2c8c3c3c9c4c4c%10c5c5c1c1c6c6c%11c7c2c2c7c8c3c3c8c9c4c4c9c%10c5c5c1c1c6c6c%11c2c2c7c3c3c8c4c4c9c5c1c1c6c2c3c41",
		"dodecahedrane":      petersen(10, 2),
		"desargues graph":    petersen(10, 3),
		"prismane":           petersen(300, 1),
		"torus":              torus(20, 20),
		"cubic graph":        randomCubic(200, random),
		"cubane with marks":  "[C@H]12[C@H]3[C@H]4[C@@H]1[C@H]1[C@@H]2[C@H]3[C@@H]41",
		"ferrocene":          "C12C3C4C5C1[Fe]23451234C5C1C2C3C45",
		"ruthenium complex":  "c1ccn2->[Ru+2]34(<-n5ccccc5-c2c1)(<-n1ccccc1-c1ccccn->31)<-n1ccccc1-c1ccccn->41",
		"inositol":           "O[C@H]1[C@H](O)[C@@H](O)[C@H](O)[C@@H](O)[C@@H]1O",
		"pseudo-asymmetric":  "OC(=O)[C@H](O)[C@H](O)[C@H](O)C(=O)O",
		"ylidene":            `C/C=C1/CC[C@H](C)CC1`,
		"diene-borne centre": `C/C=C/[C@H](O)/C=C\C`,
		"sulfoxide":          "C[S@@](=O)c1ccccc1",
		"phosphine":          "C[P@](CC)c1ccccc1",
	}
}

func TestHardMolecules(t *testing.T) {
	for name, text := range hardMolecules() {
		t.Run(name, func(t *testing.T) {
			if !checkInvariants(t, text, rand.New(rand.NewPCG(5, 6)), 4) {
				_, err := canon.KeysOf(text)
				t.Fatal(err)
			}
		})
	}
}

// In each of these, refinement ties atoms that are not symmetric, so the search cannot be skipped.
func TestTiesThatOnlyLookSymmetric(t *testing.T) {
	for name, text := range map[string]string{
		"rings of two sizes": "C1CC1C2CCC(CC2)C3CC3",
		"fused rings":        "C12C3C1C4C2C5C3C45",
		"tied centres":       "C[C@H]1C[C@H](C)C[C@@H](C)C[C@H](C)C1",
		"tied substituents":  "C1CC(CCC1[C@@H](O)C2CCCCC2)[C@H](C3CC3)C4CC4.O[C@H]1CC[C@@H](CC1)c2ccccc2",
	} {
		if !checkInvariants(t, text, rand.New(rand.NewPCG(7, 8)), 40) {
			t.Errorf("%s: refused", name)
		}
	}
}

func BenchmarkHardMolecules(b *testing.B) {
	for name, text := range hardMolecules() {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := canon.KeysOf(text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestExhaustedSearchIsAnError(t *testing.T) {
	keys, err := canon.KeysOf("C" + strings.Repeat("[C@H]1CC[C@@H](CC1)", 300) + "C")
	if !errors.Is(err, canon.ErrTooSymmetric) || keys != (canon.Keys{}) {
		t.Errorf("got %+v, %v", keys, err)
	}
}
