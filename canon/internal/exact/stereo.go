package exact

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/label"
	"github.com/molsieve/molsieve/canon/internal/rings"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// stereo keeps the marks that can mean something. This file judges an atom or bond by its
// surroundings, and symmetry.go by the whole molecule.
type stereo struct {
	marks []label.Mark

	suspects, meaningless, others []label.Mark
	reached                       []uint8 // by atom
	queue                         []int32
	rings                         rings.Small
}

// collectCenters adds the centres that can hold a configuration to marks, and erases the rest.
func (s *stereo) collectCenters(m *graph.Molecule) {
	amines := s.meaningless[:0]
	for a := range int32(len(m.Atoms)) {
		atom := &m.Atoms[a]
		if atom.Parity == graph.NoParity {
			continue
		}
		ligands := m.Degree(a) + int(atom.Hydrogens)
		switch {
		case atom.Hydrogens > 1 || hasTwinEnds(m, a, -1):
			atom.Parity = graph.NoParity
		case ligands == 4 || ligands == 3 && holdsLonePair(m, a):
			s.marks = append(s.marks, label.Center(a))
		case isAmine(m, a):
			amines = append(amines, label.Center(a))
		default:
			atom.Parity = graph.NoParity
		}
	}
	// An amine inverts, unless its rings forbid it. A bridgehead's mark adds nothing
	// where other centres of its cage are marked, and most sources leave it out.
	for _, mark := range amines {
		a := int32(mark)
		if s.rings.HoldsAtom(m, a, 3) || s.isBridgehead(m, a) && !s.ringsHoldCenter(m, a) {
			s.marks = append(s.marks, mark)
		} else {
			mark.Erase(m)
		}
	}
	s.meaningless = amines
}

// holdsLonePair reports whether an atom with three ligands is a stable pyramid.
func holdsLonePair(m *graph.Molecule, a int32) bool {
	const antimony = 51
	switch atom := m.Atoms[a]; atom.Element {
	case graph.Sulfur, graph.Selenium, graph.Tellurium:
		return m.Valence(a)+int(atom.Charge) == 4
	case graph.Phosphorus, graph.Arsenic, antimony:
		return m.Valence(a) == 3
	}
	return false
}

func isAmine(m *graph.Molecule, a int32) bool {
	atom := m.Atoms[a]
	return atom.Element == graph.Nitrogen && atom.Charge == 0 && m.Degree(a) == 3 && m.Valence(a) == 3
}

// hasTwinEnds reports whether two neighbours of a, other than except, are like terminal atoms.
func hasTwinEnds(m *graph.Molecule, a, except int32) bool {
	neighbors := m.Neighbors(a)
	for i, x := range neighbors {
		if m.Degree(x.Atom) != 1 || x.Atom == except {
			continue
		}
		for _, y := range neighbors[:i] {
			if m.Degree(y.Atom) == 1 && m.Atoms[x.Atom] == m.Atoms[y.Atom] &&
				m.Bonds[x.Bond].Order == m.Bonds[y.Bond].Order {
				return true
			}
		}
	}
	return false
}

// collectDoubleBonds does for double bonds what collectCenters does for atoms.
func (s *stereo) collectDoubleBonds(m *graph.Molecule, k *kekule) {
	for b := range int32(len(m.Bonds)) {
		bond := &m.Bonds[b]
		if bond.Geometry == graph.NoGeometry {
			continue
		}
		if isPlanarEnd(m, bond.From, bond.To) && isPlanarEnd(m, bond.To, bond.From) &&
			(!bond.InRing || !s.rings.HoldsBond(m, bond.From, bond.To, rings.LargestRigid) && !k.varies(m, b)) {
			s.marks = append(s.marks, label.DoubleBond(b))
		} else {
			bond.Geometry = graph.NoGeometry
		}
	}
}

// isPlanarEnd reports whether an end of a double bond has one or two substituents, singly bound.
func isPlanarEnd(m *graph.Molecule, end, otherEnd int32) bool {
	hydrogens := int(m.Atoms[end].Hydrogens)
	ligands := m.Degree(end) + hydrogens
	return hydrogens <= 1 && (ligands == 2 || ligands == 3) && m.Valence(end) == ligands+1 &&
		!hasTwinEnds(m, end, otherEnd)
}

// spread adds flag to reached for the atoms within steps ring bonds of start, going through
// none that has a flag of barrier. It returns them, start first.
func (s *stereo) spread(m *graph.Molecule, start int32, steps int, flag, barrier uint8) []int32 {
	queue := append(s.queue[:0], start)
	s.reached[start] |= flag
	for head := 0; steps > 0 && head < len(queue); steps-- {
		for end := len(queue); head < end; head++ {
			for _, n := range m.Neighbors(queue[head]) {
				if m.Bonds[n.Bond].InRing && s.reached[n.Atom]&(flag|barrier) == 0 {
					s.reached[n.Atom] |= flag
					queue = append(queue, n.Atom)
				}
			}
		}
	}
	s.queue = queue
	return queue
}

const wall = 1 << 7 // a flag of reached

// isBridgehead reports whether short bridges from all three neighbours of a meet in one atom.
func (s *stereo) isBridgehead(m *graph.Molecule, a int32) bool {
	const longestBridge, fromAll = 3, 0b111
	s.reached = scratch.Zeroed(s.reached, len(m.Atoms))
	s.reached[a] = wall
	for _, n := range m.Neighbors(a) {
		s.reached[n.Atom] = wall
	}
	for i, n := range m.Neighbors(a) {
		for _, met := range s.spread(m, n.Atom, longestBridge, 1<<i, wall) {
			if s.reached[met] == fromAll {
				return true
			}
		}
	}
	return false
}

// ringsHoldCenter reports whether the ring system of a has a marked centre that is no amine.
func (s *stereo) ringsHoldCenter(m *graph.Molecule, a int32) bool {
	s.reached = scratch.Zeroed(s.reached, len(m.Atoms))
	for _, other := range s.spread(m, a, len(m.Atoms), 1, 0) {
		if m.Atoms[other].Parity != graph.NoParity && !isAmine(m, other) {
			return true
		}
	}
	return false
}
