package inchi

import (
	"errors"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
)

// The InChI of an ion depends on where its charge is drawn. A proton that the charge can reach by
// resonance is moved to /p, and if that takes several steps, the groups that could have given it are
// merged into one. This file picks the resonance form that explains the InChI at hand.

var errDelocalised = errors.New("it does not say where its delocalised charge belongs; give a SMILES")

// conjugatedWith lists the unsaturated atoms joined to atom a, and the heteroatoms that they bear.
func (c *component) conjugatedWith(a int32) []int32 {
	seen := make([]bool, len(c.Atoms))
	system := []int32{a}
	seen[a] = true
	for head := 0; head < len(system); head++ {
		for _, n := range c.Neighbors(system[head]) {
			if !seen[n.Atom] && (c.isUnsaturated(n.Atom) ||
				c.isUnsaturated(system[head]) && exchangesHydrogen(c.Atoms[n.Atom].Element)) {
				system, seen[n.Atom] = append(system, n.Atom), true
			}
		}
	}
	return system
}

// nearOtherProton reports whether atom a is conjugated with another heteroatom that bears hydrogen.
func (c *component) nearOtherProton(a int32) bool {
	return slices.ContainsFunc(c.conjugatedWith(a)[1:], func(b int32) bool {
		return c.Atoms[b].Hydrogens > 0 && exchangesHydrogen(c.Atoms[b].Element)
	})
}

// nearAlkylatedAzine reports whether atom a is conjugated with a nitrogen such as that of an N-alkyl
// pyridinium, which would hold a positive charge sooner.
func (c *component) nearAlkylatedAzine(a int32) bool {
	return slices.ContainsFunc(c.conjugatedWith(a), func(b int32) bool {
		saturated := 0
		for _, n := range c.Neighbors(b) {
			if !c.isUnsaturated(n.Atom) && c.Bonds[n.Bond].InRing {
				saturated++
			}
		}
		return c.Atoms[b].Element == graph.Nitrogen && c.Degree(b) == 3 && !c.isUnsaturated(b) && saturated == 0 &&
			c.inRing(b) && !c.nextToCarbonyl(b) && !c.small.HoldsAtom(&c.Molecule, b, 5)
	})
}

// keepChargeFromProtons redraws a cation such as toluidine blue with its charge on sulfur: had it been
// on nitrogen, InChI would have taken a proton and listed no charge.
func (c *component) keepChargeFromProtons(work *budget) error {
	if c.charge <= 0 {
		return nil
	}
	for a := range int32(len(c.Atoms)) {
		if atom := c.Atoms[a]; atom.Charge <= 0 || atom.Element != graph.Nitrogen || !c.isUnsaturated(a) ||
			c.nextToAnion(a) {
			continue
		}
		if !work.spend(workPerAtom * len(c.Atoms)) {
			return errTooComplex
		}
		if c.nearOtherProton(a) {
			c.avoidIminium = true
			return c.redraw(work)
		}
	}
	return nil
}

// hasMergedGroup reports whether some mobile group has parts between which no hydrogen can shift.
func (c *component) hasMergedGroup() bool {
	unreached := make([]bool, len(c.Atoms))
	for _, group := range c.groups {
		for _, a := range group.atoms[1:] {
			unreached[a] = true
		}
		reached := []int32{group.atoms[0]}
		for head := 0; head < len(reached); head++ {
			c.eachShift([]int32{reached[head]}, func(a int32) {
				if unreached[a] {
					reached, unreached[a] = append(reached, a), false
				}
			})
		}
		if len(reached) < len(group.atoms) {
			return true
		}
	}
	return false
}

// eachShift extends a path, and yields the atoms that a hydrogen at its start may shift to: those one,
// two or four bonds away, or three from oxygen to oxygen, as in tropolone.
func (c *component) eachShift(path []int32, yield func(a int32)) {
	const longestShift = 4
	bonds, last := len(path), path[len(path)-1]
	for _, n := range c.Neighbors(last) {
		if slices.Contains(path, n.Atom) {
			continue
		}
		if bonds != 3 || isChalcogen(c.Atoms[path[0]].Element) && isChalcogen(c.Atoms[n.Atom].Element) {
			yield(n.Atom)
		}
		if bonds < longestShift && (c.isUnsaturated(n.Atom) || c.mobile[n.Atom]) && (bonds == 1 || c.inRing(n.Atom)) {
			c.eachShift(append(path, n.Atom), yield)
		}
	}
}

