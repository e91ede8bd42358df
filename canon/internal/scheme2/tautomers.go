package scheme2

import (
	"math/bits"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/label"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/internal/skeleton"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// tautomers widens the skeleton's conjugated systems by the carbons whose hydrogen is known to move.
// The keto form is thereby keyed as its enol, and every other molecule as in scheme 1.
//
// No rule here looks at a bond order or at where a mobile hydrogen is, so all tautomers get one answer.
// A rule for every ketone would make testosterone of DHEA, and carvacrol of carvone.
type tautomers struct {
	skeleton.Keyer
	m *graph.Molecule
}

func (t *tautomers) color(m *graph.Molecule) {
	t.m = m
	t.Start(m)
	// A carbon that joins may activate the next, as it would if it were drawn as an enol.
	for again := true; again; {
		again = false
		for a, member := range t.Member {
			if member == 0 && m.Atoms[a].Hydrogens > 0 && t.isActivated(int32(a)) {
				t.Member[a], again = 1, true
			}
		}
	}
	t.Color()
}

// activatesAny reports whether any of a set of saturated carbons, among the first 64 atoms, is activated.
func (t *tautomers) activatesAny(m *graph.Molecule, carbons uint64) bool {
	t.m = m
	for t.Start(m); carbons != 0; carbons &= carbons - 1 {
		if t.isActivated(int32(bits.TrailingZeros64(carbons))) {
			return true
		}
	}
	return false
}

// isActivated reports whether carbon x can trade a hydrogen for a double bond: between two acceptors,
// beside a 1,2-dicarbonyl, or where that makes its ring aromatic.
func (t *tautomers) isActivated(x int32) bool {
	// Through an enediol, a chain's carbonyl would move, and hydroxypyruvate become tartronate semialdehyde.
	alcohol := terminalOxygens(t.m, x) > 0
	acceptors, ringMembers := 0, 0
	for _, n := range t.m.Neighbors(x) {
		if t.Member[n.Atom] == 0 {
			continue
		}
		inRing := t.m.Bonds[n.Bond].InRing
		ringMembers += scratch.Bit(inRing)
		if t.isAcceptor(n.Atom) && (inRing || !alcohol) {
			if acceptors++; acceptors == 2 || t.isDicarbonyl(n.Atom, x) {
				return true
			}
		}
	}
	return ringMembers >= 2 && !alcohol && t.closesAromaticRing(x, x, -1, ringPath{atoms: 1})
}

// takesHydrogen reports whether a heteroatom has room for either a hydrogen or a double bond.
func takesHydrogen(m *graph.Molecule, a int32) bool {
	e := m.Atoms[a].Element
	return valence.HoldsMobileHydrogen(e) && m.Degree(a) <= 1+scratch.Bit(e == graph.Nitrogen)
}

func terminalOxygens(m *graph.Molecule, a int32) (count int) {
	for _, n := range m.Neighbors(a) {
		count += scratch.Bit(m.Atoms[n.Atom].Element == graph.Oxygen && m.Degree(n.Atom) == 1)
	}
	return count
}

// isAcceptor reports whether a is the carbon of a C=O, C=N, C=S or nitrile, or of the enol or enamine
// of one; or the centre of a nitro or sulfonyl group.
func (t *tautomers) isAcceptor(a int32) bool {
	switch t.m.Atoms[a].Element {
	case graph.Nitrogen, graph.Sulfur:
		return terminalOxygens(t.m, a) >= 2
	case graph.Carbon:
		for _, n := range t.m.Neighbors(a) {
			if takesHydrogen(t.m, n.Atom) {
				return t.Member[a] != 0
			}
		}
	}
	return false
}

func (t *tautomers) isCarbonyl(a int32) bool {
	return t.m.Atoms[a].Element == graph.Carbon && t.Member[a] != 0 && terminalOxygens(t.m, a) > 0
}

// isDicarbonyl reports whether a and a neighbour other than x are both carbonyls, as in pyruvic acid.
func (t *tautomers) isDicarbonyl(a, x int32) bool {
	for _, n := range t.m.Neighbors(a) {
		if n.Atom != x && t.isCarbonyl(n.Atom) {
			return t.isCarbonyl(a)
		}
	}
	return false
}

// ringPath is what a path along ring bonds has met.
type ringPath struct {
	atoms                     int
	nitrogen, carbonyl, other bool // other is neither carbon nor nitrogen
}

// closesAromaticRing reports whether the path from x to a goes on through members alone back to x, in a
// ring of five with a nitrogen (4H-imidazole, oxindole) or a ring of six with a carbonyl (anthrone).
// Furanones are left out: their double-bond isomers are different compounds.
func (t *tautomers) closesAromaticRing(x, a, previous int32, path ringPath) bool {
	m := t.m
	for _, n := range m.Neighbors(a) {
		switch e := m.Atoms[n.Atom].Element; {
		case n.Atom == previous || !m.Bonds[n.Bond].InRing:
		case n.Atom == x:
			if path.atoms == 5 && path.nitrogen || path.atoms == 6 && path.carbonyl && !path.other {
				return true
			}
		case path.atoms < 6 && t.Member[n.Atom] != 0 && m.Degree(n.Atom) <= 3:
			longer := ringPath{
				path.atoms + 1, path.nitrogen || e == graph.Nitrogen, path.carbonyl || t.isCarbonyl(n.Atom),
				path.other || e != graph.Nitrogen && e != graph.Carbon,
			}
			if t.closesAromaticRing(x, n.Atom, a, longer) {
				return true
			}
		}
	}
	return false
}

// isAcid reports whether m has a hydrogen that leaves a stabilised anion.
// An alcohol, an alkylamine or a silylamine has none.
func (t *tautomers) isAcid(m *graph.Molecule) bool {
	t.color(m)
	for _, bond := range t.m.Bonds {
		silyl := t.m.Atoms[bond.From].Element == graph.Silicon || t.m.Atoms[bond.To].Element == graph.Silicon
		if t.Member[bond.From]&t.Member[bond.To] != 0 && !silyl && t.MobileHydrogens(bond.From) > 0 {
			return true
		}
	}
	return false
}

// mayHaveOthers reports whether a coloured molecule may have another tautomer, or its charge another place.
// It gives one answer for a whole skeleton. The like oxygens of an acid are no other place.
func mayHaveOthers(colored label.Problem) bool {
	m := colored.Molecule
	isPlace := func(a int32) bool {
		plainOxygen := m.Atoms[a].Element == graph.Oxygen && m.Atoms[a].Isotope == 0 && m.Degree(a) == 1
		return skeleton.HasPool(colored.Colors[a]) && !plainOxygen
	}
	return slices.ContainsFunc(m.Bonds, func(bond graph.Bond) bool { return isPlace(bond.From) && isPlace(bond.To) })
}
