package scheme2

import (
	"encoding/binary"
	"math/bits"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/adjacency"
	"github.com/molsieve/molsieve/canon/internal/ions"
	"github.com/molsieve/molsieve/canon/internal/label"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/internal/skeleton"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// smallSkeleton hashes the skeleton of an ordinary molecule, which is most of the work of a lookup. It
// holds each set of atoms in one word. [tautomers.color] and the labeller are the plain version: they
// take over whatever this declines, and the tests compare the two.
type smallSkeleton struct {
	graph  *adjacency.Small
	colors [adjacency.SmallAtoms + 1]uint64
	orders []uint8 // all 0, for the labeller
	kinds  [adjacency.SmallAtoms + 1]atomKind

	// plain says that the last molecule that was coloured has no charge and no group with two drawings.
	plain bool
}

// atomKind is a set of facts about an atom, which follow from its element, bonds and hydrogens.
type atomKind = uint8

const (
	isMember    = iota // of a conjugated system
	isTaker            // takesHydrogen
	isOxygen           // a terminal one
	isSource           // has a mobile hydrogen; a charge makes one too
	isCandidate        // a saturated carbon with a hydrogen
	isMetal
	isBareEnd // a carbon with one bond and no hydrogen, as in an isocyanide
)

// plainColors bounds the colour of an atom with no isotope and fewer than eight hydrogens, outside any pool.
const plainColors = 1 << 10

// atomKinds is by an atom's degree times plainColors, plus its colour.
var atomKinds = func() (kinds [8 * plainColors]atomKind) {
	for e := range graph.Element(128) {
		for hydrogens := range 8 {
			color := int(skeleton.Color(&graph.Atom{Element: e, Hydrogens: uint8(hydrogens)}, 0))
			for degree := range adjacency.SmallDegree + 1 {
				kinds[degree*plainColors+color] = kindOf(e, degree, hydrogens)
			}
		}
	}
	return kinds
}()

func kindOf(e graph.Element, degree, hydrogens int) atomKind {
	saturated := e == graph.Carbon && degree+hydrogens >= 4
	taker := valence.HoldsMobileHydrogen(e) && degree <= 1+scratch.Bit(e == graph.Nitrogen)
	return atomKind(scratch.Bit(!saturated)<<isMember |
		scratch.Bit(taker)<<isTaker |
		scratch.Bit(taker && e == graph.Oxygen)<<isOxygen |
		scratch.Bit(hydrogens > 0 && skeleton.SharesHydrogens(e))<<isSource |
		scratch.Bit(hydrogens > 0 && saturated)<<isCandidate |
		scratch.Bit(e.IsMetal())<<isMetal |
		scratch.Bit(e == graph.Carbon && degree == 1 && hydrogens == 0)<<isBareEnd)
}

// atomSets are the atoms that have each fact.
type atomSets struct{ members, takers, oxygens, sources, candidates uint64 }

// color colours a connected molecule, unless it declines. With onlyParent, it also declines one
// whose parent may have another skeleton.
func (s *smallSkeleton) color(m *graph.Molecule, t *tautomers, onlyParent bool) bool {
	if s.graph = label.SmallGraph(m); s.graph == nil {
		return false
	}
	colors, charged := s.classify(m.Atoms)
	sets, kinds := s.sets(len(m.Atoms))
	if colors >= plainColors || kinds&(1<<isMetal) != 0 || onlyParent && charged && !ions.IsOwnParent(m) {
		return false
	}
	s.plain = !charged && kinds&(1<<isBareEnd) == 0
	for a := 0; charged && a < len(m.Atoms); a++ {
		sets.sources |= uint64(scratch.Bit(m.Atoms[a].Charge != 0)) << (a & 63)
	}
	if suspects := s.suspects(&sets); suspects != 0 && t.activatesAny(m, suspects) {
		return false
	}
	s.colorPools(m, sets.members, sets.sources)
	return true
}

// classify gives each atom its colour outside any pool, and its kind if that colour is plain.
// It returns the union of the colours.
func (s *smallSkeleton) classify(atoms []graph.Atom) (colors uint64, charged bool) {
	var charges int8
	s.kinds = [len(s.kinds)]atomKind{}
	degrees := s.graph.Degree
	atoms = atoms[:len(atoms)&63]
	for a := range atoms {
		color := skeleton.Color(&atoms[a], 0)
		s.colors[a], s.kinds[a] = color, atomKinds[(uint64(degrees[a])*plainColors+color)%uint64(len(atomKinds))]
		colors, charges = colors|color, charges|atoms[a].Charge
	}
	return colors, charges != 0
}

// sets turns the kinds into sets, and returns their union too.
func (s *smallSkeleton) sets(atoms int) (atomSets, atomKind) {
	var members, takers, oxygens, sources, candidates, all uint64
	for first := (atoms - 1) &^ 7; first >= 0; first -= 8 {
		eight := binary.LittleEndian.Uint64(s.kinds[first&56:])
		members, takers = members<<8|scratch.Gather(eight, isMember), takers<<8|scratch.Gather(eight, isTaker)
		oxygens, sources = oxygens<<8|scratch.Gather(eight, isOxygen), sources<<8|scratch.Gather(eight, isSource)
		candidates, all = candidates<<8|scratch.Gather(eight, isCandidate), all|eight
	}
	all |= all >> 32
	all |= all >> 16
	return atomSets{members, takers, oxygens, sources, candidates}, atomKind(all | all>>8)
}

// problem returns the coloured molecule, for the labeller.
func (s *smallSkeleton) problem(m *graph.Molecule) label.Problem {
	s.orders = scratch.Zeroed(s.orders, len(m.Bonds))
	return label.Problem{Molecule: m, Colors: s.colors[:len(m.Atoms)], Orders: s.orders}
}

// suspects returns a set that holds each carbon that [tautomers.isActivated], and few others.
func (s *smallSkeleton) suspects(sets *atomSets) uint64 {
	g := s.graph
	var acceptors, carbonyls uint64
	for rest := sets.takers; rest != 0; rest &= rest - 1 { // the oxygens are among them
		a := bits.TrailingZeros64(rest) & 63
		acceptors, carbonyls = acceptors|g.Adjacent[a], carbonyls|g.Adjacent[a]&-(sets.oxygens>>a&1)
	}
	acceptors, carbonyls = acceptors&sets.members, carbonyls&sets.members
	var besideOne, suspects uint64
	for rest := acceptors; rest != 0; rest &= rest - 1 {
		a := bits.TrailingZeros64(rest) & 63
		near := g.Adjacent[a]
		dicarbonyl := carbonyls >> a & uint64(scratch.Bit(near&carbonyls != 0))
		besideOne, suspects = besideOne|near, suspects|near&(besideOne|-dicarbonyl)
	}
	ringMembers := sets.members & g.RingAtoms
	for rest := sets.candidates & g.RingAtoms; rest != 0; rest &= rest - 1 {
		near := g.Adjacent[bits.TrailingZeros64(rest)&63] & ringMembers
		if near&(near-1) != 0 && s.areClose(near, ringMembers) {
			suspects |= rest & -rest
		}
	}
	return suspects & sets.candidates
}

// areClose reports whether two of some atoms are joined by at most four bonds within a set, as they are in a ring
// of six.
func (s *smallSkeleton) areClose(atoms, within uint64) bool {
	for ; atoms&(atoms-1) != 0; atoms &= atoms - 1 {
		reached := atoms & -atoms
		for edge, steps := reached, 0; edge != 0 && steps < 4; steps++ {
			beside, _ := s.graph.Beside(edge)
			edge = beside & within &^ reached
			reached |= edge
		}
		if reached&atoms&(atoms-1) != 0 {
			return true
		}
	}
	return false
}

// colorPools floods each system that has a source. The others keep the colour of an empty pool.
func (s *smallSkeleton) colorPools(m *graph.Molecule, members, sources uint64) {
	for sources != 0 {
		system := sources & -sources
		for edge := system; edge != 0; {
			reached := s.graph.Adjacent[bits.TrailingZeros64(edge)&63] & members &^ system
			system, edge = system|reached, edge&(edge-1)|reached
		}
		var pool uint32
		for rest := sources & system; rest != 0; rest &= rest - 1 {
			a := bits.TrailingZeros64(rest) & 63
			atom := &m.Atoms[a]
			mobile := atom.Hydrogens & uint8(-scratch.Bit(skeleton.SharesHydrogens(atom.Element)))
			pool, s.colors[a] = pool+skeleton.Share(atom, mobile), skeleton.Color(atom, mobile)
		}
		for rest := system; rest != 0; rest &= rest - 1 {
			s.colors[bits.TrailingZeros64(rest)&63] |= skeleton.PoolColor(pool)
		}
		sources &^= system
	}
}
