package layout

import (
	"math"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
)

// branch is a part of the molecule that hangs on one atom, by a bond or as a spiro ring.
type branch struct {
	pivot      int32
	heads      [2]int32 // the pivot's neighbours in it; the same atom twice, for a bond
	bond       int32    // -1 for a spiro ring
	start, end int      // its run of builder.order
	parent     int
	bend       float64 // how far it has been turned from its ideal direction
	stretch    float64
}

// assemble places one component, starting from its largest ring system if it has any.
func (b *builder) assemble(atoms []int32, root *system) {
	b.order, b.branches, b.total = b.order[:0], b.branches[:0], len(atoms)
	if root == nil {
		first := atoms[0]
		for _, a := range atoms { // from the middle, no branch that has to move is most of the molecule
			if b.m.Degree(a) > b.m.Degree(first) {
				first = a
			}
		}
		b.weigh(first)
		b.add(first, -1)
		b.placeChainAtom(first, -1)
		return
	}
	b.weigh(root.atoms[0])
	b.placeSystem(root, root.at, 1, -1, -1)
}

// weigh finds a spanning tree, from which mass reads the size of either side of a bond.
func (b *builder) weigh(root int32) {
	queue := append(make([]int32, 0, b.total), root)
	b.parent[root], b.size[root] = -1, 1
	for i := 0; i < len(queue); i++ {
		for _, n := range b.m.Neighbors(queue[i]) {
			if b.size[n.Atom] == 0 {
				b.parent[n.Atom], b.size[n.Atom], queue = queue[i], 1, append(queue, n.Atom)
			}
		}
	}
	for _, a := range slices.Backward(queue[1:]) {
		b.size[b.parent[a]] += b.size[a]
	}
}

// mass returns the number of atoms beyond a bond that is in no ring.
func (b *builder) mass(from, to int32) int {
	if b.parent[to] == from {
		return b.size[to]
	}
	return b.total - b.size[from]
}

func (b *builder) add(a int32, branch int) {
	b.order, b.branchOf[a] = append(b.order, a), branch
}

// byMass returns an atom's bonds that are in no ring, heaviest first. Among equals a single bond
// comes first, so that a chain goes on through OH and not through =O, and then the lighter element.
func (b *builder) byMass(a int32) []graph.Neighbor {
	neighbors := make([]graph.Neighbor, 0, b.m.Degree(a))
	for _, n := range b.m.Neighbors(a) {
		if !b.m.Bonds[n.Bond].InRing {
			neighbors = append(neighbors, n)
		}
	}
	slices.SortStableFunc(neighbors, func(x, y graph.Neighbor) int { return b.rank(a, y) - b.rank(a, x) })
	return neighbors
}

func (b *builder) rank(a int32, n graph.Neighbor) int {
	return b.mass(a, n.Atom)<<10 - int(b.m.Bonds[n.Bond].Order)<<7 - int(b.m.Atoms[n.Atom].Element)
}

// placeChainAtom sets out the neighbours of an atom that is in no ring, and what hangs on them.
func (b *builder) placeChainAtom(a, from int32) {
	neighbors := b.byMass(a)
	var angles []float64
	switch n, element := len(neighbors), b.m.Atoms[a].Element; {
	case b.isStraight(a):
		angles = []float64{0, 180}
	case n <= 3:
		angles = []float64{0, 120, 240}
	case n == 4 && element <= graph.Silicon && b.mass(a, neighbors[2].Atom) == 1:
		angles = []float64{0, 120, 210, 270} // the zigzag goes on, with the two small groups outside it
		if b.mass(a, neighbors[1].Atom) == 1 {
			angles = []float64{0, 180, 90, 270}
		}
	case n == 4:
		angles = []float64{0, 180, 90, 270}
	default:
		for i := range n { // the heaviest are opposite each other
			angles = append(angles, float64(i/2+i%2*((n+1)/2))*360/float64(n))
		}
	}
	turn := Point(1)
	for i, n := range neighbors {
		if n.Atom == from {
			turn = Unit(b.At[from]-b.At[a]) * direction(-angles[i]*degree)
		}
	}
	for i, n := range neighbors {
		if n.Atom != from {
			b.At[n.Atom] = b.At[a] + Scale(turn*direction(angles[i]*degree), b.lengthOf(a, n.Atom))
		}
	}
	for _, n := range neighbors {
		if n.Atom != from {
			b.follow(a, n)
		}
	}
}

// lengthOf returns the length of a chain bond. The ligands of a crowded centre stand further off.
func (b *builder) lengthOf(from, to int32) float64 {
	length := max(1, float64(max(b.m.Degree(from), b.m.Degree(to)))/6)
	if b.m.Degree(from) > 3 && b.m.Degree(to) > 3 &&
		(b.m.Atoms[from].Element.IsMetal() || b.m.Atoms[to].Element.IsMetal()) {
		length++
	}
	return length * b.lengthTo(to)
}

