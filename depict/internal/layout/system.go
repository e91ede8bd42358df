package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
)

// sketch is one attempt at a system's shape.
type sketch struct {
	*system
	at      []Point
	known   []bool // by atom: it has a position
	pinned  []bool // by atom: a template gave it
	upright bool
	cost    float64
}

func (s *system) newSketch() *sketch {
	n := len(s.atoms)
	return &sketch{system: s, at: make([]Point, n), known: make([]bool, n), pinned: make([]bool, n)}
}

// flawless is the cost below which a sketch needs no improving.
const flawless = 0.05

// shape gives a system its positions and exits.
func (b *builder) shape(s *system) {
	for i, r := range s.rings {
		s.rings[i].ideal = b.idealShape(s, r, -1)
	}
	best := b.bestSketch(s)
	s.at, s.upright = best.at, best.upright
	s.exits, _ = b.findExits(best)
	for i, a := range s.atoms {
		// Three chelate rings, or two rings of a sandwich, have room only on long bonds.
		if len(b.systems[a]) > 1 && b.m.Degree(a) >= 6 {
			away, width := s.exits[i].slot(0, 1), 2*math.Pi*(1-1/float64(b.m.Degree(a)))
			s.at[i] += Scale(away, min(0.3+0.11*float64(len(s.atoms)), 1.7))
			s.exits[i] = gap{angleOf(away) - width/2, width}
		}
	}
}

// bestSketch returns the clearest shape from the templates and from several first rings.
// Flat rings fit at the first attempt.
func (b *builder) bestSketch(s *system) (best *sketch) {
	const firstRingsTried, runsTriedInside = 6, 3
	consider := func(k *sketch) {
		if k.cost += b.flaws(k); best == nil || k.cost < best.cost-1e-6 {
			best = k
		}
	}
	considerRelaxed := func(k *sketch) {
		if consider(k); b.strain(k) > flawless {
			relaxed := *k
			relaxed.at, relaxed.cost = slices.Clone(k.at), 0
			b.relax(&relaxed)
			consider(&relaxed)
		}
	}
	isSettled := func() bool { return best != nil && (best.cost < flawless || b.work < maxWork/2) }
	for _, k := range b.fromTemplates(s) {
		if b.grow(k, 0); b.strain(k) > flawless {
			b.relax(k)
		}
		consider(k)
	}
	firstRings := s.firstRings()
	for attempt, first := range append(firstRings[:1:1], firstRings...) {
		if isSettled() || attempt == firstRingsTried {
			break
		}
		k := b.fromRing(s, first, attempt)
		if best == nil && s.isFlat() && b.strain(k) < flawless {
			return k
		}
		considerRelaxed(k)
	}
	// A macrocycle may do better around some of its small rings than beside them, as in rifampicin.
	large := &s.rings[firstRings[0]]
	for run := 0; run < runsTriedInside && len(large.atoms) >= leastMacrocycle && !isSettled(); run++ {
		if _, runs := s.smallRingTurns(*large, run); run >= runs {
			break
		}
		large.ideal = b.idealShape(s, *large, run)
		considerRelaxed(b.fromRing(s, firstRings[0], 1))
	}
	return best
}

func (b *builder) fromRing(s *system, first, attempt int) *sketch {
	k := s.newSketch()
	for i, a := range s.rings[first].atoms {
		k.at[a], k.known[a] = s.rings[first].ideal[i], true
	}
	b.grow(k, attempt)
	return k
}

// isFlat reports whether no two rings share more than a bond, so that there is one way to draw them.
func (s *system) isFlat() bool {
	for index, r := range s.rings {
		inner := 0
		for _, i := range r.bonds {
			if s.bonds[i].ring != index {
				inner++
			}
		}
		if inner > 1 {
			return false
		}
	}
	return true
}

// firstRings orders the rings as starting points: macrocycles, then those with most fusions.
func (s *system) firstRings() []int {
	order, merit := make([]int, len(s.rings)), make([]int, len(s.rings))
	for i, r := range s.rings {
		order[i] = i
		for _, a := range r.atoms {
			merit[i] += len(s.neighbors[a]) - 2
		}
		if len(r.atoms) >= leastMacrocycle {
			merit[i] += 10 * len(r.atoms)
		}
	}
	slices.SortStableFunc(order, func(x, y int) int { return cmp.Compare(merit[y], merit[x]) })
	return order
}

// grow adds the remaining rings. Even attempts take plainly fused rings before bridges, odd ones the
// ring that is most nearly complete.
func (b *builder) grow(k *sketch, attempt int) {
	for {
		next, most := -1, 0
		for i, r := range k.rings {
			known := 0
			for _, a := range r.atoms {
				if k.known[a] {
					known++
				}
			}
			if known == len(r.atoms) {
				continue
			}
			if known == 2 && attempt%2 == 0 && len(r.atoms) < LeastTransRing {
				known = len(k.atoms)
			}
			if known > most {
				next, most = i, known
			}
		}
		if next < 0 {
			return
		}
		b.addPath(k, k.rings[next])
	}
}

