// Package kekulize places the double bonds of aromatic rings, for every notation.
package kekulize

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// Kekulizer is a reusable workspace. The zero value is ready.
type Kekulizer struct {
	matcher graph.Matcher
	usable  []bool // by bond
	waiting []bool // by atom: it lacks the double bond that it needs
}

// Assign gives one double bond to each atom that needs one, along the single bonds that are open.
// An atom marked in optional, which may be nil, goes without if it must.
// It returns -1, or the first atom that can get none.
func (k *Kekulizer) Assign(m *graph.Molecule, open []int32, needs, optional []bool) (stuck int32) {
	// Pairing greedily settles most rings, but would let an optional atom take another's partner.
	if optional == nil && k.pairGreedily(m.Bonds, open, needs) {
		return -1
	}
	return k.Complete(m, open, needs, optional)
}

// pairGreedily reports whether it left no atom waiting.
func (k *Kekulizer) pairGreedily(bonds []graph.Bond, open []int32, needs []bool) bool {
	k.waiting = append(k.waiting[:0], needs...)
	waiting := k.waiting
	for _, b := range open {
		bond := &bonds[b]
		a, b := scratch.Bit(waiting[bond.From]), scratch.Bit(waiting[bond.To])
		waiting[bond.From], waiting[bond.To], bond.Order = a > b, b > a, bond.Order+uint8(a&b)
	}
	return !slices.Contains(waiting, true)
}

// Complete shifts the double bonds that are drawn along augmenting paths, until each atom has its own.
func (k *Kekulizer) Complete(m *graph.Molecule, open []int32, needs, optional []bool) (stuck int32) {
	k.matcher.Reset(m)
	k.usable = scratch.Zeroed(k.usable, len(m.Bonds))
	mate, usable := k.matcher.Mate, k.usable
	for _, i := range open {
		bond := &m.Bonds[i]
		if usable[i] = needs[bond.From] && needs[bond.To]; usable[i] && bond.Order == 2 {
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
