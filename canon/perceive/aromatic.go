package perceive

import (
	"slices"

	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// RDKit tries fused sets of up to maxFused rings, each of up to maxFusedSize atoms.
const (
	maxFused     = 6
	maxFusedSize = 24
	maxSets      = 200_000 // ours: bounds the time for a sheet of rings that never turns aromatic
)

// aromaticity applies Hückel's rule to single rings, and then to the rim of each fused set.
type aromaticity struct {
	given      []int8  // by atom: its electrons
	able       []int   // the rings whose atoms all can be aromatic
	fusedTo    [][]int // by place in able
	atomUses   []uint8 // twice the number of the set's rings that hold the atom
	bondUses   []uint8
	set        []int
	extensions []int
	near       []uint8 // by place in able: in how many ways it is in the set or beside it
	sets       int
}

func (p *Perceiver) findAromatic() {
	m := p.m
	p.given = scratch.Sized(p.given, len(m.Atoms))
	for a := range int32(len(m.Atoms)) {
		if p.InRing(a) {
			p.given[a] = p.electrons(a)
		}
	}
	p.able = p.able[:0]
	for i := range p.Rings() {
		if p.canBeAromatic(p.Ring(i)) {
			p.able = append(p.able, i)
		}
	}
	p.atomUses, p.bondUses = scratch.Zeroed(p.atomUses, len(m.Atoms)), scratch.Zeroed(p.bondUses, len(m.Bonds))
	for i := range p.able {
		p.set = append(p.set[:0], i)
		p.trySet()
	}
	if p.allAromatic() {
		return
	}
	p.findFusions()
	p.near, p.sets = scratch.Zeroed(p.near, len(p.able)), 0
	for size := 2; size <= min(maxFused, len(p.able)) && !p.allAromatic(); size++ {
		for first := range p.able {
			p.set, p.extensions = p.set[:0], append(p.extensions[:0], first)
			p.grow(0, first, size)
		}
	}
}

func (p *Perceiver) canBeAromatic(ring []int32) bool {
	known := false
	for _, b := range ring {
		x, y := p.given[p.m.Bonds[b].From], p.given[p.m.Bonds[b].To]
		if x == notAromatic || y == notAromatic {
			return false
		}
		known = known || x != anyElectrons || y != anyElectrons
	}
	return known
}

func (p *Perceiver) allAromatic() bool {
	for _, i := range p.able {
		for _, b := range p.Ring(i) {
			if !p.AromaticBond[b] {
				return false
			}
		}
	}
	return true
}

// findFusions links the rings that share exactly one bond.
func (p *Perceiver) findFusions() {
	const mostRings = 1000
	p.fusedTo = scratch.Sized(p.fusedTo, len(p.able))
	for i := range p.able {
		p.fusedTo[i] = p.fusedTo[i][:0]
		ring := p.Ring(p.able[i])
		if len(ring) > maxFusedSize || i >= mostRings {
			continue
		}
		for j := range i {
			shared, other := 0, p.Ring(p.able[j])
			for _, b := range other {
				if slices.Contains(ring, b) {
					shared++
				}
			}
			if shared == 1 && len(other) <= maxFusedSize {
				p.fusedTo[i], p.fusedTo[j] = append(p.fusedTo[i], j), append(p.fusedTo[j], i)
			}
		}
	}
}

// grow tries once each connected set of the given size whose lowest ring is first
// (Wernicke's enumeration). The extensions from start on are the rings that may join next.
func (p *Perceiver) grow(start, first, size int) {
	end := len(p.extensions)
	for at := start; at < end && p.sets < maxSets; at++ {
		ring := p.extensions[at]
		p.set = append(p.set, ring)
		if len(p.set) == size {
			p.sets++
			p.trySet()
		} else {
			p.near[ring]++
			for _, next := range p.fusedTo[ring] {
				if p.near[next]++; p.near[next] == 1 && next > first {
					p.extensions = append(p.extensions, next)
				}
			}
			p.grow(at+1, first, size)
			for _, next := range p.fusedTo[ring] {
				p.near[next]--
			}
			p.near[ring]--
			p.extensions = p.extensions[:end]
		}
		p.set = p.set[:len(p.set)-1]
	}
}

// trySet marks the rim of the set as aromatic if it has 4n+2 electrons. An atom in three of the
// rings is inside, and does not count.
func (p *Perceiver) trySet() {
	bonds := p.m.Bonds
	for _, i := range p.set {
		for _, b := range p.Ring(p.able[i]) {
			p.bondUses[b]++
			p.atomUses[bonds[b].From]++
			p.atomUses[bonds[b].To]++
		}
	}
	least, wildcards := 0, 0
	for _, i := range p.set {
		for _, b := range p.Ring(p.able[i]) {
			for _, a := range [2]int32{bonds[b].From, bonds[b].To} {
				if uses := p.atomUses[a]; uses == 2 || uses == 4 {
					if p.given[a] == anyElectrons {
						least, wildcards = least+1, wildcards+1
					} else {
						least += int(p.given[a])
					}
				}
				p.atomUses[a] = 0
			}
		}
	}
	aromatic := wildcards <= 1 && (least%4 == 2 || wildcards == 1 && least%4 == 1)
	for _, i := range p.set {
		for _, b := range p.Ring(p.able[i]) {
			if aromatic && p.bondUses[b] == 1 {
				p.AromaticBond[b], p.AromaticAtom[bonds[b].From], p.AromaticAtom[bonds[b].To] = true, true, true
			}
			p.bondUses[b] = 0
		}
	}
}
