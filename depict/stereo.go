package depict

import (
	"cmp"
	"math"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/depict/internal/layout"
)

// bondStyle is how a bond shows stereochemistry.
type bondStyle struct {
	kind     styleKind
	reversed bool // the narrow end is at To
}

type styleKind uint8

const (
	plain styleKind = iota
	wedge
	hash
	// A double bond that could be cis or trans and is not stated. Its coordinates would claim one,
	// so a molfile always says so; a picture crosses it only where a chemist would.
	unstated
	crossed
)

// ends returns a bond's atoms, with the narrow end of a wedge first.
func (d *Drawing) ends(bond int) (from, to int32) {
	if d.styles[bond].reversed {
		return d.m.Bonds[bond].To, d.m.Bonds[bond].From
	}
	return d.m.Bonds[bond].From, d.m.Bonds[bond].To
}

// placeWedges gives each stereocentre one wedge. Centres with fewest chain bonds choose first.
func (d *Drawing) placeWedges() {
	var centres []int32
	for a, atom := range d.m.Atoms {
		if degree := d.m.Degree(int32(a)); atom.Parity != graph.NoParity && (degree == 3 || degree == 4) {
			centres = append(centres, int32(a))
		}
	}
	choices := func(a int32) (count int) {
		for _, n := range d.m.Neighbors(a) {
			if d.m.Atoms[n.Atom].Parity == graph.NoParity && d.m.Bonds[n.Bond].Order == 1 {
				count++
			}
		}
		return count
	}
	slices.SortStableFunc(centres, func(x, y int32) int { return choices(x) - choices(y) })
	for _, a := range centres {
		d.placeWedge(a, map[int32]bool{})
	}
}

// placeWedge wedges the best free bond of a centre. If none is free, a neighbour gives one up and
// takes another, unless it was asked before.
func (d *Drawing) placeWedge(a int32, asked map[int32]bool) bool {
	neighbors := slices.SortedFunc(slices.Values(d.m.Neighbors(a)), func(x, y graph.Neighbor) int {
		return cmp.Compare(x.Atom, y.Atom)
	})
	best, lowest := -1, math.Inf(1)
	for i, n := range neighbors {
		if d.canWedge(a, neighbors, i) && d.styles[n.Bond].kind == plain {
			if cost := d.wedgeCost(a, neighbors, i); cost < lowest {
				best, lowest = i, cost
			}
		}
	}
	for i, n := range neighbors {
		if best < 0 && d.canWedge(a, neighbors, i) && !asked[n.Atom] {
			if asked[a] = true; d.placeWedge(n.Atom, asked) {
				best = i
			}
		}
	}
	if best < 0 {
		return false
	}
	bond := neighbors[best].Bond
	d.styles[bond] = bondStyle{hash, d.m.Bonds[bond].From != a}
	if (d.volume(a, neighbors, best) > 0) == (d.m.Atoms[a].Parity == graph.Clockwise) {
		d.styles[bond].kind = wedge
	}
	return true
}

func (d *Drawing) canWedge(a int32, neighbors []graph.Neighbor, i int) bool {
	bond := d.m.Bonds[neighbors[i].Bond]
	return bond.Order == 1 && !bond.Dative && math.Abs(d.volume(a, neighbors, i)) > 0.05
}

// volume is positive if a centre is clockwise when its i-th neighbour, by index, is raised.
// It is the signed area of the other three corners, of which the centre is one if it has three bonds.
func (d *Drawing) volume(a int32, neighbors []graph.Neighbor, i int) float64 {
	var corners [4]point
	for j, n := range neighbors {
		corners[j] = layout.Unit(d.at[n.Atom] - d.at[a])
	}
	rest := slices.Delete(corners[:], i, i+1)
	return layout.Cross(rest[1]-rest[0], rest[2]-rest[0]) * float64(i%2*2-1)
}

