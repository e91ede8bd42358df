package label

import (
	"math/bits"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/adjacency"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

var listsOf = adjacency.Of.(func(*graph.Molecule) *adjacency.Lists[graph.Neighbor])

// SmallGraph returns the graph of m in fixed arrays, or nil if it does not fit them.
func SmallGraph(m *graph.Molecule) *adjacency.Small { return listsOf(m).Small(len(m.Atoms)) }

// SmallHasher is [Labeler.QuickHash] for a molecule that has a [SmallGraph], at a third of the cost.
// The tests compare the two.
type SmallHasher struct {
	graph *adjacency.Small

	// With bond orders, each hash is kept turned as a single bond passes it on. A neighbour across any other
	// bond is an entry past the atoms, which holds its hash turned further.
	weighted  bool
	neighbors adjacency.Table
	multiple  [128]bondEnd
	ends      int

	hashes   [2]hashes                       // this round's and the next
	table    [1 << tableBits]uint8           // by the top bits of a hash: the last atom that has them
	distance [adjacency.SmallAtoms + 1]uint8 // by atom: how much later the last one with its hash is
}

// hashes are by atom. That of [adjacency.NoAtom] stays 0.
type hashes [256]uint64

type bondEnd struct{ atom, turn uint8 }

const tableBits = 12

// Outcome is how [SmallHasher.Hash] fared.
type Outcome uint8

// The outcomes.
const (
	Hashed    Outcome = iota
	Undecided         // QuickHash would not be ok either
	Declined          // QuickHash has to tell
)

// Hash returns what [Labeler.QuickHash] would for a problem without marks, whose bond orders are all 0.
func (s *SmallHasher) Hash(g *adjacency.Small, colors []uint64) (uint64, Outcome) {
	s.graph, s.weighted = g, false
	hash, _, outcome := s.refine(colors)
	return mix(total(hash)), outcome
}

// weigh makes the bond orders count. It reports whether they fit.
func (s *SmallHasher) weigh(bonds []graph.Bond, orders []uint8) bool {
	s.weighted, s.neighbors, s.ends = true, s.graph.Neighbors, 0
	for b, order := range orders {
		if order == 1 {
			continue
		}
		if s.ends == len(s.multiple) {
			return false
		}
		from, to, turn := uint8(bonds[b].From), uint8(bonds[b].To), orderTurn*(order-1)&63
		s.redirect(from, bondEnd{to, turn})
		s.redirect(to, bondEnd{from, turn})
	}
	return true
}

// redirect gives one of a's neighbours an entry of its own.
func (s *SmallHasher) redirect(a uint8, end bondEnd) {
	n := &s.neighbors
	a &= 63
	place := scratch.Bit(n[1][a] == end.atom) + 2*scratch.Bit(n[2][a] == end.atom) + 3*scratch.Bit(n[3][a] == end.atom)
	n[place&3][a], s.multiple[s.ends&127] = uint8(adjacency.NoAtom+1+s.ends), end
	s.ends++
}

// refine returns the atoms' last hashes, and the set of those that tie.
func (s *SmallHasher) refine(colors []uint64) ([]uint64, uint64, Outcome) {
	atoms, hash, next := s.graph.Atoms&63, &s.hashes[0], &s.hashes[1]
	mixAll(hash, colors[:atoms])
	s.turn(hash[:atoms], orderTurn)
	fourth := s.graph.HasFourth()
	var repeats uint64
	for round := range mostRounds {
		if round >= blindRounds {
			repeats = s.findTwins(hash[:atoms])
		}
		if s.weighted {
			s.hashWeighted(next, hash)
		} else {
			unweightedRound(next, hash, &s.graph.Neighbors, atoms, fourth)
		}
		if hash, next = next, hash; round < blindRounds {
			continue
		}
		var tied, split uint64
		for rest := repeats; rest != 0; rest &= rest - 1 {
			a := bits.TrailingZeros64(rest) & 63
			b := (a + int(s.distance[a])) & 63
			tied, split = tied|adjacency.Bit[a]|adjacency.Bit[b], split|(hash[a]^hash[b])
		}
		if split == 0 && isForest(s.graph, tied) {
			s.turn(hash[:atoms], -orderTurn)
			return hash[:atoms], tied, Hashed
		} else if split == 0 {
			return nil, 0, Undecided
		}
	}
	return nil, 0, Declined
}

func (s *SmallHasher) turn(hash []uint64, by int) {
	if s.weighted {
		for a, h := range hash {
			hash[a] = bits.RotateLeft64(h, by)
		}
	}
}

func (s *SmallHasher) hashWeighted(next, hash *hashes) {
	for i, end := range s.multiple[:s.ends] {
		hash[uint8(adjacency.NoAtom+1+i)] = bits.RotateLeft64(hash[end.atom], int(end.turn))
	}
	weightedRound(next, hash, &s.neighbors, s.graph.Atoms)
}

// findTwins returns the atoms whose hash a later one has too. Every entry of the table that it reads it has
// just written, so the table is never cleared.
func (s *SmallHasher) findTwins(hash []uint64) (repeats uint64) {
	hash = hash[:len(hash)&63]
	for a, h := range hash {
		s.table[h>>(64-tableBits)] = uint8(a)
	}
	s.distance = [len(s.distance)]uint8{}
	for a, h := range hash {
		s.distance[a] = s.table[h>>(64-tableBits)] - uint8(a)
	}
	repeats = scratch.Nonzero(&s.distance, len(hash))
	for rest := repeats; rest != 0; rest &= rest - 1 {
		a := bits.TrailingZeros64(rest) & 63
		for hash[a+int(s.distance[a])] != hash[a] { // it shares only its place in the table with that one
			if s.distance[a]--; s.distance[a] == 0 {
				repeats &^= adjacency.Bit[a]
			}
		}
	}
	return repeats
}

// isForest takes the ends off a set of atoms until none is left, or only rings.
func isForest(g *adjacency.Small, atoms uint64) bool {
	for atoms &= g.RingAtoms; atoms != 0; {
		_, inner := g.Beside(atoms)
		if inner&atoms == atoms {
			return false
		}
		atoms &= inner
	}
	return true
}

// makeSortEntries is [Labeler.makeSortEntries] for a small graph.
func (s *SmallHasher) makeSortEntries(g *adjacency.Small, colors, entries []uint64) {
	hash, next := &s.hashes[0], &s.hashes[1]
	mixAll(hash, colors[:g.Atoms&63])
	for range hashRounds {
		sortingRound(next, hash, &g.Neighbors, g.Atoms)
		hash, next = next, hash
	}
	for a := range entries[:g.Atoms&63] {
		entries[a] = degreeEntries[g.Degree[a]&7] | sortEntry(a, 1, hash[a])
	}
}

// degreeEntries is the part of a [sortEntry] that a degree gives.
var degreeEntries = func() (entries [8]uint64) {
	for degree := range entries {
		entries[degree] = sortEntry(0, degree, 0)
	}
	return entries
}()
