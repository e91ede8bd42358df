package exact

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/kekulize"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// kekule hides the Kekulé form from the labelling, and then draws a canonical one.
//
// It needs no model of aromaticity. Double bonds can only shift along rings, and all the
// forms have them on the same atoms. So the labelling is told which atoms have one in a
// ring, and not to which neighbour.
type kekule struct {
	movable    []uint8 // by atom: 1 if it has just one multiple bond in a ring, a double one to a like atom
	orders     []uint8 // by bond: the order, but 1 between two movable atoms in a ring
	doubles    []int32 // the double bonds that are hidden so
	geometries bool    // some bond has a geometry

	extra   []uint8 // by atom: bond orders past single in rings, up to a few
	usable  []bool  // by bond
	matcher graph.Matcher
}

func (k *kekule) findMovable(m *graph.Molecule) {
	k.movable, k.extra = scratch.Zeroed(k.movable, len(m.Atoms)), scratch.Zeroed(k.extra, len(m.Atoms))
	multiples := k.findRingMultiples(m.Bonds)
	bonds, extra, movable, orders := m.Bonds, k.extra, k.movable[:len(k.extra)], k.orders[:len(m.Bonds)]
	for _, b := range multiples {
		x, y, more := bonds[b].From, bonds[b].To, bonds[b].Order-1
		extra[x] = uint8(min(uint(extra[x]), 2)) + more
		extra[y] = uint8(min(uint(extra[y]), 2)) + more
	}
	hidden := 0
	for _, b := range multiples {
		if x, y := bonds[b].From, bonds[b].To; extra[x]|extra[y] == 1 {
			movable[x], movable[y], orders[b], multiples[hidden] = 1, 1, 1, b
			hidden++
		}
	}
	k.doubles = multiples[:hidden]
}

// findRingMultiples returns the ring bonds that are not single. On the way it notes the orders and geometries.
func (k *kekule) findRingMultiples(bonds []graph.Bond) []int32 {
	k.orders, k.doubles = scratch.Sized(k.orders, len(bonds)), scratch.Sized(k.doubles, len(bonds))
	orders, multiples := k.orders[:len(bonds)], k.doubles
	var geometries graph.Geometry
	n := 0
	for b := range bonds {
		bond := &bonds[b]
		order, inRing := bond.Order, bond.InRing
		geometries |= bond.Geometry
		orders[b], multiples[n] = order, int32(b)
		n += scratch.Bit(inRing) & scratch.Bit(order > 1)
	}
	k.geometries = geometries != graph.NoGeometry
	return multiples[:n]
}

func (k *kekule) markUsable(m *graph.Molecule) {
	k.usable = scratch.Sized(k.usable, len(m.Bonds))
	for b := range m.Bonds {
		bond := &m.Bonds[b]
		k.usable[b] = int(k.movable[bond.From]&k.movable[bond.To])&scratch.Bit(bond.InRing) != 0
	}
}

// varies reports whether double bond b is single in another Kekulé form.
func (k *kekule) varies(m *graph.Molecule, b int32) bool {
	if k.orders[b] != 1 {
		return false
	}
	k.markUsable(m)
	k.usable[b] = false
	k.matcher.Reset(m)
	for _, other := range k.doubles {
		if bond := m.Bonds[other]; other != b {
			k.matcher.Mate[bond.From], k.matcher.Mate[bond.To] = bond.To, bond.From
		}
	}
	return k.matcher.Augment(m, k.usable, m.Bonds[b].From, nil) >= 0
}

// redraw gives m the Kekulé form that follows from an order of its atoms and neighbour lists.
func (k *kekule) redraw(m *graph.Molecule, order []int32) {
	if len(k.doubles) == 0 {
		return
	}
	for _, b := range k.doubles {
		m.Bonds[b].Order = 1
	}
	// Alternating along a walk settles any single ring, and most fused ones.
	free := append(k.extra[:0], k.movable...)
	drawn := 0
	for _, a := range order {
		for free[a] != 0 {
			n, ok := freeRingNeighbor(m, a, free)
			if !ok {
				break
			}
			m.Bonds[n.Bond].Order, free[a], free[n.Atom] = 2, 0, 0
			drawn++
			if n, ok = freeRingNeighbor(m, n.Atom, free); ok {
				a = n.Atom
			}
		}
		if drawn == len(k.doubles) {
			return
		}
	}
	k.complete(m, order)
}

func freeRingNeighbor(m *graph.Molecule, a int32, free []uint8) (graph.Neighbor, bool) {
	for _, n := range m.Neighbors(a) {
		if int(free[n.Atom])&scratch.Bit(m.Bonds[n.Bond].InRing) != 0 {
			return n, true
		}
	}
	return graph.Neighbor{}, false
}

// complete finds double bonds for the movable atoms that the walk left without.
func (k *kekule) complete(m *graph.Molecule, order []int32) {
	k.markUsable(m)
	k.matcher.Reset(m)
	mate := k.matcher.Mate
	for b, bond := range m.Bonds {
		if k.usable[b] && bond.Order == 2 {
			mate[bond.From], mate[bond.To] = bond.To, bond.From
		}
	}
	for _, a := range order {
		if k.movable[a] != 0 && mate[a] < 0 {
			k.matcher.Augment(m, k.usable, a, nil)
		}
	}
	kekulize.DrawPairs(m, k.usable, mate)
}
