package inchi

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// network turns the search for a structure into one for a perfect matching.
//
// Each open valence of an atom is a vertex. Two of neighbouring atoms, paired, raise their bond's
// order. Each mobile hydrogen, charge and unpaired electron is a vertex too, a token, which pairs with
// the valence that it takes. Valences that an atom need not use come in twos, which can pair with each
// other. The lone pair of a nitrogen is such a two, but one of them can only take a positive charge.
type network struct {
	graph.Molecule // vertices as atoms, links as bonds
	c              *component
	sites          []site   // by atom of c
	choices        []choice // by link
	usable         []bool   // by link
	worst          cost     // costlier links are left out
	work           *budget
	matcher        graph.Matcher
}

// site lists the vertices of one atom.
type site struct {
	valences []int32
	needed   int   // how many of them, from the first, the atom's lowest valence needs
	cation   int32 // takes a positive charge in place of a bond, or is -1
	ate      int32 // takes the negative charge of a borate or the like, or is -1
}

// choice is what it means for a link to be in the matching.
type choice struct {
	cost   cost
	effect effect
	atom   int32
	other  int32 // the bond for raiseOrder, the negative atom for dipole
}

type effect uint8

const (
	nothing effect = iota
	raiseOrder
	addHydrogen
	addPositive
	addNegative
	dipole
)

func newNetwork(c *component, worst cost, work *budget) *network {
	n := &network{c: c, sites: make([]site, len(c.Atoms)), worst: worst, work: work}
	for a := range int32(len(c.Atoms)) {
		n.addSite(a)
	}
	for b, bond := range c.Bonds {
		if bond.Order == 1 {
			n.linkValences(int32(b))
		}
		n.linkDipole(bond.From, bond.To)
		n.linkDipole(bond.To, bond.From)
	}
	return n
}

func (n *network) addVertex() int32 {
	n.Atoms = append(n.Atoms, graph.Atom{})
	return int32(len(n.Atoms) - 1)
}

func (n *network) link(v, w int32, ch choice) {
	const workPerLink = 40 // which also bounds the memory
	if ch.cost <= n.worst && n.work.spend(workPerLink) {
		n.Bonds, n.choices = append(n.Bonds, graph.Bond{From: v, To: w}), append(n.choices, ch)
	}
}

func (n *network) addSite(a int32) {
	s, element, used := &n.sites[a], n.c.Atoms[a].Element, n.c.Valence(a)
	lowest, highest := n.c.valences(a)
	if used == 2 && isChalcogen(element) && n.worst < unusual && n.c.inRing(a) {
		highest = lowest // a ring is drawn with a charge on its sulfur sooner than with two more bonds
	}
	for lowest < used && lowest < highest {
		lowest += 2
	}
	s.cation, s.ate, s.needed = -1, -1, max(0, lowest-used)
	for range s.needed {
		s.valences = append(s.valences, n.addVertex())
	}
	hasLonePair := element.OuterElectrons() >= lowest+2
	switch {
	case used > lowest: // only as an ion: ammonium, oxonium, borate
		v := n.addVertex()
		if used == lowest+1 && hasLonePair {
			s.cation = v
		} else if _, most, _ := element.Valences(-1); used == most {
			s.ate = v
		}
	case lowest == highest && hasLonePair && !valence.IsHalogen(element):
		v := n.addVertex()
		s.valences, s.cation = append(s.valences, v), n.addVertex()
		n.link(v, s.cation, choice{})
	default:
		for ; lowest < highest; lowest += 2 {
			v, w := n.addVertex(), n.addVertex()
			s.valences = append(s.valences, v, w)
			n.link(v, w, choice{})
		}
	}
}

func (n *network) linkValences(b int32) {
	bond := n.c.Bonds[b]
	from, to := &n.sites[bond.From], &n.sites[bond.To]
	for i, v := range from.valences {
		for j, w := range to.valences {
			ch := choice{effect: raiseOrder, atom: bond.From, other: b}
			if i >= from.needed && from.cation < 0 {
				ch.cost = n.c.expansionCost(bond.To)
			}
			if j >= to.needed && to.cation < 0 {
				ch.cost = max(ch.cost, n.c.expansionCost(bond.From))
			}
			n.link(v, w, ch)
		}
	}
}

// linkDipole lets neighbours take opposite charges without tokens, as in a nitro group.
func (n *network) linkDipole(positive, negative int32) {
	from, to := &n.sites[positive], &n.sites[negative]
	if from.cation >= 0 && to.needed > 0 && n.c.Degree(negative) == 1 {
		n.link(from.cation, to.valences[0], choice{n.c.dipoleCost(positive, negative), dipole, positive, negative})
	}
}

// addTokens adds the mobile groups, and the charges and unpaired electrons that belong to none.
func (n *network) addTokens(positive, negative, radicals int) {
	c := n.c
	for _, group := range c.groups {
		for i := range group.hydrogens + group.charges {
			token := n.addVertex()
			for _, a := range group.atoms {
				if i < group.hydrogens+group.protons {
					n.linkToken(token, choice{cost: c.hydrogenCost(a), effect: addHydrogen, atom: a})
				} else {
					n.linkToken(token, choice{cost: c.anionCost(a), effect: addNegative, atom: a})
				}
			}
		}
	}
	for i := 0; i < positive+negative+radicals && n.work.spend(len(c.Atoms)); i++ {
		token := n.addVertex()
		for a := range int32(len(c.Atoms)) {
			switch {
			case i < positive:
				n.linkPositive(token, a)
			case i < positive+negative:
				n.linkNegative(token, a)
			case c.holdsRadical(a):
				n.linkToken(token, choice{atom: a})
			}
		}
	}
}

// linkToken lets a token take one of the valences that an atom must fill.
func (n *network) linkToken(token int32, ch choice) {
	s := &n.sites[ch.atom]
	for _, v := range s.valences[:s.needed] {
		n.link(token, v, ch)
	}
}

func (n *network) linkPositive(token, a int32) {
	s, ch := &n.sites[a], choice{cost: n.c.cationCost(a), effect: addPositive, atom: a}
	switch element := n.c.Atoms[a].Element; {
	case s.cation >= 0:
		n.link(token, s.cation, ch)
	case element.OuterElectrons() <= 4: // a carbocation has a bond less
		if s.needed > 0 {
			n.link(token, s.valences[0], ch)
		}
	default: // a sulfonium has a bond less than the next valence of sulfur
		lowest, _ := n.c.valences(a)
		if i := max(0, lowest-n.c.Valence(a)); i < len(s.valences) {
			n.link(token, s.valences[i], ch)
		}
	}
}

func (n *network) linkNegative(token, a int32) {
	s, ch := &n.sites[a], choice{cost: n.c.anionCost(a), effect: addNegative, atom: a}
	switch {
	case s.ate >= 0:
		n.link(token, s.ate, choice{effect: addNegative, atom: a})
	case n.c.Atoms[a].Element.OuterElectrons() >= 4 && s.needed > 0:
		if n.c.mobile[a] && n.c.groups != nil { // the group would have listed the charge
			ch.cost += unusual
		}
		if n.c.charge < 0 && !n.c.protonated && n.c.isEnolic(a) { // InChI would have added a proton
			ch.cost = unlikely
		}
		n.link(token, s.valences[0], ch) // which a dipole takes too, so no atom gets two charges
	}
}
