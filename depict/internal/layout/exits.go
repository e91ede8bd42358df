package layout

import (
	"math"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
)

// gap is the free angle between two ring bonds of an atom.
type gap struct {
	start, width float64
}

// slot returns the direction of the i-th of count bonds that share a gap.
func (g gap) slot(i, count int) Point {
	apart := g.width / float64(count+1)
	if count == 2 {
		apart = min(apart, 70*degree)
	}
	return direction(g.start + g.width/2 + apart*(float64(i)-float64(count-1)/2))
}

// hydrogenLength is shorter than other bonds, so that the H of a ring fusion fits inside a ring.
const hydrogenLength = 0.75

func (b *builder) lengthTo(a int32) float64 {
	if b.m.Atoms[a].Element == graph.Hydrogen && b.m.Degree(a) == 1 && len(b.systems[b.m.Neighbors(a)[0].Atom]) > 0 {
		return hydrogenLength
	}
	return 1
}

// findExits chooses for each atom with substituents the gap that has most room, and returns the cost
// of the crowding that is left. Angular methyls choose first, and hydrogens last.
func (b *builder) findExits(k *sketch) ([]gap, float64) {
	s, at := k.system, k.at
	exits, crowding := make([]gap, len(at)), 0.0
	taken := slices.Clone(at)
	var angles []float64
	for turn := range 3 {
		for i, a := range s.atoms {
			count := b.m.Degree(a) - len(s.neighbors[i])
			if count == 0 {
				continue
			}
			length, reach, priority := b.substituents(a, len(s.neighbors[i]))
			if priority != turn {
				continue
			}
			angles = angles[:0]
			for _, n := range s.neighbors[i] {
				angles = append(angles, angleOf(at[n.Atom]-at[i]))
			}
			slices.Sort(angles)
			angles = append(angles, angles[0]+2*math.Pi)
			lowest, clashes := math.Inf(1), 0.0
			for j, start := range angles[:len(angles)-1] {
				g := gap{start, angles[j+1] - start}
				// In the narrow gap, a substituent would leave cis or trans unclear.
				if len(angles) == 3 && g.width < math.Pi-1e-9 && (s.isSmallRing() || b.holdsGeometry(a)) {
					continue
				}
				near, clash := 0.0, 0.0
				for slot := range min(count, 3) {
					x, y := b.roomFor(s, taken, int32(i), Scale(g.slot(slot, min(count, 3)), length), reach)
					near, clash = near+x, clash+y
				}
				cost := near + 5*clash - 0.1*g.width
				if k.upright && len(angles) > 3 && math.Abs(real(g.slot(0, 1))) < 0.2 {
					cost -= 3 // as on a steroid
				}
				if cost < lowest {
					exits[i], lowest, clashes = g, cost, clash
				}
			}
			crowding += clashes / 2
			for slot := range min(count, 3) {
				taken = append(taken, at[i]+Scale(exits[i].slot(slot, min(count, 3)), length))
			}
		}
	}
	return exits, crowding
}

func (s *system) isSmallRing() bool { return len(s.rings) == 1 && len(s.atoms) < LeastTransRing }

// substituents returns the length of the longest bond that leaves a ring atom, about how far the
// group on it reaches, and the atom's turn to choose a gap.
func (b *builder) substituents(a int32, ringBonds int) (length, reach float64, turn int) {
	if len(b.systems[a]) > 1 {
		return 1, 1.8, 1
	}
	turn = 1
	for _, n := range b.m.Neighbors(a) {
		if !b.m.Bonds[n.Bond].InRing {
			length, reach = max(length, b.lengthTo(n.Atom)), max(reach, 1+0.8*float64(b.depthBeyond(a, n.Atom)))
			if ringBonds > 2 && b.m.Atoms[n.Atom].Element == graph.Carbon {
				turn = 0
			}
		}
	}
	if length < 1 {
		turn = 2
	}
	return length, reach, turn
}

// depthBeyond returns the number of bonds, up to a few, that follow a chain bond.
func (b *builder) depthBeyond(from, to int32) (depth int) {
	const mostAtoms = 16
	seen := append(make([]int32, 0, 2*mostAtoms), from, to)
	for start := 1; len(seen) < mostAtoms; depth++ {
		end := len(seen)
		for _, a := range seen[start:end] {
			for _, n := range b.m.Neighbors(a) {
				if len(seen) < cap(seen) && !slices.Contains(seen, n.Atom) {
					seen = append(seen, n.Atom)
				}
			}
		}
		if start = end; len(seen) == end {
			break
		}
	}
	return min(depth, 7)
}

// roomFor returns how near the taken positions are to the end of a bond from a system's atom, and how
// much that bond clashes.
func (b *builder) roomFor(s *system, taken []Point, from int32, bond Point, reach float64) (near, clash float64) {
	if b.work -= len(taken) + len(s.bonds); b.work < 0 || s.isSmallRing() {
		return 0, 0
	}
	end, beyond := taken[from]+bond, taken[from]+Scale(bond, 1.8)
	bulky, tip := reach > 1, taken[from]+Scale(bond, reach)
	for a, p := range taken {
		if int32(a) == from {
			continue
		}
		near += 1 / (square(Dot(end-p, end-p)) + 0.2)
		if clash += atomClash(end - p); bulky {
			clash += atomClash(beyond-p) / 2
		}
	}
	for _, e := range s.bonds {
		if !e.touches(from) {
			if clash += bondClash(taken[from], end, taken[e.from], taken[e.to]); bulky {
				clash += bondClash(end, beyond, taken[e.from], taken[e.to]) / 2
			}
			if reach > 3 && crosses(beyond, tip, taken[e.from], taken[e.to]) {
				clash += 0.6 * reach // it cannot get out
			}
		}
	}
	return near, clash
}