// wedgeCost follows IUPAC's advice: a short chain bond, not between two centres, and rarely in a ring.
func (d *Drawing) wedgeCost(a int32, neighbors []graph.Neighbor, i int) float64 {
	n := neighbors[i]
	cost := float64(min(d.m.Degree(n.Atom), 3))
	if d.m.Atoms[n.Atom].Element == graph.Carbon {
		cost += 0.5
	}
	if d.m.Bonds[n.Bond].InRing {
		cost += 10
	}
	if d.m.Atoms[n.Atom].Parity != graph.NoParity {
		cost += 6
	}
	if math.Abs(d.volume(a, neighbors, i)) < 0.3 {
		cost += 20
	}
	// Where all bonds lie on one side, readers disagree about a wedge on an inner one.
	along := d.at[n.Atom] - d.at[a]
	for _, x := range neighbors {
		for _, y := range neighbors {
			p, q := d.at[x.Atom]-d.at[a], d.at[y.Atom]-d.at[a]
			if len(neighbors) == 3 && layout.Cross(p, along) > 0 && layout.Cross(along, q) > 0 &&
				layout.Cross(p, q) > 0 {
				cost += 15
			}
		}
	}
	return cost
}

// crossDoubleBonds keeps the drawing from claiming a geometry that the molecule does not have: one
// that is not stated, or that a strained ring could not show.
func (d *Drawing) crossDoubleBonds() {
	var classes [][]uint64
	for i, bond := range d.m.Bonds {
		if bond.Order != 2 || bond.InRing && d.isInSmallRing(int32(i)) {
			continue
		}
		if bond.Geometry != graph.NoGeometry {
			if layout.Shown(&d.m, d.at, int32(i)) != bond.Geometry {
				d.styles[i].kind = crossed
			}
			continue
		}
		if !d.canHoldGeometry(bond.From) || !d.canHoldGeometry(bond.To) {
			continue
		}
		if classes == nil {
			classes = environments(&d.m, len(d.m.Atoms))
		}
		sameAtFrom, doubtAtFrom := d.substituents(bond.From, bond.To, classes[deepest])
		sameAtTo, doubtAtTo := d.substituents(bond.To, bond.From, classes[deepest])
		isAlkene := d.m.Atoms[bond.From].Element == graph.Carbon && d.m.Atoms[bond.To].Element == graph.Carbon
		switch {
		case sameAtFrom && !doubtAtFrom || sameAtTo && !doubtAtTo:
			// It has no isomers.
		case isAlkene && !bond.InRing && !sameAtFrom && !sameAtTo:
			d.styles[i].kind = crossed
		default:
			d.styles[i].kind = unstated
		}
	}
}

func (d *Drawing) canHoldGeometry(end int32) bool {
	ligands := d.m.Degree(end) + int(d.m.Atoms[end].Hydrogens)
	return d.m.Degree(end) > 1 && ligands <= 3 && d.m.Valence(end) == ligands+1
}

// substituents reports whether an end of a double bond has two that are alike, and whether it is in a
// ring or they go on too far for the classes to be sure.
func (d *Drawing) substituents(end, otherEnd int32, classes []uint64) (same, inDoubt bool) {
	var seen []uint64
	for _, n := range d.m.Neighbors(end) {
		if n.Atom != otherEnd {
			same, seen = same || slices.Contains(seen, classes[n.Atom]), append(seen, classes[n.Atom])
			inDoubt = inDoubt || d.m.Bonds[n.Bond].InRing || d.m.Degree(n.Atom) > 1
		}
	}
	return same, inDoubt
}

// isInSmallRing reports whether a ring leaves a bond no choice but cis.
func (d *Drawing) isInSmallRing(bond int32) bool {
	if len(d.ring[bond]) < layout.LeastTransRing {
		return true
	}
	from, to := d.m.Bonds[bond].From, d.m.Bonds[bond].To
	seen, layer := map[int32]bool{from: true}, []int32{from}
	for range layout.LeastTransRing - 2 {
		var next []int32
		for _, a := range layer {
			for _, n := range d.m.Neighbors(a) {
				if n.Bond != bond && !seen[n.Atom] {
					seen[n.Atom], next = true, append(next, n.Atom)
				}
			}
		}
		layer = next
	}
	return seen[to]
}
