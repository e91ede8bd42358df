package label

import (
	"math/bits"

	"github.com/molsieve/molsieve/canon/internal/scratch"
)

const (
	// blindRounds run before the first look at the ties. They settle most drug-like molecules.
	blindRounds = 3
	// mostRounds bounds the time for a long chain, which the labeller then numbers faster.
	mostRounds = 40
)

// ties are the atoms that share their hash with another.
type ties struct {
	table  []uint16   // by the top bits of a hash: an atom that has it, from 1
	pairs  [][2]int32 // each tied atom but the first of its kind, with that first
	tied   []uint8    // by atom
	joined []int32    // by tied atom: another that ring bonds join it to, or itself
	rank   []int32
}

// QuickHash returns a hash of the problem that does not depend on the order of its atoms, and needs none.
// If ok, only an isomorphic problem has that hash, chance aside. Whether it is ok does not depend on the
// order either. The bond orders must all be 0, or none.
//
// Each atom hashes its neighbours' hashes until no two more are told apart. The hashes then say how
// many bonds run between any two kinds of atom. That fixes the graph unless the tied atoms close a ring
// among themselves, as in decalin and bicyclopentyl: refinement tells any forest from all other graphs.
func (l *Labeler) QuickHash() (sum uint64, ok bool) {
	outcome := l.refineSmall()
	if outcome == Undecided || outcome == Declined && !l.refineAny() {
		return 0, false
	}
	marks, ok := l.hashMarks()
	return mix(total(l.hash) + marks), ok
}

func total(hashes []uint64) (sum uint64) {
	for _, h := range hashes {
		sum += h
	}
	return sum
}

// refineSmall is [Labeler.refineAny] by way of a [SmallHasher].
func (l *Labeler) refineSmall() Outcome {
	g := l.Small()
	if g == nil {
		return Declined
	}
	s := l.SmallHasher()
	s.graph, s.weighted = g, false
	if len(l.Orders) > 0 && l.Orders[0] != 0 && !s.weigh(l.Molecule.Bonds, l.Orders) {
		return Declined
	}
	hashes, tied, outcome := s.refine(l.Colors)
	l.hash, l.tied = append(l.hash[:0], hashes...), scratch.Zeroed(l.tied, len(hashes))
	for ; tied != 0; tied &= tied - 1 {
		l.tied[bits.TrailingZeros64(tied)] = 1
	}
	return outcome
}

// refineAny leaves each atom's last hash and whether it ties, and reports whether they fix the graph.
func (l *Labeler) refineAny() bool {
	n := len(l.Molecule.Atoms)
	l.hash, l.sum = scratch.Sized(l.hash, n), scratch.Sized(l.sum, n)
	for a, color := range l.Colors[:n] {
		h := mix(color)
		l.hash[a], l.sum[a] = h, bits.RotateLeft64(h, ownTurn)
	}
	for range blindRounds {
		l.hashNeighbors()
	}
	for round := blindRounds; ; round++ {
		l.findTies()
		if l.hashNeighbors(); l.tiesHold() {
			return len(l.pairs) == 0 || !l.tiesCloseRing()
		}
		if round == mostRounds {
			return false
		}
	}
}

// A sum tells its terms apart by how far each is rotated: an atom's own by this, and a neighbour's
// by its bond's order.
const (
	ownTurn   = 32
	orderTurn = 5
)

func scramble(sum uint64) uint64 {
	high, low := bits.Mul64(sum, sum^scrambler)
	return high ^ low
}

// hashNeighbors runs one round.
func (l *Labeler) hashNeighbors() {
	hash, bonds := l.hash, l.Molecule.Bonds
	sum, orders := l.sum[:len(hash)], l.Orders[:len(bonds)]
	for i := range bonds {
		a, b, turn := bonds[i].From, bonds[i].To, int(orders[i])
		x, y := hash[a], hash[b]
		sum[a] += bits.RotateLeft64(y, orderTurn*turn)
		sum[b] += bits.RotateLeft64(x, orderTurn*turn)
	}
	for a, s := range sum {
		h := scramble(s)
		hash[a], sum[a] = h, bits.RotateLeft64(h, ownTurn)
	}
}

func (l *Labeler) findTies() {
	hash := l.hash
	width := bits.Len(uint(len(hash))) + 3 // a sparse table makes a second probe rare
	l.table, l.tied = scratch.Zeroed(l.table, 1<<width), scratch.Zeroed(l.tied, len(hash))
	table, pairs := l.table, l.pairs[:0]
	for a, h := range hash {
		at := int(h >> (64 - width))
		for table[at] != 0 && hash[table[at]-1] != h {
			at = (at + 1) & (len(table) - 1)
		}
		if first := int32(table[at]) - 1; first >= 0 {
			pairs, l.tied[a], l.tied[first] = append(pairs, [2]int32{int32(a), first}), 1, 1
		} else {
			table[at] = uint16(a + 1)
		}
	}
	l.pairs = pairs
}

func (l *Labeler) tiesHold() bool {
	var differences uint64
	for _, pair := range l.pairs {
		differences |= l.hash[pair[0]] ^ l.hash[pair[1]]
	}
	return differences == 0
}

func (l *Labeler) tiesCloseRing() bool {
	l.joined = scratch.Sized(l.joined, len(l.hash))
	joined, bonds := l.joined, l.Molecule.Bonds
	for _, pair := range l.pairs {
		joined[pair[0]], joined[pair[1]] = pair[0], pair[1]
	}
	for i := range bonds {
		bond := &bonds[i]
		if int(l.tied[bond.From]&l.tied[bond.To])&scratch.Bit(bond.InRing) == 0 {
			continue
		}
		a, b := root(joined, bond.From), root(joined, bond.To)
		if a == b {
			return true
		}
		joined[a] = b
	}
	return false
}

// hashMarks adds up the configurations, if each mark's atoms and substituents are all told apart.
func (l *Labeler) hashMarks() (sum uint64, ok bool) {
	if len(l.Marks) == 0 {
		return 0, true
	}
	l.rank = scratch.Sized(l.rank, len(l.hash))
	for a, h := range l.hash {
		l.rank[a] = int32(h)
	}
	for _, mark := range l.Marks {
		a, b := mark.Atoms(l.Molecule)
		state := mark.state(l.Molecule, l.rank)
		if state&3 == 0 || l.tied[a]|l.tied[b] != 0 {
			return 0, false
		}
		sum += mix(l.hash[a] + l.hash[b] + uint64(state))
	}
	return sum, true
}

// Hash folds the certificate into the size of a [Labeler.QuickHash].
func (c Certificate) Hash() uint64 { return mix(c[0]) ^ c[1] }

// Sum is a hash of a multiset of hashes, in any order. That of one hash is the hash itself.
type Sum struct {
	count       int
	last, total uint64
}

// Add enters a hash.
func (s *Sum) Add(hash uint64) { s.count, s.last, s.total = s.count+1, hash, s.total+mix(hash) }

// Hash returns the result.
func (s *Sum) Hash() uint64 {
	if s.count == 1 {
		return s.last
	}
	return mix(s.total)
}
