// Package adjacency holds what a molecule knows of its atoms' neighbours. That is private to package graph,
// but for two fast paths: the SMILES reader fills it as it reads, and the labeller hashes straight from it.
package adjacency

import "math/bits"

// Of is a func(*graph.Molecule) *Lists[graph.Neighbor]. Package graph sets it, and so exports nothing for this.
var Of any

// Lists are the neighbours of each atom of one molecule.
type Lists[Neighbor any] struct {
	Neighbors  []Neighbor
	Spans      []Span // by atom: its part of Neighbors
	Components int

	small *Small // of no atoms while the molecule is not small
}

// Span is a range of indexes.
type Span struct{ Start, End int32 }

const (
	// SmallAtoms is the most atoms in a [Small]: a set of them is one word, less a bit for NoAtom.
	SmallAtoms = 63
	// SmallDegree is the most bonds on one of them.
	SmallDegree = 4
	// NoAtom fills the places of neighbours that an atom does not have.
	NoAtom = SmallAtoms
)

// Small is the graph of a molecule of drug size again, in arrays that need no bounds checks.
type Small struct {
	Atoms     int
	RingAtoms uint64
	Adjacent  [SmallAtoms + 1]uint64 // by atom: the set of its neighbours
	Neighbors Table
	Degree    [SmallAtoms + 1]uint8
}

// Table holds each atom's first neighbour, then each one's second, and so on.
type Table [SmallDegree][SmallAtoms + 1]uint8

// Bit is the set of each single atom. Loading it takes fewer instructions than a shift.
var Bit, noNeighbors = func() (bit [SmallAtoms + 1]uint64, none Table) {
	for a := range bit {
		bit[a] = 1 << a
		for place := range none {
			none[place][a] = NoAtom
		}
	}
	return bit, none
}()

// Small returns the small graph of a molecule with so many atoms, or nil if it has none.
func (l *Lists[_]) Small(atoms int) *Small {
	if l.small == nil || l.small.Atoms != atoms || atoms == 0 {
		return nil
	}
	return l.small
}

// StartSmall returns the small graph without neighbours, for the caller to fill. It counts once its Atoms are set.
func (l *Lists[_]) StartSmall() *Small {
	if l.small == nil {
		l.small = new(Small)
	}
	s := l.small
	s.Neighbors = noNeighbors
	s.Atoms, s.RingAtoms, s.Degree = 0, 0, [len(s.Degree)]uint8{}
	return s
}

// CopyFrom makes l equal to other, in l's own memory.
func (l *Lists[Neighbor]) CopyFrom(other *Lists[Neighbor]) {
	l.Neighbors, l.Spans = append(l.Neighbors[:0], other.Neighbors...), append(l.Spans[:0], other.Spans...)
	l.Components = other.Components
	if other.small == nil || l.small == nil {
		l.StartSmall()
	}
	if other.small != nil {
		*l.small = *other.small
	}
}

// Join enters a bond, and reports whether both its atoms had room for it.
func (s *Small) Join(a, b uint8) bool {
	a, b = a&SmallAtoms, b&SmallAtoms
	i, j := s.Degree[a], s.Degree[b]
	if i >= SmallDegree || j >= SmallDegree {
		return false
	}
	s.Neighbors[i][a], s.Neighbors[j][b], s.Degree[a], s.Degree[b] = b, a, i+1, j+1
	s.Adjacent[a] |= Bit[b]
	s.Adjacent[b] |= Bit[a]
	return true
}

// HasFourth reports whether any atom has a fourth neighbour.
func (s *Small) HasFourth() bool { return s.Neighbors[3] != noNeighbors[3] }

// Beside returns the atoms that are next to one or more of a set, and those next to two or more.
func (s *Small) Beside(set uint64) (once, twice uint64) {
	for ; set != 0; set &= set - 1 {
		neighbors := s.Adjacent[bits.TrailingZeros64(set)&SmallAtoms]
		once, twice = once|neighbors, twice|once&neighbors
	}
	return once, twice
}
