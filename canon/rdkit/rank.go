package rdkit

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// ranking orders the atoms of each component by stable partition refinement. The order in which
// classes are refined shapes the result: the latest that was touched goes first, and of those
// touched together, the highest.
type ranking struct {
	rank      []int32 // by atom: the first place of its class
	order     []int32 // by place
	end       []int32 // by a class's first place
	isPending []bool  // by a class's first place
	pending   []int32

	bonds    []uint32 // each atom's, from the highest, at bondsAt
	bondsAt  []int32
	relative []int32
	entries  []entry
}

// entry is an atom with its own invariants and its two highest bonds, which settle most comparisons.
type entry struct {
	lead, next uint64
	atom       int32
	many       bool // it has more bonds
}

func (w *Writer) rankComponents() {
	m := &w.m
	n := len(m.Atoms)
	w.rank, w.end, w.isPending = scratch.Sized(w.rank, n), scratch.Sized(w.end, n), scratch.Zeroed(w.isPending, n)
	w.order, w.bondsAt, w.starts = scratch.Sized(w.order, n), scratch.Zeroed(w.bondsAt, n+1), w.starts[:0]
	for a := range int32(n) {
		w.order[a], w.bondsAt[a+1] = a, w.bondsAt[a]+int32(m.Degree(a))
	}
	w.bonds = scratch.Sized(w.bonds, int(w.bondsAt[n]))
	if m.Components() > 1 {
		slices.SortStableFunc(w.order, func(a, b int32) int { return m.Component(a) - m.Component(b) })
	}
	for start := int32(0); int(start) < n; {
		end, chiral := start, false
		for ; int(end) < n && m.Component(w.order[end]) == m.Component(w.order[start]); end++ {
			w.rank[w.order[end]] = start
			chiral = chiral || m.Atoms[w.order[end]].Parity != graph.NoParity
		}
		w.end[start] = end
		w.refineAll(start, end, false)
		if chiral {
			w.refineAll(start, end, true)
		}
		w.breakTies(start, end)
		w.starts, start = append(w.starts, w.order[start]), end
	}
}

func (w *Writer) refineAll(start, end int32, byRingStereo bool) {
	for class := start; class < end; class = w.end[class] {
		w.enqueue(class)
	}
	w.refine(byRingStereo)
}

func (w *Writer) enqueue(class int32) {
	if !w.isPending[class] && w.end[class] > class+1 {
		w.isPending[class], w.pending = true, append(w.pending, class)
	}
}

func (w *Writer) enqueueNeighbors(atoms []int32) {
	before := len(w.pending)
	for _, a := range atoms {
		for _, n := range w.m.Neighbors(a) {
			w.enqueue(w.rank[n.Atom])
		}
	}
	slices.Sort(w.pending[before:])
}

func (w *Writer) bondsOf(a int32) []uint32 {
	return w.bonds[w.bondsAt[a]:w.bondsAt[a+1]]
}

func (w *Writer) refine(byRingStereo bool) {
	for len(w.pending) > 0 {
		class := w.pending[len(w.pending)-1]
		w.pending, w.isPending[class] = w.pending[:len(w.pending)-1], false
		end := w.end[class]
		atoms := w.order[class:end]
		w.sortClass(atoms, byRingStereo)
		current := class
		for i := 1; i < len(atoms); i++ {
			if w.isLess(&w.entries[i-1], &w.entries[i]) {
				w.end[current], current = class+int32(i), class+int32(i)
			}
			w.rank[atoms[i]] = current
		}
		w.end[current] = end
		w.enqueueNeighbors(w.order[w.end[class]:end])
	}
}

func (w *Writer) isLess(x, y *entry) bool {
	switch {
	case x.lead != y.lead:
		return x.lead < y.lead
	case x.next != y.next:
		return x.next < y.next
	}
	return x.many && slices.Compare(w.bondsOf(x.atom), w.bondsOf(y.atom)) < 0
}

// sortClass sorts atoms stably by their invariants, and leaves their entries in that order.
func (w *Writer) sortClass(atoms []int32, byRingStereo bool) {
	w.entries = scratch.Sized(w.entries, len(atoms))
	entries := w.entries
	for i, a := range atoms {
		e := w.describe(a, byRingStereo)
		for ; i > 0 && (e.lead < entries[i-1].lead || e.lead == entries[i-1].lead && w.isLess(&e, &entries[i-1])); i-- {
			entries[i] = entries[i-1]
		}
		entries[i] = e
	}
	for i := range entries {
		atoms[i] = entries[i].atom
	}
}

// describe returns what atom a is sorted by: itself, its stereo, and its bonds from the highest.
func (w *Writer) describe(a int32, byRingStereo bool) entry {
	m, bonds := &w.m, w.bondsOf(a)
	atom, e := m.Atoms[a], entry{atom: a, many: len(bonds) > 2}
	var ringCenters uint32
	for i, n := range m.Neighbors(a) {
		bond := w.describeBond(n)
		for ; i > 0 && bonds[i-1] < bond; i-- {
			bonds[i] = bonds[i-1]
		}
		bonds[i] = bond
		if w.ringGroup[n.Atom] != 0 {
			ringCenters += uint32(w.rank[n.Atom])<<3 + 1
		}
	}
	if byRingStereo {
		w.describeRingStereo(a, bonds)
	} else {
		e.lead = uint64(min(len(bonds), 127))<<57 | uint64(atom.Element)<<50 | uint64(atom.Isotope)<<40 |
			uint64(atom.Hydrogens)<<36 | uint64(uint8(atom.Charge))<<28 | uint64(ringCenters&(1<<25-1))
		if atom.Parity != graph.NoParity {
			e.lead |= uint64(4|m.ParityBy(a, w.rank)) << 25
		}
	}
	for i, bond := range bonds[:min(len(bonds), 2)] {
		e.next |= uint64(bond) << (32 - 32*i)
	}
	return e
}

func (w *Writer) describeBond(n graph.Neighbor) uint32 {
	return uint32(w.kind[n.Bond])<<26 | uint32(w.label[n.Bond])<<24 | uint32(w.rank[n.Atom])<<8
}

// describeRingStereo adds to the last bond how each neighbouring centre looks from ring atom a,
// which tells the two sides of a symmetric ring apart.
func (w *Writer) describeRingStereo(a int32, bonds []uint32) {
	m := &w.m
	if !w.perceiver.InRing(a) || len(bonds) > 4 {
		return
	}
	var seen [4]int32
	views := seen[:len(bonds)]
	w.relative = scratch.Sized(w.relative, len(m.Atoms))
	for i, center := range m.Neighbors(a) {
		if views[i] = w.rank[center.Atom] << 2; m.Atoms[center.Atom].Parity == graph.NoParity {
			continue
		}
		for _, n := range m.Neighbors(center.Atom) {
			w.relative[n.Atom] = -int32(w.describeBond(n))
		}
		w.relative[a] = -1 << 31
		views[i] |= int32(m.ParityBy(center.Atom, w.relative).Inverse())
	}
	slices.Sort(views)
	for i, view := range views {
		bonds[len(bonds)-1] |= uint32(view&3) << (6 - 2*i)
	}
}

// breakTies splits off the last atom of the lowest tied class, until none is left.
func (w *Writer) breakTies(start, end int32) {
	for class := start; class < end; class++ {
		for w.end[class] > class+1 {
			last := w.end[class] - 1
			w.end[class], w.end[last], w.rank[w.order[last]] = last, last+1, last
			w.enqueueNeighbors(w.order[last : last+1])
			w.refine(false)
		}
	}
}
