// Package valence judges whether an atom can have its bonds, for every notation and key scheme.
package valence

import (
	"fmt"

	"github.com/molsieve/molsieve/canon/graph"
)

// Settle gives a five-valent nitrogen its charges, and refuses any other atom with more bonds than
// it can have. Single bonds to metals do not count, since many toolkits write a dative bond so.
func Settle(m *graph.Molecule, a int32) error {
	atom := m.Atoms[a]
	_, highest, limited := atom.Element.Valences(atom.Charge)
	valence := m.Valence(a)
	for _, n := range m.Neighbors(a) {
		if m.Atoms[n.Atom].Element.IsMetal() && m.Bonds[n.Bond].Order == 1 {
			valence--
		}
	}
	if !limited || valence <= highest || isHalogenOxide(m, a, valence) || separateCharges(m, a, valence) {
		return nil
	}
	advice := "remove a bond or a hydrogen"
	if _, more, _ := atom.Element.Valences(atom.Charge + 1); more >= valence {
		advice += ", or give it a positive charge, as in [" + atom.Element.String() + "+]"
	}
	return fmt.Errorf("this %s has valence %d, but at most %d is possible; %s", atom.Element, valence, highest, advice)
}

// isHalogenOxide reports whether atom a is the centre of perchlorate, BrF3 or the like.
func isHalogenOxide(m *graph.Molecule, a int32, valence int) bool {
	atom := m.Atoms[a]
	if atom.Element != graph.Chlorine && atom.Element != graph.Bromine && atom.Element != graph.Iodine {
		return false
	}
	for _, n := range m.Neighbors(a) {
		if e := m.Atoms[n.Atom].Element; e != graph.Oxygen && e != graph.Fluorine {
			return false
		}
	}
	electrons := valence + int(atom.Charge)
	return atom.Hydrogens == 0 && atom.Charge >= 0 && electrons <= 7 && electrons%2 == 1
}

// separateCharges redraws a five-valent nitrogen with charges: =O becomes [O-], as in nitro
// groups and N-oxides, and #N becomes =[N-], as in azides. It reports whether it could.
func separateCharges(m *graph.Molecule, a int32, valence int) bool {
	if m.Atoms[a].Element != graph.Nitrogen || m.Atoms[a].Charge != 0 || valence != 5 {
		return false
	}
	best, bestRank := graph.Neighbor{}, 0
	for _, n := range m.Neighbors(a) {
		end, order := m.Atoms[n.Atom], m.Bonds[n.Bond].Order
		if m.Degree(n.Atom) != 1 || end.Charge != 0 || end.Hydrogens != 0 {
			continue
		}
		if end.Element == graph.Oxygen && order == 2 || end.Element == graph.Nitrogen && order == 3 {
			// The isotope decides between two oxygens, so that their order does not.
			if rank := int(end.Element)<<16 - int(end.Isotope); rank > bestRank {
				best, bestRank = n, rank
			}
		}
	}
	if bestRank == 0 {
		return false
	}
	m.Bonds[best.Bond].Order--
	m.Atoms[a].Charge, m.Atoms[best.Atom].Charge = 1, -1
	return true
}
