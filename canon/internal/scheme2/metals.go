package scheme2

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/edit"
	"github.com/molsieve/molsieve/canon/internal/kekulize"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// metals cuts the bonds to metals, so that a complex drawn with bonds, with arrows or in parts ends as the
// same parts. Each ligand leaves with a closed shell, and the metal with its oxidation state.
type metals struct {
	takes   []int // by atom: the electrons that a ligand takes from the metals
	charges []int // by atom: a metal's, which may pass an atom's range on the way
	usable  []bool
	matcher graph.Matcher
}

const (
	tin, lead = 50, 82
	maxCharge = 15 // the most that a SMILES can write
)

// isCut reports whether a bond goes. Tin and lead keep their carbons and each other: nobody draws a
// stannane in parts, and cutting would lose its stereo and which carbon holds the tin.
func isCut(m *graph.Molecule, bond graph.Bond) bool {
	x, y := m.Atoms[bond.From].Element, m.Atoms[bond.To].Element
	likeCarbon := func(e graph.Element) bool { return e == graph.Carbon || e == tin || e == lead }
	stays := likeCarbon(x) && likeCarbon(y) || x == graph.Wildcard || y == graph.Wildcard
	return (x.IsMetal() || y.IsMetal()) && !stays
}

func hasBoundMetal(m *graph.Molecule) bool {
	for a, atom := range m.Atoms {
		if atom.Element.IsMetal() && (atom.Hydrogens > 0 || m.Degree(int32(a)) > 0) {
			return true
		}
	}
	return false
}

// disconnect marks the bonds as cut. It fails, and spoils m, if a metal's charge cannot be written.
func (c *metals) disconnect(m *graph.Molecule) bool {
	atoms := int32(len(m.Atoms))
	c.takes, c.charges = scratch.Zeroed(c.takes, int(atoms)), scratch.Zeroed(c.charges, int(atoms))
	for a := range atoms {
		if atom := m.Atoms[a]; atom.Element.IsMetal() {
			c.charges[a] = int(atom.Charge) + int(atom.Hydrogens)
		}
	}
	for a := range atoms {
		if !m.Atoms[a].Element.IsMetal() {
			c.mendPhosphine(m, a)
			c.takes[a] = electronsTaken(m, a)
		}
	}
	c.restoreDoubleBonds(m)
	bridged := false
	for a := range atoms {
		bridged = c.chargeLigand(m, a) || bridged
	}
	if bridged {
		c.shareEvenly(m)
	}
	for b := range m.Bonds {
		if isCut(m, m.Bonds[b]) {
			edit.Cut(m, int32(b))
		}
	}
	for a := range atoms {
		atom := m.Atoms[a]
		if !atom.Element.IsMetal() {
			continue
		}
		if max(c.charges[a], -c.charges[a]) > maxCharge {
			return false
		}
		if atom.Hydrogens > 0 || int(atom.Charge) != c.charges[a] {
			m.Atoms[a] = graph.Atom{Element: atom.Element, Charge: int8(c.charges[a]), Isotope: atom.Isotope}
		}
		for range atom.Hydrogens {
			m.Atoms = append(m.Atoms, hydride)
		}
	}
	return true
}

// mendPhosphine takes back the hydrogen with which toolkits fill the fifth valence of a phosphine that is
// drawn with a plain bond to its metal. If the metal is drawn negative, it stands for a lost plus sign.
func (c *metals) mendPhosphine(m *graph.Molecule, a int32) {
	atom := &m.Atoms[a]
	if atom.Element != graph.Phosphorus && atom.Element != graph.Arsenic ||
		atom.Hydrogens != 1 || atom.Charge != 0 || m.Degree(a) != 4 || m.Valence(a) != 5 {
		return
	}
	for _, n := range m.Neighbors(a) {
		if isCut(m, m.Bonds[n.Bond]) {
			atom.Hydrogens = 0
			c.charges[n.Atom] += scratch.Bit(c.charges[n.Atom] < 0)
			return
		}
	}
}

// electronsTaken returns the fewest electrons that close a ligand's shell without its metals.
// One that needs none only lent a lone pair.
func electronsTaken(m *graph.Molecule, a int32) int {
	atom, cut, multiple, kept := &m.Atoms[a], 0, false, 0
	for _, n := range m.Neighbors(a) {
		if bond := m.Bonds[n.Bond]; isCut(m, bond) {
			cut, multiple = cut+int(bond.Order), multiple || bond.Order > 1
		} else {
			kept += int(bond.Order)
		}
	}
	if cut == 0 || multiple && atom.Element == graph.Carbon && atom.Charge == 0 { // a carbene or a carbonyl
		return 0
	}
	const most = 4 // a carbide's
	for taken := range min(cut, most) + 1 {
		if valence.IsClosedShell(atom.Element, atom.Charge-int8(taken), kept+int(atom.Hydrogens)) {
			return taken
		}
	}
	return 0
}

// restoreDoubleBonds pairs up neighbouring carbons on one metal, so that ferrocene drawn with ten bonds
// gives two cyclopentadienides.
func (c *metals) restoreDoubleBonds(m *graph.Molecule) {
	isHaptic := func(a int32) bool { return c.takes[a] == 1 && m.Atoms[a].Element == graph.Carbon }
	c.usable = scratch.Zeroed(c.usable, len(m.Bonds))
	for b, bond := range m.Bonds {
		c.usable[b] = bond.Order == 1 && isHaptic(bond.From) && isHaptic(bond.To) && shareMetal(m, bond.From, bond.To)
	}
	c.matcher.Reset(m)
	mate := c.matcher.Mate
	for a := range int32(len(mate)) {
		if isHaptic(a) && mate[a] < 0 {
			c.matcher.Augment(m, c.usable, a, nil)
		}
	}
	kekulize.DrawPairs(m, c.usable, mate)
	for a, partner := range mate {
		if partner >= 0 {
			c.takes[a], m.Atoms[a].Parity = 0, graph.NoParity
		}
	}
}

func shareMetal(m *graph.Molecule, a, b int32) bool {
	return slices.ContainsFunc(m.Neighbors(a), func(x graph.Neighbor) bool {
		return isCut(m, m.Bonds[x.Bond]) &&
			slices.ContainsFunc(m.Neighbors(b), func(y graph.Neighbor) bool { return y.Atom == x.Atom })
	})
}

// chargeLigand moves a ligand's electrons from its metals, and reports whether it had a choice of metals.
func (c *metals) chargeLigand(m *graph.Molecule, a int32) (choice bool) {
	left, metals := c.takes[a], 0
	if left == 0 {
		return false
	}
	m.Atoms[a].Charge -= int8(left)
	for _, n := range m.Neighbors(a) {
		if bond := m.Bonds[n.Bond]; isCut(m, bond) {
			taken := min(left, int(bond.Order))
			c.charges[n.Atom], left, metals = c.charges[n.Atom]+taken, left-taken, metals+1
			choice = choice || taken < int(bond.Order)
		}
	}
	return choice && metals > 1
}

// shareEvenly levels the charges of each element's atoms, for a ligand that bridges them favours neither.
func (c *metals) shareEvenly(m *graph.Molecule) {
	var total, count [256]int
	for a, atom := range m.Atoms {
		total[atom.Element], count[atom.Element] = total[atom.Element]+c.charges[a], count[atom.Element]+1
	}
	for a, atom := range m.Atoms {
		e := atom.Element
		c.charges[a] = total[e] / count[e]
		total[e], count[e] = total[e]-c.charges[a], count[e]-1
	}
}
