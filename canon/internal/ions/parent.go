package ions

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// IsOwnParent reports whether m is plainly its own parent, as most molecules are.
func IsOwnParent(m *graph.Molecule) bool {
	if m.Components() > 1 {
		return false
	}
	for a := range m.Atoms {
		atom := &m.Atoms[a]
		if uint8(atom.Charge)|uint8(atom.Parity) == 0 && atom.Element.OuterElectrons() != 0 {
			continue // nearly every atom, by a test that is easy to predict
		}
		plainMark := atom.Parity == graph.NoParity || atom.Element == graph.Carbon
		if atom.Charge == 0 && plainMark && !atom.Element.IsMetal() {
			continue
		}
		if atom.Parity != graph.NoParity || !InDipole(m, int32(a)) {
			return false
		}
	}
	return true
}

// EraseAcidCenters erases the marks that rest only on which oxygen holds the proton,
// as on the phosphorus of a phosphate diester.
func EraseAcidCenters(m *graph.Molecule) {
	for a := range int32(len(m.Atoms)) {
		if m.Atoms[a].Parity == graph.NoParity || m.Atoms[a].Element == graph.Carbon {
			continue
		}
		neighbors := m.Neighbors(a)
		for i, x := range neighbors {
			for _, y := range neighbors[:i] {
				p, q := m.Atoms[x.Atom], m.Atoms[y.Atom]
				if m.Degree(x.Atom) == 1 && m.Degree(y.Atom) == 1 && valence.HoldsMobileHydrogen(p.Element) &&
					p.Element == q.Element && p.Isotope == q.Isotope {
					m.Atoms[a].Parity = graph.NoParity
				}
			}
		}
	}
}

// HasCharge reports whether any atom is charged.
func HasCharge(m *graph.Molecule) bool {
	return slices.ContainsFunc(m.Atoms, func(atom graph.Atom) bool { return atom.Charge != 0 })
}
