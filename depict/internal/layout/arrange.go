package layout

import (
	"math"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
)

// level turns a component so that it is wide, with as many bonds as may be on the grid of upright
// hexagons. Then it mirrors it to read from left to right, with carbonyls pointing up.
func (b *builder) level(atoms []int32) {
	var centre Point
	for _, a := range atoms {
		centre += Scale(b.At[a], 1/float64(len(atoms)))
	}
	for _, a := range atoms {
		b.At[a] -= centre
	}
	turn := b.levelTurn(atoms)
	rightward, upward := 1e-6, 1e-6
	for i, a := range atoms {
		rightward += real(b.At[a]*turn) * float64(i)
		upward += imag(b.pointer(a) * turn)
	}
	for _, a := range atoms {
		p := b.At[a] * turn
		b.At[a] = complex(real(p)*math.Copysign(1, rightward), imag(p)*math.Copysign(1, upward))
	}
}

// pointer returns the direction that an atom would like to be up, the longer the more: along a
// carbonyl or another end, and away from a ring's heteroatom.
func (b *builder) pointer(a int32) Point {
	neighbors := b.m.Neighbors(a)
	switch {
	case len(neighbors) == 1 && b.m.Bonds[neighbors[0].Bond].Order == 2 && b.m.Atoms[a].Element != graph.Carbon:
		return Unit(b.At[a] - b.At[neighbors[0].Atom])
	case len(neighbors) == 1:
		return Scale(b.At[a]-b.At[neighbors[0].Atom], 0.1)
	case len(neighbors) == 2 && len(b.systems[a]) > 0 && b.m.Atoms[a].Element != graph.Carbon:
		return Scale(Unit(b.At[neighbors[0].Atom]+b.At[neighbors[1].Atom]-2*b.At[a]), 0.4)
	}
	return 0
}

// levelTurn returns the best rotation for a component that is centred on the origin.
func (b *builder) levelTurn(atoms []int32) Point {
	// Bonds vote for their direction modulo 60°, to the degree.
	var votes, exact [60]float64
	// A sum of squares points at twice the angle of its long axis.
	var axis, pointers Point
	allVotes, spread := 0.0, 1e-9
	for _, a := range atoms {
		p, pointer := b.At[a], b.pointer(a)
		axis, spread, pointers = axis+p*p, spread+Dot(p, p), pointers+pointer*Unit(pointer)
		for _, n := range b.m.Neighbors(a) {
			if n.Atom > a {
				angle, weight := angleOf(b.At[n.Atom]-p)+2*math.Pi, 1.0
				if size := len(b.Ring[n.Bond]); size > 0 && size%2 == 0 {
					weight = 2
				}
				bin := int(angle/degree+0.5) % 60
				votes[bin], exact[bin], allVotes = votes[bin]+weight, angle, allVotes+weight
			}
		}
	}
	isRod := len(atoms) == 2 || len(atoms) <= 4 && slices.ContainsFunc(atoms, b.isStraight)
	best, highest, most := Point(1), math.Inf(-1), slices.Max(votes[:])
	for bin, count := range votes {
		for step := 0; step < 6 && count > 0 && count >= most/2; step++ {
			turn := direction(float64(step)*30*degree - exact[bin])
			upright := count
			if step%2 == 0 {
				upright = votes[(bin+30)%60] + count/4
			}
			merit := real(axis*turn*turn) / spread
			if !isRod { // the pointers count in small molecules only
				merit += upright/allVotes - real(pointers*turn*turn)*16/square(float64(len(atoms)))
			}
			if merit > highest+1e-6 {
				best, highest = turn, merit
			}
		}
	}
	return best
}

// arrange sets the components side by side, largest first, in several rows if they are many.
func (b *builder) arrange(components [][]int32) {
	const space = 1.0
	type box struct {
		atoms     []int32
		low, size Point
	}
	boxes, area, widest := make([]box, len(components)), 0.0, 0.0
	var points []Point
	for i, atoms := range components {
		points = points[:0]
		for _, a := range atoms {
			var label Point
			if atom := b.m.Atoms[a]; atom.Element != graph.Carbon || b.m.Degree(a) == 0 {
				label = complex(0.3+0.4*float64(min(atom.Hydrogens, 2)), 0.2)
			}
			points = append(points, b.At[a]-label, b.At[a]+label)
		}
		low, high := Bounds(points)
		boxes[i] = box{atoms, low, high - low}
		area, widest = area+(real(high-low)+space)*(imag(high-low)+space), max(widest, real(high-low))
	}
	slices.SortStableFunc(boxes, func(x, y box) int { return len(y.atoms) - len(x.atoms) })
	rowWidth, top := max(widest+6, 14, math.Sqrt(2*area)), 0.0
	for len(boxes) > 0 {
		count, width, height := 0, -space, 0.0
		for ; count < len(boxes) && (count == 0 || width+space+real(boxes[count].size) <= rowWidth); count++ {
			width, height = width+space+real(boxes[count].size), max(height, imag(boxes[count].size))
		}
		left := -width / 2
		for _, x := range boxes[:count] {
			for _, a := range x.atoms {
				b.At[a] += complex(left, top-(height+imag(x.size))/2) - x.low
			}
			left += real(x.size) + space
		}
		boxes, top = boxes[count:], top-height-space
	}
}
