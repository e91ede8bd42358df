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
	needsDouble   []bool  // by atom: it is yet to get its double bond
	aromaticAtoms []int32 // the aromatic atoms, in the order in which they choose
	queued        []bool
	formsLeft     int // forms still wanted
	steps         int
}

// KekuleForms yields the string of each Kekulé form of the molecule last read, [Writer.Kekule]'s
// first. Before 2026.03, RDKit wrote any one of them, according to the order of its input.
// Symmetric forms may repeat a string, and a form may have two, as in [Writer.AromaticForms].
// It stops after limit forms, and reports whether those were all.
func (w *Writer) KekuleForms(limit int, yield func(text []byte)) (complete bool) {
	m := &w.m
	w.setAromaticKinds()
	m.SortNeighbors(w.order)
	w.needsDouble = scratch.Zeroed(w.needsDouble, len(m.Atoms))
	for b, bond := range m.Bonds {
		if w.kind[b] == aromatic {
			if w.kind[b] = 1; bond.Order == 2 {
				w.needsDouble[bond.From], w.needsDouble[bond.To] = true, true
			}
		}
	}
	w.fixMirroredRings()
	w.listAromaticAtoms()
	w.formsLeft, w.steps = limit, stepsPerForm+limit*len(w.aromaticAtoms)
	if complete = w.place(w.aromaticAtoms, yield); w.formsLeft == limit && limit > 0 {
		for b, bond := range m.Bonds { // the search gave up, but the form that was read is one
			if w.perceiver.AromaticBond[b] {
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
	for i := range w.perceiver.Rings() {
		if ring := w.perceiver.Ring(i); len(ring) == 6 && w.isMirrored(ring) {
			for _, b := range ring {
				bond := &w.m.Bonds[b]
				w.kind[b], w.needsDouble[bond.From], w.needsDouble[bond.To] = bond.Order, false, false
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
			if !w.needsDouble[a] || slices.Contains(w.starts, a) {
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
		isShared := func(y graph.Neighbor) bool { return y.Atom == x.Atom }
		if x.Atom == axis[1] || slices.ContainsFunc(m.Neighbors(axis[1]), isShared) {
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

// listAromaticAtoms lists each aromatic system breadth first, from its atom of lowest rank.
func (w *Writer) listAromaticAtoms() {
	w.aromaticAtoms, w.queued = w.aromaticAtoms[:0], scratch.Zeroed(w.queued, len(w.m.Atoms))
	for _, root := range w.order {
		if !w.perceiver.AromaticAtom[root] || w.queued[root] {
			continue
		}
		head := len(w.aromaticAtoms)
		for w.aromaticAtoms, w.queued[root] = append(w.aromaticAtoms, root), true; head < len(w.aromaticAtoms); head++ {
			for _, n := range w.m.Neighbors(w.aromaticAtoms[head]) {
				if w.m.Bonds[n.Bond].InRing && w.perceiver.AromaticAtom[n.Atom] && !w.queued[n.Atom] {
					w.aromaticAtoms, w.queued[n.Atom] = append(w.aromaticAtoms, n.Atom), true
				}
			}
		}
	}
}

// place gives a double bond to the first of aromaticAtoms that lacks one, in every way. It returns
// false once a limit is reached.
func (w *Writer) place(aromaticAtoms []int32, yield func([]byte)) bool {
	for len(aromaticAtoms) > 0 && !w.needsDouble[aromaticAtoms[0]] {
		aromaticAtoms = aromaticAtoms[1:]
	}
	if w.steps--; w.steps < 0 || len(aromaticAtoms) == 0 && w.formsLeft <= 0 {
		return false
	}
	if len(aromaticAtoms) == 0 {
		w.formsLeft--
		w.writeVariants(false, yield)
		return true
	}
	a := aromaticAtoms[0]
	for _, n := range w.m.Neighbors(a) {
		if !w.perceiver.AromaticBond[n.Bond] || !w.needsDouble[n.Atom] {
			continue
		}
		w.needsDouble[a], w.needsDouble[n.Atom], w.kind[n.Bond] = false, false, 2
		more := w.place(aromaticAtoms[1:], yield)
		w.needsDouble[a], w.needsDouble[n.Atom], w.kind[n.Bond] = true, true, 1
		if !more {
			return false
		}
	}
	return true
}
