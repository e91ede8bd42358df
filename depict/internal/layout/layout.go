// Package layout places a molecule's atoms in the plane, as a chemist draws them.
//
// Each ring system gets a rigid shape (rings.go, system.go). Systems and chain atoms are then joined
// into a tree (chains.go), whose branches are flipped, bent or stretched until nothing overlaps
// (overlaps.go). Last, the parts are levelled and set side by side (arrange.go).
package layout

import "github.com/molsieve/molsieve/canon/graph"

// Layout is a molecule's drawing in the plane. A bond is 1 long, and y points up.
type Layout struct {
	At []Point // by atom
	// Ring gives, by bond, the atoms in order of the ring in which a second line belongs, or nil.
	Ring [][]int32
}

// builder holds the state of one layout.
type builder struct {
	Layout
	m       *graph.Molecule
	systems [][]member // by atom: the ring systems that it is in, several for a spiro atom
	work    int        // what is left of maxWork

	// The tree of the component in hand.
	order    []int32 // its atoms, so that each branch is a run of them
	branches []branch
	branchOf []int   // by atom: the innermost branch that holds it, or -1
	parent   []int32 // by atom, in a spanning tree from the root
	size     []int   // by atom: the atoms at and below it in that tree
	total    int
}

// maxWork bounds the comparisons of two atoms or bonds that are spent on improving one layout:
// about a second. When it is used up, the layout stays as it is then.
const maxWork = 100_000_000

// Of lays out an indexed molecule. The result depends on nothing else.
func Of(m *graph.Molecule) Layout {
	n := len(m.Atoms)
	b := builder{
		Layout: Layout{At: make([]Point, n), Ring: make([][]int32, len(m.Bonds))},
		m:      m, work: maxWork,
		systems: make([][]member, n), branchOf: make([]int, n), parent: make([]int32, n), size: make([]int, n),
	}
	atoms := make([][]int32, m.Components())
	for a := range int32(n) {
		atoms[m.Component(a)] = append(atoms[m.Component(a)], a)
	}
	roots := make([]*system, len(atoms))
	for _, s := range b.findSystems() {
		b.shape(s)
		if root := &roots[m.Component(s.atoms[0])]; *root == nil || len(s.atoms) > len((*root).atoms) {
			*root = s
		}
	}
	for i, part := range atoms {
		b.assemble(part, roots[i])
		b.resolveOverlaps()
		// A template sets the orientation if it is the molecule's main feature: a steroid more than a small cage.
		if r := roots[i]; r == nil || !r.upright || len(part) > max(14, len(r.atoms)*len(r.atoms)/5) {
			b.level(part)
		}
	}
	b.arrange(atoms)
	return b.Layout
}

// Shown returns the geometry that a double bond has at the given positions, or NoGeometry if a
// reader could not be sure of it.
func Shown(m *graph.Molecule, at []Point, bond int32) graph.Geometry {
	from, to := m.Bonds[bond].From, m.Bonds[bond].To
	axis := Unit(at[to] - at[from])
	side := func(end, otherEnd int32) float64 {
		const leastSine = 0.1
		reference, sum, count := m.Reference(end, otherEnd), 0.0, 0.0
		for _, n := range m.Neighbors(end) {
			if n.Bond == bond {
				continue
			}
			sine := Cross(axis, Unit(at[n.Atom]-at[end]))
			if n.Atom != reference {
				sine = -sine
			}
			if count++; sine > leastSine {
				sum++
			} else if sine < -leastSine {
				sum--
			}
		}
		if sum != count && sum != -count {
			return 0
		}
		return sum
	}
	switch product := side(from, to) * side(to, from); {
	case product > 0:
		return graph.Cis
	case product < 0:
		return graph.Trans
	}
	return graph.NoGeometry
}

// isStraight reports whether an atom's two bonds are drawn in line.
func (b *builder) isStraight(a int32) bool {
	neighbors, element := b.m.Neighbors(a), b.m.Atoms[a].Element
	if len(neighbors) != 2 {
		return false
	}
	if b.m.Bonds[neighbors[0].Bond].Order+b.m.Bonds[neighbors[1].Bond].Order >= 4 {
		return element < graph.Phosphorus && !b.holdsGeometry(a)
	}
	// The phosphates of ATP have room for their oxygens only in a straight row.
	isPhosphate := func(n graph.Neighbor) bool {
		return b.m.Atoms[n.Atom].Element == graph.Phosphorus && b.m.Degree(n.Atom) == 4 && !b.m.Bonds[n.Bond].InRing
	}
	return element == graph.Oxygen && isPhosphate(neighbors[0]) && isPhosphate(neighbors[1])
}

// holdsGeometry reports whether an atom is an end of a double bond that is stated cis or trans.
func (b *builder) holdsGeometry(a int32) bool {
	for _, n := range b.m.Neighbors(a) {
		if b.m.Bonds[n.Bond].Geometry != graph.NoGeometry {
			return true
		}
	}
	return false
}
