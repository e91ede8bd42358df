package rdkit

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// walk is the order in which a component is written.
type walk struct {
	visits   []visit // by atom
	sequence []int32 // the atoms
	closures []closure
	choices  []choice // a stack
}

type visit struct {
	parent                    graph.Neighbor
	place                     int32 // in sequence, from 1
	lastChild                 int32
	firstClosure, lastClosure int32 // a list through closures, from 1
}

// closure is one end of a ring bond that gets a number.
type closure struct {
	graph.Neighbor
	next int32
}

type choice struct {
	graph.Neighbor
	key uint32
}

func (w *Writer) beginWalk() {
	w.visits = scratch.Zeroed(w.visits, len(w.m.Atoms))
	w.closures = append(w.closures[:0], closure{})
}

// visit walks depth first. An atom closes rings first, then takes its chains, then goes on round
// its rings; higher bonds go first in a ring, and otherwise lower ranks.
func (w *Writer) visit(a int32, parent graph.Neighbor) {
	w.sequence = append(w.sequence, a)
	w.visits[a].parent, w.visits[a].place = parent, int32(len(w.sequence))
	neighbors := w.m.Neighbors(a)
	// Most atoms end a chain or only continue one, and have nothing to choose.
	if parent.Atom >= 0 && len(neighbors) <= 2 {
		next := neighbors[0]
		if next.Bond == parent.Bond {
			next = neighbors[len(neighbors)-1]
		}
		if next.Bond != parent.Bond {
			w.follow(a, next)
		}
		return
	}
	base, choices := len(w.choices), w.choices
	for _, n := range neighbors {
		if n.Bond == parent.Bond {
			continue
		}
		c := choice{n, 1<<24 | uint32(w.rank[n.Atom])}
		if lower := uint32(32-w.kind[n.Bond]) << 16; w.visits[n.Atom].place != 0 {
			c.key += lower - 1<<24
		} else if w.m.Bonds[n.Bond].InRing {
			c.key += lower
		}
		choices = append(choices, c)
		for i := len(choices) - 1; i > base && choices[i-1].key > c.key; i-- {
			choices[i-1], choices[i] = c, choices[i-1]
		}
	}
	w.choices = choices
	for _, c := range choices[base:] {
		w.follow(a, c.Neighbor)
	}
	w.choices = w.choices[:base]
}

func (w *Writer) follow(a int32, n graph.Neighbor) {
	switch place := w.visits[n.Atom].place; {
	case place == 0:
		w.visits[a].lastChild = n.Atom
		w.visit(n.Atom, graph.Neighbor{Atom: a, Bond: n.Bond})
	case place < w.visits[a].place:
		w.addClosure(n.Atom, graph.Neighbor{Atom: a, Bond: n.Bond})
		w.addClosure(a, n)
	}
}

func (w *Writer) addClosure(a int32, to graph.Neighbor) {
	v, i := &w.visits[a], int32(len(w.closures))
	w.closures = append(w.closures, closure{Neighbor: to})
	if v.firstClosure == 0 {
		v.firstClosure = i
	} else {
		w.closures[v.lastClosure].next = i
	}
	v.lastClosure = i
}

// writtenParity returns centre a's parity for the order in which its neighbours are written:
// parent, hydrogen, ring numbers, branches.
func (w *Writer) writtenParity(a int32) graph.Parity {
	m, v := &w.m, &w.visits[a]
	w.relative = scratch.Sized(w.relative, len(m.Atoms))
	for _, n := range m.Neighbors(a) {
		w.relative[n.Atom] = int32(len(w.closures)) + w.visits[n.Atom].place
	}
	for i := v.firstClosure; i != 0; i = w.closures[i].next {
		w.relative[w.closures[i].Atom] = i
	}
	if v.parent.Atom >= 0 {
		w.relative[v.parent.Atom] = 0
	} else if m.Atoms[a].Hydrogens == 1 && m.Degree(a) == 3 {
		return m.ParityBy(a, w.relative).Inverse()
	}
	return m.ParityBy(a, w.relative)
}
