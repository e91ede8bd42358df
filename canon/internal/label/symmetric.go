package label

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/adjacency"
)

// tiesAreSymmetries reports whether the atoms of each cell are symmetric, and stay so as ties are broken.
// Every leaf of the search is then the same, as for the two rings of a dibenzylamine.
//
// Refinement sees a molecule with its rings unrolled, and so misses only how they close. It misses nothing if
// each tied ring atom is on a ring that shares no atom with another, those of a cell are on rings of one size,
// and no stereo mark has a tied atom or substituent.
func (l *Labeler) tiesAreSymmetries() bool {
	g := l.Small()
	if g == nil || len(l.open) > 0 {
		return false
	}
	for _, mark := range l.Marks {
		if a, b := mark.Atoms(l.Molecule); l.isTied(a) || l.isTied(b) {
			return false
		}
	}
	var sizes ringSizes
	for start := l.nextTied(0); int(start) < len(l.order); start = l.nextTied(l.end[start]) {
		cell := l.order[start:l.end[start]]
		if g.RingAtoms&adjacency.Bit[cell[0]] == 0 {
			continue
		}
		for _, a := range cell {
			if sizes[a] == 0 && !sizes.measure(l.Molecule, a) || sizes[a] != sizes[cell[0]] {
				return false
			}
		}
	}
	return true
}

// ringSizes is by atom.
type ringSizes [adjacency.SmallAtoms + 1]uint8

// measure walks round the ring of an atom, and reports whether each atom on it has just two ring bonds.
func (sizes *ringSizes) measure(m *graph.Molecule, first int32) bool {
	ring := make([]int32, 0, adjacency.SmallAtoms)
	for a, previous := first, int32(-1); a != first || previous < 0; {
		next, ringBonds := a, 0
		for _, n := range m.Neighbors(a) {
			if m.Bonds[n.Bond].InRing {
				if ringBonds++; n.Atom != previous {
					next = n.Atom
				}
			}
		}
		if ringBonds != 2 {
			return false
		}
		ring, a, previous = append(ring, a), next, a
	}
	for _, a := range ring {
		sizes[a] = uint8(len(ring))
	}
	return true
}

// descend goes to the first leaf of the search.
func (l *Labeler) descend(target int32) {
	for ; target >= 0; target = l.target() {
		l.isolate(l.order[target])
		l.refine()
	}
	l.breakTies()
}
