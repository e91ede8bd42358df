package graph

import "github.com/molsieve/molsieve/canon/internal/scratch"

// Matcher pairs atoms along bonds, as the double bonds of a Kekulé form do. It uses
// Edmonds' blossom algorithm, so odd rings are no obstacle. The zero value is ready.
type Matcher struct {
	// Mate holds each atom's partner, or -1. Callers may set pairs directly.
	Mate []int32

	from    []int32 // the previous atom on an alternating path to the root
	base    []int32 // the base of the blossom that an atom is in
	outer   []bool  // at an even distance from the root
	seen    []int32 // marks, valid when equal to stamp
	stamp   int32
	queue   []int32
	touched []int32
	ready   bool
}

// Reset leaves every atom of m unpaired.
func (k *Matcher) Reset(m *Molecule) {
	k.Mate = scratch.Filled(k.Mate, len(m.Atoms), -1)
	k.ready = false
}

// Augment shifts pairs along an alternating path of usable bonds so that the unpaired atom
// root gains a partner. The path ends at another unpaired atom, which gains one too, or at
// a paired atom marked in release (which may be nil), which loses its own.
// It returns that end, or -1 if there is no such path and nothing changed.
// The result depends only on the order of m's neighbour lists.
func (k *Matcher) Augment(m *Molecule, usable []bool, root int32, release []bool) int32 {
	k.begin(root)
	for head := 0; head < len(k.queue); head++ {
		a := k.queue[head]
		if release != nil && release[a] && a != root {
			partner := k.Mate[a]
			k.Mate[a] = -1
			k.flip(partner)
			return a
		}
		for _, n := range m.Neighbors(a) {
			b := n.Atom
			switch {
			case !usable[n.Bond] || k.base[a] == k.base[b] || k.Mate[a] == b:
			case k.outer[b]:
				k.contract(a, b)
			case k.from[b] < 0:
				k.from[b] = a
				k.touched = append(k.touched, b)
				if k.Mate[b] < 0 {
					k.flip(b)
					return b
				}
				k.touched = append(k.touched, k.Mate[b])
				k.makeOuter(k.Mate[b])
			}
		}
	}
	return -1
}

// begin clears what the last search touched; the first after Reset clears everything.
func (k *Matcher) begin(root int32) {
	if !k.ready {
		n := len(k.Mate)
		k.from = scratch.Filled(k.from, n, -1)
		k.outer = scratch.Zeroed(k.outer, n)
		k.seen = scratch.Zeroed(k.seen, n)
		k.base = scratch.Sized(k.base, n)
		for a := range k.base {
			k.base[a] = int32(a)
		}
		k.touched, k.stamp, k.ready = k.touched[:0], 0, true
	}
	for _, a := range k.touched {
		k.from[a], k.base[a], k.outer[a] = -1, a, false
	}
	k.touched, k.queue = append(k.touched[:0], root), k.queue[:0]
	k.makeOuter(root)
}

func (k *Matcher) makeOuter(a int32) {
	k.outer[a] = true
	k.queue = append(k.queue, a)
}

// flip swaps paired and unpaired bonds on the path from end back to the root.
func (k *Matcher) flip(end int32) {
	for end >= 0 {
		a := k.from[end]
		next := k.Mate[a]
		k.Mate[end], k.Mate[a] = a, end
		end = next
	}
}

// contract merges the odd ring that the bond between two outer atoms closes.
func (k *Matcher) contract(a, b int32) {
	base := k.commonBase(a, b)
	k.stamp++
	k.markPath(a, b, base)
	k.markPath(b, a, base)
	for _, x := range k.touched {
		if k.seen[k.base[x]] == k.stamp {
			k.base[x] = base
			if !k.outer[x] {
				k.makeOuter(x)
			}
		}
	}
}

func (k *Matcher) commonBase(a, b int32) int32 {
	k.stamp++
	for {
		a = k.base[a]
		k.seen[a] = k.stamp
		if k.Mate[a] < 0 {
			break
		}
		a = k.from[k.Mate[a]]
	}
	for b = k.base[b]; k.seen[b] != k.stamp; {
		b = k.base[k.from[k.Mate[b]]]
	}
	return b
}

// markPath marks the blossoms from a down to base, and points the path the other way round.
func (k *Matcher) markPath(a, across, base int32) {
	for k.base[a] != base {
		mate := k.Mate[a]
		k.seen[k.base[a]], k.seen[k.base[mate]] = k.stamp, k.stamp
		k.from[a], across = across, mate
		a = k.from[mate]
	}
}
