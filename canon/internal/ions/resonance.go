package ions

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/kekulize"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// Shift neutralises the charges that are drawn away from their proton: it moves each along
// conjugated bonds to an atom that can gain or lose one. So an enolate has one parent whether
// its charge is on carbon or oxygen, and so has an N-alkyl aminopyridinium.
// It reports whether it moved any. Where it has a choice, the order of the atoms makes it.
func (c *Neutralizer) Shift(m *graph.Molecule) (moved bool) {
	for again := true; again; {
		again = false
		for a := range int32(len(m.Atoms)) {
			if charge := m.Atoms[a].Charge; (charge == 1 || charge == -1) && c.shiftFrom(m, a) {
				again, moved = true, true
			}
		}
	}
	return moved
}

func (c *Neutralizer) shiftFrom(m *graph.Molecule, ion int32) bool {
	atom := &m.Atoms[ion]
	// The root is the atom that lacks a double bond once the ion is neutral.
	root := int32(-1)
	switch {
	case atom.Element == graph.Carbon && isSaturated(m, ion) && m.Valence(ion) == 3:
		root = ion
	case atom.Charge == 1 && valence.HoldsMobileHydrogen(atom.Element) && !hasAnionNeighbor(m, ion) &&
		valence.IsClosedShell(atom.Element, 0, m.Valence(ion)-1):
		root = doublePartner(m, ion)
	}
	if root < 0 || root != ion && doublePartner(m, root) != ion {
		return false
	}
	c.prepareShift(m, ion, root)
	end := c.matcher.Augment(m, c.usable, root, c.accept)
	if end < 0 {
		return false
	}
	for _, n := range m.Neighbors(ion) {
		c.usable[n.Bond] = c.usable[n.Bond] || n.Atom == root
	}
	kekulize.DrawPairs(m, c.usable, c.matcher.Mate)
	m.Atoms[end].Hydrogens -= uint8(atom.Charge)
	atom.Charge = 0
	return true
}

// prepareShift pairs the atoms of the double bonds, and marks where a path may end:
// for a cation at an NH or OH, for an anion at the heteroatom of a double bond.
func (c *Neutralizer) prepareShift(m *graph.Molecule, ion, root int32) {
	c.matcher.Reset(m)
	c.joins, c.accept = scratch.Zeroed(c.joins, len(m.Atoms)), scratch.Zeroed(c.accept, len(m.Atoms))
	cation := m.Atoms[ion].Charge > 0
	for a := range int32(len(m.Atoms)) {
		atom := m.Atoms[a]
		lowest, _, _ := atom.Element.Valences(0)
		hetero := valence.HoldsMobileHydrogen(atom.Element) && atom.Charge == 0 && m.Valence(a) == lowest
		switch partner := doublePartner(m, a); {
		case a == root:
			c.joins[a] = true
		case a == ion:
		case partner >= 0 && doublePartner(m, partner) == a:
			c.matcher.Mate[a], c.joins[a], c.accept[a] = partner, true, hetero && !cation
		default:
			c.joins[a] = cation && hetero && atom.Hydrogens > 0 && isSaturated(m, a)
		}
	}
	c.usable = scratch.Sized(c.usable, len(m.Bonds))
	for b, bond := range m.Bonds {
		c.usable[b] = c.joins[bond.From] && c.joins[bond.To]
	}
}

func isSaturated(m *graph.Molecule, a int32) bool {
	return m.Valence(a) == m.Degree(a)+int(m.Atoms[a].Hydrogens)
}

// doublePartner returns the other atom of a's only multiple bond if that is double, or -1.
func doublePartner(m *graph.Molecule, a int32) int32 {
	partner := int32(-1)
	for _, n := range m.Neighbors(a) {
		switch order := m.Bonds[n.Bond].Order; {
		case order == 2 && partner < 0:
			partner = n.Atom
		case order > 1:
			return -1
		}
	}
	return partner
}

func hasAnionNeighbor(m *graph.Molecule, a int32) bool {
	for _, n := range m.Neighbors(a) {
		if m.Atoms[n.Atom].Charge < 0 {
			return true
		}
	}
	return false
}
