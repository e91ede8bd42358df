package smiles

import (
	"slices"
	"strconv"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/internal/spelling"
)

// Writer writes Kekulé SMILES. The zero value is ready; it is not safe for concurrent use.
type Writer struct {
	m     *graph.Molecule
	atoms []atomPlan
	walk  []step // the atoms in writing order
	stack []step

	ringNumber []int32 // by bond: 0 in the tree, unopened, or the number it is open with
	numberUsed []bool
	closed     []int32
	place      []int32 // by atom: its place among the neighbours of the centre being written

	directions
}

// step reaches an atom from its parent, or starts a component if parent is none.
type step struct {
	atom, parent, bond int32
}

type atomPlan struct {
	lastChild int32
	bonds     int32 // sum of bond orders
	visited   bool
	hasRings  bool
}

const unopened = -1

// Append appends the SMILES of m to dst. Each component starts at its first atom in starts, or
// at its lowest if starts is nil. Branches follow the order of m's neighbour lists, which
// [graph.Molecule.SortNeighbors] sets. A dative bond is written as a single one.
func (w *Writer) Append(dst []byte, m *graph.Molecule, starts []int32) []byte {
	w.m = m
	w.plan(starts)
	previous := int32(none)
	for i, s := range w.walk {
		if s.parent == none {
			if i > 0 {
				dst = append(dst, '.')
			}
		} else {
			if s.parent != previous {
				dst = append(dst, ')')
			}
			if w.atoms[s.parent].lastChild != s.atom {
				dst = append(dst, '(')
			}
			if m.Bonds[s.bond].Order != 1 || w.directed {
				dst = w.appendBond(dst, s.bond, s.parent)
			}
		}
		atom, plan := &m.Atoms[s.atom], &w.atoms[s.atom]
		if letter := spelling.Letter(atom, plan.bonds); letter != 0 && !w.directed {
			dst = append(dst, letter)
			if plan.hasRings {
				dst = w.appendRingNumbers(dst, s.atom)
			}
		} else {
			dst = w.appendAtom(dst, s)
		}
		previous = s.atom
	}
	return dst
}

// plan walks the molecule depth first, to learn the branches and ring closures.
func (w *Writer) plan(starts []int32) {
	m := w.m
	w.atoms = scratch.Zeroed(w.atoms, len(m.Atoms))
	w.ringNumber = scratch.Zeroed(w.ringNumber, len(m.Bonds))
	w.stack = scratch.Sized(w.stack, len(m.Bonds)+1)
	w.walk = w.walk[:0]
	var geometries graph.Geometry
	for i := range m.Bonds {
		bond := &m.Bonds[i]
		w.atoms[bond.From].bonds += int32(bond.Order)
		w.atoms[bond.To].bonds += int32(bond.Order)
		geometries |= bond.Geometry
	}
	for _, a := range starts {
		if len(w.walk) == len(m.Atoms) {
			break
		}
		w.visit(a)
	}
	for a := int32(0); len(w.walk) < len(m.Atoms); a++ {
		w.visit(a)
	}
	if w.directed = geometries != graph.NoGeometry; w.directed {
		w.planDirections()
	}
}

func (w *Writer) visit(root int32) {
	atoms, stack, walk := w.atoms, w.stack, w.walk
	stack[0] = step{root, none, none}
	for top := 1; top > 0; {
		top--
		s := stack[top]
		if atoms[s.atom].visited {
			if s.parent != none { // reached from further down, which makes this bond a closure
				w.ringNumber[s.bond] = unopened
				atoms[s.atom].hasRings, atoms[s.parent].hasRings = true, true
			}
			continue
		}
		atoms[s.atom].visited = true
		if s.parent != none {
			atoms[s.parent].lastChild = s.atom
		}
		walk = append(walk, s)
		neighbors := w.m.Neighbors(s.atom)
		for i := len(neighbors) - 1; i >= 0; i-- {
			n := neighbors[i]
			stack[top] = step{n.Atom, s.atom, n.Bond}
			top += scratch.Bit(!atoms[n.Atom].visited)
		}
	}
	w.walk = walk
}

