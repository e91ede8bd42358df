package graph

import (
	"github.com/molsieve/molsieve/canon/internal/adjacency"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

func init() {
	adjacency.Of = func(m *Molecule) *adjacency.Lists[Neighbor] { return &m.lists }
}

// Index builds the neighbour lists, in bond order, and finds the ring bonds and components.
func (m *Molecule) Index() {
	l := &m.lists
	l.Spans, l.Neighbors = scratch.Zeroed(l.Spans, len(m.Atoms)), scratch.Sized(l.Neighbors, 2*len(m.Bonds))
	spans, neighbors, bonds := l.Spans, l.Neighbors, m.Bonds
	for i := range bonds {
		spans[bonds[i].From].End++
		spans[bonds[i].To].End++
	}
	start := int32(0)
	for a, counted := range spans {
		spans[a] = adjacency.Span{Start: start, End: start}
		start += counted.End
	}
	for i := range bonds {
		a, b := bonds[i].From, bonds[i].To
		neighbors[spans[a].End] = Neighbor{b, int32(i)}
		spans[a].End++
		neighbors[spans[b].End] = Neighbor{a, int32(i)}
		spans[b].End++
	}
	m.markRings()
	m.indexSmall()
}

func (m *Molecule) indexSmall() {
	s := m.lists.StartSmall()
	if len(m.Atoms) > adjacency.SmallAtoms {
		return
	}
	clear(s.Adjacent[:len(m.Atoms)])
	for _, bond := range m.Bonds {
		if !s.Join(uint8(bond.From), uint8(bond.To)) {
			return
		}
		s.RingAtoms |= (1<<(bond.From&63) | 1<<(bond.To&63)) & -uint64(scratch.Bit(bond.InRing))
	}
	s.Atoms = len(m.Atoms)
}

// Neighbors returns the bonds of atom a. The slice belongs to the molecule.
func (m *Molecule) Neighbors(a int32) []Neighbor {
	span := m.lists.Spans[a]
	return m.lists.Neighbors[span.Start:span.End]
}

// Degree returns the number of bonds of atom a, without its counted hydrogens.
func (m *Molecule) Degree(a int32) int {
	span := m.lists.Spans[a]
	return int(span.End - span.Start)
}

// SortNeighbors puts every neighbour list in the given order, which names each atom once.
func (m *Molecule) SortNeighbors(order []int32) {
	spans, neighbors := m.lists.Spans, m.lists.Neighbors
	m.cursor, m.spare = scratch.Sized(m.cursor, len(spans)), scratch.Sized(m.spare, len(neighbors))
	cursor, sorted := m.cursor[:len(spans)], m.spare
	for a := range spans {
		cursor[a] = spans[a].Start
	}
	for _, a := range order {
		for _, n := range neighbors[spans[a].Start:spans[a].End] {
			at := cursor[n.Atom]
			sorted[at], cursor[n.Atom] = Neighbor{a, n.Bond}, at+1
		}
	}
	m.lists.Neighbors, m.spare = sorted, neighbors
}
