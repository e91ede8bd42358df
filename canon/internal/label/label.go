// Package label numbers the atoms of a molecule canonically: isomorphic molecules get
// numberings under which they are identical.
//
// It refines an ordered partition of the atoms until each cell's atoms have like neighbours,
// and breaks the remaining ties by search (McKay and Piperno's individualisation-refinement).
// Every constant and every order of steps here shapes the keys, and is fixed with their scheme.
package label

import (
	"errors"
	"math/bits"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/adjacency"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// ErrBudget reports that the search was given up.
var ErrBudget = errors.New("the molecule is too symmetric: " +
	"the search for its canonical atom order reached its work limit")

// budget is the work allowed between two calls of Refill, in steps of a few nanoseconds.
const budget = 200_000_000

// Problem is a connected molecule and what distinguishes its atoms and bonds.
type Problem struct {
	Molecule *graph.Molecule
	Colors   []uint64 // by atom, below 1<<48
	Orders   []uint8  // by bond, below 8
	Marks    []Mark   // the stereo that counts
}

// Labeler is a reusable workspace. The zero value is ready.
type Labeler struct {
	Problem

	// Undecided holds the marks whose substituents only the search told apart.
	// Every mark that means nothing is among them.
	Undecided []Mark

	// Plain keeps the labeler from using a [SmallHasher], for a test to compare the two.
	Plain bool
	small *SmallHasher

	partition
	tree
	ties
	hash, sum []uint64 // by atom
	work      int
}

// Refill renews the work budget.
func (l *Labeler) Refill() { l.work = 0 }

// SmallHasher returns the one that the labeler works with.
func (l *Labeler) SmallHasher() *SmallHasher {
	if l.small == nil {
		l.small = new(SmallHasher)
	}
	return l.small
}

// Small returns the [SmallGraph] of the problem, unless the labeler is plain.
func (l *Labeler) Small() *adjacency.Small {
	if l.Plain {
		return nil
	}
	return SmallGraph(l.Molecule)
}

// Label solves the problem that the labeler holds.
func (l *Labeler) Label() error {
	l.partitionByHash()
	l.Undecided = l.Undecided[:0]
	if l.tiedCells > 0 {
		l.splitBySignature()
		l.refine()
		l.Undecided = append(l.Undecided, l.open...)
		if target := l.target(); target < 0 || l.tiesAreSymmetries() {
			l.descend(target)
		} else {
			l.searchFrom(target)
		}
	}
	if l.work > budget {
		return ErrBudget
	}
	return nil
}

// Order returns the atoms in canonical order. The slice belongs to the labeler.
func (l *Labeler) Order() []int32 { return l.order }

// Places returns each atom's place in that order. The slice belongs to the labeler.
func (l *Labeler) Places() []int32 { return l.place }

// Certificate is a 128-bit hash of a molecule under its canonical numbering.
type Certificate [2]uint64

func (c *Certificate) add(fact uint64) {
	h := mix(fact)
	c[0] += h
	c[1] += mix(h)
}

// Certificate returns the certificate of the problem last solved.
func (l *Labeler) Certificate() Certificate {
	// The low 16 bits of a fact hold an atom's place, or say that it is about no atom.
	const bondFact, markFact = 0xffff, 0xfffe
	var c Certificate
	place := l.place
	for a, color := range l.Colors {
		c.add(color<<16 | uint64(place[a]))
	}
	for b, order := range l.Orders {
		bond := &l.Molecule.Bonds[b]
		x, y := place[bond.From], place[bond.To]
		c.add(uint64(order)<<48 | uint64(min(x, y))<<32 | uint64(max(x, y))<<16 | bondFact)
	}
	for _, mark := range l.Marks {
		x, y := mark.Atoms(l.Molecule)
		c.add(uint64(mark.state(l.Molecule, place))<<32 | uint64(min(place[x], place[y]))<<16 | markFact)
	}
	l.work += 2 * len(place)
	return c
}

// These are odd numbers with no pattern in their bits.
const (
	golden    = 0x9e3779b97f4a7c15
	scrambler = 0xd1b54a32d192ed03
)

// mix scrambles x with a folded 128-bit product.
func mix(x uint64) uint64 {
	x = (x + 1) * golden
	high, low := bits.Mul64(x, x^scrambler)
	return high ^ low
}

// hashRounds is how far each atom looks before the first sort. Further rounds cost more
// than refining the few ties that they would settle.
const hashRounds = 4

// partitionByHash sorts the atoms by a hash of their surroundings.
func (l *Labeler) partitionByHash() {
	n := len(l.Molecule.Atoms)
	l.hash, l.sum = scratch.Sized(l.hash, n), scratch.Sized(l.sum, n)
	if g := l.Small(); g != nil {
		l.SmallHasher().makeSortEntries(g, l.Colors, l.hash)
	} else {
		l.makeSortEntries()
	}
	sortHashes(l.hash, l.sum)
	l.start(l.sum)
	l.work += 16 * n
}

func (l *Labeler) makeSortEntries() {
	m, hash := l.Molecule, l.hash
	sum, bonds := l.sum[:len(hash)], m.Bonds
	for a, color := range l.Colors[:len(hash)] {
		h := mix(color)
		hash[a], sum[a] = h, ownWeight*h
	}
	for range hashRounds {
		for i := range bonds {
			a, b := bonds[i].From, bonds[i].To
			sum[a] += hash[b]
			sum[b] += hash[a]
		}
		for a, s := range sum {
			h := fold(s)
			hash[a], sum[a] = h, ownWeight*h
		}
	}
	for a, h := range hash {
		hash[a] = sortEntry(a, m.Degree(int32(a)), h)
	}
}

// ownWeight tells an atom's own hash from its neighbours' in their sum.
const ownWeight = 5

func fold(sum uint64) uint64 {
	high, low := bits.Mul64(sum, scrambler)
	return high ^ low
}

// sortEntry puts atoms with fewer neighbours first, so that a SMILES starts at the end of a chain and its
// branches are short.
func sortEntry(a, degree int, hash uint64) uint64 {
	return uint64(min(degree-1, 2)&3)<<62 | hash>>18<<atomBits | uint64(a)
}