func (w *Writer) appendBond(dst []byte, b, from int32) []byte {
	bond := &w.m.Bonds[b]
	switch {
	case bond.Order > 1:
		return append(dst, "=#$"[min(bond.Order, 4)-2])
	case !w.directed || w.side[b] == 0:
		return dst
	case bond.From == from:
		return append(dst, slash(w.side[b]))
	}
	return append(dst, slash(-w.side[b]))
}

// appendAtom writes any atom, with its ring numbers and a hydrogen that must be spelled out.
func (w *Writer) appendAtom(dst []byte, s step) []byte {
	atom, bonds := w.m.Atoms[s.atom], w.atoms[s.atom].bonds
	var hydrogenSide int8
	if w.directed {
		hydrogenSide = w.hydrogenSide[s.atom]
	}
	spelled := w.spellsHydrogen(s.atom)
	if atom.Parity != graph.NoParity {
		atom.Parity = w.writtenParity(s, spelled)
	}
	if spelled {
		atom.Hydrogens--
		bonds++
	}
	dst = spelling.AppendAtom(dst, atom, bonds)
	if w.atoms[s.atom].hasRings {
		dst = w.appendRingNumbers(dst, s.atom)
	}
	switch {
	case hydrogenSide != 0:
		dst = append(append(dst, '(', slash(hydrogenSide)), "[H])"...)
	case spelled && bonds == 1:
		dst = append(dst, "[H]"...)
	case spelled:
		dst = append(dst, "([H])"...)
	}
	return dst
}

// spellsHydrogen reports whether one of atom a's hydrogens is written as an atom of its own.
func (w *Writer) spellsHydrogen(a int32) bool {
	atom := &w.m.Atoms[a]
	return atom.Hydrogens > 0 && (w.directed && w.hydrogenSide[a] != 0 || atom.Element == graph.Hydrogen)
}

// writtenParity restates a centre's parity for the order in which its neighbours are written:
// parent, hydrogen, ring numbers, branches.
func (w *Writer) writtenParity(s step, hydrogenSpelled bool) graph.Parity {
	m := w.m
	w.place = scratch.Sized(w.place, len(m.Atoms))
	neighbors := m.Neighbors(s.atom)
	afterHydrogen := 0
	for i, n := range neighbors {
		switch {
		case n.Atom == s.parent:
			w.place[n.Atom] = -1
		case w.ringNumber[n.Bond] != 0:
			w.place[n.Atom] = int32(i)
			afterHydrogen += scratch.Bit(!hydrogenSpelled)
		default:
			w.place[n.Atom] = int32(len(neighbors) + i)
			afterHydrogen++
		}
	}
	parity := m.ParityBy(s.atom, w.place)
	if m.Atoms[s.atom].Hydrogens == 1 && len(neighbors) == 3 && afterHydrogen%2 == 1 {
		return parity.Inverse()
	}
	return parity
}

// appendRingNumbers opens and closes atom a's ring bonds, each with the lowest free number.
func (w *Writer) appendRingNumbers(dst []byte, a int32) []byte {
	w.closed = w.closed[:0]
	for _, n := range w.m.Neighbors(a) {
		number := w.ringNumber[n.Bond]
		switch number {
		case 0:
			continue
		case unopened:
			free := slices.Index(w.numberUsed, false)
			if free < 0 {
				free, w.numberUsed = len(w.numberUsed), append(w.numberUsed, false)
			}
			w.numberUsed[free] = true
			number = int32(free + 1)
			w.ringNumber[n.Bond] = number
			dst = w.appendBond(dst, n.Bond, a)
		default:
			w.closed = append(w.closed, number)
		}
		switch {
		case number < 10:
			dst = append(dst, '0'+byte(number))
		case number < 100:
			dst = append(dst, '%', '0'+byte(number/10), '0'+byte(number%10))
		default:
			dst = append(strconv.AppendInt(append(dst, "%("...), int64(number), 10), ')')
		}
	}
	for _, number := range w.closed {
		w.numberUsed[number-1] = false
	}
	return dst
}
