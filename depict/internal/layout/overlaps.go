package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
)

// move changes one branch as a whole.
type move struct {
	branch  int
	flip    bool    // mirror it in its bond
	turn    float64 // about its pivot
	stretch float64 // of its bond
	swap    bool    // the turn trades places with a sibling, and so bends nothing
}

func (b *builder) apply(v move) {
	br := &b.branches[v.branch]
	pivot := b.At[br.pivot]
	axis := Unit(b.At[br.heads[0]] + b.At[br.heads[1]] - 2*pivot)
	turn, shift := direction(v.turn), Scale(axis, v.stretch)
	for _, a := range b.order[br.start:br.end] {
		if v.flip {
			b.At[a] = mirrored(b.At[a], pivot, axis)
		} else {
			b.At[a] = pivot + (b.At[a]+shift-pivot)*turn
		}
	}
}

// untangler moves the branches of one component.
type untangler struct {
	*builder
	bonds     [][2]int32 // by the later of their atoms in order, so that each branch has a run of them
	firstBond []int      // by place in order
	saved     []Point

	best []move
	gain float64
}

// clash names two atoms that overlap, or whose bonds do.
type clash struct {
	atoms [2]int32
	bonds [2]int // -1 if it is the atoms
	cost  float64
}

// tolerated is the cost below which a clash is not worth a distortion.
const tolerated = 0.03

// resolveOverlaps mends the worst clash first. Flips and swaps keep all angles ideal, so bends and
// stretches come only after them.
func (b *builder) resolveOverlaps() {
	const passes = 8
	if len(b.branches) == 0 {
		return
	}
	u := untangler{builder: b, firstBond: make([]int, 0, len(b.order)+1), bonds: make([][2]int32, 0, len(b.order)+4)}
	for _, a := range b.order {
		b.size[a] = 0 // from here on it marks the atoms passed
	}
	for _, a := range b.order {
		u.firstBond, b.size[a] = append(u.firstBond, len(u.bonds)), 1
		for _, n := range b.m.Neighbors(a) {
			if b.size[n.Atom] == 1 {
				u.bonds = append(u.bonds, [2]int32{a, n.Atom})
			}
		}
	}
	u.firstBond = append(u.firstBond, len(u.bonds))
	distort := false
	for pass := range passes {
		clashes, improved := u.findClashes(), false
		for _, c := range clashes {
			if b.work > 0 && u.costOf(c) > tolerated && u.mend(c, distort) {
				improved = true
			}
		}
		if len(clashes) == 0 || distort && !improved {
			return
		}
		distort = distort || !improved || pass >= 2
	}
}

func (u *untangler) findClashes() []clash {
	var clashes []clash
	if u.work -= len(u.order)*len(u.order)/2 + len(u.bonds)*len(u.bonds)/2; u.work < 0 {
		return nil
	}
	for i, a := range u.order {
		for _, c := range u.order[:i] {
			if cost := atomClash(u.At[a] - u.At[c]); cost > tolerated && u.branchOf[a] != u.branchOf[c] &&
				!u.bonded(a, c) {
				clashes = append(clashes, clash{[2]int32{a, c}, [2]int{-1, -1}, cost})
			}
		}
	}
	for i, e := range u.bonds {
		for j, f := range u.bonds[:i] {
			if cost := u.between(e, f); cost > tolerated {
				clashes = append(clashes, clash{[2]int32{e[0], f[0]}, [2]int{i, j}, cost})
			}
		}
	}
	slices.SortStableFunc(clashes, func(x, y clash) int {
		return cmp.Compare(math.Round(y.cost*1e4), math.Round(x.cost*1e4))
	})
	return clashes
}

func (u *untangler) bonded(a, c int32) bool {
	return slices.ContainsFunc(u.m.Neighbors(a), func(n graph.Neighbor) bool { return n.Atom == c })
}

func (u *untangler) between(e, f [2]int32) float64 {
	if e[0] == f[0] || e[0] == f[1] || e[1] == f[0] || e[1] == f[1] {
		return 0
	}
	return bondClash(u.At[e[0]], u.At[e[1]], u.At[f[0]], u.At[f[1]])
}

