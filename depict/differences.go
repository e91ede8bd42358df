package depict

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/depict/internal/layout"
)

// CompareWith turns the drawing to lie like another, and highlights what the other does not share:
// atoms, bonds, charges and stereochemistry, and the atoms at which the other has more. The common part
// is found by a quick search that may miss the largest, so more may be marked than need be.
func (d *Drawing) CompareWith(other *Drawing) {
	const mostSeeds = 16
	p := pairing{mine: d, theirs: other, work: 20_000_000}
	p.myClasses, p.theirClasses = environments(&d.m, d.given), environments(&other.m, other.given)
	var bestAtoms, bestBonds, bestImage []int32
	fewest := math.MaxInt
	p.reset()
	for _, seed := range append(p.seeds(0, mostSeeds), pair{-1, -1}) {
		if seed.mine < 0 && fewest < math.MaxInt {
			break
		}
		p.reset()
		for seeds := []pair{seed}; len(seeds) > 0 && seeds[0].mine >= 0; seeds = p.seeds(2, 1) {
			p.grow(seeds[0])
		}
		if atoms, bonds := p.differences(); len(atoms)+len(bonds) < fewest {
			bestAtoms, bestBonds, bestImage, fewest = atoms, bonds, p.image, len(atoms)+len(bonds)
		}
		if fewest == 0 || p.work < 0 {
			break
		}
	}
	d.Highlight(bestAtoms, bestBonds)
	if !d.copyLayout(other, bestImage) {
		d.align(other, bestImage)
	}
}

// copyLayout gives an isomer or tautomer the other's very coordinates, so that only its differences
// catch the eye. It reports false if the two have other skeletons, or need other shapes.
func (d *Drawing) copyLayout(other *Drawing, image []int32) bool {
	if len(d.m.Atoms) != len(other.m.Atoms) || len(d.m.Bonds) != len(other.m.Bonds) || len(image) == 0 {
		return false
	}
	image = slices.Clone(image)
	for h := int32(d.given); int(h) < len(image); h++ { // the hydrogens that show stereochemistry
		if centre := image[d.m.Neighbors(h)[0].Atom]; centre >= 0 {
			for _, n := range other.m.Neighbors(centre) {
				if int(n.Atom) >= other.given {
					image[h] = n.Atom
				}
			}
		}
	}
	if slices.Contains(image, -1) {
		return false
	}
	at := make([]point, len(image))
	for a := range at {
		at[a] = other.at[image[a]]
	}
	for i, bond := range d.m.Bonds {
		isImage := func(n graph.Neighbor) bool { return n.Atom == image[bond.To] }
		if !slices.ContainsFunc(other.m.Neighbors(image[bond.From]), isImage) ||
			d.isStraight(at, bond.From) != d.isStraight(d.at, bond.From) ||
			d.isStraight(at, bond.To) != d.isStraight(d.at, bond.To) ||
			bond.Geometry != graph.NoGeometry && layout.Shown(&d.m, at, int32(i)) != bond.Geometry {
			return false
		}
	}
	d.at = at
	clear(d.styles)
	d.placeWedges()
	d.crossDoubleBonds()
	return true
}

func (d *Drawing) isStraight(at []point, a int32) bool {
	n := d.m.Neighbors(a)
	return len(n) == 2 && layout.Dot(layout.Unit(at[n[0].Atom]-at[a]), layout.Unit(at[n[1].Atom]-at[a])) < -0.99
}

// align turns or mirrors the drawing so that most of its bonds run as their images in another do.
func (d *Drawing) align(other *Drawing, image []int32) {
	type vote struct {
		mirror  bool
		degrees int
	}
	votes, best, turn := map[vote]int{}, vote{}, point(1)
	for _, bond := range d.m.Bonds {
		if image[bond.From] < 0 || image[bond.To] < 0 {
			continue
		}
		mine, theirs := d.at[bond.To]-d.at[bond.From], other.at[image[bond.To]]-other.at[image[bond.From]]
		for i, along := range [2]point{cmplx.Conj(mine), mine} {
			needed := layout.Unit(theirs * along)
			v := vote{i == 1, int(cmplx.Phase(needed)*180/math.Pi+360.5) % 360}
			if d.m.Components() > 1 && v.degrees%180 != 0 {
				continue // the parts of a salt stay side by side
			}
			if votes[v]++; votes[v] > votes[best] || v == best {
				best, turn = v, needed
			}
		}
	}
	if 3*votes[best] < len(d.m.Bonds) {
		return // they have too little in common
	}
	for a, p := range d.at {
		if best.mirror {
			p = cmplx.Conj(p)
		}
		d.at[a] = p * turn
	}
	for i, style := range d.styles {
		if best.mirror && (style.kind == wedge || style.kind == hash) {
			d.styles[i].kind = wedge + hash - style.kind
		}
	}
}

