package inchi

import (
	"errors"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// protonateGroups spends the protons of /p on the negative charges of mobile groups first.
func (id *identifier) protonateGroups() {
	for _, c := range id.components {
		for i := range c.groups {
			c.groups[i].protons = max(0, min(c.groups[i].charges, id.protons))
			id.protons -= c.groups[i].protons
		}
	}
}

// placeProtons adds the protons of /p to the strongest bases, or takes them from the strongest acids.
func (id *identifier) placeProtons(work *budget) error {
	protons := id.protons
	for _, c := range id.components {
		if !c.merged || c.hasIminium() || c.hasChargedGroup() {
			continue
		}
		if err := c.restoreCation(work); err != nil {
			return err
		}
		protons--
	}
	step, strength, change := 1, (*component).basicity, (*component).protonate
	if protons < 0 {
		step, strength, change = -1, (*component).acidity, (*component).deprotonate
	}
	changes := map[*component]int{}
	for range protons * step {
		var best *component
		bestAtom, bestStrength := int32(0), 0
		for _, c := range id.components {
			if !work.spend(workPerAtom * len(c.Atoms)) {
				return errTooComplex
			}
			for a := range int32(len(c.Atoms)) {
				// Among equal sites, spread the charges over the components.
				if s := strength(c, a); s > bestStrength || s > 0 && s == bestStrength && changes[c] < changes[best] {
					best, bestAtom, bestStrength = c, a, s
				}
			}
		}
		if best == nil {
			return errors.New("no atom can take or give the protons of its layer /p")
		}
		if step > 0 && best.charge < 0 && !best.protonated { // InChI would have added it to the formula
			return errDelocalised
		}
		changes[best]++
		if err := change(best, bestAtom, work); err != nil {
			return err
		}
	}
	return nil
}

func (c *component) protonate(a int32, work *budget) error {
	c.Atoms[a].Hydrogens++
	c.Atoms[a].Charge++
	c.protonated = true
	// Beside another proton, the charge must stay here to show which of them was added.
	if c.isUnsaturated(a) && (c.merged || !c.nearOtherProton(a) || c.mobile[a] && c.nearAlkylatedAzine(a)) {
		return c.redraw(work)
	}
	return nil
}

func (c *component) deprotonate(a int32, _ *budget) error {
	c.Atoms[a].Hydrogens--
	c.Atoms[a].Charge--
	if c.Atoms[a].Element != graph.Nitrogen {
		return nil
	}
	// In a chain, the groups listed depend on which of several hydrogens was lost.
	if isAmide := c.moveChargeToOxygen(a); !c.inRing(a) && (!isAmide || c.sharesGroupWithHydrogen(a)) {
		return errDelocalised
	}
	return nil
}

// sharesGroupWithHydrogen reports whether the mobile group of atom a was listed with several hydrogens.
func (c *component) sharesGroupWithHydrogen(a int32) bool {
	return slices.ContainsFunc(c.groups, func(g mobileGroup) bool {
		return g.hydrogens > 1 && slices.Contains(g.atoms, a)
	})
}

// The bases, weakest first.
const (
	noBase = iota
	otherLonePair
	carbonyl
	ringCarbonyl
	aniline
	quinoidCarbonyl
	imine
	amine
	amidine
	anion
)

func (c *component) basicity(a int32) int {
	atom := c.Atoms[a]
	lowest, _, _ := atom.Element.Valences(atom.Charge)
	switch {
	case !exchangesHydrogen(atom.Element) || atom.Charge > 0 || c.Valence(a) != lowest || c.nextToCation(a):
		return noBase
	case atom.Charge < 0:
		return anion
	case atom.Element == graph.Nitrogen:
		return c.nitrogenBasicity(a)
	case valence.IsHalogen(atom.Element):
		return noBase
	case !c.isUnsaturated(a) || c.Degree(a) > 1:
		return otherLonePair
	}
	carbon := c.Neighbors(a)[0].Atom
	if c.Atoms[carbon].Element == graph.Nitrogen && c.Degree(carbon) == 2 { // the nitroso form of an oxime
		return quinoidCarbonyl
	}
	if !c.inRing(carbon) {
		return carbonyl
	}
	for _, n := range c.Neighbors(carbon) {
		if !c.isUnsaturated(n.Atom) {
			return ringCarbonyl
		}
	}
	return quinoidCarbonyl
}

func (c *component) nitrogenBasicity(a int32) int {
	if c.nextToCarbonyl(a) || c.Degree(a)+int(c.Atoms[a].Hydrogens) == 1 { // an amide or a nitrile
		return otherLonePair
	}
	strength := amine
	for _, n := range c.Neighbors(a) {
		if c.Bonds[n.Bond].Order == 2 {
			if c.Atoms[n.Atom].Element == graph.Oxygen {
				return otherLonePair
			}
			if !c.Bonds[n.Bond].InRing && (c.inRing(n.Atom) || c.mobile[a]) {
				return amidine
			}
			return imine
		}
		if c.isUnsaturated(n.Atom) {
			strength = aniline
		}
	}
	if strength == aniline && c.inRing(a) { // as in pyrrole
		return otherLonePair
	}
	return strength
}

// The acids, weakest first. InChI keeps the charge of an alkoxide or a carbanion in /q instead.
const (
	noAcid = iota
	azole
	amide
	water
	phenol
	thiol
	carboxylicAcid
	mineralAcid
	hydrogenHalide
)

func (c *component) acidity(a int32) int {
	atom := c.Atoms[a]
	switch {
	case int(atom.Hydrogens) <= c.labels[a].total() || atom.Charge > 0:
		return noAcid
	case valence.IsHalogen(atom.Element):
		return hydrogenHalide
	case atom.Element == graph.Nitrogen && c.mobile[a] && atom.Charge == 0 && c.nextToCarbonyl(a):
		return amide
	case atom.Element == graph.Nitrogen && c.mobile[a] && atom.Charge == 0 && c.inRing(a):
		return azole
	case !isChalcogen(atom.Element) || c.Degree(a) > 1 || atom.Charge < 0:
		return noAcid
	case c.Degree(a) == 0:
		return water
	}
	centre := c.Neighbors(a)[0].Atom
	switch {
	case c.nextToCarbonyl(a) && c.Atoms[centre].Element != graph.Carbon:
		return mineralAcid
	case c.nextToCarbonyl(a):
		return carboxylicAcid
	case atom.Element != graph.Oxygen:
		return thiol
	case c.isUnsaturated(centre) || c.Atoms[centre].Element == graph.Oxygen: // or a peroxide
		return phenol
	}
	return noAcid
}

func (c *component) isUnsaturated(a int32) bool {
	return c.Valence(a) > c.Degree(a)+int(c.Atoms[a].Hydrogens)
}

func (c *component) nextToAnion(a int32) bool {
	return slices.ContainsFunc(c.Neighbors(a), func(n graph.Neighbor) bool { return c.Atoms[n.Atom].Charge < 0 })
}

func (c *component) nextToCation(a int32) bool {
	return slices.ContainsFunc(c.Neighbors(a), func(n graph.Neighbor) bool { return c.Atoms[n.Atom].Charge > 0 })
}
