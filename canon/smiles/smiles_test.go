package smiles_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
)

func rewrite(text string) (string, error) {
	var m graph.Molecule
	if err := new(smiles.Reader).Read([]byte(text), &m); err != nil {
		return "", err
	}
	return string(new(smiles.Writer).Append(nil, &m, nil)), nil
}

func TestReadAndWrite(t *testing.T) {
	for text, want := range map[string]string{
		"[CH3:7][OH]":         "CO",
		"[H]C([H])([H])[2H]":  "C[2H]",
		"[Fe+++].[O--]":       "[Fe+3].[O-2]",
		"C%12CC%12":           "C1CC1",
		"C1.C1":               "CC",
		"c1cc[nH]c1":          "C=1C=CNC1",
		"CN(=O)=O":            "C[N+]([O-])=O",
		"N[C@@H](C)O":         "N[C@@H](C)O",
		"[C@@H](N)(C)O":       "[C@@H](N)(C)O",
		"N[C@TH2H](C)O |a:1|": "N[C@@H](C)O",
		`F\C=C\F`:             "F/C=C/F",
		`F/C=C\F`:             `F/C=C\F`,
		"F[Pt@SP1](F)(Cl)Cl":  "F[Pt](F)(Cl)Cl",
		"[Mo]$[Mo]":           "[Mo]$[Mo]",
	} {
		if got, err := rewrite(text); got != want {
			t.Errorf("%s gives %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestErrorsSayWhereAndWhy(t *testing.T) {
	for _, c := range []struct {
		text     string
		position int
		cause    string
	}{
		{"", 1, "empty"},
		{"CC(=O", 3, "never closed"},
		{"CC)", 3, "closes no"},
		{"C()C", 3, "branch is empty"},
		{"C1CC", 2, "ring bond 1 is never closed"},
		{"C11", 3, "to itself"},
		{"C12CC12", 7, "already bonded"},
		{"C=1CC#1", 7, "different orders"},
		{"CC=", 3, "followed by an atom"},
		{"C[Xx]", 3, "not an element"},
		{"CSi", 3, "[Si]"},
		{"CN+", 3, "inside the atom's brackets"},
		{"C[N+H3]", 5, "in the order"},
		{"CC(C)(C)(C)C", 2, "valence 5"},
		{"CN(C)(C)C", 2, "positive charge"},
		{"c1ccnc1", 5, "[nH]"},
		{"Ccc", 2, "in no ring"},
		{"C₂", 2, "not ASCII"},
		{"CO is", 3, "no space"},
		{strings.Repeat("C", 2001), 2001, "2,000 heavy atoms"},
		{strings.Repeat("(", 50_001), 50_001, "50,000 characters"},
	} {
		var got *smiles.Error
		if _, err := rewrite(c.text); !errors.As(err, &got) || got.Position != c.position || !strings.Contains(got.Cause, c.cause) {
			t.Errorf("%.20s: %v; want position %d and %q", c.text, err, c.position, c.cause)
		}
	}
}

func ExampleReader() {
	var m graph.Molecule
	fmt.Println(new(smiles.Reader).Read([]byte("c1ccccc1O"), &m), len(m.Atoms))
	fmt.Println(new(smiles.Reader).Read([]byte("C1CC"), &m))
	// Output:
	// <nil> 7
	// position 2: ring bond 1 is never closed; each ring number must appear twice
}
