package scheme2

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/edit"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// hasAdduct reports whether [openAdducts] has anything to do.
func hasAdduct(m *graph.Molecule) bool {
	for a := range int32(len(m.Atoms)) {
		if m.Atoms[a].Charge == 1 {
			_, isAdduct := lewisAcidOn(m, a)
			if _, _, isYlide := enolateOn(m, a); isAdduct || isYlide {
				return true
			}
		}
	}
	return false
}

// openAdducts cancels the charges that only say how a lone pair is shared. It marks the bond of a Lewis
// adduct as cut, and draws a stabilised ylide with its double bond.
func openAdducts(m *graph.Molecule) {
	for a := range int32(len(m.Atoms)) {
		if m.Atoms[a].Charge != 1 {
			continue
		}
		if acid, ok := lewisAcidOn(m, a); ok {
			edit.Cut(m, acid.Bond)
			m.Atoms[a].Charge = 0
			neutralizeAcid(m, acid.Atom)
		} else if alpha, bonds, ok := enolateOn(m, a); ok {
			carbonyl := &m.Bonds[bonds[1]]
			m.Bonds[alpha.Bond].Order, carbonyl.Order = 2, 2
			m.Bonds[bonds[0]].Order, m.Bonds[bonds[0]].Geometry = 1, graph.NoGeometry
			m.Atoms[a].Charge, m.Atoms[carbonyl.From].Charge, m.Atoms[carbonyl.To].Charge = 0, 0, 0
		}
	}
}

// lewisAcidOn returns the borane or the sulfur trioxide to which cation a lends its lone pair.
func lewisAcidOn(m *graph.Molecule, a int32) (acid graph.Neighbor, ok bool) {
	donor, found := m.Atoms[a], 0
	if !valence.HoldsMobileHydrogen(donor.Element) && donor.Element != graph.Phosphorus ||
		!valence.IsClosedShell(donor.Element, 0, m.Valence(a)-1) {
		return acid, false
	}
	saturated := m.Valence(a) == m.Degree(a)+int(donor.Hydrogens)
	for _, n := range m.Neighbors(a) {
		// In a conjugated chelate, such as a BODIPY, either bond to boron could be drawn as the lent one.
		if bond := m.Bonds[n.Bond]; bond.Order == 1 && (saturated || !bond.InRing) &&
			(isBorate(m, n.Atom) || donor.Hydrogens == 0 && isSulfonate(m, n.Atom)) {
			acid, found = n, found+1
		}
	}
	return acid, found == 1
}

// isBorate reports whether a is a boron anion with just one cation on it.
func isBorate(m *graph.Molecule, a int32) bool {
	if m.Atoms[a].Element != graph.Boron || m.Atoms[a].Charge != -1 || m.Valence(a) != 4 {
		return false
	}
	cations := 0
	for _, n := range m.Neighbors(a) {
		if m.Atoms[n.Atom].Charge > 0 {
			cations++
		}
	}
	return cations == 1
}

func isSulfonate(m *graph.Molecule, a int32) bool {
	charge := int(m.Atoms[a].Charge)
	for _, n := range m.Neighbors(a) {
		if atom := m.Atoms[n.Atom]; m.Degree(n.Atom) == 1 && atom.Hydrogens == 0 {
			charge += int(atom.Charge)
		}
	}
	return m.Atoms[a].Element == graph.Sulfur && m.Atoms[a].Charge == 0 && m.Degree(a) == 4 && m.Valence(a) == 6 &&
		terminalOxygens(m, a) == 3 && charge == -1
}

// neutralizeAcid takes the charge off a borate, or off the oxygen of a sulfonate.
func neutralizeAcid(m *graph.Molecule, a int32) {
	m.Atoms[a].Parity = graph.NoParity
	if m.Atoms[a].Charge < 0 {
		m.Atoms[a].Charge = 0
		return
	}
	for _, n := range m.Neighbors(a) {
		if m.Atoms[n.Atom].Charge < 0 {
			m.Atoms[n.Atom].Charge, m.Bonds[n.Bond].Order = 0, 2
		}
	}
}

// enolateOn finds [P+]C=C[O-] or its sulfur twin from the cation: the first carbon, then the C=C and C-O bonds.
func enolateOn(m *graph.Molecule, a int32) (alpha graph.Neighbor, bonds [2]int32, ok bool) {
	cation := m.Atoms[a]
	if cation.Element != graph.Phosphorus && cation.Element != graph.Sulfur || cation.Hydrogens > 0 ||
		!valence.IsClosedShell(cation.Element, 0, m.Valence(a)+1) {
		return alpha, bonds, false
	}
	isCarbon := func(n graph.Neighbor, order uint8) bool {
		atom := m.Atoms[n.Atom]
		return atom.Element == graph.Carbon && atom.Charge == 0 && m.Bonds[n.Bond].Order == order
	}
	for _, alpha := range m.Neighbors(a) {
		for _, beta := range m.Neighbors(alpha.Atom) {
			if !isCarbon(alpha, 1) || !isCarbon(beta, 2) || m.Bonds[beta.Bond].InRing {
				continue
			}
			for _, end := range m.Neighbors(beta.Atom) {
				if m.Atoms[end.Atom] == (graph.Atom{Element: graph.Oxygen, Charge: -1}) && m.Valence(end.Atom) == 1 {
					return alpha, [2]int32{beta.Bond, end.Bond}, true
				}
			}
		}
	}
	return alpha, bonds, false
}
