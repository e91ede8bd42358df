package molfile

import (
	"fmt"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/kekulize"
)

// molecule returns the table's graph, with its bonds in the same order, and implied hydrogens.
func (t *table) molecule() (*graph.Molecule, error) {
	m, joined := new(graph.Molecule), map[[2]int32]bool{}
	for _, a := range t.atoms {
		m.Atoms = append(m.Atoms, a.Atom)
	}
	for _, b := range t.bonds {
		pair := [2]int32{min(b.from, b.to), max(b.from, b.to)}
		if joined[pair] {
			return nil, fmt.Errorf("the molfile joins atoms %d and %d twice", b.from+1, b.to+1)
		}
		joined[pair] = true
		order := uint8(b.kind)
		if b.kind >= aromatic {
			order = 1
		}
		m.Bonds = append(m.Bonds, graph.Bond{From: b.from, To: b.to, Order: order, Dative: b.kind == dative})
	}
	m.Index()
	if err := t.kekulize(m); err != nil {
		return nil, err
	}
	for a := range m.Atoms {
		m.Atoms[a].Hydrogens = uint8(min(t.freeValence(m, int32(a)), 9))
	}
	return m, nil
}

func (t *table) freeValence(m *graph.Molecule, a int32) int {
	stated, used := t.atoms[a], m.Valence(a)
	for _, n := range m.Neighbors(a) {
		if m.Bonds[n.Bond].Dative && m.Bonds[n.Bond].From == a {
			used--
		}
	}
	if stated.valence != 0 {
		return max(stated.valence-used, 0)
	}
	return stated.Element.ImplicitHydrogens(stated.Charge, used+stated.radical)
}

// kekulize places double bonds on the aromatic ones. A heteroatom that gets none takes a
// hydrogen, which such a file leaves unsaid.
func (t *table) kekulize(m *graph.Molecule) error {
	open, needs, hetero := make([]bool, len(m.Bonds)), make([]bool, len(m.Atoms)), make([]bool, len(m.Atoms))
	for i, b := range t.bonds {
		if open[i] = b.kind == aromatic; open[i] {
			needs[b.from], needs[b.to] = t.freeValence(m, b.from) > 0, t.freeValence(m, b.to) > 0
		}
	}
	for a, atom := range m.Atoms {
		hetero[a] = atom.Element != graph.Carbon
	}
	if stuck := new(kekulize.Kekulizer).Assign(m, open, needs, hetero); stuck >= 0 {
		return fmt.Errorf("the molfile's aromatic bonds have no Kekulé form at atom %d", stuck+1)
	}
	return nil
}
