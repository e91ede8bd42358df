package molfile

import (
	"fmt"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/kekulize"
)

// fill makes m the table's graph, with its bonds in the same order, and implied hydrogens.
func (t *table) fill(m *graph.Molecule) error {
	m.Reset()
	joined := map[[2]int32]bool{}
	for i, a := range t.atoms {
		m.Atoms = append(m.Atoms, a.Atom)
		m.SetGroup(int32(i), a.group)
	}
	for _, b := range t.bonds {
		pair := [2]int32{min(b.from, b.to), max(b.from, b.to)}
		if joined[pair] {
			return fmt.Errorf("the molfile joins atoms %d and %d twice", b.from+1, b.to+1)
		}
		joined[pair] = true
		order := uint8(b.kind)
		if b.kind >= aromatic {
			order = 1
		}
		donor, acceptor := &m.Atoms[b.from], &m.Atoms[b.to]
		toMetal := b.kind == dative && acceptor.Element.IsMetal()
		if b.kind == dative && !toMetal && donor.Charge < maxCharge && acceptor.Charge > -maxCharge {
			donor.Charge++ // as in an amine-borane
			acceptor.Charge--
		}
		m.Bonds = append(m.Bonds, graph.Bond{From: b.from, To: b.to, Order: order, Dative: toMetal})
	}
	m.Index()
	if err := t.kekulize(m); err != nil {
		return err
	}
	for a := range m.Atoms {
		m.Atoms[a].Hydrogens = uint8(min(t.freeValence(m, int32(a)), maxHydrogens))
	}
	return nil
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
	return stated.Element.ImplicitHydrogens(m.Atoms[a].Charge, used+stated.radical)
}

// kekulize places double bonds on the aromatic ones. A heteroatom that gets none takes a
// hydrogen, which such a file leaves unsaid.
func (t *table) kekulize(m *graph.Molecule) error {
	var open []int32
	needs, hetero := make([]bool, len(m.Atoms)), make([]bool, len(m.Atoms))
	for i, b := range t.bonds {
		if b.kind == aromatic {
			open = append(open, int32(i))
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
