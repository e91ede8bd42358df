package label

import (
	"math/bits"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// SmallAtoms is the most atoms that a [Small] holds: a set of them is one word, less a bit for "no atom".
const SmallAtoms = 63

// Small is the graph of a molecule of drug size, in arrays that need no bounds checks.
// Its [Small.Hash] is [Labeler.QuickHash] at a third of the cost, and the tests compare the two.
type Small struct {
	// Adjacent is the set of each atom's neighbours.
	Adjacent [SmallAtoms + 1]uint64
	// Degree is the number of each atom's bonds.
	Degree [SmallAtoms + 1]uint8
	// Colors are for the caller to fill, after [Small.Load].
	Colors [SmallAtoms + 1]uint64

	atoms     int
	neighbors [4][SmallAtoms + 1]uint8 // each atom's first, second, third and fourth
	weighted  bool
	multiple  [128]bondEnd // the far ends of the bonds whose order is not 1
	ends      int
	turned    [256]uint64           // by atom, and then by such an end
	hashes    [2][256]uint64        // this round's and the next; that of "no atom" stays 0
	table     [1 << tableBits]uint8 // by the top bits of a hash: the last atom that has them
}

type bondEnd struct{ atom, order uint8 }

const (
	tableBits = 14
)

// Load takes the bonds of m, all with the order 0, which must have at most [SmallAtoms] atoms.
// [Small.Hash] is right only if none has more than four.
func (s *Small) Load(m *graph.Molecule) {
	s.atoms, s.weighted = len(m.Atoms), false
	clear(s.Adjacent[:s.atoms])
	s.neighbors, s.Degree = noNeighbors, [len(s.Degree)]uint8{}
	bonds := m.Bonds
	for i := range bonds {
		a, b := uint64(bonds[i].From)&SmallAtoms, uint64(bonds[i].To)&SmallAtoms
		s.Adjacent[a] |= bitOf[b]
		s.Adjacent[b] |= bitOf[a]
		s.neighbors[s.Degree[a]&3][a], s.neighbors[s.Degree[b]&3][b] = uint8(b), uint8(a)
		s.Degree[a]++
		s.Degree[b]++
	}
}

var noNeighbors, bitOf = func() (none [4][SmallAtoms + 1]uint8, bit [SmallAtoms + 1]uint64) {
	for a := range bit {
		bit[a] = 1 << a
		for i := range none {
			none[i][a] = SmallAtoms
		}
	}
	return none, bit
}()

// Outcome is how [Small.Hash] fared.
type Outcome uint8

// The outcomes.
const (
	Hashed    Outcome = iota
	Undecided         // QuickHash would not be ok either
	Declined          // QuickHash has to tell
)

// Hash returns what [Labeler.QuickHash] would for a problem without marks.
func (s *Small) Hash() (uint64, Outcome) {
	hash, _, outcome := s.refine()
	if outcome != Hashed {
		return 0, outcome
	}
	return mix(total(hash)), Hashed
}

// refine returns the atoms' last hashes, and the set of those that tie.
func (s *Small) refine() ([]uint64, uint64, Outcome) {
	hash, next := &s.hashes[0], &s.hashes[1]
	for a, color := range s.Colors[:s.atoms] {
		hash[a] = mix(color)
	}
	for range blindRounds {
		s.hashNeighbors(hash, next)
		hash, next = next, hash
	}
	for range mostRounds - blindRounds {
		repeats := s.findRepeats(hash)
		s.hashNeighbors(hash, next)
		var tied, clash, split uint64
		for ; repeats != 0; repeats &= repeats - 1 {
			a := uint8(bits.TrailingZeros64(repeats))
			b := s.table[hash[a]>>(64-tableBits)]
			tied |= 1<<(a&63) | 1<<(b&63)
			clash, split = clash|(hash[a]^hash[b]), split|(next[a]^next[b])
		}
		if clash != 0 {
			return nil, 0, Declined
		}
		if split == 0 && s.isForest(tied) {
			return next[:s.atoms], tied, Hashed
		} else if split == 0 {
			return nil, 0, Undecided
		}
		hash, next = next, hash
	}
	return nil, 0, Declined
}

func (s *Small) hashNeighbors(hash, next *[256]uint64) {
	if s.weighted {
		s.hashWeighted(hash, next)
		return
	}
	_, _ = hash[0], next[0]
	for a := s.atoms&SmallAtoms - 1; a >= 0; a-- {
		next[a] = scramble(bits.RotateLeft64(hash[a], ownTurn) +
			hash[s.neighbors[0][a]] + hash[s.neighbors[1][a]] + hash[s.neighbors[2][a]] + hash[s.neighbors[3][a]])
	}
}

// hashWeighted first puts each hash, turned for its bond's order, where the neighbour lists point.
func (s *Small) hashWeighted(hash, next *[256]uint64) {
	_, _ = hash[0], next[0]
	for a, h := range hash[:s.atoms&SmallAtoms] {
		s.turned[a] = bits.RotateLeft64(h, orderTurn)
	}
	for i, end := range s.multiple[:s.ends] {
		s.turned[uint8(SmallAtoms+1+i)] = bits.RotateLeft64(hash[end.atom], orderTurn*int(end.order))
	}
	for a := s.atoms&SmallAtoms - 1; a >= 0; a-- {
		next[a] = scramble(bits.RotateLeft64(hash[a], ownTurn) + s.turned[s.neighbors[0][a]] +
			s.turned[s.neighbors[1][a]] + s.turned[s.neighbors[2][a]] + s.turned[s.neighbors[3][a]])
	}
}

// Weigh makes the bond orders count, after [Small.Load]. It reports whether they fit.
func (s *Small) Weigh(m *graph.Molecule, orders []uint8) bool {
	s.weighted, s.ends = true, 0
	for b, order := range orders {
		if order == 1 {
			continue
		}
		from, to := uint8(m.Bonds[b].From), uint8(m.Bonds[b].To)
		for _, ends := range [2][2]uint8{{from, to}, {to, from}} {
			if s.ends == len(s.multiple) {
				return false
			}
			for i := range s.neighbors {
				if slot := &s.neighbors[i][ends[0]&SmallAtoms]; *slot == ends[1] {
					*slot = uint8(SmallAtoms + 1 + s.ends)
				}
			}
			s.multiple[s.ends], s.ends = bondEnd{ends[1], order}, s.ends+1
		}
	}
	return true
}

// findRepeats returns the atoms whose place in the table a later one takes. Every entry that it reads it
// has just written, so the table is never cleared.
func (s *Small) findRepeats(hash *[256]uint64) (repeats uint64) {
	hashes := hash[:s.atoms]
	for a, h := range hashes {
		s.table[h>>(64-tableBits)] = uint8(a)
	}
	for a := len(hashes) - 1; a >= 0; a-- {
		repeats = 2*repeats + uint64(scratch.Bit(s.table[hashes[a]>>(64-tableBits)] != uint8(a)))
	}
	return repeats
}

// isForest takes the ends off a set of atoms until none is left, or only rings.
func (s *Small) isForest(atoms uint64) bool {
	for atoms != 0 {
		before := atoms
		for rest := atoms; rest != 0; rest &= rest - 1 {
			a := bits.TrailingZeros64(rest) & 63
			neighbors := s.Adjacent[a] & atoms
			atoms &^= uint64(scratch.Bit(neighbors&(neighbors-1) == 0)) << a
		}
		if atoms == before {
			return false
		}
	}
	return true
}
