package rdkit

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// stepsPerForm bounds the dead ends of the search, which only large sheets of rings have many of.
const stepsPerForm = 20_000

// forms enumerates the ways to place double bonds in the aromatic rings.
type forms struct {
	lacking []bool  // by atom: it is yet to get its double bond
	turns   []int32 // the aromatic atoms, in the order in which they choose
	queued  []bool
	left    int // forms still wanted
	steps   int
}

// KekuleForms yields the string of each Kekulé form of the molecule last read, [Writer.Kekule]'s
// first. Before 2026.03, RDKit wrote any one of them, according to the order of its input.
// Symmetric forms may repeat a string, and a form may have two, as in [Writer.AromaticForms].
// It stops after limit forms, and reports whether those were all.
func (w *Writer) KekuleForms(limit int, yield func(text []byte)) (complete bool) {
	m := &w.m
	w.setAromaticKinds()
	m.SortNeighbors(w.order)
	w.lacking = scratch.Zeroed(w.lacking, len(m.Atoms))
	for b, bond := range m.Bonds {
		if w.kind[b] == aromatic {
			if w.kind[b] = 1; bond.Order == 2 {
				w.lacking[bond.From], w.lacking[bond.To] = true, true
			}
		}
	}
	w.fixMirroredRings()
	w.planTurns()
	w.left, w.steps = limit, stepsPerForm+limit*len(w.turns)
	if complete = w.place(w.turns, yield); w.left == limit && limit > 0 {
		for b, bond := range m.Bonds { // the search gave up, but the form that was read is one
			if w.found.AromaticBond[b] {
				w.kind[b] = bond.Order
			}
		}
		w.writeVariants(false, yield)
	}
	return complete
}

// fixMirroredRings keeps one form of each phenyl and para-phenylene ring. The walk enters such
// a ring on its axis and follows the double bond, so both forms give one string.
func (w *Writer) fixMirroredRings() {
	for i := range w.found.Rings() {
		if ring := w.found.Ring(i); len(ring) == 6 && w.isMirrored(ring) {
			for _, b := range ring {
				bond := &w.m.Bonds[b]
				w.kind[b], w.lacking[bond.From], w.lacking[bond.To] = bond.Order, false, false
			}
		}
	}
}

// isMirrored reports whether a lone six-membered ring is CH but for one atom or two opposite
// ones, and holds no start.
func (w *Writer) isMirrored(ring []int32) bool {
	m := &w.m
	isCH := func(a int32) bool {
		return m.Degree(a) == 2 && m.Atoms[a] == graph.Atom{Element: graph.Carbon, Hydrogens: 1}
	}
	axis := make([]int32, 0, 3)
	for _, b := range ring {
		for _, a := range [2]int32{m.Bonds[b].From, m.Bonds[b].To} {
			if !w.lacking[a] || slices.Contains(w.starts, a) {
				return false
			}
			if !isCH(a) && !slices.Contains(axis, a) {
				if axis = append(axis, a); len(axis) > 2 || w.ringBonds(a) != 2 {
					return false
				}
			}
		}
	}
	if len(axis) < 2 {
		return len(axis) == 1
	}
	for _, x := range m.Neighbors(axis[0]) {
		if x.Atom == axis[1] || slices.ContainsFunc(m.Neighbors(axis[1]), func(y graph.Neighbor) bool { return y.Atom == x.Atom }) {
			return false // ortho or meta
		}
	}
	return true
}

func (w *Writer) ringBonds(a int32) (count int) {
	for _, n := range w.m.Neighbors(a) {
		if w.m.Bonds[n.Bond].InRing {
			count++
		}
	}
	return count
}

// planTurns lists each aromatic system breadth first, from its atom of lowest rank.
func (w *Writer) planTurns() {
	w.turns, w.queued = w.turns[:0], scratch.Zeroed(w.queued, len(w.m.Atoms))
	for _, root := range w.order {
		if !w.found.AromaticAtom[root] || w.queued[root] {
			continue
		}
		head := len(w.turns)
		for w.turns, w.queued[root] = append(w.turns, root), true; head < len(w.turns); head++ {
			for _, n := range w.m.Neighbors(w.turns[head]) {
				if w.m.Bonds[n.Bond].InRing && w.found.AromaticAtom[n.Atom] && !w.queued[n.Atom] {
					w.turns, w.queued[n.Atom] = append(w.turns, n.Atom), true
				}
			}
		}
	}
}

// place gives a double bond to the first of turns that lacks one, in every way. It returns
// false once a limit is reached.
func (w *Writer) place(turns []int32, yield func([]byte)) bool {
	for len(turns) > 0 && !w.lacking[turns[0]] {
		turns = turns[1:]
	}
	if w.steps--; w.steps < 0 || len(turns) == 0 && w.left <= 0 {
		return false
	}
	if len(turns) == 0 {
		w.left--
		w.writeVariants(false, yield)
		return true
	}
	a := turns[0]
	for _, n := range w.m.Neighbors(a) {
		if !w.found.AromaticBond[n.Bond] || !w.lacking[n.Atom] {
			continue
		}
		w.lacking[a], w.lacking[n.Atom], w.kind[n.Bond] = false, false, 2
		more := w.place(turns[1:], yield)
		w.lacking[a], w.lacking[n.Atom], w.kind[n.Bond] = true, true, 1
		if !more {
			return false
		}
	}
	return true
}
