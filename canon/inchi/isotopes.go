package inchi

import (
	"errors"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// baseMass is the mass number, by element, from which InChI counts an isotope's shift: the rounded
// atomic weight. The values are those observed in the InChI of one isotope of each element.
var baseMass = [...]int{
	0, 1, 4, 7, 9, 11, 12, 14, 16, 19, 20, 23, 24, 27, 28, 31, 32, 35, 40, 39, 40, 45, 48, 51, 52, 55, 56, 59, 59,
	64, 65, 70, 73, 75, 79, 80, 84, 85, 88, 89, 91, 93, 96, 98, 101, 103, 106, 108, 112, 115, 119, 122, 128, 127,
	131, 133, 137, 139, 140, 141, 144, 145, 150, 152, 157, 159, 163, 165, 167, 169, 173, 175, 178, 181, 184, 186,
	190, 192, 195, 197, 201, 204, 207, 209, 209, 210, 222, 223, 226, 227, 232, 231, 238, 237, 244, 243, 247, 247,
	251, 252, 257, 258, 259, 262, 267, 268, 269, 270, 269, 278, 281, 281, 285, 284, 289, 288, 293, 292, 294,
}

// labels counts the hydrogens that are stated to be protium, deuterium and tritium.
type labels [3]int

func (l labels) total() int { return l[0] + l[1] + l[2] }

// labels reads "TD2H", or any part of it.
func (s *scanner) labels() (l labels) {
	for i := len(l) - 1; i >= 0; i-- {
		if s.accept("HDT"[i]) {
			l[i] = s.count()
		}
	}
	return l
}

// readIsotopes reads "1+1,2D3,4-1T".
func (c *component) readIsotopes(s *scanner) {
	const heaviest = 999 // the most that a SMILES can state
	for more, previous := true, int32(-1); more; more = s.accept(',') {
		a := s.atom(c)
		atom := &c.Atoms[a]
		if s.peek() == '+' || s.peek() == '-' {
			mass := baseMass[atom.Element] + s.signed()
			if mass < int(atom.Element) || mass > heaviest {
				s.fail("%s has no isotope of mass %d", atom.Element, mass)
			}
			atom.Isotope = uint16(mass)
		}
		c.labels[a] = s.labels()
		switch n := c.labels[a].total(); {
		case a <= previous:
			s.fail("atom %d is repeated or out of order", a+1)
		case n > int(atom.Hydrogens):
			s.fail("atom %d has more isotopes of hydrogen than hydrogens", a+1)
		case n == 0 && atom.Isotope == 0:
			s.failExpecting("an isotope")
		}
		previous = a
	}
}

func (id *identifier) readExchangeable(s *scanner) { id.exchangeable = s.labels() }

// labelExchangeable gives the hydrogens on heteroatoms their isotopes, if there is only one way to.
func (id *identifier) labelExchangeable() error {
	wanted := id.exchangeable.total()
	if wanted == 0 {
		return nil
	}
	type site struct {
		labels    *labels
		hydrogens int
	}
	var sites []site
	total := 0
	for _, c := range id.components {
		for a, atom := range c.Atoms {
			if n := int(atom.Hydrogens) - c.labels[a].total(); n > 0 && exchangesHydrogen(atom.Element) {
				sites, total = append(sites, site{&c.labels[a], n}), total+n
			}
		}
	}
	if wanted > total {
		return errors.New("it labels more exchangeable hydrogens (/i/h) than there are")
	}
	for isotope, n := range id.exchangeable {
		switch {
		case n == 0:
		case len(sites) == 1:
			sites[0].labels[isotope] += n
		case n == total:
			for _, s := range sites {
				s.labels[isotope] += s.hydrogens
			}
		default:
			return errors.New("it does not say which exchangeable hydrogens (/i/h) are labelled; give a SMILES")
		}
	}
	return nil
}

func exchangesHydrogen(e graph.Element) bool {
	return e == graph.Nitrogen || e == graph.Phosphorus || isChalcogen(e) || valence.IsHalogen(e)
}

// addHydrogenIsotopes turns the labelled hydrogens from counts into atoms.
func (c *component) addHydrogenIsotopes() {
	for a, l := range c.labels {
		for isotope, n := range l {
			for range n {
				c.Atoms[a].Hydrogens--
				c.Bonds = append(c.Bonds, graph.Bond{From: int32(a), To: int32(len(c.Atoms)), Order: 1})
				c.Atoms = append(c.Atoms, graph.Atom{Element: graph.Hydrogen, Isotope: uint16(isotope + 1)})
			}
		}
	}
	c.Index()
}
