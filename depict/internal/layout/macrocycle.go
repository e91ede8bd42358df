package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
)

const (
	// LeastTransRing is the size of the smallest ring that can hold a trans double bond.
	LeastTransRing = 8
	// From leastMacrocycle atoms on, a ring follows the honeycomb: a regular polygon would look like a circle.
	leastMacrocycle = 10
)

// corner is what a ring's atom asks of the ring's shape.
type corner struct {
	turn     float64        // how far the ring turns here; positive is convex
	fixed    bool           // a small ring sets the turn, sign and all
	inward   float64        // the cost of being concave
	geometry graph.Geometry // of the bond to the next atom
}

// idealShape returns the positions of a ring's atoms, anticlockwise. See smallRingTurns for inside.
func (b *builder) idealShape(s *system, r ring, inside int) []Point {
	n := len(r.atoms)
	regular := n < leastMacrocycle
	for i := range n {
		regular = regular && b.ringGeometry(s, r, i) != graph.Trans
	}
	if regular {
		return walk(slices.Repeat([]float64{2 * math.Pi / float64(n)}, n))
	}
	corners := b.cornersOf(s, r, inside)
	var best []Point
	lowest := math.Inf(1)
	for _, outline := range likelyOutlines(corners) {
		if shape, cost := b.closeRing(corners, outline); best == nil || cost < lowest {
			best, lowest = shape, cost
		}
	}
	return best
}

// smallRingTurns returns the turns that fused and bridging small rings force on a large one, and 0
// at its other atoms. Each run of small rings lies outside it as far as may be, but for the one
// numbered inside. It also returns the number of runs.
func (s *system) smallRingTurns(r ring, inside int) (turns []float64, runs int) {
	n := len(r.atoms)
	isSmall := func(ring int) bool { return len(s.rings[ring].atoms) < min(n, LeastTransRing) }
	interior := func(ring int) float64 { return math.Pi - 2*math.Pi/float64(len(s.rings[ring].atoms)) }
	ringOf := func(i int) int { return s.bonds[r.bonds[i%n]].ring }
	start := max(slices.IndexFunc(r.bonds, func(bond int32) bool { return !isSmall(s.bonds[bond].ring) }), 0) + 1
	turns = make([]float64, n)
	current, side, outside, first := ringOf(start+n-1), 1.0, 0.0, start
	for i := start; i < start+n; i++ {
		before, after := ringOf(i+n-1), ringOf(i)
		holdsBoth := func(other ring) bool {
			return len(other.atoms) < min(n, LeastTransRing) &&
				slices.Contains(other.bonds, r.bonds[(i+n-1)%n]) && slices.Contains(other.bonds, r.bonds[i%n])
		}
		switch {
		case !isSmall(before) && !isSmall(after):
		case !isSmall(before):
			current, side, outside, first = after, 1, 0, i
			turns[i%n] = max(interior(after)/2, 45*degree)
		case !isSmall(after):
			turns[i%n] = side * max(interior(current)/2, 45*degree)
			for j := first; j <= i && (outside < 0) != (runs == inside); j++ {
				turns[j%n] = -turns[j%n]
			}
			runs++
		default:
			if shared := slices.IndexFunc(s.rings, holdsBoth); shared < 0 {
				turns[i%n], current = side*max(interior(current)+interior(after)-math.Pi, 20*degree), after
			} else {
				if shared != current { // the path has run along the bond between two rings
					current, side = shared, -side
				}
				turns[i%n] = side * (interior(shared) - math.Pi)
			}
			outside += side
		}
	}
	return turns, runs
}

func (b *builder) cornersOf(s *system, r ring, inside int) []corner {
	n := len(r.atoms)
	corners := make([]corner, n)
	forced, _ := s.smallRingTurns(r, inside)
	for i, a := range r.atoms {
		c := corner{turn: 60 * degree, geometry: b.ringGeometry(s, r, i)}
		if forced[i] != 0 || b.isStraight(s.atoms[a]) {
			c.turn, c.fixed = forced[i], true
		}
		before, after := r.bonds[(i+n-1)%n], r.bonds[i]
		for _, neighbor := range b.m.Neighbors(s.atoms[a]) {
			if neighbor.Bond != s.bonds[before].bond && neighbor.Bond != s.bonds[after].bond {
				c.inward += min(float64(b.m.Degree(neighbor.Atom)), 2.5) * 0.4
			}
		}
		if b.m.Degree(s.atoms[a]) > 3 {
			c.inward *= 2
		}
		if b.m.Atoms[s.atoms[a]].Element != graph.Carbon {
			c.inward -= 0.05 // as crown ethers are drawn
		}
		corners[i] = c
	}
	return corners
}

