package smiles_test

import (
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
)

func read(t *testing.T, text string) *graph.Molecule {
	t.Helper()
	m := new(graph.Molecule)
	if err := new(smiles.Reader).Read([]byte(text), m); err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return m
}

func TestStereoGroupsAreReadAndWritten(t *testing.T) {
	const threonine = "C[C@@H](O)[C@H](N)C(=O)O"
	for text, want := range map[string]string{
		threonine + " |&7:1,3,r|":                  threonine + " |&1:1,3|",
		threonine + " |a:1,o2:3|":                  threonine + " |o1:3|",
		threonine + " |&2:1,&1:3|":                 threonine + " |&1:1,&2:3|",
		threonine + " |(0,1,;2,3,),$&1:2,;$,&0:3|": threonine + " |&1:3|",
		threonine + " |f:0.1,c:1,3|":               threonine,
		threonine + " |&1:0|":                      threonine,
		"[H]O[C@H](C)N |&1:2|":                     "O[C@H](C)N |&1:1|",
		"[H]/N=C(/C)[C@H](C)N |&1:4|":              `N(\[H])=C(/C)[C@H](C)N |&1:4|`,
		`F/C=C\\F`:                                 `F/C=C\F`,
	} {
		if got := string(new(smiles.Writer).AppendExtended(nil, read(t, text), nil)); got != want {
			t.Errorf("%s gives %s; want %s", text, got, want)
		}
	}
}

func TestAStereoGroupOfNoAtomIsRefused(t *testing.T) {
	err := new(smiles.Reader).Read([]byte("C[C@H](N)O |&1:4|"), new(graph.Molecule))
	if err == nil || !strings.Contains(err.Error(), `names atom "4"`) {
		t.Errorf("got %v", err)
	}
}

func TestStereoThatIsNotHeldIsNoted(t *testing.T) {
	for text, want := range map[string]graph.OtherStereo{
		"CC=[C@]=CC":                         graph.Cumulene,
		"CC=[C@AL2]=CC":                      graph.Cumulene,
		"C/C=C=C=C/C":                        graph.Cumulene,
		"N[Pt@SP1](N)(Cl)Cl":                 graph.Coordination,
		"N[Co@](N)(N)(Cl)(Cl)Cl":             graph.Coordination,
		"Cc1cccc(F)c1-c1c(C)cccc1F |wU:7.6|": graph.Axial,
		"C[C@H](N)O |r|":                     graph.Relative,
		"C[C@H](N)O |wU:1.0,&1:1,r|":         graph.NoOtherStereo,
		"C/C=C/C=C=C":                        graph.NoOtherStereo,
	} {
		if got := read(t, text).OtherStereo; got != want {
			t.Errorf("%s gives %d; want %d", text, got, want)
		}
	}
}
