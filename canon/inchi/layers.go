package inchi

import (
	"errors"
	"fmt"
	"strings"

	"github.com/molsieve/molsieve/canon/graph"
)

// layer is one part between slashes. Most hold an entry for each component; whole reads the others.
type layer struct {
	letter byte
	name   string
	entry  func(*component, *scanner)
	whole  func(*identifier, *scanner)
}

// layers are in the order that an InChI must keep. Those after /i replace their namesakes.
var layers = []layer{
	{letter: 'c', name: "connection", entry: (*component).readConnections},
	{letter: 'h', name: "hydrogen", entry: (*component).readHydrogens},
	{letter: 'q', name: "charge", entry: (*component).readCharge},
	{letter: 'p', name: "proton", whole: (*identifier).readProtons},
	{letter: 'b', name: "double bond", entry: (*component).readDoubleBonds},
	{letter: 't', name: "stereocentre", entry: (*component).readCentres},
	{letter: 'm', name: "mirror image", whole: (*identifier).readMirrors},
	{letter: 's', name: "stereo type", whole: (*identifier).readStereoType},
	{letter: 'i', name: "isotope", entry: (*component).readIsotopes},
	{letter: 'h', name: "exchangeable isotope", whole: (*identifier).readExchangeable},
	{letter: 'b', name: "isotopic double bond", entry: (*component).readDoubleBonds},
	{letter: 't', name: "isotopic stereocentre", entry: (*component).readCentres},
	{letter: 'm', name: "isotopic mirror image", whole: (*identifier).readMirrors},
	{letter: 's', name: "isotopic stereo type", whole: (*identifier).readStereoType},
}

var nonStandard = []struct{ start, name string }{
	{"/f", "fixed hydrogens"}, {"/r", "reconnected metals"}, {"/o", "transposed components"}, {"/z", "polymer units"},
	{"/s2", "relative stereochemistry"}, {"/s3", "racemic stereochemistry"},
}

func parse(text string) (*identifier, error) {
	for _, l := range nonStandard {
		if strings.Contains(text, l.start) {
			return nil, fmt.Errorf("the layer %s (%s) is not standard; give a standard InChI or a SMILES",
				l.start, l.name)
		}
	}
	body, ok := strings.CutPrefix(text, "InChI=1S/")
	if !ok {
		return nil, errors.New("only standard InChI is read, which starts with InChI=1S/")
	}
	if strings.Contains(body, "/m") != strings.Contains(body, "/s") {
		return nil, errors.New("the layers /m and /s must come together; is the text cut off?")
	}
	parts := strings.Split(body, "/")
	id, formula := new(identifier), scanner{text: parts[0]}
	if id.readFormula(&formula); formula.end() != nil {
		return nil, fmt.Errorf("in the formula, %w", formula.err)
	}
	rest := layers
	for _, part := range parts[1:] {
		if part == "" {
			return nil, errors.New("a layer is empty; is the text cut off?")
		}
		// An isotopic layer needs /i before it.
		for len(rest) > 0 && rest[0].letter != part[0] && rest[0].letter != 'i' {
			rest = rest[1:]
		}
		if len(rest) == 0 || rest[0].letter != part[0] {
			return nil, fmt.Errorf("the layer %q is unknown, repeated or out of order", "/"+part[:1])
		}
		if err := id.readLayer(rest[0], part[1:]); err != nil {
			return nil, fmt.Errorf("in the %s layer (/%c), %w", rest[0].name, part[0], err)
		}
		rest = rest[1:]
	}
	for _, c := range id.components {
		if err := c.checkAgainstFormula(); err != nil {
			return nil, err
		}
	}
	return id, nil
}

// readLayer hands each entry to its components: "2*x;;y" is x, x, nothing and y.
func (id *identifier) readLayer(l layer, text string) error {
	if text == "" && l.letter != 'i' {
		return errors.New("nothing is listed; is the text cut off?")
	}
	if l.whole != nil {
		s := scanner{text: text}
		l.whole(id, &s)
		return s.end()
	}
	rest := id.components
	for entry := range strings.SplitSeq(text, ";") {
		copies := 1
		if count, repeated, ok := strings.Cut(entry, "*"); ok {
			s := scanner{text: count}
			if copies, entry = s.number(), repeated; s.end() != nil {
				return s.err
			}
		}
		if copies > len(rest) {
			return errors.New("there are more components than in the formula")
		}
		for _, c := range rest[:copies] {
			if s := (scanner{text: entry}); entry != "" {
				if l.entry(c, &s); s.end() != nil {
					return s.err
				}
			}
		}
		rest = rest[copies:]
	}
	if len(rest) > 0 && text != "" {
		return errors.New("there are fewer components than in the formula; is the text cut off?")
	}
	return nil
}