// likelyOutlines returns the few outlines, each turned to fit, that suit the corners best.
func likelyOutlines(corners []corner) []outline {
	const kept, wrongCorner, wrongGeometry = 5, 2, 4
	type fit struct {
		outline
		cost float64
	}
	n := len(corners)
	var best []fit
	for rank, o := range outlinesOf(n) {
		twice := o + o
		for shift := range n {
			f := fit{twice[shift : shift+n], 0.01 * float64(rank)}
			for i, c := range corners {
				isConcave := f.outline[i] == concave
				switch {
				case c.fixed && isConcave != (c.turn < 0):
					f.cost += wrongCorner
				case !c.fixed && isConcave:
					f.cost += c.inward
				}
				if c.geometry != graph.NoGeometry && (c.geometry == graph.Cis) != (f.outline[i] == twice[shift+i+1]) {
					f.cost += wrongGeometry
				}
			}
			if len(best) == kept && f.cost >= best[kept-1].cost || slices.Contains(best, f) {
				continue
			}
			best = append(best, f)
			slices.SortStableFunc(best, func(x, y fit) int { return cmp.Compare(x.cost, y.cost) })
			best = best[:min(len(best), kept)]
		}
	}
	outlines := make([]outline, 0, kept+2)
	for _, f := range best {
		outlines = append(outlines, f.outline)
	}
	// A porphyrin is convex wherever it may be, and a ring too large for the table is a zigzag circle.
	round, zigzag := make([]byte, n), make([]byte, n)
	for i := range n {
		round[i], zigzag[i] = convex, [2]byte{convex, concave}[i%2]
	}
	return append(outlines, outline(round), outline(zigzag))
}

// closeRing returns the closed shape nearest to an outline that has the corners' geometries, and its cost.
func (b *builder) closeRing(corners []corner, o outline) ([]Point, float64) {
	n := len(corners)
	wanted, give := make([]float64, n), make([]float64, n)
	for i, c := range corners {
		wanted[i], give[i] = c.turn, 1
		if c.fixed {
			give[i] = 0.3
		} else if o[i] == concave {
			wanted[i] = -c.turn
		}
		if c.turn <= 0 {
			give[i] = 0.03
		}
	}
	isWrong := func(turns []float64, i int) bool {
		geometry := corners[i].geometry
		return geometry != graph.NoGeometry && (geometry == graph.Cis) != (turns[i]*turns[(i+1)%n] > 0)
	}
	for i, c := range corners {
		next := (i + 1) % n
		if isWrong(wanted, i) {
			changed := next
			if corners[next].fixed || !c.fixed && c.inward*wanted[i] < corners[next].inward*wanted[next] {
				changed = i
			}
			wanted[changed] = -wanted[changed]
		}
		if c.geometry == graph.Trans {
			give[i], give[next] = 0.4, 0.4
		}
	}
	turns := closed(wanted, give)
	shape := walk(turns)
	cost := 20 * math.Abs(Length(shape[n-1]-shape[0])-1)
	for i, c := range corners {
		cost += 3*square(turns[i]-wanted[i]) + 0.3*math.Abs(turns[i]-wanted[i])
		if !c.fixed && turns[i] < 0 {
			cost += c.inward
		}
		if isWrong(turns, i) {
			cost += 20
		}
		if b.work -= i; b.work < 0 {
			continue
		}
		for _, p := range shape[:max(i-1, 0)] {
			// Across the ring there should be room for a substituent.
			if squared := Dot(shape[i]-p, shape[i]-p); squared < 2.25 {
				cost += 4 * square(1.5-math.Sqrt(squared))
			}
		}
	}
	return shape, cost
}

// walk returns the corners of a path of unit steps that turns by the given angles.
func walk(turns []float64) []Point {
	points, heading := make([]Point, len(turns)), 0.0
	for i := 1; i < len(turns); i++ {
		points[i] = points[i-1] + direction(heading)
		heading += turns[i]
	}
	return points
}

// closed changes turns as little as it can, each in proportion to its give, so that their path closes.
// It is Newton's method: a change of one turn swings the path's end around that corner.
func closed(wanted, give []float64) []float64 {
	turns, n := slices.Clone(wanted), len(wanted)
	missing, allGive := 2*math.Pi, 0.0
	for i := range n {
		missing, allGive = missing-turns[i], allGive+give[i]
	}
	for i := range n {
		turns[i] += missing * give[i] / allGive
	}
	for range 12 {
		points := walk(turns)
		miss := points[n-1] + direction(-turns[0]) // the last step, since all turns make a full circle
		if Length(miss) < 1e-6 {
			break
		}
		// Changes that are linear in the position about this centre add up to nothing.
		var centre Point
		for i, p := range points {
			centre += Scale(p, give[i]/allGive)
		}
		var xx, xy, yy float64
		for i, p := range points {
			x, y := real(p-centre), imag(p-centre)
			xx, xy, yy = xx+give[i]*x*x, xy+give[i]*x*y, yy+give[i]*y*y
		}
		x, y := imag(miss), -real(miss)
		slope := Scale(complex(yy*x-xy*y, xx*y-xy*x), 1/(xx*yy-xy*xy+1e-9))
		damping := min(1, float64(n)/8/Length(miss))
		for i, p := range points {
			turns[i] += damping * give[i] * Dot(slope, p-centre)
		}
	}
	return turns
}
