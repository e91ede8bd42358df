package perceive_test

import (
	"fmt"
	"testing"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/perceive"
	"github.com/molsieve/molsieve/canon/smiles"
)

func count(text string) (rings, aromaticBonds int) {
	var m graph.Molecule
	var p perceive.Perceiver
	_ = new(smiles.Reader).Read([]byte(text), &m)
	p.Perceive(&m)
	for _, aromatic := range p.AromaticBond {
		if aromatic {
			aromaticBonds++
		}
	}
	return p.Rings(), aromaticBonds
}

func TestRingsAndAromaticity(t *testing.T) {
	for text, want := range map[string][2]int{
		"O=C1C=CC=CN1":               {1, 6},  // pyridone
		"O=C1C=CC(=O)C=C1":           {1, 0},  // quinone
		"C1=CC=CC=CC=C1":             {1, 0},  // 4n electrons
		"[CH+]1C=CC=CC=C1":           {1, 7},  // tropylium
		"C1=CC=C2C=CC=C2C=C1":        {2, 10}, // azulene, by its rim
		"C1=CC=C2C(=C1)C1=CC=CC=C21": {3, 12}, // biphenylene
		"C12C3C4C1C1C2C3C41":         {6, 0},  // cubane
		"O1C=CC=CC=CC=C1":            {1, 0},  // oxonine
		"N1C=CC=CC=CC=C1":            {1, 9},
		"O1C=CNC=CC=C1":              {1, 8},
		"C1CC2CCC1CC2":               {3, 0},
		"C1CN->[Pt]<-N1":             {0, 0},
	} {
		if rings, aromatic := count(text); [2]int{rings, aromatic} != want {
			t.Errorf("%s: %d rings and %d aromatic bonds, want %v", text, rings, aromatic, want)
		}
	}
}

func ExamplePerceiver() {
	var m graph.Molecule
	_ = new(smiles.Reader).Read([]byte("C1=CC=CC=C1C"), &m)
	var p perceive.Perceiver
	p.Perceive(&m)
	fmt.Println(p.Rings(), p.AromaticAtom[0], p.AromaticAtom[6])
	// Output: 1 true false
}
