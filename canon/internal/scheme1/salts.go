package scheme1

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// salts is the workspace for cutting ionic bonds.
type salts struct {
	cut     []int32 // bonds
	valence []int   // by atom
}

// disconnect redraws as ions the salts that are drawn with bonds, such as CC(=O)O[Na]
// or Cl[Pd]Cl. It reports whether there were any.
func (c *salts) disconnect(m *graph.Molecule) bool {
	c.cut = c.cut[:0]
	c.valence = scratch.Zeroed(c.valence, len(m.Atoms))
	for a := range int32(len(m.Atoms)) {
		if !m.Atoms[a].Element.IsMetal() || m.Degree(a) == 0 || !isSaltCenter(m, a) {
			continue
		}
		m.Atoms[a].Parity = graph.NoParity
		for _, n := range m.Neighbors(a) {
			ligand := &m.Atoms[n.Atom]
			if c.valence[n.Atom] == 0 {
				c.valence[n.Atom] = m.Valence(n.Atom)
			}
			c.valence[n.Atom]--
			// A ligand that is whole without the bond only lent a lone pair.
			if valence.IsClosedShell(ligand.Element, ligand.Charge-1, c.valence[n.Atom]) {
				ligand.Charge--
				m.Atoms[a].Charge++
			}
			ligand.Parity = graph.NoParity
			for _, other := range m.Neighbors(n.Atom) {
				m.Bonds[other.Bond].Geometry = graph.NoGeometry
			}
			c.cut = append(c.cut, n.Bond)
		}
	}
	if len(c.cut) == 0 {
		return false
	}
	for _, b := range c.cut {
		m.Bonds[b].Order = 0
	}
	m.Bonds = slices.DeleteFunc(m.Bonds, func(b graph.Bond) bool { return b.Order == 0 })
	m.Index()
	return true
}

// isSaltCenter reports whether a metal has only single bonds to N, O, S and halogens. The salt
// metals may be bound to carbon too, as in butyllithium; other organometallics stay whole.
func isSaltCenter(m *graph.Molecule, a int32) bool {
	const highestCharge = 12
	metal := m.Atoms[a]
	if metal.Hydrogens > 0 || int(metal.Charge)+m.Degree(a) > highestCharge {
		return false
	}
	for _, n := range m.Neighbors(a) {
		ligand := m.Atoms[n.Atom]
		ionic := valence.HoldsMobileHydrogen(ligand.Element) || valence.IsHalogen(ligand.Element) ||
			ligand.Element == graph.Carbon && valence.IsSaltMetal(metal.Element)
		if m.Bonds[n.Bond].Order != 1 || !ionic || ligand.Charge < -2 {
			return false
		}
	}
	return true
}
