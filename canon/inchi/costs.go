package inchi

import "github.com/molsieve/molsieve/canon/graph"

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
	// unusual choices are tried only when no structure does without them.
	unusual
)

// valences returns the lowest and highest valence of atom a when neutral.
func (c *component) valences(a int32) (lowest, highest int) {
	element := c.Atoms[a].Element
	lowest, highest, _ = element.Valences(0)
	if !isHalogen(element) || element == graph.Fluorine || c.Degree(a) == 0 {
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
	case element == graph.Oxygen:
		return bad
	case element != graph.Nitrogen:
		return poor
	case !c.inRing(a):
		return free
	case c.nextToCarbonyl(a):
		return slight
	case c.inRingOfFive(a):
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
	switch {
	case atom.Element.OuterElectrons() <= 4:
		return unusual
	case atom.Element != graph.Nitrogen && ring:
		return poor
	case atom.Element != graph.Nitrogen:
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
	if c.Atoms[positive].Element != graph.Nitrogen {
		return unusual
	}
	if c.Atoms[negative].Element == graph.Oxygen {
		return slight
	}
	return notable
}

// expansionCost is for a double bond that takes atom a past its lowest valence. That is usual in a
// sulfone or phosphazene, but a ring with such a sulfur is drawn with charges.
func (c *component) expansionCost(a, partner int32, bond graph.Bond) cost {
	switch {
	case c.Degree(partner) == 1 && isChalcogen(c.Atoms[partner].Element):
		return slight
	case c.Degree(a) <= 2 && bond.InRing:
		return unusual
	}
	return strained
}

// isOxideOfNitrogen reports whether atom a is an oxygen such as holds the unpaired electron of a nitroxide.
func (c *component) isOxideOfNitrogen(a int32) bool {
	return c.Atoms[a].Element == graph.Oxygen && c.Degree(a) == 1 && c.Atoms[a].Hydrogens == 0 &&
		c.Atoms[c.Neighbors(a)[0].Atom].Element == graph.Nitrogen
}

func (c *component) inRing(a int32) bool {
	for _, n := range c.Neighbors(a) {
		if c.Bonds[n.Bond].InRing {
			return true
		}
	}
	return false
}

// inRingOfFive looks for two paths of two bonds from a whose ends are bonded.
func (c *component) inRingOfFive(a int32) bool {
	for i, x := range c.Neighbors(a) {
		for _, y := range c.Neighbors(a)[:i] {
			for _, p := range c.Neighbors(x.Atom) {
				for _, q := range c.Neighbors(y.Atom) {
					if p.Atom != a && q.Atom != a && c.bondBetween(p.Atom, q.Atom) >= 0 {
						return true
					}
				}
			}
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