// hasChargedGroup reports whether a mobile group holds the negative charge of a zwitterion.
func (c *component) hasChargedGroup() bool {
	return slices.ContainsFunc(c.groups, func(g mobileGroup) bool { return g.charges > 0 })
}

// restoreCation gives a proton back to a component that was a cation, such as betanin or acriflavine,
// before InChI took one and merged its groups.
func (c *component) restoreCation(work *budget) error {
	var sites []int32
	for a := range int32(len(c.Atoms)) {
		if c.isUnsaturated(a) && c.basicity(a) > otherLonePair {
			sites = append(sites, a)
		}
	}
	slices.SortStableFunc(sites, func(a, b int32) int { return c.basicity(b) - c.basicity(a) })
	for _, a := range sites {
		trial := *c
		trial.Molecule = graph.Molecule{}
		trial.CopyFrom(&c.Molecule)
		trial.Atoms[a].Hydrogens++
		trial.Atoms[a].Charge++
		trial.protonated = true
		if err := trial.redraw(work); errors.Is(err, errTooComplex) {
			return err
		} else if err == nil && trial.hasIminium() && !trial.hasUnlikelyCation() {
			*c = trial
			return nil
		}
	}
	return errDelocalised
}

// hasUnlikelyCation reports whether a positive charge is on carbon, on an atom with hydrogen, or on an
// oxygen other than that of a pyrylium ring.
func (c *component) hasUnlikelyCation() bool {
	for a, atom := range c.Atoms {
		if atom.Charge <= 0 {
			continue
		}
		saturated := func(n graph.Neighbor) bool { return !c.isUnsaturated(n.Atom) }
		if atom.Hydrogens > 0 || atom.Element == graph.Carbon ||
			atom.Element == graph.Oxygen && slices.ContainsFunc(c.Neighbors(int32(a)), saturated) {
			return true
		}
	}
	return false
}

// hasIminium reports whether the component has an unsaturated cation other than a nitro group or the like.
func (c *component) hasIminium() bool {
	for a := range int32(len(c.Atoms)) {
		if c.Atoms[a].Charge > 0 && c.isUnsaturated(a) && !c.nextToAnion(a) {
			return true
		}
	}
	return false
}

// checkCharges refuses a drawing that only the search for some place for a charge could have led to:
// a cumulated iminium, an oxonium in an ether chain, or a carbocation that a lone pair beside it would fill.
func (c *component) checkCharges() error {
	for a := range int32(len(c.Atoms)) {
		if c.Atoms[a].Charge <= 0 {
			continue
		}
		doubles, carbons, besideAmine := 0, 0, false
		for _, n := range c.Neighbors(a) {
			if c.Bonds[n.Bond].Order == 2 {
				doubles++
			}
			if c.Atoms[n.Atom].Element == graph.Carbon {
				carbons++
			}
			besideAmine = besideAmine || c.Atoms[n.Atom].Element == graph.Nitrogen && !c.isUnsaturated(n.Atom)
		}
		switch element := c.Atoms[a].Element; {
		case element == graph.Nitrogen && doubles == 2 && carbons > 0 && !c.nextToAnion(a),
			element == graph.Oxygen && doubles == 1 && carbons == 2 && !c.inRing(a),
			element == graph.Carbon && besideAmine:
			return errDelocalised
		}
	}
	return nil
}

// redraw finds the bonds afresh for the hydrogens as they now stand, which moves each charge to
// the best atom that resonance allows.
func (c *component) redraw(work *budget) error {
	c.groups, c.charge = nil, 0
	for a := range c.Atoms {
		c.charge += int(c.Atoms[a].Charge)
		c.Atoms[a].Charge = 0
	}
	for b := range c.Bonds {
		c.Bonds[b].Order = 1
	}
	return c.findBonds(work)
}

// moveChargeToOxygen draws an amide's anion as an imidate, and reports whether it is one.
func (c *component) moveChargeToOxygen(nitrogen int32) bool {
	for _, n := range c.Neighbors(nitrogen) {
		for _, end := range c.Neighbors(n.Atom) {
			if c.Bonds[n.Bond].Order == 1 && c.Bonds[end.Bond].Order == 2 && c.Degree(end.Atom) == 1 &&
				isChalcogen(c.Atoms[end.Atom].Element) && c.mobile[end.Atom] {
				c.Bonds[n.Bond].Order, c.Bonds[end.Bond].Order = 2, 1
				c.Atoms[nitrogen].Charge, c.Atoms[end.Atom].Charge = 0, -1
				return true
			}
		}
	}
	return false
}
