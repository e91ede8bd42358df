package molfile_test

import (
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/molfile"
)

func expectMolecule(t *testing.T, record, want string) {
	t.Helper()
	smiles, err := molfile.SMILES(record)
	got, _ := canon.KeysOf(smiles)
	if wanted, _ := canon.KeysOf(want); got.Exact != wanted.Exact || err != nil {
		t.Errorf("want %s, and got %s, %v from\n%s", want, smiles, err, record)
	}
}

func withProperties(lines string) string {
	return strings.Replace(methanol, "M  END", lines+"\nM  END", 1)
}

func TestLabelsAreExpanded(t *testing.T) {
	for label, want := range map[string]string{
		"Boc": "CC(C)(C)OC(=O)O", "Ac": "CC(=O)O", "Ph": "Oc1ccccc1", "O2N": "O[N+](=O)[O-]",
		"TBS":  "CC(C)(C)[Si](C)(C)O",
		"Fmoc": "OC(=O)OCC1c2ccccc2-c2ccccc12", "H3C": "CO", "C12": "CO", "R1": "*O", "NH2": "NO",
	} {
		expectMolecule(t, withProperties("A    1\n"+label), want)
	}
	expectMolecule(t, strings.Replace(methanol, " C  ", " Me ", 1), "CO")
	drawn, _ := molfile.SMILES(racemate) // a label keeps the stereo of the atom that it hangs on
	expectMolecule(t, strings.Replace(racemate, "5 Br", "5 OMe", 1), strings.Replace(drawn, "Br", "OC", 1))
}

func TestWhatIsNoOneMoleculeIsRefused(t *testing.T) {
	const sgroup = "M  V30 BEGIN SGROUP\nM  V30 1 SRU 0 ATOMS=(1 2)\nM  V30 END SGROUP\nM  V30 END CTAB"
	for record, want := range map[string]string{
		withProperties("A    1\nPEG2000"):                                           `atom 1 is labelled "PEG2000"`,
		withProperties("A    1\nCl2"):                                               "labelled",
		strings.Replace(withProperties("A    1\nBoc"), "  1  2  1", "  1  2  2", 1): "labelled",
		withProperties("M  STY  2   1 SUP   2 SRU"):                                 "polymer",
		withProperties("M  LIN  1   1   3   2   2"):                                 "link node",
		strings.Replace(racemate, "M  V30 END CTAB", sgroup, 1):                     "polymer",
	} {
		if smiles, err := molfile.SMILES(record); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %s, %v; want %s", smiles, err, want)
		}
	}
	expectMolecule(t, withProperties("M  STY  1   1 SUP\nM  SAL   1  1   1\nM  SMT   1 Me"), "CO")
}

const imine = `


  4  3  0  0  0  0  0  0  0  0999 V2000
   -0.7000    1.2000    0.0000 C   0  0
    0.0000    0.0000    0.0000 C   0  0
    1.3000    0.0000    0.0000 N   0  0
    1.8000   -0.9000    0.0000 H   0  0
  1  2  1  0
  2  3  2  0
  3  4  1  0
M  END
`

func TestOnlyADrawingStatesTheSideOfAnIminesHydrogen(t *testing.T) {
	expectMolecule(t, imine, "C/C=N/[H]")
	pose := strings.Replace(imine, "1.2000    0.0000", "1.2000    0.1000", 1)
	expectMolecule(t, pose, "CC=N")
	expectMolecule(t, strings.Replace(pose, " H ", " O ", 1), "C/C=N/O")
}
