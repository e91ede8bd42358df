package perceive_test

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/perceive"
	"github.com/molsieve/molsieve/canon/smiles"
)

func rows(t *testing.T, path string) (all [][]string) {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[2:] {
		all = append(all, strings.Fields(line))
	}
	return all
}

// perceived returns a nil molecule for what our reader refuses, though RDKit takes it.
func perceived(text string) (*graph.Molecule, *perceive.Perceiver) {
	m, p := new(graph.Molecule), new(perceive.Perceiver)
	if new(smiles.Reader).Read([]byte(text), m) != nil {
		return nil, nil
	}
	p.Perceive(m)
	return m, p
}

func TestOxidesAreRedrawnAsObserved(t *testing.T) {
	charged := 0
	for _, row := range rows(t, "testdata/oxides.tsv") {
		m, _ := perceived(row[0])
		if m != nil && strconv.Itoa(int(m.Atoms[0].Charge)) != row[1] {
			t.Errorf("%s gets the charge %d, want %s", row[0], m.Atoms[0].Charge, row[1])
		}
		if m != nil && strings.HasPrefix(row[0], "[P]") && row[1] == "1" {
			charged++
		}
	}
	if charged == 0 {
		t.Error("no oxide was redrawn")
	}
}

// Each row's atom is put in rings that need 0, 1 and 2 electrons of it.
func TestRingsAreAromaticAsTheTableSays(t *testing.T) {
	rest := map[int]string{3: "C(=C)C=C", 4: "C=CC=C", 5: "C=CC(=C)C=C", 6: "C=CC=CC=C"}
	tried := 0
	for _, row := range rows(t, "electrons.tsv") {
		singles, _ := strconv.Atoi(row[2])
		charge, _ := strconv.Atoi(row[1])
		bond, others := "", 6
		switch symbol := row[3][len(row[3])-1:]; {
		case strings.HasPrefix(row[3], "ring"):
			bond, others, singles = symbol+"C", 5, singles+1
		case len(row) > 5:
			bond = "(" + symbol + "[" + row[5] + "])"
		case row[3] != "none":
			continue // the cases below cover the rows for all other partners
		}
		for electrons := range 3 {
			text := fmt.Sprintf("[%sH%d%+d]1%s%s1", row[0], singles-2, charge, bond, rest[others-electrons])
			if m, p := perceived(text); m != nil {
				if tried++; p.AromaticAtom[0] != strings.Contains(row[4], strconv.Itoa(electrons)) {
					t.Errorf("%s: aromatic is %v, but the row is %v", text, p.AromaticAtom[0], row[:5])
				}
			}
		}
	}
	if tried < 300 {
		t.Errorf("only %d rings were tried", tried)
	}
	for text, want := range map[string]bool{
		"C1(=O)C=CC=CC=C1": true, "C1(=C)C=CC=CC=C1": false, "[N+]1(=C)C=CC(=C)C=C1": true,
		"S1(=O)C=CC=C1": false, "C1C=CC=C1": false, "[As]1=CC=CC=C1": false, "C1=C=CC=CC=1": false,
		"*1(C)(C)(C)(C)(C)C=CC=C1": true,
	} {
		if _, p := perceived(text); p.AromaticAtom[0] != want {
			t.Errorf("%s: aromatic is %v", text, !want)
		}
	}
}
