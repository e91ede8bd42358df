package molfile_test

import (
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/molfile"
	"github.com/molsieve/molsieve/canon/smiles"
)

func TestTheGraphHasTheKeysOfItsSMILES(t *testing.T) {
	keyer, _ := canon.Scheme1.NewKeyer()
	var m graph.Molecule
	for _, record := range drawn(t) {
		title, _, _ := strings.Cut(record, "\n")
		if err := molfile.Read(record, &m); err != nil {
			t.Fatal(err)
		}
		keyer.Load(&m)
		got, err := keyer.Key(canon.Exact)
		if want, _ := canon.KeysOf(title); string(got) != want.Exact {
			t.Errorf("%s was read as %s, %v", title, got, err)
		}
	}
}

const racemate = `

  
  0  0  0  0  0  0  0  0  0  0999 V3000
M  V30 BEGIN CTAB
M  V30 COUNTS 5 4 0 0 0
M  V30 BEGIN ATOM
M  V30 1 H 0 -1 0 0
M  V30 2 C 0 0 0 0
M  V30 3 F -1 0 0 0
M  V30 4 Cl 1 0 0 0
M  V30 5 Br 0 1 0 0
M  V30 END ATOM
M  V30 BEGIN BOND
M  V30 1 1 2 1 CFG=1
M  V30 2 1 2 3
M  V30 3 1 2 4
M  V30 4 1 2 5
M  V30 END BOND
M  V30 BEGIN COLLECTION
M  V30 MDLV30/STERAC1 ATOMS=(1 2)
M  V30 END COLLECTION
M  V30 END CTAB
M  END
`

func TestCollectionsBecomeStereoGroups(t *testing.T) {
	for name, want := range map[string]string{"STERAC1": " |&1:0|", "STEREL2": " |o1:0|", "STEABS": "Br"} {
		var m graph.Molecule
		if err := molfile.Read(strings.Replace(racemate, "STERAC1", name, 1), &m); err != nil {
			t.Fatal(err)
		}
		if got := string(new(smiles.Writer).AppendExtended(nil, &m, nil)); !strings.HasSuffix(got, want) || len(m.Atoms) != 4 {
			t.Errorf("%s gives %s", name, got)
		}
	}
	if err := molfile.Read(strings.Replace(racemate, "(1 2)", "(1 9)", 1), new(graph.Molecule)); err == nil {
		t.Error("a group of a missing atom was read")
	}
}

func TestAnImpossibleValenceNamesItsAtom(t *testing.T) {
	err := molfile.Read(strings.Replace(methanol, "  1  2  1", "  1  2  3", 1), new(graph.Molecule))
	if err == nil || !strings.Contains(err.Error(), "atom 2: this O has valence 3") {
		t.Errorf("got %v", err)
	}
}