// deepest is the radius, in bonds, of the largest environments that are compared.
const deepest = 8

// environments returns, by radius, a hash of the surroundings of each of the first count atoms.
// It leaves out bond orders, which differ between Kekulé forms.
func environments(m *graph.Molecule, count int) [][]uint64 {
	mix := func(x uint64) uint64 { x *= 0x9E3779B97F4A7C15; return x ^ x>>29 }
	classes := make([][]uint64, deepest+1)
	for radius := range classes {
		classes[radius] = make([]uint64, count)
		for a, atom := range m.Atoms[:count] {
			if radius == 0 {
				classes[0][a] = uint64(atom.Element) + 1
				continue
			}
			hydrogens, sum := uint64(atom.Hydrogens), classes[radius-1][a]<<1+uint64(atom.Isotope)<<32
			for _, n := range m.Neighbors(int32(a)) {
				switch {
				case int(n.Atom) >= count:
					hydrogens++
				case m.Bonds[n.Bond].InRing:
					sum += mix(^classes[radius-1][n.Atom])
				default:
					sum += mix(classes[radius-1][n.Atom])
				}
			}
			classes[radius][a] = mix(sum + hydrogens<<56)
		}
	}
	return classes
}

type pair struct{ mine, theirs int32 }

// pairing matches the given atoms of two drawings.
type pairing struct {
	mine, theirs            *Drawing
	myClasses, theirClasses [][]uint64
	image                   []int32 // by my atom: theirs, or -1
	taken                   []bool  // by their atom
	work                    int
}

func (p *pairing) reset() {
	p.image, p.taken = slices.Repeat([]int32{-1}, len(p.mine.m.Atoms)), make([]bool, len(p.theirs.m.Atoms))
}

// likeness returns the number of radii, from 0, at which two atoms look alike.
func (p *pairing) likeness(x pair) int {
	radius := 0
	for radius <= deepest && p.myClasses[radius][x.mine] == p.theirClasses[radius][x.theirs] {
		radius++
	}
	return radius
}

// seeds returns up to most free pairs that look alike to some radius, no less than least: the most alike
// first, and among those the atoms with fewest look-alikes.
func (p *pairing) seeds(least, most int) []pair {
	var seeds []pair
	for radius := deepest; radius >= least && len(seeds) < most && p.work >= 0; radius-- {
		p.work -= 20 * (p.mine.given + p.theirs.given)
		alike := map[uint64][]int32{}
		for a, class := range p.theirClasses[radius] {
			if !p.taken[a] {
				alike[class] = append(alike[class], int32(a))
			}
		}
		var mine []int32
		for a, class := range p.myClasses[radius] {
			if p.image[a] < 0 && len(alike[class]) > 0 {
				mine = append(mine, int32(a))
			}
		}
		choices := func(a int32) []int32 { return alike[p.myClasses[radius][a]] }
		slices.SortStableFunc(mine, func(x, y int32) int { return len(choices(x)) - len(choices(y)) })
		for _, a := range mine {
			for _, c := range choices(a) {
				if len(seeds) < most && !slices.Contains(seeds, pair{a, c}) {
					seeds = append(seeds, pair{a, c})
				}
			}
		}
	}
	return seeds
}

