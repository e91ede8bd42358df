package layout

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
)

// system is a set of fused or bridged rings. Rings that share just a spiro atom are two systems.
// Its atoms are numbered from 0.
type system struct {
	atoms     []int32 // their numbers in the molecule
	bonds     []edge
	neighbors [][]graph.Neighbor // with the system's numbers for atoms and bonds
	rings     []ring             // smallest first

	at      []Point
	exits   []gap // by atom: where its other bonds leave
	upright bool  // at is a template's, whose orientation chemists know
	placed  bool
}

type edge struct {
	from, to int32
	bond     int32 // its number in the molecule
	ring     int   // the smallest ring that it is in
}

type ring struct {
	atoms []int32 // in order
	bonds []int32 // bonds[i] joins atoms[i] to the next
	ideal []Point // the shape that it would have alone
}

// member is an atom's place in a system.
type member struct {
	*system
	index int32
}

// findSystems returns the biconnected sets of ring bonds, by Hopcroft and Tarjan's search.
func (b *builder) findSystems() []*system {
	var (
		systems []*system
		stack   []int32
		depth   = make([]int, len(b.m.Atoms))
		visit   func(a, through int32) int
	)
	visit = func(a, through int32) int {
		highest := depth[a]
		for _, n := range b.m.Neighbors(a) {
			switch {
			case !b.m.Bonds[n.Bond].InRing || n.Bond == through:
			case depth[n.Atom] == 0:
				start := len(stack)
				stack, depth[n.Atom] = append(stack, n.Bond), depth[a]+1
				reached := visit(n.Atom, n.Bond)
				if highest = min(highest, reached); reached >= depth[a] {
					systems, stack = append(systems, b.newSystem(stack[start:])), stack[:start]
				}
			case depth[n.Atom] < depth[a]:
				stack, highest = append(stack, n.Bond), min(highest, depth[n.Atom])
			}
		}
		return highest
	}
	for a := range int32(len(depth)) {
		if depth[a] == 0 {
			depth[a] = 1
			visit(a, -1)
		}
	}
	return systems
}

func (b *builder) newSystem(bonds []int32) *system {
	s := &system{bonds: make([]edge, 0, len(bonds))}
	indexOf := func(a int32) int32 {
		if known := b.systems[a]; len(known) > 0 && known[len(known)-1].system == s {
			return known[len(known)-1].index
		}
		b.systems[a] = append(b.systems[a], member{s, int32(len(s.atoms))})
		s.atoms, s.neighbors = append(s.atoms, a), append(s.neighbors, make([]graph.Neighbor, 0, 3))
		return int32(len(s.atoms) - 1)
	}
	for i, bond := range bonds {
		from, to := indexOf(b.m.Bonds[bond].From), indexOf(b.m.Bonds[bond].To)
		s.bonds = append(s.bonds, edge{from, to, bond, -1})
		s.neighbors[from] = append(s.neighbors[from], graph.Neighbor{Atom: to, Bond: int32(i)})
		s.neighbors[to] = append(s.neighbors[to], graph.Neighbor{Atom: from, Bond: int32(i)})
	}
	s.findRings()
	b.noteRings(s)
	return s
}

// findRings keeps, smallest first, each bond's smallest ring if that covers a further bond.
func (s *system) findRings() {
	var found []ring
	back, queue := make([]graph.Neighbor, len(s.atoms)), []int32(nil)
	seenFor := slices.Repeat([]int{-1}, len(s.atoms))
	for i, e := range s.bonds {
		queue, seenFor[e.from] = append(queue[:0], e.from), i
		for next := 0; seenFor[e.to] != i; next++ {
			for _, n := range s.neighbors[queue[next]] {
				if int(n.Bond) != i && seenFor[n.Atom] != i {
					seenFor[n.Atom], back[n.Atom] = i, graph.Neighbor{Atom: queue[next], Bond: n.Bond}
					queue = append(queue, n.Atom)
				}
			}
		}
		r := ring{atoms: make([]int32, 0, 6), bonds: make([]int32, 0, 6)}
		for a := e.to; a != e.from; a = back[a].Atom {
			r.atoms, r.bonds = append(r.atoms, a), append(r.bonds, back[a].Bond)
		}
		r.atoms, r.bonds = append(r.atoms, e.from), append(r.bonds, int32(i))
		if found = append(found, r); len(s.bonds) == len(s.atoms) {
			break
		}
	}
	slices.SortStableFunc(found, func(x, y ring) int { return len(x.atoms) - len(y.atoms) })
	for _, r := range found {
		covers := false
		for _, i := range r.bonds {
			if s.bonds[i].ring < 0 {
				s.bonds[i].ring, covers = len(s.rings), true
			}
		}
		if covers {
			s.rings = append(s.rings, r)
		}
	}
}

// noteRings gives each bond the ring that is richest in double bonds, so that benzene shows its three.
func (b *builder) noteRings(s *system) {
	richest := make([]float64, len(s.bonds))
	for _, r := range s.rings {
		atoms, orders := make([]int32, len(r.atoms)), 0
		for i, a := range r.atoms {
			atoms[i] = s.atoms[a]
			orders += int(b.m.Bonds[s.bonds[r.bonds[i]].bond].Order)
		}
		richness := float64(orders) / float64(len(atoms))
		if len(atoms) < leastMacrocycle {
			richness++
		}
		for _, i := range r.bonds {
			if richness > richest[i] {
				richest[i], b.Ring[s.bonds[i].bond] = richness, atoms
			}
		}
	}
}

// ringGeometry returns what is stated of a ring's i-th bond, as it applies to the ring's own atoms.
func (b *builder) ringGeometry(s *system, r ring, i int) graph.Geometry {
	geometry, n := b.m.Bonds[s.bonds[r.bonds[i]].bond].Geometry, len(r.atoms)
	if geometry == graph.NoGeometry || len(s.rings[s.bonds[r.bonds[i]].ring].atoms) < LeastTransRing {
		return graph.NoGeometry
	}
	atom := func(offset int) int32 { return s.atoms[r.atoms[(i+offset+n)%n]] }
	if (b.m.Reference(atom(0), atom(1)) == atom(-1)) != (b.m.Reference(atom(1), atom(0)) == atom(2)) {
		return geometry.Inverse()
	}
	return geometry
}