// follow places the branch beyond a bond whose far atom has its position, and mirrors it to give the
// stated geometry or else a zigzag.
func (b *builder) follow(a int32, n graph.Neighbor) {
	index := len(b.branches)
	b.branches = append(b.branches, branch{
		pivot: a, heads: [2]int32{n.Atom, n.Atom}, bond: n.Bond, start: len(b.order), parent: b.branchOf[a],
	})
	b.add(n.Atom, index)
	if systems := b.systems[n.Atom]; len(systems) == 0 {
		b.placeChainAtom(n.Atom, a)
	} else {
		s, i := systems[0].system, systems[0].index
		slot := slices.IndexFunc(b.byMass(n.Atom), func(x graph.Neighbor) bool { return x.Atom == a })
		turn := Unit(b.At[a]-b.At[n.Atom]) * conjugate(b.exitOf(systems[0], slot))
		b.placeSystem(s, moved(s.at, s.at[i], b.At[n.Atom], turn), turn, n.Atom, a)
	}
	b.branches[index].end = len(b.order)

	axis := Unit(b.At[n.Atom] - b.At[a])
	wrong := false
	if geometry := b.m.Bonds[n.Bond].Geometry; geometry != graph.NoGeometry {
		wrong = Shown(b.m, b.At, n.Bond) != geometry
	} else if b.m.Degree(n.Atom) > 1 {
		wrong = Cross(axis, b.lean(a, n.Atom))*Cross(axis, b.lean(n.Atom, a)) > 1e-6
	}
	if wrong {
		b.apply(move{branch: index, flip: true})
	}
}

// lean returns the direction in which most of the molecule lies from atom a, leaving out one neighbour's side.
func (b *builder) lean(a, without int32) Point {
	var sum Point
	if len(b.systems[a]) == 0 {
		heaviest := math.MinInt
		for _, n := range b.m.Neighbors(a) {
			if n.Atom != without && b.rank(a, n) > heaviest {
				heaviest, sum = b.rank(a, n), b.At[n.Atom]-b.At[a]
			}
		}
		return sum
	}
	return b.systemLean(b.systems[a][0].system, a, without)
}

func (b *builder) systemLean(s *system, a, without int32) Point {
	const spiroMass = 5
	var sum Point
	for _, c := range s.atoms {
		sum += Scale(b.At[c]-b.At[a], float64(1+spiroMass*(len(b.systems[c])-1)))
		for _, n := range b.m.Neighbors(c) {
			if !b.m.Bonds[n.Bond].InRing && n.Atom != without && c != a {
				sum += Scale(b.At[n.Atom]-b.At[a], float64(b.mass(c, n.Atom)))
			}
		}
	}
	return sum
}

// exitOf returns the direction, in the system's own frame, of the i-th thing that hangs on one of its
// atoms: first the bonds by mass, then the spiro rings.
func (b *builder) exitOf(at member, i int) Point {
	a := at.atoms[at.index]
	bonds := 0
	for _, n := range b.m.Neighbors(a) {
		if !b.m.Bonds[n.Bond].InRing {
			bonds++
		}
	}
	rings, g := len(b.systems[a])-1, at.exits[at.index]
	if rings == 0 {
		return g.slot(i, bonds)
	}
	// A ring takes the room of two bonds.
	apart := g.width / float64(bonds+2*rings+1)
	if i < bonds {
		return direction(g.start + apart*float64(i+1))
	}
	return direction(g.start + apart*(float64(bonds+2*(i-bonds))+1.5))
}

// placeSystem puts a system at the given positions, which are its own times turn, and then all that
// hangs on it. Its atom entry is already placed, and bonded to the placed atom from; either may be -1.
func (b *builder) placeSystem(s *system, at []Point, turn Point, entry, from int32) {
	s.placed = true
	branch := len(b.branches) - 1
	exits := make([][]graph.Neighbor, len(s.atoms))
	for i, a := range s.atoms {
		if a != entry {
			b.At[a] = at[i]
			b.add(a, branch)
		} else if from < 0 {
			continue // the system on the other side of this spiro atom sets out the rest
		}
		if b.m.Degree(a) == len(s.neighbors[i]) {
			continue
		}
		exits[i] = b.byMass(a)
		for slot, n := range exits[i] {
			if n.Atom != from {
				b.At[n.Atom] = at[i] + Scale(turn*b.exitOf(member{s, int32(i)}, slot), b.lengthOf(a, n.Atom))
			}
		}
	}
	for i, a := range s.atoms {
		if a == entry && from < 0 {
			continue
		}
		slot := len(exits[i])
		for _, other := range b.systems[a] {
			if !other.placed {
				b.placeSpiro(s, other, turn*b.exitOf(member{s, int32(i)}, slot))
				slot++
			}
		}
		for _, n := range exits[i] {
			if n.Atom != from {
				b.follow(a, n)
			}
		}
	}
}

// placeSpiro places a system whose spiro atom has its position, so that it points along a direction.
func (b *builder) placeSpiro(parent *system, s member, along Point) {
	a, index, neighbors := s.atoms[s.index], len(b.branches), s.neighbors[s.index]
	b.branches = append(b.branches, branch{
		pivot: a, heads: [2]int32{s.atoms[neighbors[0].Atom], s.atoms[neighbors[1].Atom]}, bond: -1,
		start: len(b.order), parent: b.branchOf[a],
	})
	turn := -along * conjugate(s.exits[s.index].slot(0, 1))
	b.placeSystem(s.system, moved(s.at, s.at[s.index], b.At[a], turn), turn, a, -1)
	b.branches[index].end = len(b.order)
	if Cross(along, b.systemLean(parent, a, -1))*Cross(along, b.systemLean(s.system, a, -1)) > 1e-6 {
		b.apply(move{branch: index, flip: true})
	}
}
