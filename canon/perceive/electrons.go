package perceive

import "github.com/molsieve/molsieve/canon/graph"

// What an atom gives to an aromatic ring is 0, 1 or 2 electrons, or one of these.
const (
	notAromatic  = -1
	anyElectrons = 3 // a wildcard gives one or two
)

// electrons returns what ring atom a gives to an aromatic ring.
func (p *Perceiver) electrons(a int32) int8 {
	m := p.m
	atom := m.Atoms[a]
	if atom.Element == graph.Carbon && m.Degree(a)+int(atom.Hydrogens) > 3 && p.Valence(a) == m.Valence(a) {
		return notAromatic
	}
	ligands, valence, multiples := int(atom.Hydrogens), int(atom.Hydrogens), 0
	var inRing, stolen, outside bool // about its multiple bond
	for _, n := range m.Neighbors(a) {
		bond := &m.Bonds[n.Bond]
		if bond.Dative && bond.From == a {
			continue
		}
		ligands, valence = ligands+1, valence+int(bond.Order)
		if bond.Order > 1 {
			multiples++
			inRing, outside = bond.InRing, !bond.InRing
			stolen = outside && isMoreElectronegative(m.Atoms[n.Atom].Element, atom.Element)
		}
	}
	switch atom.Element {
	case graph.Wildcard:
		if inRing {
			return 1
		}
		return anyElectrons
	case graph.Boron, graph.Carbon, graph.Nitrogen, graph.Oxygen, graph.Silicon, graph.Phosphorus, graph.Sulfur,
		graph.Selenium, graph.Tellurium:
	default:
		return notAromatic
	}
	usual, _, _ := atom.Element.Valences(atom.Charge)
	radicals := usual - valence
	if ligands > 3 || multiples > 1 || radicals < 0 || radicals > 0 && (atom.Element != graph.Carbon || atom.Charge != 0) {
		return notAromatic
	}
	neutral, _, _ := atom.Element.Valences(0)
	free := neutral - ligands + max(atom.Element.OuterElectrons()-neutral-int(atom.Charge), 0) - radicals
	if free > 1 && valence-ligands > 1 { // a triple bond gives one electron too
		free = 1
	}
	switch {
	case free == 0 && outside, free == 1 && (stolen || multiples == 0 && atom.Charge == 1):
		return 0
	case free == 0 && inRing, free == 1 && multiples > 0:
		return 1
	case free <= 1:
		return notAromatic
	case stolen:
		free--
	}
	return int8(2 - free%2)
}

// isMoreElectronegative ranks elements by their group, and within one the lighter first.
func isMoreElectronegative(a, b graph.Element) bool {
	if x, y := a.OuterElectrons(), b.OuterElectrons(); x != y {
		return x > y
	}
	return a < b
}
