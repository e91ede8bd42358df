package layout

import (
	"math"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
)

// level turns a component so that it is wide, with as many bonds as may be on the grid of upright
// hexagons. Then it mirrors it to read from left to right, with carbonyls pointing up.
func (b *builder) level(atoms []int32) {
	// Bonds vote for their direction modulo 60°, to the degree.
	var votes [60]float64
	var exact [60]float64
	var centre Point
	all := 0.0
	for _, a := range atoms {
		centre += Scale(b.At[a], 1/float64(len(atoms)))
		for _, n := range b.m.Neighbors(a) {
			if n.Atom > a {
				angle, weight := angleOf(b.At[n.Atom]-b.At[a])+2*math.Pi, 1.0
				if size := len(b.Ring[n.Bond]); size > 0 && size%2 == 0 {
					weight = 2
				}
				bin := int(angle/degree+0.5) % 60
				votes[bin], exact[bin], all = votes[bin]+weight, angle, all+weight
			}
		}
	}
	// The sum of the squares points at twice the angle of the long axis.
	var axis Point
	spread := 1e-9
	for _, a := range atoms {
		p := b.At[a] - centre
		axis, spread = axis+p*p, spread+Dot(p, p)
	}
	best, highest, most := Point(1), math.Inf(-1), slices.Max(votes[:])
	for bin, count := range votes {
		if count == 0 || count < most/2 {
			continue
		}
		for step := range 6 {
			turn := direction(float64(step)*30*degree - exact[bin])
			upright := count
			if step%2 == 0 {
				upright = votes[(bin+30)%60] + count/4
			}
			merit := real(axis*turn*turn)/spread + upright/all
			if len(atoms) == 2 || len(atoms) <= 4 && slices.ContainsFunc(atoms, b.isStraight) {
				merit = real(axis * turn * turn)
			}
			if merit > highest+1e-6 {
				best, highest = turn, merit
			}
		}
	}
	rightward, upward := 0.0, 0.0
	for i, a := range atoms {
		b.At[a] = (b.At[a] - centre) * best
		rightward += real(b.At[a]) * float64(i)
	}
	for _, a := range atoms {
		if b.m.Degree(a) == 1 {
			n := b.m.Neighbors(a)[0]
			upward += imag(b.At[a]-b.At[n.Atom]) * square(square(float64(b.m.Bonds[n.Bond].Order)))
		} else if len(b.systems[a]) > 0 && b.m.Atoms[a].Element == graph.Nitrogen {
			upward -= 0.1 * imag(b.At[a])
		}
	}
	for _, a := range atoms {
		b.At[a] = complex(real(b.At[a])*math.Copysign(1, rightward+1e-6), imag(b.At[a])*math.Copysign(1, upward+1e-6))
	}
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
