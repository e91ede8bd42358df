package rdkit_test

import (
	"compress/gzip"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon/internal/respell"
	"github.com/molsieve/molsieve/canon/rdkit"
)

// The file holds a SMILES, and what RDKit 2026.09 writes for it: aromatic, and Kekulé.
func TestRespelledMoleculesGiveRDKitsStrings(t *testing.T) {
	file, err := os.Open("testdata/rdkit-2026.09.tsv.gz")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	packed, _ := gzip.NewReader(file)
	text, _ := io.ReadAll(packed)
	lines, random := strings.Split(strings.TrimSpace(string(text)), "\n"), rand.New(rand.NewPCG(1, 2))
	var w rdkit.Writer
	var wrong []string
	for _, line := range lines {
		row := strings.Split(line, "\t")
		other, _ := respell.SMILES(row[0], random)
		if err := w.Read([]byte(other)); err != nil {
			t.Fatal(err)
		}
		if aromatic := string(w.Aromatic()); aromatic != row[1] || string(w.Kekule()) != row[2] {
			wrong = append(wrong, row[1]+" "+aromatic)
		}
	}
	if len(lines) < 1000 || len(wrong) > len(lines)/200 {
		t.Errorf("%d of %d differ, over the 0.5%% allowed:\n%s", len(wrong), len(lines), strings.Join(wrong, "\n"))
	}
}

func forms(smiles string, limit int) (all []string, complete bool) {
	var w rdkit.Writer
	_ = w.Read([]byte(smiles))
	complete = w.KekuleForms(limit, func(text []byte) { all = append(all, string(text)) })
	return all, complete
}

func TestKekuleForms(t *testing.T) {
	const phenanthrene = "Cc1cccc2c1ccc1ccccc12"
	if all, complete := forms(phenanthrene, 5); len(all) != 5 || !complete {
		t.Errorf("phenanthrene has %v, %v", all, complete)
	}
	if all, complete := forms(phenanthrene, 4); len(all) != 4 || complete {
		t.Errorf("past the limit: %v, %v", all, complete)
	}
	if all, _ := forms("c1ccccc1/C=C/c1ccccc1", 9); !slices.Contains(all, `C(=C/C1=CC=CC=C1)\C1=CC=CC=C1`) {
		t.Errorf("RDKit 2025's stilbene is not among %v", all)
	}
}

func FuzzWriter(f *testing.F) {
	for _, seed := range []string{
		`[H]/N=C(/C)F`, "N->[Pt]<-N", `C/C=C/C=C1/C=C/CC[C@H](C)CC1`,
		"c1ccc2cccc2cc1", "C[C@H]1CC[C@@H](O)CC1.[Na+]", "C1C[N@@]2CC[C@H]1C2",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var w rdkit.Writer
		if w.Read([]byte(text)) == nil && (len(w.Aromatic()) == 0 || len(w.Kekule()) == 0) {
			t.Errorf("%q gives no string", text)
		}
	})
}

func ExampleWriter() {
	var w rdkit.Writer
	_ = w.Read([]byte("OC(=O)C1=CC=CC=C1OC(C)=O"))
	fmt.Println(string(w.Aromatic()))
	fmt.Println(string(w.Kekule()))
	// Output:
	// CC(=O)Oc1ccccc1C(=O)O
	// CC(=O)OC1=CC=CC=C1C(=O)O
}