// grow pairs the neighbours of paired atoms, the most alike first.
func (p *pairing) grow(seed pair) {
	var waiting [deepest + 2][]pair
	waiting[0] = append(waiting[0], seed)
	for level := 0; level >= 0; {
		if len(waiting[level]) == 0 {
			level--
			continue
		}
		x := waiting[level][0]
		if waiting[level] = waiting[level][1:]; p.image[x.mine] >= 0 || p.taken[x.theirs] {
			continue
		}
		p.image[x.mine], p.taken[x.theirs] = x.theirs, true
		for _, n := range p.mine.m.Neighbors(x.mine) {
			for _, o := range p.theirs.m.Neighbors(x.theirs) {
				if p.work--; int(n.Atom) < p.mine.given && int(o.Atom) < p.theirs.given &&
					p.mine.m.Bonds[n.Bond].InRing == p.theirs.m.Bonds[o.Bond].InRing {
					likeness := p.likeness(pair{n.Atom, o.Atom})
					waiting[likeness], level = append(waiting[likeness], pair{n.Atom, o.Atom}), max(level, likeness)
				}
			}
		}
	}
}

func (p *pairing) differences() (atoms, bonds []int32) {
	mine, theirs := &p.mine.m, &p.theirs.m
	// A hydrogen that is drawn comes after all other atoms, as a counted one does.
	rank := slices.Clone(p.image)
	for a := p.mine.given; a < len(rank); a++ {
		rank[a] = math.MaxInt32
	}
	isSurrounded := func(a int32) bool {
		return !slices.ContainsFunc(mine.Neighbors(a), func(n graph.Neighbor) bool { return rank[n.Atom] < 0 })
	}
	// A group may be drawn as either enantiomer, so its first centre says which.
	inverted := map[graph.StereoGroup]bool{}
	sameCentre := func(a, c int32) bool {
		parity, myGroup, theirGroup := mine.ParityBy(a, rank), p.mine.groupOf(a), p.theirs.groupOf(c)
		if myGroup == 0 || theirGroup == 0 {
			return myGroup == theirGroup && parity == theirs.Atoms[c].Parity
		}
		if _, seen := inverted[myGroup]; !seen {
			inverted[myGroup] = parity != theirs.Atoms[c].Parity
		}
		return myGroup.IsRacemic() == theirGroup.IsRacemic() && inverted[myGroup] == (parity != theirs.Atoms[c].Parity)
	}
	for a := range int32(p.mine.given) {
		c := p.image[a]
		if c < 0 {
			atoms = append(atoms, a)
			continue
		}
		x, y := mine.Atoms[a], theirs.Atoms[c]
		if x.Element != y.Element || x.Charge != y.Charge || x.Isotope != y.Isotope ||
			isSurrounded(a) && (p.mine.hydrogens(a) != p.theirs.hydrogens(c) || !sameCentre(a, c)) {
			atoms = append(atoms, a)
		}
	}
	for i, bond := range mine.Bonds {
		if int(bond.To) >= p.mine.given {
			continue
		}
		same, from, to := false, p.image[bond.From], p.image[bond.To]
		if from >= 0 && to >= 0 {
			for _, n := range theirs.Neighbors(from) {
				if n.Atom == to {
					same = kindOf(mine, int32(i)) == kindOf(theirs, n.Bond) && (!isSurrounded(bond.From) ||
						!isSurrounded(bond.To) || mine.GeometryBy(int32(i), rank) == theirs.Bonds[n.Bond].Geometry)
				}
			}
		}
		if !same {
			bonds = append(bonds, int32(i))
		}
	}
	return atoms, bonds
}

// hydrogens returns the number that an atom had in the given molecule.
func (d *Drawing) hydrogens(a int32) int {
	count := int(d.m.Atoms[a].Hydrogens)
	for _, n := range d.m.Neighbors(a) {
		if int(n.Atom) >= d.given {
			count++
		}
	}
	return count
}

// kindOf returns a bond's order, or 2 wherever another Kekulé form might make it double.
func kindOf(m *graph.Molecule, bond int32) uint8 {
	isRingDouble := func(n graph.Neighbor) bool { return m.Bonds[n.Bond].InRing && m.Bonds[n.Bond].Order == 2 }
	b := m.Bonds[bond]
	if b.InRing && slices.ContainsFunc(m.Neighbors(b.From), isRingDouble) &&
		slices.ContainsFunc(m.Neighbors(b.To), isRingDouble) {
		return 2
	}
	return b.Order
}
