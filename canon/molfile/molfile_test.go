package molfile_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/molfile"
)

// drawn returns records that RDKit drew, flat and solid, in both versions, with their SMILES as title.
func drawn(t testing.TB) []string {
	text, err := os.ReadFile("testdata/drawn.sdf")
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSuffix(string(text), "$$$$\n"), "$$$$\n")
}

func TestDrawingsGiveTheirMolecules(t *testing.T) {
	for i, record := range drawn(t) {
		title, _, _ := strings.Cut(record, "\n")
		smiles, err := molfile.SMILES(record)
		got, _ := canon.KeysOf(smiles)
		if want, _ := canon.KeysOf(title); got != want || err != nil {
			t.Errorf("record %d: %s was read as %s, %v", i, title, smiles, err)
		}
	}
}

func TestACutRecordIsNoMolecule(t *testing.T) {
	for _, record := range drawn(t)[:2] {
		for end := range max(strings.Index(record, "END CTAB"), strings.Index(record, "M  END")-20) {
			if smiles, err := molfile.SMILES(record[:end]); err == nil {
				t.Fatalf("cut at %d, it was read as %s", end, smiles)
			}
		}
	}
}

const methanol = `methanol


  2  1  0  0  0  0  0  0  0  0999 V2000
    0.0000    0.0000    0.0000 C   0  0
    1.0000    0.0000    0.0000 O   0  0
  1  2  1  0
M  END
`

func TestErrorsNameTheLine(t *testing.T) {
	for _, c := range [][3]string{
		{" O  ", " Zz ", `line 6: "Zz" is not an element`},
		{"  1  2  1", "  1  3  1", "line 7: a bond cannot join atoms 1 and 3"},
		{"  1  2  1", "  1  2  8", "search pattern"},
		{"1.0000", "1.00x0", "is no number"},
		{"M  END", "M  CHG  1   2  99\nM  END", "CHG cannot be 99"},
	} {
		if _, err := molfile.SMILES(strings.Replace(methanol, c[0], c[1], 1)); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got %v, want %s", err, c[2])
		}
	}
}

func FuzzSMILES(f *testing.F) {
	for _, record := range drawn(f)[:8] {
		f.Add(record)
	}
	f.Fuzz(func(t *testing.T, record string) {
		if smiles, err := molfile.SMILES(record); (smiles == "") == (err == nil) {
			t.Errorf("got %q and %v", smiles, err)
		}
	})
}

func ExampleSMILES() {
	fmt.Println(molfile.SMILES(methanol))
	// Output: CO <nil>
}
