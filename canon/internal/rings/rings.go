// Package rings tells whether an atom or a bond is in a small ring.
package rings

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// LargestRigid is the largest ring whose double bonds have no choice of geometry:
// trans-cyclooctene is the smallest that can be bottled.
const LargestRigid = 7

// Small is a reusable workspace. The zero value is ready.
type Small struct {
	// MostBonds, if not 0, leaves out the rings through another atom with more bonds than that.
	MostBonds int

	reached []bool // by atom; all false between calls
	queue   []int32
}

// HoldsAtom reports whether atom a is in a ring of at most size atoms.
func (s *Small) HoldsAtom(m *graph.Molecule, a int32, size int) bool {
	for _, n := range m.Neighbors(a) {
		if m.Bonds[n.Bond].InRing && s.HoldsBond(m, a, n.Atom, size) {
			return true
		}
	}
	return false
}

// HoldsBond reports whether the bond between atoms a and b is in a ring of at most size atoms.
func (s *Small) HoldsBond(m *graph.Molecule, a, b int32, size int) bool {
	s.reached = scratch.Sized(s.reached, len(m.Atoms))
	s.queue, s.reached[b] = append(s.queue[:0], b), true
	found := s.leadsBack(m, a, size-1)
	for _, atom := range s.queue {
		s.reached[atom] = false
	}
	return found
}

// leadsBack searches breadth first from the queued atom for another way to its neighbour goal.
func (s *Small) leadsBack(m *graph.Molecule, goal int32, steps int) bool {
	for head := 0; steps > 0 && head < len(s.queue); steps-- {
		for end := len(s.queue); head < end; head++ {
			if s.MostBonds > 0 && m.Degree(s.queue[head]) > s.MostBonds {
				continue
			}
			for _, n := range m.Neighbors(s.queue[head]) {
				switch {
				case !m.Bonds[n.Bond].InRing || s.reached[n.Atom]:
				case n.Atom != goal:
					s.queue, s.reached[n.Atom] = append(s.queue, n.Atom), true
				case head > 0:
					return true
				}
			}
		}
	}
	return false
}
