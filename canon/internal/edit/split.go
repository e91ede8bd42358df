// Package edit takes molecules apart, and keeps their stereochemistry right.
package edit

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// Splitter yields the connected parts of a molecule one by one. The zero value is ready.
type Splitter struct {
	whole       *graph.Molecule
	part        graph.Molecule
	first, next []int32 // each component's atoms, as a linked list
	index       []int32 // by atom: its index in its part
}

// Split starts on a molecule, whose atoms and bonds must then stay as they are.
func (s *Splitter) Split(m *graph.Molecule) {
	if s.whole = m; m.Components() == 1 {
		return
	}
	s.first = scratch.Filled(s.first, m.Components(), -1)
	s.next, s.index = scratch.Sized(s.next, len(m.Atoms)), scratch.Sized(s.index, len(m.Atoms))
	for a := int32(len(m.Atoms)) - 1; a >= 0; a-- {
		i := m.Component(a)
		s.next[a], s.first[i] = s.first[i], a
	}
}

// Component returns part i, valid until the next call; it is the whole molecule if that is connected.
// Its atoms keep their order, which parities and geometries rest on.
func (s *Splitter) Component(i int) *graph.Molecule {
	whole, m := s.whole, &s.part
	if whole.Components() == 1 {
		return whole
	}
	m.Reset()
	for a := s.first[i]; a >= 0; a = s.next[a] {
		s.index[a] = int32(len(m.Atoms))
		m.Atoms = append(m.Atoms, whole.Atoms[a])
		m.SetGroup(s.index[a], whole.Group(a))
		for _, n := range whole.Neighbors(a) {
			if n.Atom < a {
				bond := whole.Bonds[n.Bond]
				bond.From, bond.To = s.index[bond.From], s.index[bond.To]
				m.Bonds = append(m.Bonds, bond)
			}
		}
	}
	m.Index()
	return m
}
