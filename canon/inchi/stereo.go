package inchi

import (
	"fmt"

	"github.com/molsieve/molsieve/canon/graph"
)

// sign is the mark after a stereo element: '+', '-', or undefined.
type sign byte

const undefined sign = '?'

// stereoBond is trans, if its sign is '+', for the highest numbered substituent of each end.
type stereoBond struct {
	from, to int32
	sign     sign
}

// stereoCentre is clockwise, if its sign is '+', for its substituents in rising order, seen from
// the lowest. A lone pair is lowest of all, then come H, D and T, then the numbered atoms.
type stereoCentre struct {
	atom int32
	sign sign
}

func (s *scanner) sign() sign {
	switch {
	case s.accept('+'):
		return '+'
	case s.accept('-'):
		return '-'
	case !s.accept('?') && !s.accept('u'):
		s.failExpecting("+, - or ?")
	}
	return undefined
}

// readDoubleBonds reads "4-3+,6-5?".
func (c *component) readDoubleBonds(s *scanner) {
	c.doubleBonds = nil
	listed := map[[2]int32]bool{}
	for more := true; more; more = s.accept(',') {
		from := s.atom(c)
		s.expect('-')
		to := s.atom(c)
		pair := [2]int32{min(from, to), max(from, to)}
		if listed[pair] {
			s.fail("the bond %d-%d is listed twice", from+1, to+1)
		}
		listed[pair] = true
		if sign := s.sign(); sign != undefined {
			c.doubleBonds = append(c.doubleBonds, stereoBond{from, to, sign})
		}
	}
}

// readCentres reads "2-,3+,5?".
func (c *component) readCentres(s *scanner) {
	c.centres = nil
	for more, previous := true, int32(-1); more; more = s.accept(',') {
		a := s.atom(c)
		if a <= previous {
			s.fail("atom %d is repeated or out of order", a+1)
		}
		if sign := s.sign(); sign != undefined {
			c.centres = append(c.centres, stereoCentre{a, sign})
		}
		previous = a
	}
}

// readMirrors reads one character for each component: 1 for the mirror image, 0 for the centres as
// listed, and a dot where the two are the same.
func (id *identifier) readMirrors(s *scanner) {
	for _, c := range id.components {
		switch {
		case s.accept('1'):
			c.inverted = true
		case s.accept('0'):
			c.inverted = false
		case !s.accept('.'):
			s.failExpecting("0, 1 or a dot for each component")
		}
	}
}

// readStereoType accepts absolute stereochemistry, the only kind in a standard InChI.
func (*identifier) readStereoType(s *scanner) { s.expect('1') }

// bondBetween returns the index of the bond between two atoms, or -1.
func (c *component) bondBetween(a, b int32) int32 {
	for _, n := range c.Neighbors(a) {
		if n.Atom == b {
			return n.Bond
		}
	}
	return -1
}

func (c *component) setStereo() error {
	// The graph orders substituents by index, with hydrogen isotopes last; InChI puts those first.
	rank := make([]int32, len(c.Atoms))
	for a, atom := range c.Atoms {
		if rank[a] = int32(a); atom.Element == graph.Hydrogen {
			rank[a] = int32(atom.Isotope) - int32(len(labels{})) - 1
		}
	}
	for _, centre := range c.centres {
		if err := c.setParity(centre, rank); err != nil {
			return err
		}
	}
	for _, bond := range c.doubleBonds {
		if err := c.setGeometry(bond, rank); err != nil {
			return err
		}
	}
	return nil
}

func (c *component) setParity(centre stereoCentre, rank []int32) error {
	atom, degree := &c.Atoms[centre.atom], c.Degree(centre.atom)
	if degree == 2 && atom.Element == graph.Carbon && atom.Hydrogens == 0 {
		return fmt.Errorf("the stereochemistry of an allene (atom %d) cannot be kept", centre.atom+1)
	}
	ligands := degree + int(atom.Hydrogens)
	hasLonePair := atom.Element.OuterElectrons()-int(atom.Charge)-c.Valence(centre.atom) >= 2
	atom.Parity = graph.Anticlockwise
	// Three neighbours have one more ligand, which InChI puts first and the graph last.
	if (centre.sign == '+') != c.inverted != (degree == 3) {
		atom.Parity = graph.Clockwise
	}
	atom.Parity = c.ParityBy(centre.atom, rank)
	if degree < 3 || ligands > 4 || ligands == 3 && !hasLonePair || atom.Parity == graph.NoParity {
		return fmt.Errorf("atom %d is listed as a stereocentre (/t), but cannot be one", centre.atom+1)
	}
	return nil
}

func (c *component) setGeometry(listed stereoBond, rank []int32) error {
	bond := &c.Bonds[c.bondBetween(listed.from, listed.to)]
	bond.Geometry = graph.Cis
	if listed.sign == '+' {
		bond.Geometry = graph.Trans
	}
	for _, ends := range [2][2]int32{{bond.From, bond.To}, {bond.To, bond.From}} {
		hydrogens := int(c.Atoms[ends[0]].Hydrogens)
		if substituents := c.Degree(ends[0]) - 1 + hydrogens; bond.Order != 2 || hydrogens > 1 ||
			substituents < 1 || substituents > 2 {
			return fmt.Errorf("the bond %d-%d is listed as cis or trans (/b), but cannot be",
				listed.from+1, listed.to+1)
		}
		reference := c.Reference(ends[0], ends[1])
		for _, n := range c.Neighbors(ends[0]) {
			if n.Atom != ends[1] && rank[n.Atom] > rank[reference] {
				bond.Geometry = bond.Geometry.Inverse()
			}
		}
	}
	return nil
}
