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
}

// Assign gives one double bond to each atom that needs one, along the single bonds that are open.
// An atom marked in optional, which may be nil, goes without if it must.
// It returns -1, or the first atom that can get none, and then changes nothing.
func (k *Kekulizer) Assign(m *graph.Molecule, open, needs, optional []bool) (stuck int32) {
	k.matcher.Reset(m)
	k.usable = scratch.Sized(k.usable, len(m.Bonds))
	mate, usable := k.matcher.Mate, k.usable
	// Pairing greedily settles most rings, but would let an optional atom take another's partner.
	greedy := scratch.Bit(optional == nil)
	for i := range m.Bonds {
		a, b := m.Bonds[i].From, m.Bonds[i].To
		ok := scratch.Bit(open[i]) & scratch.Bit(needs[a]) & scratch.Bit(needs[b])
		usable[i] = ok != 0
		if ok&greedy&bothUnmatched(mate, a, b) != 0 {
			mate[a], mate[b] = b, a
		}
	}
	for a := range int32(len(mate)) {
		if scratch.Bit(needs[a])&scratch.Bit(mate[a] < 0) == 0 || optional != nil && optional[a] {
			continue
		}
		if k.matcher.Augment(m, usable, a, optional) < 0 {
			return a
		}
	}
	for a := range int32(len(optional)) {
		if needs[a] && mate[a] < 0 {
			k.matcher.Augment(m, usable, a, nil)
		}
	}
	for i := range m.Bonds {
		bond := &m.Bonds[i]
		bond.Order += uint8(scratch.Bit(mate[bond.From] == bond.To))
	}
	return -1
}

func bothUnmatched(mate []int32, a, b int32) int { return scratch.Bit(mate[a]&mate[b] < 0) }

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
