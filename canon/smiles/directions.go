package smiles

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/rings"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// directions is the writer's plan for / and \.
//
// A mark on a single bond speaks to the double bonds at both its ends. So marks must agree
// along a conjugated chain, and must not give a geometry to a double bond that has none.
// Where no heavy substituent can carry a mark safely, a hydrogen is spelled out for it.
type directions struct {
	directed     bool
	side         []int8  // by bond: +1 if To is above From, -1 if below, 0 for no mark
	hydrogenSide []int8  // by atom: the side of its spelled-out hydrogen
	double       []int32 // by atom: its double bond, or none
	refSide      []int8  // by atom: the side of its reference substituent, once chosen
	marked       []bool  // by atom: one of its bonds has a mark
	queue        []int32
	rings        rings.Small
}

func slash(side int8) byte {
	if side > 0 {
		return '/'
	}
	return '\\'
}

func (w *Writer) planDirections() {
	m := w.m
	n := len(m.Atoms)
	w.side = scratch.Zeroed(w.side, len(m.Bonds))
	w.hydrogenSide = scratch.Zeroed(w.hydrogenSide, n)
	w.refSide = scratch.Zeroed(w.refSide, n)
	w.marked = scratch.Zeroed(w.marked, n)
	w.double = scratch.Filled(w.double, n, none)
	for i, bond := range m.Bonds {
		if bond.Order != 2 {
			continue
		}
		for _, end := range [2]int32{bond.From, bond.To} {
			if !w.isStereoEnd(end) {
				w.double[end] = int32(i)
			}
		}
	}
	for _, s := range w.walk {
		if !w.isStereoEnd(s.atom) || w.refSide[s.atom] != 0 {
			continue
		}
		// The first sides are free. Choose them by the walk, never by atom index.
		first := w.firstSubstituent(s.atom)
		w.queue = w.queue[:0]
		w.orient(s.atom, first, -1)
		for head := 0; head < len(w.queue); head++ {
			w.orientConjugated(w.queue[head])
			w.markEnd(w.queue[head])
		}
	}
}

func (w *Writer) isStereoEnd(a int32) bool {
	return w.double[a] != none && w.m.Bonds[w.double[a]].Geometry != graph.NoGeometry
}

func (w *Writer) otherEnd(end int32) int32 {
	bond := &w.m.Bonds[w.double[end]]
	return bond.From + bond.To - end
}

func (w *Writer) firstSubstituent(end int32) int32 {
	for _, n := range w.m.Neighbors(end) {
		if n.Bond != w.double[end] {
			return n.Atom
		}
	}
	return none
}

// sense is +1 for an end's reference substituent and -1 for its other one.
func (w *Writer) sense(end, substituent int32) int8 {
	if w.m.Reference(end, w.otherEnd(end)) == substituent {
		return 1
	}
	return -1
}

// orient fixes a double bond by putting one substituent on a side, and queues its ends.
func (w *Writer) orient(end, substituent int32, side int8) {
	other := w.otherEnd(end)
	w.refSide[end] = side * w.sense(end, substituent)
	w.refSide[other] = w.refSide[end]
	if w.m.Bonds[w.double[end]].Geometry == graph.Trans {
		w.refSide[other] = -w.refSide[end]
	}
	w.queue = append(w.queue, end, other)
}

// orientConjugated orients the double bonds next to an end so that one mark could serve both.
func (w *Writer) orientConjugated(end int32) {
	for _, n := range w.m.Neighbors(end) {
		if w.isStereoEnd(n.Atom) && w.refSide[n.Atom] == 0 {
			w.orient(n.Atom, end, -w.refSide[end]*w.sense(end, n.Atom))
		}
	}
}

// The ways to mark an end, best first.
const (
	markShared     = iota // serves a second double bond too
	markFree              // says nothing to any other double bond
	markHalf              // marks one end of a double bond that has no geometry
	markHydrogen          // spells out a hydrogen
	markBoth              // marks that double bond's second end: a last resort
	markImpossible        // would contradict the marks there are
)

// markEnd puts a mark on one substituent of an oriented end, unless it has one.
func (w *Writer) markEnd(end int32) {
	if w.marked[end] {
		return
	}
	m := w.m
	best, bestWay := graph.Neighbor{Atom: none}, markImpossible
	if m.Atoms[end].Hydrogens > 0 {
		bestWay = markHydrogen
	}
	for _, n := range m.Neighbors(end) {
		if m.Bonds[n.Bond].Order == 1 {
			if way := w.wayToMark(end, n.Atom); way < bestWay {
				best, bestWay = n, way
			}
		}
	}
	if bestWay == markImpossible {
		return
	}
	side := w.refSide[end] * w.sense(end, best.Atom)
	w.marked[end] = true
	if bestWay == markHydrogen {
		w.hydrogenSide[end] = side
		return
	}
	w.marked[best.Atom] = true
	w.side[best.Bond] = side
	if m.Bonds[best.Bond].From != end {
		w.side[best.Bond] = -side
	}
}

func (w *Writer) wayToMark(end, next int32) int {
	switch {
	case w.double[next] == none:
		return markFree
	case w.isStereoEnd(next):
		if w.refSide[next]*w.sense(next, end) == w.refSide[end]*w.sense(end, next) {
			return markImpossible
		}
		return markShared
	}
	far := w.otherEnd(next)
	switch {
	case w.m.Degree(far) == 1 || w.isHeldByRing(next, far):
		return markFree
	case w.marked[far]:
		return markBoth
	}
	return markHalf
}

// isHeldByRing reports whether the double bond from near to far has no choice of geometry: it is in
// a small ring, or in a large one that a tiny ring stiffens at far, as in a porphyrin.
// The marks in stored keys rest on this exact test.
func (w *Writer) isHeldByRing(near, far int32) bool {
	const crowded = 4 // rings through a metal with more bonds do not count
	m, small := w.m, &w.rings
	small.MostBonds = crowded
	if m.Degree(far) > crowded || !m.Bonds[w.double[near]].InRing {
		return false
	}
	if small.HoldsBond(m, near, far, rings.LargestRigid) || small.HoldsAtom(m, far, 5) {
		return true
	}
	return slices.ContainsFunc(m.Neighbors(far), func(n graph.Neighbor) bool {
		return n.Atom != near && m.Bonds[n.Bond].InRing && m.Degree(n.Atom) <= crowded && small.HoldsAtom(m, n.Atom, 3)
	})
}
