package inchi

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// cost ranks the ways to draw a structure. Only the order counts: the costliest choice that can be
// avoided is, whatever cheaper ones that takes.
type cost int

const (
	free cost = iota
	slight
	mild
	fair
	notable
	poor
	bad
	strained
	unlikely
	remote
	farFetched
	// unusual choices are tried only when no structure does without them.
	unusual
)

// valences returns the lowest and highest valence of atom a when neutral.
func (c *component) valences(a int32) (lowest, highest int) {
	element := c.Atoms[a].Element
	lowest, highest, _ = element.Valences(0)
	if !valence.IsHalogen(element) || element == graph.Fluorine || c.Degree(a) == 0 {
		return lowest, highest
	}
	for _, n := range c.Neighbors(a) {
		if e := c.Atoms[n.Atom].Element; e != graph.Oxygen && e != graph.Fluorine {
			return lowest, highest
		}
	}
	return lowest, 7 // perchloric acid
}

// hydrogenCost puts a mobile hydrogen on nitrogen before sulfur and oxygen (amide, thioamide), on an
// amino group before a ring (aminopyridine), and in a ring next to a carbonyl (guanine) or else in a
// ring of five (azaindole).
func (c *component) hydrogenCost(a int32) cost {
	switch element := c.Atoms[a].Element; {
	case element == graph.Oxygen && c.Degree(a) == 1 && !c.inRing(c.Neighbors(a)[0].Atom):
		return strained
	case element == graph.Oxygen:
		return bad
	case element != graph.Nitrogen:
		return poor
	case !c.inRing(a):
		return free
	case c.nextToCarbonyl(a):
		return slight
	case c.small.HoldsAtom(&c.Molecule, a, 5):
		return mild
	}
	return fair
}

func (c *component) anionCost(a int32) cost {
	switch element := c.Atoms[a].Element; {
	case isChalcogen(element) && c.Degree(a) <= 1:
		return free
	case element == graph.Nitrogen:
		return notable
	}
	return strained
}

// cationCost prefers pyridinium to iminium, and pyrylium to a protonated ketone.
func (c *component) cationCost(a int32) cost {
	atom, ring := c.Atoms[a], c.inRing(a)
	hasProton := atom.Hydrogens > 0 && atom.Element <= graph.Oxygen
	switch {
	case atom.Element.OuterElectrons() <= 4:
		return unusual
	case atom.Element == graph.Nitrogen && ring && c.Degree(a)+int(atom.Hydrogens) == 2: // it would be cumulated
		return unusual + mild
	case (hasProton || c.mobile[a]) && !c.protonated && c.Degree(a) < 4: // InChI would have taken the proton
		return unusual + slight
	case atom.Element == graph.Oxygen && !ring:
		return farFetched
	case atom.Element == graph.Oxygen && c.hasChargedGroup():
		return remote
	case atom.Element != graph.Nitrogen:
		return poor
	case c.avoidIminium || c.hasChargedGroup():
		return unlikely
	case hasProton && c.merged:
		return strained
	case ring && c.Degree(a) > 2:
		return slight
	case ring:
		return mild
	}
	return fair
}

// dipoleCost is for a negative atom at the end of a chain: an oxide, azide, diazo group or isocyanide.
func (c *component) dipoleCost(positive, negative int32) cost {
	if c.Atoms[positive].Element != graph.Nitrogen || c.Atoms[positive].Hydrogens > 0 || c.mobile[positive] {
		return unusual
	}
	if c.Atoms[negative].Element == graph.Oxygen {
		return slight
	}
	return notable
}

// expansionCost is for a double bond that takes the partner's neighbour past its lowest valence.
func (c *component) expansionCost(partner int32) cost {
	if c.Degree(partner) == 1 && isChalcogen(c.Atoms[partner].Element) {
		return slight
	}
	return strained
}

// holdsRadical reports whether atom a is the oxygen of a nitroxide, or the nitrogen of nitric oxide.
func (c *component) holdsRadical(a int32) bool {
	if c.Degree(a) != 1 || c.Atoms[a].Hydrogens > 0 {
		return false
	}
	pair := [2]graph.Element{c.Atoms[a].Element, c.Atoms[c.Neighbors(a)[0].Atom].Element}
	return pair == [2]graph.Element{graph.Oxygen, graph.Nitrogen} ||
		pair == [2]graph.Element{graph.Nitrogen, graph.Oxygen} && len(c.Atoms) == 2
}

// isEnolic reports whether atom a is an oxygen or sulfur on a carbon that has room for a double bond.
func (c *component) isEnolic(a int32) bool {
	if !isChalcogen(c.Atoms[a].Element) || c.Degree(a) != 1 {
		return false
	}
	carbon := c.Neighbors(a)[0].Atom
	return c.Atoms[carbon].Element == graph.Carbon && c.Degree(carbon)+int(c.Atoms[carbon].Hydrogens) < 4
}

func (c *component) inRing(a int32) bool {
	for _, n := range c.Neighbors(a) {
		if c.Bonds[n.Bond].InRing {
			return true
		}
	}
	return false
}

// nextToCarbonyl reports whether a neighbour of atom a bears a bare oxygen or sulfur.
func (c *component) nextToCarbonyl(a int32) bool {
	for _, n := range c.Neighbors(a) {
		for _, end := range c.Neighbors(n.Atom) {
			atom := c.Atoms[end.Atom]
			if end.Atom != a && c.Degree(end.Atom) == 1 && isChalcogen(atom.Element) && atom.Hydrogens == 0 {
				return true
			}
		}
	}
	return false
}
