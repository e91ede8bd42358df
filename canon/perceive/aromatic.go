package perceive

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	smallrings "github.com/molsieve/molsieve/canon/internal/rings"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// Fused sets have up to maxFused rings, each of up to maxFusedSize atoms. Both limits are there to
// agree with RDKit.
const (
	maxFused     = 6
	maxFusedSize = 24
	maxSets      = 200_000 // ours: bounds the time for a sheet of rings that never turns aromatic
)

const largestEtherRing = 8

// aromaticity applies Hückel's rule to single rings, and then to the rim of each fused set. Which
// rings count as fused, which atoms as inside, and how wildcards count reproduce RDKit's behaviour.
type aromaticity struct {
	electrons  []int8  // by atom: what it gives to a ring
	eligible   []int   // the rings whose atoms all can be aromatic
	fusedTo    [][]int // by place in eligible
	atomUses   []uint8 // twice the number of the set's rings that hold the atom
	bondUses   []uint8
	set        []int
	extensions []int
	touches    []uint8 // by place in eligible: in how many ways it is in the set or beside it
	small      smallrings.Small
	sets       int
}

func (p *Perceiver) findAromatic() {
	m, table := p.m, observedElectrons()
	p.electrons = scratch.Sized(p.electrons, len(m.Atoms))
	for a := range int32(len(m.Atoms)) {
		if p.InRing(a) {
			p.electrons[a] = table.electrons(m, a)
		}
	}
	p.eligible = p.eligible[:0]
	for i := range p.Rings() {
		if p.canBeAromatic(p.Ring(i)) {
			p.eligible = append(p.eligible, i)
		}
	}
	p.atomUses, p.bondUses = scratch.Zeroed(p.atomUses, len(m.Atoms)), scratch.Zeroed(p.bondUses, len(m.Bonds))
	for i := range p.eligible {
		p.set = append(p.set[:0], i)
		p.trySet()
	}
	if p.allAromatic() {
		return
	}
	p.findFusions()
	p.touches, p.sets = scratch.Zeroed(p.touches, len(p.eligible)), 0
	for size := 2; size <= min(maxFused, len(p.eligible)) && !p.allAromatic(); size++ {
		for first := range p.eligible {
			p.set, p.extensions = p.set[:0], append(p.extensions[:0], first)
			p.grow(0, first, size)
		}
	}
}

func (p *Perceiver) canBeAromatic(ring []int32) bool {
	known := false
	for _, b := range ring {
		x, y := p.electrons[p.m.Bonds[b].From], p.electrons[p.m.Bonds[b].To]
		if x == notAromatic || y == notAromatic {
			return false
		}
		if len(ring) > largestEtherRing && (p.isMacrocyclicEther(p.m.Bonds[b].From) ||
			p.isMacrocyclicEther(p.m.Bonds[b].To)) {
			return false
		}
		known = known || x != anyElectrons || y != anyElectrons
	}
	return known
}

// isMacrocyclicEther reports whether atom a is a neutral oxygen or sulfur in no small ring. RDKit is seen
// to take oxonine, unlike azonine, as not aromatic.
func (p *Perceiver) isMacrocyclicEther(a int32) bool {
	atom := p.m.Atoms[a]
	return (atom.Element == graph.Oxygen || atom.Element == graph.Sulfur) && atom.Charge == 0 &&
		!p.small.HoldsAtom(p.m, a, largestEtherRing)
}

func (p *Perceiver) allAromatic() bool {
	for _, i := range p.eligible {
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
	p.fusedTo = scratch.Sized(p.fusedTo, len(p.eligible))
	for i := range p.eligible {
		p.fusedTo[i] = p.fusedTo[i][:0]
		ring := p.Ring(p.eligible[i])
		if len(ring) > maxFusedSize || i >= mostRings {
			continue
		}
		for j := range i {
			shared, other := 0, p.Ring(p.eligible[j])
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
			p.touches[ring]++
			for _, next := range p.fusedTo[ring] {
				if p.touches[next]++; p.touches[next] == 1 && next > first {
					p.extensions = append(p.extensions, next)
				}
			}
			p.grow(at+1, first, size)
			for _, next := range p.fusedTo[ring] {
				p.touches[next]--
			}
			p.touches[ring]--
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
		for _, b := range p.Ring(p.eligible[i]) {
			p.bondUses[b]++
			p.atomUses[bonds[b].From]++
			p.atomUses[bonds[b].To]++
		}
	}
	least, wildcards := 0, 0
	for _, i := range p.set {
		for _, b := range p.Ring(p.eligible[i]) {
			for _, a := range [2]int32{bonds[b].From, bonds[b].To} {
				if uses := p.atomUses[a]; uses == 2 || uses == 4 {
					if p.electrons[a] == anyElectrons {
						least, wildcards = least+1, wildcards+1
					} else {
						least += int(p.electrons[a])
					}
				}
				p.atomUses[a] = 0
			}
		}
	}
	aromatic := wildcards <= 1 && (least%4 == 2 || wildcards == 1 && least%4 == 1)
	for _, i := range p.set {
		for _, b := range p.Ring(p.eligible[i]) {
			if aromatic && p.bondUses[b] == 1 {
				p.AromaticBond[b], p.AromaticAtom[bonds[b].From], p.AromaticAtom[bonds[b].To] = true, true, true
			}
			p.bondUses[b] = 0
		}
	}
}