// addPath places one run of a ring's missing atoms: as the ring's ideal shape has them or on an arc,
// and on either side, whichever is clearest.
func (b *builder) addPath(k *sketch, r ring) {
	n, start := len(r.atoms), 0
	for !k.known[r.atoms[start]] || k.known[r.atoms[(start+1)%n]] {
		start++
	}
	path, ideal := []int32{r.atoms[start]}, []Point{r.ideal[start]}
	for i := start + 1; len(path) == 1 || !k.known[path[len(path)-1]]; i++ {
		path, ideal = append(path, r.atoms[i%n]), append(ideal, r.ideal[i%n])
	}
	last := len(path) - 1
	from, to := k.at[path[0]], k.at[path[last]]
	var options [][]Point
	if path[0] == path[last] { // a spiro atom within a larger ring
		var inward Point
		for _, neighbor := range k.neighbors[path[0]] {
			if k.known[neighbor.Atom] {
				inward += k.at[neighbor.Atom] - from
			}
		}
		turn := -Unit(inward) * conjugate(Unit(ideal[1]+ideal[last-1]-2*ideal[0]))
		options = append(options, moved(ideal, ideal[0], from, turn))
	} else {
		chord := ideal[last] - ideal[0]
		misfit := math.Abs(Length(chord) - Length(to-from))
		shapes := [][]Point{ideal}
		if misfit > 0.01 {
			shapes = append(shapes, arc(last, Length(to-from), 1))
			if last <= 4 { // a short bridge may lie inside the ring that it spans
				shapes = append(shapes, arc(last, Length(to-from), 0.7))
			}
		}
		for _, shape := range shapes {
			turn := Unit(to-from) * conjugate(Unit(shape[last]-shape[0]))
			option := moved(shape, (shape[0]+shape[last])/2, (from+to)/2, turn)
			image := make([]Point, len(option))
			for i, p := range option {
				image[i] = mirrored(p, from, Unit(to-from))
			}
			options = append(options, option, image)
		}
	}
	best, lowest := options[0], math.Inf(1)
	for _, option := range options {
		option[0], option[last] = from, to
		if cost := b.pathCost(k, path, option); cost < lowest-1e-6 {
			best, lowest = option, cost
		}
	}
	for i, a := range path {
		k.at[a], k.known[a] = best[i], true
	}
}

func (b *builder) pathCost(k *sketch, path []int32, points []Point) float64 {
	cost := 0.0
	if b.work -= len(path) * (len(k.atoms) + len(k.bonds)); b.work < 0 {
		return 0
	}
	for i := 1; i < len(path); i++ {
		cost += 2 * square(Length(points[i]-points[i-1])-1)
		for _, e := range k.bonds {
			if k.known[e.from] && k.known[e.to] && !e.touches(path[i]) && !e.touches(path[i-1]) {
				cost += bondClash(points[i-1], points[i], k.at[e.from], k.at[e.to])
			}
		}
		for a, p := range k.at {
			if offset := points[i] - p; k.known[a] && i < len(path)-1 {
				cost += atomClash(offset) + 0.02/(Dot(offset, offset)+0.1)
			}
		}
	}
	return cost
}

func (e edge) touches(a int32) bool { return e.from == a || e.to == a }

// moved returns points turned about one position, which then goes to another.
func moved(points []Point, from, to, turn Point) []Point {
	result := make([]Point, len(points))
	for i, p := range points {
		result[i] = to + (p-from)*turn
	}
	return result
}

// arc returns the ends of equal steps on a circle that span a chord. The steps are longer than asked
// if they would otherwise lie in line, where their atoms could not be seen.
func arc(steps int, chord, step float64) []Point {
	step = max(step, chord/(0.9*float64(steps)))
	low, high := 0.0, 2*math.Pi/float64(steps)
	for range 24 {
		if turn := (low + high) / 2; step*math.Sin(float64(steps)*turn/2)/math.Sin(turn/2) > chord {
			low = turn
		} else {
			high = turn
		}
	}
	return moved(walk(slices.Repeat([]float64{low}, steps+1)), 0, 0, complex(step, 0))
}

// strain measures how far bonds and rings are from their ideal shapes, outside a template.
func (b *builder) strain(k *sketch) float64 {
	strain := 0.0
	for _, r := range k.rings {
		n := len(r.atoms)
		for i, a := range r.atoms {
			next, afterNext := r.atoms[(i+1)%n], r.atoms[(i+2)%n]
			if k.pinned[a] && k.pinned[next] && k.pinned[afterNext] {
				continue
			}
			x, y := k.at[next]-k.at[a], k.at[afterNext]-k.at[next]
			strain += 2*square(Length(x)-1) + 0.5*square(Length(x+y)-Length(r.ideal[(i+2)%n]-r.ideal[i]))
			if Dot(Unit(x), Unit(y)) > 0.96 && n < leastMacrocycle && len(k.neighbors[next]) == 2 {
				strain += 0.5 // the atom between them is invisible
			}
			if geometry := b.ringGeometry(k.system, r, i); geometry != graph.NoGeometry {
				sides := Cross(x, k.at[r.atoms[(i+n-1)%n]]-k.at[a]) * Cross(x, y)
				if math.Abs(sides) < 0.03 || (sides > 0) != (geometry == graph.Cis) {
					strain += 10
				}
			}
		}
	}
	if b.work -= len(k.atoms) * len(k.atoms) / 2; b.work < 0 || len(k.rings) == 1 {
		return strain
	}
	for a, p := range k.at {
		for c, q := range k.at[:a] {
			if !k.pinned[a] || !k.pinned[c] {
				strain += atomClash(p - q)
			}
		}
	}
	return strain
}

// flaws adds to the strain the bonds that cross, and the substituents that have no room.
func (b *builder) flaws(k *sketch) float64 {
	_, crowding := b.findExits(k)
	cost := b.strain(k) + crowding
	if b.work -= len(k.bonds) * len(k.bonds); b.work < 0 {
		return cost
	}
	for i, e := range k.bonds {
		for _, f := range k.bonds[:i] {
			inTemplate := k.pinned[e.from] && k.pinned[e.to] && k.pinned[f.from] && k.pinned[f.to]
			if !inTemplate && !e.touches(f.from) && !e.touches(f.to) {
				cost += bondClash(k.at[e.from], k.at[e.to], k.at[f.from], k.at[f.to])
			}
		}
	}
	return cost
}
