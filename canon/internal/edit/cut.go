package edit

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// Cutter removes bonds and atoms. The zero value is ready.
type Cutter struct {
	renumber []int32
}

// Cut marks bond b for [Cutter.Finish] to remove. At each end, a lone pair takes the bond's place,
// so a phosphine keeps its parity and an imine its geometry.
func Cut(m *graph.Molecule, b int32) {
	bond := &m.Bonds[b]
	for _, ends := range [2][2]int32{{bond.From, bond.To}, {bond.To, bond.From}} {
		moveLast(m, ends[0], ends[1])
		if atom := &m.Atoms[ends[0]]; atom.Hydrogens == 1 {
			atom.Parity = atom.Parity.Inverse() // a lone pair comes after the hydrogen too
		}
	}
	bond.Order, bond.Geometry = 0, graph.NoGeometry
}

// moveLast restates the stereo at atom a for a neighbour that goes behind all the others.
func moveLast(m *graph.Molecule, a, leaving int32) {
	for _, n := range m.Neighbors(a) {
		bond := &m.Bonds[n.Bond]
		if bond.Order == 0 || n.Atom == leaving {
			continue
		}
		if n.Atom > leaving {
			m.Atoms[a].Parity = m.Atoms[a].Parity.Inverse()
		}
		if bond.Geometry != graph.NoGeometry && isReference(m, leaving, a, n.Atom) {
			bond.Geometry = bond.Geometry.Inverse()
		}
	}
}

// isReference reports whether a double bond's geometry speaks of this substituent, and will speak of
// another one without it. The hydrogen or lone pair that takes its place is the reference of last resort.
func isReference(m *graph.Molecule, substituent, end, otherEnd int32) bool {
	others := int(m.Atoms[end].Hydrogens)
	for _, n := range m.Neighbors(end) {
		if n.Atom == otherEnd || n.Atom == substituent || m.Bonds[n.Bond].Order == 0 {
			continue
		}
		if n.Atom < substituent {
			return false
		}
		others++
	}
	return others > 0
}

// Finish removes the bonds that were cut, and the atoms for which drop, if not nil, is true.
// A dropped atom must have no other bonds to atoms that stay.
func (c *Cutter) Finish(m *graph.Molecule, drop func(a int32) bool) {
	c.renumber = scratch.Sized(c.renumber, len(m.Atoms))
	kept := int32(0)
	for a := range int32(len(m.Atoms)) {
		if c.renumber[a] = -1; drop == nil || !drop(a) {
			c.renumber[a] = kept
			kept++
		}
	}
	for a, to := range c.renumber {
		group := m.Group(int32(a))
		if m.SetGroup(int32(a), 0); to >= 0 {
			m.Atoms[to] = m.Atoms[a]
			m.SetGroup(to, group)
		}
	}
	m.Atoms = m.Atoms[:kept]
	for b := range m.Bonds {
		bond := &m.Bonds[b]
		bond.From, bond.To = c.renumber[bond.From], c.renumber[bond.To]
	}
	m.Bonds = slices.DeleteFunc(m.Bonds, func(b graph.Bond) bool { return b.Order == 0 || b.From < 0 })
	m.Index()
}

// FoldHydrogens turns each plain hydrogen atom with one single bond into a count on its neighbour.
func (c *Cutter) FoldHydrogens(m *graph.Molecule) {
	const folded = graph.Element(255)
	for h := range int32(len(m.Atoms)) {
		if m.Atoms[h] != (graph.Atom{Element: graph.Hydrogen}) || m.Degree(h) != 1 || m.Valence(h) != 1 {
			continue
		}
		n := m.Neighbors(h)[0]
		moveLast(m, n.Atom, h)
		holder := &m.Atoms[n.Atom]
		if holder.Hydrogens = min(holder.Hydrogens, 254) + 1; holder.Hydrogens > 1 {
			holder.Parity = graph.NoParity
			for _, other := range m.Neighbors(n.Atom) {
				m.Bonds[other.Bond].Geometry = graph.NoGeometry
			}
		}
		m.Bonds[n.Bond].Order, m.Atoms[h].Element = 0, folded
	}
	c.Finish(m, func(a int32) bool { return m.Atoms[a].Element == folded })
}
