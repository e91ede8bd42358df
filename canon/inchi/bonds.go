package inchi

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/molsieve/molsieve/canon/graph"
)

const (
	// maxWork bounds the links built and searched for one InChI, to well under a second.
	maxWork = 20_000_000
	// workPerAtom is the price of looking at each atom and its surroundings.
	workPerAtom = 10
	// maxIonPairs bounds the opposite charges that a component may need beyond its net charge. Those of
	// nitro groups, N-oxides, azides and mobile groups do not count.
	maxIonPairs = 8
	// maxRadicals bounds the nitroxides in a component.
	maxRadicals = 4
	// maxCharge is past that of any ion.
	maxCharge = 8
)

var (
	errTooComplex = errors.New("finding its bond orders takes more than the limit of work; give a SMILES")
	errNoBonds    = errors.New("no bond orders and charges fit its atoms and hydrogens; it is mistyped, or a radical")
)

// budget is the work that is left.
type budget int

func (b *budget) spend(work int) bool {
	*b -= budget(work)
	return *b >= 0
}

// findBonds sets the bond orders, the charges and the mobile hydrogens. It tries the plainest kind
// of structure first: usual valences, no radical, the fewest charges.
func (c *component) findBonds(work *budget) error {
	for _, listed := range c.doubleBonds {
		b := c.bondBetween(listed.from, listed.to)
		if b < 0 {
			return fmt.Errorf("atoms %d and %d in /b are not bonded; the stereochemistry of a cumulene cannot be kept",
				listed.from+1, listed.to+1)
		}
		c.Bonds[b].Order = 2
	}
	if c.isLoneAtom() {
		if c.charge < -maxCharge || c.charge > maxCharge {
			return fmt.Errorf("an atom cannot have a charge of %+d", c.charge)
		}
		c.Atoms[0].Charge = int8(c.charge)
		return nil
	}
	net := c.charge
	for _, group := range c.groups {
		net += group.charges
	}
	for _, worst := range []cost{unusual - 1, 2 * unusual} {
		for radicals := 0; radicals <= min(maxRadicals, c.radicalSites()); radicals++ {
			for pairs := 0; pairs <= maxIonPairs; pairs++ {
				n := newNetwork(c, worst, work)
				n.addTokens(max(net, 0)+pairs, max(-net, 0)+pairs, radicals)
				if len(n.Atoms)%2 == 1 { // and so it stays with more pairs
					break
				}
				if n.match() {
					n.improve()
					if *work >= 0 {
						return cmp.Or(n.apply(), c.checkRadicals())
					}
				}
				if *work < 0 {
					return errTooComplex
				}
			}
		}
	}
	return errNoBonds
}

// checkRadicals refuses a radical beside a cation. No nitroxide has that; it is how the matching disguises
// a carbon radical, or a carbon cut from its metal, in a molecule that has a nitro group.
func (c *component) checkRadicals() error {
	for a := range int32(len(c.Atoms)) {
		atom := c.Atoms[a]
		isRadical := atom.Element == graph.Oxygen && atom.Charge == 0 && c.Degree(a) == 1 && c.Valence(a) == 1
		if isRadical && c.Atoms[c.Neighbors(a)[0].Atom].Charge > 0 {
			return errNoBonds
		}
	}
	return nil
}

func (c *component) radicalSites() (n int) {
	for a := range int32(len(c.Atoms)) {
		if c.holdsRadical(a) {
			n++
		}
	}
	return n
}

func isChalcogen(e graph.Element) bool { return e.OuterElectrons() == 6 }
