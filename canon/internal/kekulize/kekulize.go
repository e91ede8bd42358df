// Package kekulize places the double bonds of aromatic rings, for every notation.
package kekulize

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// Kekulizer is a reusable workspace. The zero value is ready.
type Kekulizer struct {
	matcher graph.Matcher
	usable  []bool // by bond
	waiting []uint8 // by atom: 1 while it lacks the double bond that it needs
}

// Assign gives one double bond to each atom that needs one, along the single bonds that are open.
// An atom marked in optional, which may be nil, goes without if it must.
// It returns -1, or the first atom that can get none.
func (k *Kekulizer) Assign(m *graph.Molecule, open, needs, optional []bool) (stuck int32) {
	k.waiting = scratch.Sized(k.waiting, len(needs))
	waiting, bonds, left := k.waiting, m.Bonds, 0
	for a, need := range needs {
		waiting[a] = uint8(scratch.Bit(need))
		left += scratch.Bit(need)
	}
	// Pairing greedily settles most rings, but would let an optional atom take another's partner.
	greedy := uint8(scratch.Bit(optional == nil))
	for i := range bonds {
		bond := &bonds[i]
		a, b := bond.From, bond.To
		isOpen := uint8(scratch.Bit(open[i]))
		pair := isOpen & greedy & waiting[a] & waiting[b]
		waiting[a], waiting[b] = waiting[a]-pair, waiting[b]-pair
		bond.Order, left = bond.Order+pair, left-2*int(pair)
	}
	if left == 0 {
		return -1
	}
	return k.complete(m, open, needs, optional)
}

// complete shifts the double bonds that are drawn along augmenting paths, until each atom has its own.
func (k *Kekulizer) complete(m *graph.Molecule, open, needs, optional []bool) (stuck int32) {
	k.matcher.Reset(m)
	k.usable = scratch.Sized(k.usable, len(m.Bonds))
	mate, usable := k.matcher.Mate, k.usable
	for i, bond := range m.Bonds {
		if usable[i] = open[i] && needs[bond.From] && needs[bond.To]; usable[i] && bond.Order == 2 {
			mate[bond.From], mate[bond.To] = bond.To, bond.From
		}
	}
	for a := range int32(len(mate)) {
		required := needs[a] && (optional == nil || !optional[a])
		if required && mate[a] < 0 && k.matcher.Augment(m, usable, a, optional) < 0 {
			return a
		}
	}
	for a := range int32(len(optional)) {
		if needs[a] && mate[a] < 0 {
			k.matcher.Augment(m, usable, a, nil)
		}
	}
	DrawPairs(m, usable, mate)
	return -1
}

// TakeFrom returns one of the candidates whose double bond could go to the atom on which
// [Kekulizer.Assign] was stuck, or -1.
func (k *Kekulizer) TakeFrom(m *graph.Molecule, stuck int32, candidates []bool) int32 {
	return k.matcher.Augment(m, k.usable, stuck, candidates)
}

// DrawPairs makes each usable bond double if its atoms are paired, and else single.
func DrawPairs(m *graph.Molecule, usable []bool, mate []int32) {
	for b := range m.Bonds {
		if bond := &m.Bonds[b]; usable[b] {
			bond.Order = 1 + uint8(scratch.Bit(mate[bond.From] == bond.To))
			if bond.Order == 1 {
				bond.Geometry = graph.NoGeometry
			}
		}
	}
}
