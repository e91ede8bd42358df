package label

import (
	"math/bits"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// SmallAtoms is the most atoms that a [Small] holds: a set of them is one word, less a bit for "no atom".
const SmallAtoms = 63

// Small is the graph of a molecule of drug size, without bond orders, in arrays that need no bounds checks.
// Its [Small.Hash] is [Labeler.QuickHash] at a third of the cost, and the tests compare the two.
type Small struct {
	// Adjacent is the set of each atom's neighbours.
	Adjacent [SmallAtoms + 1]uint64
	// Colors are for the caller to fill, after [Small.Load].
	Colors [SmallAtoms + 1]uint64

	atoms     int
	neighbors [SmallAtoms + 1]uint32 // four atoms, a byte each
	hashes    [2][256]uint64         // this round's and the next; that of "no atom" stays 0
	table     [1 << tableBits]uint8  // by the top bits of a hash: the last atom that has them
}

const (
	noAtoms   = SmallAtoms * 0x01010101
	tableBits = 14
)

// Load takes the bonds of m, which must have at most [SmallAtoms] atoms, each with at most four bonds.
func (s *Small) Load(m *graph.Molecule) {
	s.atoms = len(m.Atoms)
	for a := range s.atoms {
		s.Adjacent[a&SmallAtoms], s.neighbors[a&SmallAtoms] = 0, noAtoms
	}
	for i := range m.Bonds {
		a, b := uint32(m.Bonds[i].From&SmallAtoms), uint32(m.Bonds[i].To&SmallAtoms)
		s.Adjacent[a] |= 1 << b
		s.Adjacent[b] |= 1 << a
		s.neighbors[a] = s.neighbors[a]<<8 | b
		s.neighbors[b] = s.neighbors[b]<<8 | a
	}
}

// Outcome is how [Small.Hash] fared.
type Outcome uint8

// The outcomes.
const (
	Hashed    Outcome = iota
	Undecided         // QuickHash would not be ok either
	Declined          // QuickHash has to tell
)

// Hash returns what [Labeler.QuickHash] would.
func (s *Small) Hash() (sum uint64, outcome Outcome) {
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
		sum = s.hashNeighbors(hash, next)
		var tied, clash, split uint64
		for ; repeats != 0; repeats &= repeats - 1 {
			a := uint8(bits.TrailingZeros64(repeats))
			b := s.table[hash[a]>>(64-tableBits)]
			tied |= 1<<(a&63) | 1<<(b&63)
			clash, split = clash|(hash[a]^hash[b]), split|(next[a]^next[b])
		}
		if clash != 0 {
			return 0, Declined
		}
		if split == 0 && s.isForest(tied) {
			return mix(sum), Hashed
		} else if split == 0 {
			return 0, Undecided
		}
		hash, next = next, hash
	}
	return 0, Declined
}

func (s *Small) hashNeighbors(hash, next *[256]uint64) (total uint64) {
	for a, four := range s.neighbors[:s.atoms] {
		h := scramble(bits.RotateLeft64(hash[a], ownTurn) +
			hash[uint8(four)] + hash[uint8(four>>8)] + hash[uint8(four>>16)] + hash[four>>24])
		next[a], total = h, total+h
	}
	return total
}

// findRepeats returns the atoms whose place in the table a later one takes. Every entry that it reads it
// has just written, so the table is never cleared.
func (s *Small) findRepeats(hash *[256]uint64) (repeats uint64) {
	for a, h := range hash[:s.atoms] {
		s.table[h>>(64-tableBits)] = uint8(a)
	}
	for a, h := range hash[:s.atoms] {
		repeats |= uint64(scratch.Bit(s.table[h>>(64-tableBits)] != uint8(a))) << (a & 63)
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
