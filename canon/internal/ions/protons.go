// Package ions turns ions into their neutral forms, for every key scheme.
// Its results are stored in catalogs, and must never change.
package ions

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// Neutralizer is the workspace for turning ions into their parents.
type Neutralizer struct {
	atoms []graph.Atom // as they were before Neutralize

	matcher       graph.Matcher
	usable        []bool // by bond
	joins, accept []bool // by atom
}

// Neutralize takes protons from cations and gives them to anions, and reports whether it did.
// A cation with no proton stays one, so a betaine's parent is that of its hydrochloride.
func (c *Neutralizer) Neutralize(m *graph.Molecule) bool {
	c.atoms = append(c.atoms[:0], m.Atoms...)
	for a := range int32(len(m.Atoms)) {
		switch atom := &c.atoms[a]; {
		case atom.Charge == 1 && isAcid(m, a):
			atom.Charge, atom.Hydrogens = 0, atom.Hydrogens-1
		case atom.Charge == -1 && isBase(m, a):
			atom.Charge, atom.Hydrogens, atom.Parity = 0, atom.Hydrogens+1, graph.NoParity
		}
	}
	for a := range int32(len(m.Atoms)) {
		if end := dipoleEnd(m, a); end >= 0 {
			c.atoms[end].Charge, c.atoms[end].Hydrogens = -1, 0
		}
	}
	changed := false
	for a, atom := range c.atoms {
		changed = changed || atom != m.Atoms[a]
		m.Atoms[a] = atom
	}
	return changed
}

func takesProtons(e graph.Element) bool {
	return valence.HoldsMobileHydrogen(e) || valence.IsHalogen(e) || e == graph.Phosphorus || e == graph.Arsenic
}

// isAcid reports whether a cation can lose a proton. In an amine-borane or an ylide it cannot:
// its charge only balances a neighbour's.
func isAcid(m *graph.Molecule, a int32) bool {
	atom := m.Atoms[a]
	if atom.Hydrogens == 0 || !takesProtons(atom.Element) || !valence.IsClosedShell(atom.Element, 0, m.Valence(a)-1) {
		return false
	}
	for _, n := range m.Neighbors(a) {
		if m.Atoms[n.Atom].Charge < 0 && !isBase(m, n.Atom) {
			return false
		}
	}
	return true
}

// isBase reports whether an anion can take a proton. Of the carbanions, only cyanide does.
func isBase(m *graph.Molecule, a int32) bool {
	atom := m.Atoms[a]
	switch {
	case atom.Charge != -1:
		return false
	case atom.Element == graph.Carbon:
		if m.Degree(a) != 1 || atom.Hydrogens != 0 || m.Valence(a) != 3 {
			return false
		}
		other := m.Neighbors(a)[0].Atom
		return m.Atoms[other].Element == graph.Nitrogen && m.Atoms[other].Charge == 0 && m.Degree(other) == 1
	case valence.IsHalogen(atom.Element):
		return m.Valence(a) == 0
	}
	return takesProtons(atom.Element) && valence.IsClosedShell(atom.Element, 0, m.Valence(a)+1)
}

// dipoleEnd returns the atom that is, or without its proton would be, the negative end of a
// nitro group, an oxide or an azide on cation a; or -1. It prefers the end that is drawn so.
func dipoleEnd(m *graph.Molecule, a int32) int32 {
	cation := m.Atoms[a]
	if cation.Charge != 1 || cation.Hydrogens != 0 || !takesProtons(cation.Element) || cation.Element == graph.Oxygen {
		return -1
	}
	best, least := int32(-1), 0
	for _, n := range m.Neighbors(a) {
		end, order := m.Atoms[n.Atom], m.Bonds[n.Bond].Order
		oxide := end.Element == graph.Oxygen && order == 1
		azide := end.Element == graph.Nitrogen && order == 2 && cation.Element == graph.Nitrogen && m.Degree(a) == 2
		if m.Degree(n.Atom) != 1 || !oxide && !azide || end.Charge > 0 || end.Charge < -1 ||
			int(end.Hydrogens)-int(end.Charge) != 1 {
			continue
		}
		if rank := int(end.Isotope)<<1 | int(end.Hydrogens); best < 0 || rank < least {
			best, least = n.Atom, rank
		}
	}
	return best
}

// InDipole reports whether atom a is either end of a dipole that is drawn with both charges.
func InDipole(m *graph.Molecule, a int32) bool {
	if m.Atoms[a].Charge < 0 {
		return m.Degree(a) == 1 && dipoleEnd(m, m.Neighbors(a)[0].Atom) == a
	}
	end := dipoleEnd(m, a)
	return end >= 0 && m.Atoms[end].Charge < 0
}
