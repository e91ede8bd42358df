package rdkit

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// marks places / and \. A bond between two stereo double bonds always gets one. Any other end
// marks the bond that is written first. In a conjugated run, the first double bond with the most
// others beside it starts with /.
type marks struct {
	slope    []int8  // by bond: +1 if it rises in the direction in which it is written
	marked   []bool  // by bond
	doubleAt []int32 // by atom: the other end of its stereo double bond, or -1
	oriented []bool  // by atom

	// RDKit 2025 always starts a run at its first double bond, and with \ if that one's first
	// bond is written after it, as in stilbene.
	olderMarks, olderMayDiffer bool
}

// writtenAt returns where the symbol of a's bond n stands, and whether it is written from a.
// That of a ring closure stands at its later atom.
func (w *Writer) writtenAt(a int32, n graph.Neighbor) (place int32, fromA bool) {
	later, earlier := a, n.Atom
	if w.visits[later].place < w.visits[earlier].place {
		later, earlier = earlier, later
	}
	v := &w.visits[later]
	if place = v.place << 8; v.parent.Bond == n.Bond {
		return place, earlier == a
	}
	for i := v.firstClosure; w.closures[i].Bond != n.Bond; i = w.closures[i].next {
		place++
	}
	return place + 1, later == a
}

// firstBond returns the single bond of an end that is written first.
func (w *Writer) firstBond(end int32) (first graph.Neighbor) {
	least := int32(-1)
	for _, n := range w.m.Neighbors(end) {
		if place, _ := w.writtenAt(end, n); n.Atom != w.doubleAt[end] && (least < 0 || place < least) {
			first, least = n, place
		}
	}
	return first
}

// sense converts between the slope of an end's bond and the side of its reference substituent.
func (w *Writer) sense(end int32, n graph.Neighbor) int8 {
	if _, fromEnd := w.writtenAt(end, n); fromEnd == (n.Atom == w.m.Reference(end, w.doubleAt[end])) {
		return 1
	}
	return -1
}

func (w *Writer) planMarks() {
	m := &w.m
	w.slope, w.marked = scratch.Zeroed(w.slope, len(m.Bonds)), scratch.Zeroed(w.marked, len(m.Bonds))
	w.doubleAt, w.oriented = scratch.Filled(w.doubleAt, len(m.Atoms), -1), scratch.Zeroed(w.oriented, len(m.Atoms))
	for b, bond := range m.Bonds {
		if w.label[b] != 0 {
			w.doubleAt[bond.From], w.doubleAt[bond.To] = bond.To, bond.From
		}
	}
	w.orientRuns()
	for _, end := range w.sequence {
		if w.doubleAt[end] < 0 {
			continue
		}
		shared := false
		for _, n := range m.Neighbors(end) {
			if n.Atom != w.doubleAt[end] && w.doubleAt[n.Atom] >= 0 {
				w.marked[n.Bond], shared = true, true
			}
		}
		if !shared {
			w.marked[w.firstBond(end).Bond] = true
		}
	}
}

func (w *Writer) orientRuns() {
	for beside := 4; beside >= 0; beside-- {
		for _, a := range w.sequence {
			end := w.doubleAt[a]
			if end < 0 || w.visits[end].place > w.visits[a].place || w.oriented[a] ||
				!w.olderMarks && w.sharedBonds(a)+w.sharedBonds(end) < beside {
				continue
			}
			first := w.firstBond(end)
			place, _ := w.writtenAt(end, first)
			side, late := w.sense(end, first), place>>8 > w.visits[a].place
			if w.olderMayDiffer = w.olderMayDiffer || late || beside > 1; late && w.olderMarks {
				side = -side
			}
			w.orient(end, side)
		}
	}
}

// sharedBonds counts the bonds from an end to other stereo double bonds.
func (w *Writer) sharedBonds(end int32) (count int) {
	for _, n := range w.m.Neighbors(end) {
		if n.Atom != w.doubleAt[end] && w.doubleAt[n.Atom] >= 0 {
			count++
		}
	}
	return count
}

// orient puts an end's reference substituent on a side, which fixes the slope of every bond
// at this double bond and at those conjugated with it.
func (w *Writer) orient(end int32, side int8) {
	w.oriented[end] = true
	for _, n := range w.m.Neighbors(end) {
		switch {
		case n.Atom == w.doubleAt[end] && w.oriented[n.Atom]:
		case n.Atom == w.doubleAt[end] && w.m.Bonds[n.Bond].Geometry == graph.Cis:
			w.orient(n.Atom, side)
		case n.Atom == w.doubleAt[end]:
			w.orient(n.Atom, -side)
		case w.slope[n.Bond] == 0:
			w.slope[n.Bond] = side * w.sense(end, n)
			if w.doubleAt[n.Atom] >= 0 && !w.oriented[n.Atom] {
				w.orient(n.Atom, w.slope[n.Bond]*w.sense(n.Atom, graph.Neighbor{Atom: end, Bond: n.Bond}))
			}
		}
	}
}