// readFormula reads "2C2H4O2.Ca". Atoms are numbered in the formula's order, without hydrogen.
func (id *identifier) readFormula(s *scanner) {
	total := 0
	for more := true; more && s.err == nil; more = s.accept('.') {
		copies, hydrogens := s.count(), 0
		var atoms []graph.Atom
		for first := true; s.err == nil && (first || s.peek()-'A' < 26); first = false {
			element, n := s.element(), s.count()
			if element == graph.Hydrogen {
				hydrogens += n
				continue
			}
			for range min(n, graph.MaxHeavyAtoms+1-len(atoms)) {
				atoms = append(atoms, graph.Atom{Element: element})
			}
		}
		if len(atoms) == 0 { // of H2, one atom holds the other
			atoms, hydrogens = []graph.Atom{{Element: graph.Hydrogen}}, hydrogens-1
		}
		if total += copies * len(atoms); total > graph.MaxHeavyAtoms {
			s.fail("there are more than the limit of 2,000 heavy atoms")
			return
		}
		for range copies {
			c := &component{formulaHydrogens: hydrogens}
			c.mobile, c.labels = make([]bool, len(atoms)), make([]labels, len(atoms))
			c.Atoms = append(c.Atoms, atoms...)
			id.components = append(id.components, c)
		}
	}
}

// maxNeighbors is past any non-metal's bonds and hydrogens, and bounds the work for one atom.
const maxNeighbors = 8

// readConnections reads "1-2(3,4)5-1", a walk with branches in which a repeated number closes a ring.
func (c *component) readConnections(s *scanner) {
	var branches []int32
	bonded, degree := map[[2]int32]bool{}, make([]int, len(c.Atoms))
	for previous := s.atom(c); s.more(); {
		switch {
		case s.accept('('):
			branches = append(branches, previous)
		case len(branches) > 0 && s.accept(','):
			previous = branches[len(branches)-1]
		case len(branches) > 0 && s.accept(')'):
			previous, branches = branches[len(branches)-1], branches[:len(branches)-1]
		default:
			s.expect('-')
		}
		a := s.atom(c)
		pair := [2]int32{min(a, previous), max(a, previous)}
		degree[a]++
		degree[previous]++
		if a == previous || bonded[pair] {
			s.fail("the bond %d-%d is repeated or joins an atom to itself", previous+1, a+1)
		} else if max(degree[a], degree[previous]) > maxNeighbors {
			s.fail("the bond %d-%d gives an atom more than %d neighbours", previous+1, a+1, maxNeighbors)
		}
		c.Bonds = append(c.Bonds, graph.Bond{From: previous, To: a, Order: 1})
		bonded[pair], previous = true, a
	}
	if len(branches) > 0 {
		s.fail("a ( is never closed; is the text cut off?")
	}
}

// readHydrogens reads "1,3-5H,2H2,(H2-,6,7,8)": fixed hydrogens, then mobile groups.
func (c *component) readHydrogens(s *scanner) {
	var listed []int32
	for s.more() && s.peek() != '(' {
		first := s.atom(c)
		last := first
		if s.accept('-') {
			last = s.atom(c)
		}
		if last < first || len(listed) > len(c.Atoms) {
			s.fail("a range of atoms runs backwards or is repeated")
		}
		for a := first; a <= last; a++ {
			listed = append(listed, a)
		}
		if s.accept('H') {
			n := s.count()
			for _, a := range listed {
				if c.Atoms[a].Hydrogens != 0 || n > maxNeighbors {
					s.fail("atom %d is listed twice, or has too many hydrogens", a+1)
				}
				c.Atoms[a].Hydrogens = uint8(n)
			}
			if listed = listed[:0]; !s.more() {
				return
			}
		}
		s.expect(',')
	}
	if len(listed) > 0 {
		s.fail("some atoms lack their H; is the text cut off?")
	}
	for first := true; first || s.more(); first = false {
		c.readMobileGroup(s)
	}
}

func (c *component) readMobileGroup(s *scanner) {
	s.expect('(')
	s.expect('H')
	group := mobileGroup{hydrogens: s.count()}
	if s.accept('-') {
		group.charges = s.count()
	}
	for s.accept(',') {
		a := s.atom(c)
		if c.mobile[a] {
			s.fail("atom %d is listed twice in mobile groups", a+1)
		}
		group.atoms, c.mobile[a] = append(group.atoms, a), true
	}
	s.expect(')')
	if group.hydrogens+group.charges > 2*len(group.atoms) {
		s.fail("a mobile group has more hydrogens than its atoms can hold")
	}
	c.groups = append(c.groups, group)
}

func (c *component) readCharge(s *scanner) { c.charge = s.signed() }

func (id *identifier) readProtons(s *scanner) { id.protons = s.signed() }

// checkAgainstFormula catches most InChIs that are cut off or mistyped.
func (c *component) checkAgainstFormula() error {
	if c.Index(); c.Components() > 1 {
		return errors.New("the connection layer (/c) does not join all the atoms of the formula")
	}
	hydrogens := 0
	for _, atom := range c.Atoms {
		hydrogens += int(atom.Hydrogens)
		if atom.Element.IsMetal() && !c.isLoneAtom() {
			return fmt.Errorf("a standard InChI has no bonds to a metal, but %s has one here", atom.Element)
		}
	}
	for _, group := range c.groups {
		hydrogens += group.hydrogens
	}
	if hydrogens != c.formulaHydrogens {
		return fmt.Errorf("the formula has %d hydrogens, but the hydrogen layer (/h) places %d",
			c.formulaHydrogens, hydrogens)
	}
	return nil
}
