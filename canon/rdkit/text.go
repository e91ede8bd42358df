package rdkit

import (
	"slices"
	"strconv"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// spelling is the state of the text of one component.
type spelling struct {
	lowercase bool
	plain     []byte  // by atom: its one letter, if that is all that is written for it
	open      []int32 // by ring number, less one: its bond, or -1
	groupFlip []int8  // by ring group: whether its marks are written inverted; 0 before the first
}

var letters = [256]byte{
	graph.Carbon: 'C', graph.Nitrogen: 'N', graph.Oxygen: 'O', graph.Fluorine: 'F', graph.Sulfur: 'S',
}

// findPlainAtoms spares the common atoms the general rules, which each Kekulé form would repeat.
func (w *Writer) findPlainAtoms() {
	w.plain = scratch.Zeroed(w.plain, len(w.m.Atoms))
	if slices.ContainsFunc(w.m.Atoms, func(a graph.Atom) bool { return isMetal(a.Element) }) {
		return
	}
	for a, atom := range w.m.Atoms {
		if atom == (graph.Atom{Element: atom.Element, Hydrogens: atom.Hydrogens}) &&
			w.m.Valence(int32(a)) == 8-atom.Element.OuterElectrons() {
			w.plain[a] = letters[atom.Element]
		}
	}
}

func (w *Writer) appendComponent(dst []byte, start int32, lowercase bool) []byte {
	w.sequence, w.open, w.lowercase = w.sequence[:0], w.open[:0], lowercase
	w.visit(start, graph.Neighbor{Atom: -1, Bond: -1})
	if w.hasGeometry {
		w.planMarks()
	}
	if len(w.centers) > 0 {
		w.groupFlip = scratch.Zeroed(w.groupFlip, len(w.m.Atoms)+1)
	}
	previous := start
	for _, a := range w.sequence {
		v := &w.visits[a]
		if a != start {
			if v.parent.Atom != previous {
				dst = append(dst, ')')
			}
			if w.visits[v.parent.Atom].lastChild != a {
				dst = append(dst, '(')
			}
			if w.kind[v.parent.Bond] != 1 || lowercase || w.hasGeometry {
				dst = w.appendBond(dst, v.parent.Bond, v.parent.Atom)
			}
		}
		if w.plain[a] != 0 && !lowercase {
			dst = append(dst, w.plain[a])
		} else {
			dst = w.appendAtom(dst, a)
		}
		if v.firstClosure != 0 {
			dst = w.appendRingNumbers(dst, a)
		}
		previous = a
	}
	return dst
}

func (w *Writer) appendBond(dst []byte, b, from int32) []byte {
	bond := &w.m.Bonds[b]
	switch kind := w.kind[b]; {
	case kind == dative && bond.From == from:
		return append(dst, "->"...)
	case kind == dative:
		return append(dst, "<-"...)
	case kind > 1 && kind != aromatic:
		return append(dst, "=#$"[kind-2])
	case w.hasGeometry && w.marked[b] && w.slope[b] > 0:
		return append(dst, '/')
	case w.hasGeometry && w.marked[b]:
		return append(dst, '\\')
	case kind == 1 && w.lowercase && w.perceiver.AromaticAtom[bond.From] && w.perceiver.AromaticAtom[bond.To]:
		return append(dst, '-')
	}
	return dst
}

// appendRingNumbers gives each ring the lowest number that was free before this atom.
func (w *Writer) appendRingNumbers(dst []byte, a int32) []byte {
	const free, closedHere = -1, -2
	for i := w.visits[a].firstClosure; i != 0; i = w.closures[i].next {
		bond := w.closures[i].Bond
		slot := slices.Index(w.open, bond)
		if slot >= 0 {
			dst, w.open[slot] = w.appendBond(dst, bond, a), closedHere
		} else if slot = slices.Index(w.open, free); slot >= 0 {
			w.open[slot] = bond
		} else {
			slot, w.open = len(w.open), append(w.open, bond)
		}
		switch number := int64(slot + 1); {
		case number < 10:
			dst = append(dst, '0'+byte(number))
		case number < 100:
			dst = strconv.AppendInt(append(dst, '%'), number, 10)
		default:
			dst = append(strconv.AppendInt(append(dst, "%("...), number, 10), ')')
		}
	}
	for slot, bond := range w.open {
		w.open[slot] = max(bond, free)
	}
	return dst
}

func isMetal(e graph.Element) bool {
	const germanium, antimony = 32, 51
	return e.IsMetal() || e == germanium || e == antimony
}

func (w *Writer) needsBrackets(a int32) bool {
	atom := w.m.Atoms[a]
	switch atom.Element {
	case graph.Wildcard, graph.Boron, graph.Carbon, graph.Nitrogen, graph.Oxygen, graph.Fluorine, graph.Phosphorus,
		graph.Sulfur, graph.Chlorine, graph.Bromine, graph.Iodine:
	default:
		return true
	}
	leadsToMetal := func(n graph.Neighbor) bool { return isMetal(w.m.Atoms[n.Atom].Element) }
	if atom.Charge != 0 || atom.Isotope != 0 || atom.Parity != graph.NoParity ||
		slices.ContainsFunc(w.m.Neighbors(a), leadsToMetal) {
		return true
	}
	usual, _, limited := atom.Element.Valences(0)
	excess := w.perceiver.Valence(a) - usual
	return limited && (excess < 0 || excess%2 == 1) || excess > 0 && atom.Hydrogens > 0
}

func (w *Writer) appendAtom(dst []byte, a int32) []byte {
	atom := w.m.Atoms[a]
	small := w.lowercase && w.perceiver.AromaticAtom[a] && atom.Element != graph.Wildcard
	pyrrolic := small && atom.Hydrogens > 0 && (atom.Element == graph.Nitrogen || atom.Element == graph.Phosphorus)
	bracket := pyrrolic || w.plain[a] == 0 && w.needsBrackets(a)
	if bracket {
		if dst = append(dst, '['); atom.Isotope != 0 {
			dst = strconv.AppendInt(dst, int64(atom.Isotope), 10)
		}
	}
	symbol := atom.Element.String()
	if dst = append(dst, symbol...); small {
		dst[len(dst)-len(symbol)] += 'a' - 'A'
	}
	if !bracket {
		return dst
	}
	if atom.Parity != graph.NoParity {
		dst = append(dst, "@@"[:w.groupedParity(a)]...)
	}
	for i, count := range [3]int{int(atom.Hydrogens), int(atom.Charge), -int(atom.Charge)} {
		if count > 0 {
			dst = append(dst, "H+-"[i])
		}
		if count > 1 {
			dst = strconv.AppendInt(dst, int64(count), 10)
		}
	}
	return append(dst, ']')
}

// groupedParity inverts a ring group as a whole where that makes its first centre @.
func (w *Writer) groupedParity(a int32) graph.Parity {
	parity, group := w.writtenParity(a), w.ringGroup[a]
	if group == 0 {
		return parity
	}
	if w.groupFlip[group] == 0 {
		w.groupFlip[group] = int8(parity)
	}
	if w.groupFlip[group] == int8(graph.Clockwise) {
		return parity.Inverse()
	}
	return parity
}
