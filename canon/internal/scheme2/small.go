package scheme2

import (
	"math/bits"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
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
	graph  label.Small
	orders []uint8 // all 0, for the labeller
	kinds  [label.SmallAtoms + 1]atomKind
}

// atomKind is a set of facts about an atom, which follow from its element, bonds and hydrogens.
type atomKind uint8

const (
	isMember    = iota // of a conjugated system
	isTaker            // takesHydrogen
	isOxygen           // a terminal one
	isSource           // has a mobile hydrogen or a charge
	isCandidate        // a saturated carbon with a hydrogen
	isUnusual          // a metal, or an atom with more than four bonds
)

// elementClass sorts the elements that atomKinds treats alike.
var elementClass, atomKinds = func() (classes [256]uint8, kinds [8][8][8]atomKind) {
	examples := []graph.Element{
		graph.Carbon, graph.Nitrogen, graph.Oxygen, graph.Sulfur, graph.Phosphorus, graph.Fluorine, tin,
	}
	for e := range graph.Element(255) {
		like := e
		switch {
		case e.IsMetal():
			like = tin
		case e > graph.Oxygen && valence.HoldsMobileHydrogen(e):
			like = graph.Sulfur
		case !slices.Contains(examples, e):
			like = graph.Fluorine
		}
		classes[e] = uint8(slices.Index(examples, like))
	}
	for class, e := range examples {
		for degree := range 8 {
			for hydrogens := range 8 {
				kinds[class][degree][hydrogens] = kindOf(e, degree, hydrogens)
			}
		}
	}
	return classes, kinds
}()

func kindOf(e graph.Element, degree, hydrogens int) atomKind {
	saturated := e == graph.Carbon && degree+hydrogens >= 4
	taker := valence.HoldsMobileHydrogen(e) && degree <= 1+scratch.Bit(e == graph.Nitrogen)
	return atomKind(scratch.Bit(!saturated)<<isMember |
		scratch.Bit(taker)<<isTaker |
		scratch.Bit(taker && e == graph.Oxygen)<<isOxygen |
		scratch.Bit(hydrogens > 0 && skeleton.SharesHydrogens(e))<<isSource |
		scratch.Bit(hydrogens > 0 && saturated)<<isCandidate |
		scratch.Bit(degree > 4 || e.IsMetal())<<isUnusual)
}

// atomsWith returns the atoms that have a fact. One product gathers its bit from eight atoms.
func (s *smallSkeleton) atomsWith(fact, atoms int) (set uint64) {
	const lowBits, gather = 0x0101010101010101, 0x0102040810204080
	for first := 0; first < atoms; first += 8 {
		k := s.kinds[first&56:][:8]
		eight := uint64(k[0]) | uint64(k[1])<<8 | uint64(k[2])<<16 | uint64(k[3])<<24 |
			uint64(k[4])<<32 | uint64(k[5])<<40 | uint64(k[6])<<48 | uint64(k[7])<<56
		set |= (eight >> (fact & 7) & lowBits) * gather >> 56 << (first & 56)
	}
	return set
}

// color loads and colours a connected molecule, unless it declines. With onlyParent, it also declines one
// whose parent may have another skeleton.
func (s *smallSkeleton) color(m *graph.Molecule, t *tautomers, onlyParent bool) bool {
	atoms := len(m.Atoms)
	if atoms > label.SmallAtoms {
		return false
	}
	s.graph.Load(m)
	var all atomKind
	var charges int8
	s.kinds = [len(s.kinds)]atomKind{}
	for a, list := 0, m.Atoms; a < len(list); a++ {
		atom := &list[a]
		kind := atomKinds[elementClass[atom.Element]&7][min(s.graph.Degree[a&63], 7)][min(atom.Hydrogens, 7)&7]
		s.kinds[a&63] = kind | atomKind(scratch.Bit(atom.Charge != 0))<<isSource
		s.graph.Colors[a&63] = skeleton.Color(atom, 0)
		all, charges = all|kind, charges|atom.Charge
	}
	if all&(1<<isUnusual) != 0 || onlyParent && charges != 0 && !ions.IsOwnParent(m) {
		return false
	}
	members := s.atomsWith(isMember, atoms)
	if suspects := s.suspects(m, members); suspects != 0 && t.activatesAny(m, suspects) {
		return false
	}
	s.colorPools(m, members, s.atomsWith(isSource, atoms))
	return true
}

// problem returns the coloured molecule, for the labeller.
func (s *smallSkeleton) problem(m *graph.Molecule) label.Problem {
	s.orders = scratch.Zeroed(s.orders, len(m.Bonds))
	return label.Problem{Molecule: m, Colors: s.graph.Colors[:len(m.Atoms)], Orders: s.orders}
}

// beside returns the atoms that are next to one or more of a set, and those next to two or more.
func (s *smallSkeleton) beside(set uint64) (once, twice uint64) {
	for ; set != 0; set &= set - 1 {
		neighbors := s.graph.Adjacent[bits.TrailingZeros64(set)&63]
		once, twice = once|neighbors, twice|once&neighbors
	}
	return once, twice
}

// suspects returns a set that holds each carbon that [tautomers.isActivated], and few others.
func (s *smallSkeleton) suspects(m *graph.Molecule, members uint64) uint64 {
	atoms := len(m.Atoms)
	candidates := s.atomsWith(isCandidate, atoms)
	acceptors, _ := s.beside(s.atomsWith(isTaker, atoms))
	carbonyls, _ := s.beside(s.atomsWith(isOxygen, atoms))
	acceptors, carbonyls = acceptors&members, carbonyls&members
	_, suspects := s.beside(acceptors)
	if paired, _ := s.beside(carbonyls); paired&carbonyls != 0 {
		besideDicarbonyl, _ := s.beside(paired & carbonyls)
		suspects |= besideDicarbonyl
	}
	for rest := candidates; rest != 0; rest &= rest - 1 {
		a := bits.TrailingZeros64(rest) & 63
		if near := s.graph.Adjacent[a] & members; near&(near-1) != 0 && isInRing(m, int32(a)) {
			suspects |= rest & -rest
		}
	}
	return suspects & candidates
}

func isInRing(m *graph.Molecule, a int32) bool {
	return slices.ContainsFunc(m.Neighbors(a), func(n graph.Neighbor) bool { return m.Bonds[n.Bond].InRing })
}

// colorPools floods each system that has a source. The others keep the colour of an empty pool.
func (s *smallSkeleton) colorPools(m *graph.Molecule, members, sources uint64) {
	for sources != 0 {
		system := sources & -sources
		for edge := system; edge != 0; {
			reached, _ := s.beside(edge)
			edge = reached & members &^ system
			system |= edge
		}
		var pool uint32
		for rest := sources & system; rest != 0; rest &= rest - 1 {
			a := bits.TrailingZeros64(rest) & 63
			atom := &m.Atoms[a]
			mobile := atom.Hydrogens & uint8(-scratch.Bit(skeleton.SharesHydrogens(atom.Element)))
			pool, s.graph.Colors[a] = pool+skeleton.Share(atom, mobile), skeleton.Color(atom, mobile)
		}
		for rest := system; rest != 0; rest &= rest - 1 {
			s.graph.Colors[bits.TrailingZeros64(rest)&63] |= skeleton.PoolColor(pool)
		}
		sources &^= system
	}
}