func (u *untangler) costOf(c clash) float64 {
	if c.bonds[0] < 0 {
		return atomClash(u.At[c.atoms[0]] - u.At[c.atoms[1]])
	}
	return u.between(u.bonds[c.bonds[0]], u.bonds[c.bonds[1]])
}

// path returns the branches that hold one of two atoms but not the other: those whose moves part them.
// Of a long path it keeps the middle, where a move has most effect, and the ends.
func (u *untangler) path(atoms [2]int32) []int {
	const keptAtEnds, keptInMiddle = 6, 10
	var path []int
	for x, y := u.branchOf[atoms[0]], u.branchOf[atoms[1]]; x != y; x = u.branches[x].parent {
		if x < y {
			x, y = y, x
		}
		path = append(path, x)
	}
	if len(path) > keptAtEnds+keptInMiddle {
		path = slices.Delete(path, keptAtEnds, len(path)-keptInMiddle)
	}
	return path
}

// mend makes the move, or pair of moves, that gains most, and reports whether any did.
func (u *untangler) mend(c clash, distort bool) bool {
	u.best, u.gain = u.best[:0], 1e-3
	path := u.path(c.atoms)
	var flips []move
	for _, i := range path {
		br := u.branches[i]
		if br.end-br.start > 1 && (br.bond < 0 || u.m.Bonds[br.bond].Geometry == graph.NoGeometry) {
			flips = append(flips, move{branch: i, flip: true})
			u.try(c, flips[len(flips)-1])
		}
		u.trySwaps(c, i)
	}
	for i := 0; i < len(flips) && u.gain < c.cost/2; i++ {
		for _, other := range flips[:i] {
			u.try(c, flips[i], other)
		}
	}
	if distort {
		u.tryDistortions(c, path, flips)
	}
	for _, v := range u.best {
		u.apply(v)
		br := &u.branches[v.branch]
		if br.stretch += v.stretch; !v.swap {
			br.bend += v.turn
		}
		for i := v.branch + 1; v.flip && i < len(u.branches) && u.branches[i].start < br.end; i++ {
			u.branches[i].bend = -u.branches[i].bend
		}
	}
	return len(u.best) > 0
}

func (u *untangler) trySwaps(c clash, i int) {
	br := u.branches[i]
	if br.bond < 0 || u.m.Degree(br.pivot) < 4 || u.m.Degree(br.pivot) > 6 {
		return
	}
	for _, n := range u.m.Neighbors(br.pivot) {
		if j := u.branchOf[n.Atom]; j >= 0 && j != i && u.branches[j].bond == n.Bond &&
			u.branches[j].pivot == br.pivot {
			turn := angleOf((u.At[n.Atom] - u.At[br.pivot]) * conjugate(u.At[br.heads[0]]-u.At[br.pivot]))
			u.try(c, move{branch: i, turn: turn, swap: true}, move{branch: j, turn: -turn, swap: true})
		}
	}
}

func (u *untangler) tryDistortions(c clash, path []int, flips []move) {
	for _, i := range path {
		br := u.branches[i]
		limit := 60 * degree
		switch {
		case u.isStraight(br.pivot):
			limit = 0
		case u.holdsGeometry(br.pivot):
			limit = 30 * degree
		case len(u.systems[br.pivot]) > 0 && br.bond >= 0:
			limit = math.Pi // perhaps into another gap
		}
		for _, size := range [...]float64{10, 20, 30, 45, 60, 90, 120, 150, 180} {
			for _, turn := range [2]float64{size * degree, -size * degree} {
				if math.Abs(br.bend+turn) > limit+1e-6 {
					continue
				}
				u.try(c, move{branch: i, turn: turn})
				if flip := (move{branch: i, flip: true}); size == 30 && slices.Contains(flips, flip) {
					u.try(c, flip, move{branch: i, turn: turn})
				}
			}
		}
		for _, stretch := range [...]float64{-0.25, 0.3, 0.6, 1, 1.6} {
			canShrink := br.end-br.start == 1 && br.stretch == 0 && u.lengthTo(br.heads[0]) == 1
			if br.bond >= 0 && br.stretch+stretch < 2.5 && (stretch > 0 || canShrink) {
				u.try(c, move{branch: i, stretch: stretch})
				if flip := (move{branch: i, flip: true}); slices.Contains(flips, flip) {
					u.try(c, flip, move{branch: i, stretch: stretch})
				}
			}
		}
	}
	// Two neighbours that lean apart by a little look better than one that leans by a lot.
	for x, i := range path[:min(len(path), 6)] {
		for _, j := range path[:x] {
			if first, second := u.branches[i], u.branches[j]; u.bendsFreely(first) && u.bendsFreely(second) {
				for _, turn := range [...]float64{15 * degree, -15 * degree, 25 * degree, -25 * degree} {
					u.try(c, move{branch: i, turn: turn}, move{branch: j, turn: -turn})
				}
			}
		}
	}
}

func (u *untangler) bendsFreely(br branch) bool { return br.bend == 0 && !u.isStraight(br.pivot) }

// price returns how much worse a move makes the drawing look, overlaps aside.
func (u *untangler) price(v move) float64 {
	br := u.branches[v.branch]
	switch {
	case v.swap:
		return 0.01
	case v.flip && len(u.systems[br.pivot]) == 0 && len(u.systems[br.heads[0]]) == 0:
		return 0.06 // a kink in a zigzag
	case v.flip:
		return 0.01
	}
	bent := func(angle float64) float64 { return 0.1*math.Abs(angle) + 0.5*min(square(angle), 1) }
	return max(bent(br.bend+v.turn)-bent(br.bend), 0) + 0.6*math.Abs(v.stretch)
}

// try notes the moves if they ease the clash and gain more than the best so far, and changes nothing.
func (u *untangler) try(c clash, moves ...move) {
	if u.work < 0 {
		return
	}
	start, end, gain := len(u.order), 0, 0.0
	for _, v := range moves {
		start, end, gain = min(start, u.branches[v.branch].start), max(end, u.branches[v.branch].end), gain-u.price(v)
	}
	u.work -= 4 * (end - start)
	u.saved = u.saved[:0]
	for _, a := range u.order[start:end] {
		u.saved = append(u.saved, u.At[a])
	}
	restore := func() {
		for i, a := range u.order[start:end] {
			u.At[a] = u.saved[i]
		}
	}
	before := u.costOf(c)
	for _, v := range moves {
		u.apply(v)
	}
	eases := u.costOf(c) < 0.8*before
	if restore(); !eases {
		return
	}
	for _, v := range moves {
		gain += u.contact(v.branch)
		u.apply(v)
		gain -= u.contact(v.branch)
	}
	if restore(); gain > u.gain+1e-6 {
		u.best, u.gain = append(u.best[:0], moves...), gain
	}
}

// contact returns the cost of all clashes between a branch and the rest.
func (u *untangler) contact(i int) float64 {
	const reach = 0.85
	br := u.branches[i]
	inside, bonds := u.order[br.start:br.end], u.bonds[u.firstBond[br.start]:u.firstBond[br.end]]
	left, bottom := real(u.At[br.pivot]), imag(u.At[br.pivot])
	right, top := left, bottom
	for _, a := range inside {
		x, y := real(u.At[a]), imag(u.At[a])
		left, right, bottom, top = min(left, x), max(right, x), min(bottom, y), max(top, y)
	}
	left, right, bottom, top = left-reach, right+reach, bottom-reach, top+reach
	isFar := func(p, q Point) bool {
		return real(p) < left && real(q) < left || real(p) > right && real(q) > right ||
			imag(p) < bottom && imag(q) < bottom || imag(p) > top && imag(q) > top
	}
	cost := 0.0
	u.work -= len(u.order) + len(u.bonds)
	for _, run := range [2][]int32{u.order[:br.start], u.order[br.end:]} {
		for _, a := range run {
			if p := u.At[a]; a != br.pivot && !isFar(p, p) {
				u.work -= len(inside)
				for _, c := range inside {
					cost += atomClash(p - u.At[c])
				}
			}
		}
	}
	for _, run := range [2][][2]int32{u.bonds[:u.firstBond[br.start]], u.bonds[u.firstBond[br.end]:]} {
		for _, e := range run {
			if !isFar(u.At[e[0]], u.At[e[1]]) {
				u.work -= 2 * len(bonds)
				for _, f := range bonds {
					cost += u.between(e, f)
				}
			}
		}
	}
	return cost
}
