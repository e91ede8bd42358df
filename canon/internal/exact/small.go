package exact

import (
	"math/bits"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/adjacency"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/internal/spelling"
)

// smallWriter writes the key of a small molecule. It names each atom by its canonical place and holds each set of
// them in one word, so that an atom's next neighbour is the lowest bit, and nothing needs sorting.
// [kekule.redraw] and the SMILES writer are the plain version: they take over whatever this declines, and the
// tests compare the two.
type smallWriter struct {
	order []int32 // by place: the atom
	bonds bondSets

	walk, parents [64]uint8     // the places in writing order; by place, the one that it is reached from
	numbers       [64][64]uint8 // by the places that open and close a ring
	written       [64]int32     // by atom: its turn among the neighbours of a centre
}

// bondSets give the neighbours of each place across each kind of bond.
type bondSets struct {
	all, inRing, double, triple, children [64]uint64
	extra                                 [64]uint8 // its bond orders past single
}

func lowest(set uint64) uint { return uint(bits.TrailingZeros64(set)) & 63 }

// load takes the molecule that k has labelled, unless it declines.
func (w *smallWriter) load(k *Keyer) bool {
	m, b := k.Labeler.Molecule, &w.bonds
	if k.Labeler.Small() == nil || k.kekule.geometries || m.HasGroups() {
		return false
	}
	w.order = k.Labeler.Order()
	for p := range len(w.order) & 63 {
		b.all[p], b.inRing[p], b.double[p], b.triple[p], b.children[p], b.extra[p] = 0, 0, 0, 0, 0, 0
	}
	bonds, places := m.Bonds, k.Labeler.Places()
	for i, order := range k.kekule.orders[:len(bonds)] {
		bond := &bonds[i]
		x, y := uint(places[bond.From])&63, uint(places[bond.To])&63
		bitX, bitY, inRing := adjacency.Bit[x], adjacency.Bit[y], -uint64(scratch.Bit(bond.InRing))
		b.all[x] |= bitY
		b.all[y] |= bitX
		b.inRing[x] |= bitY & inRing
		b.inRing[y] |= bitX & inRing
		switch order {
		case 1:
		case 2:
			b.raise(&b.double, x, y, 1)
		case 3:
			b.raise(&b.triple, x, y, 2)
		default:
			return false
		}
	}
	var movable uint64
	for _, i := range k.kekule.doubles {
		movable |= adjacency.Bit[places[bonds[i].From]&63] | adjacency.Bit[places[bonds[i].To]&63]
	}
	return b.alternate(movable)
}

func (b *bondSets) raise(kind *[64]uint64, x, y uint, extra uint8) {
	kind[x&63] |= adjacency.Bit[y&63]
	kind[y&63] |= adjacency.Bit[x&63]
	b.extra[x&63] += extra
	b.extra[y&63] += extra
}

// alternate is the walk of [kekule.redraw]. It reports whether each free atom got a double bond.
func (b *bondSets) alternate(free uint64) bool {
	for free != 0 {
		for next := free; next != 0; {
			x := lowest(next)
			partners := b.inRing[x] & free
			if partners == 0 {
				return false
			}
			y := lowest(partners)
			b.raise(&b.double, x, y, 1)
			free &^= adjacency.Bit[x] | adjacency.Bit[y]
			next = b.inRing[y] & free
		}
	}
	return true
}

// plan walks the molecule depth first from the first place.
func (w *smallWriter) plan() {
	b, unvisited, p := &w.bonds, ^uint64(1), uint(0)
	for i := 1; i < len(w.order)&63; i++ {
		for b.all[p]&unvisited == 0 {
			p = uint(w.parents[p]) & 63
		}
		child := lowest(b.all[p] & unvisited)
		unvisited &^= adjacency.Bit[child]
		b.children[p] |= adjacency.Bit[child]
		w.walk[i], w.parents[child], p = uint8(child), uint8(p), child
	}
	w.parents[0] = adjacency.NoAtom
}

// append appends the key, unless it declines.
func (w *smallWriter) append(dst []byte, m *graph.Molecule) (key []byte, ok bool) {
	w.plan()
	b, previous := &w.bonds, uint(adjacency.NoAtom)
	var visited, usedNumbers uint64
	for _, place := range w.walk[:len(w.order)&63] {
		p := uint(place) & 63
		parent, self := uint(w.parents[p])&63, adjacency.Bit[p]
		if parent != previous {
			dst = append(dst, ')')
		}
		if b.children[parent] >= 2*self {
			dst = append(dst, '(')
		}
		dst = b.appendBond(dst, parent, self)
		atom := &m.Atoms[w.order[p]]
		closures := b.all[p] &^ (b.children[p] | adjacency.Bit[parent])
		orders := int32(m.Degree(w.order[p])) + int32(b.extra[p])
		if letter := spelling.Letter(atom, orders); letter != 0 {
			dst = append(dst, letter)
		} else if atom.Element == graph.Hydrogen {
			return nil, false
		} else {
			dst = spelling.AppendAtom(dst, w.asWritten(m, p, closures), orders)
		}
		if closures != 0 {
			if dst, usedNumbers = w.appendRingNumbers(dst, p, closures, visited, usedNumbers); usedNumbers >= 1<<9 {
				return nil, false
			}
		}
		previous, visited = p, visited|self
	}
	return dst, true
}

func (b *bondSets) appendBond(dst []byte, from uint, to uint64) []byte {
	if b.double[from&63]&to != 0 {
		return append(dst, '=')
	}
	if b.triple[from&63]&to != 0 {
		return append(dst, '#')
	}
	return dst
}

// appendRingNumbers opens and closes the rings of place p. used is the set of open numbers, from 1.
func (w *smallWriter) appendRingNumbers(dst []byte, p uint, closures, visited, used uint64) ([]byte, uint64) {
	var closed uint64
	for ; closures != 0; closures &= closures - 1 {
		other := lowest(closures)
		number := uint(w.numbers[other][p&63])
		if visited&adjacency.Bit[other] != 0 {
			closed |= adjacency.Bit[number&63]
		} else {
			number = lowest(^used)
			used, w.numbers[p&63][other] = used|adjacency.Bit[number], uint8(number)
			dst = w.bonds.appendBond(dst, p, adjacency.Bit[other])
		}
		dst = append(dst, '1'+byte(number))
	}
	return dst, used &^ closed
}

// asWritten returns the atom at place p, with its parity for the order in which its neighbours are written:
// parent, hydrogen, ring numbers, branches.
func (w *smallWriter) asWritten(m *graph.Molecule, p uint, closures uint64) graph.Atom {
	a := w.order[p]
	atom := m.Atoms[a]
	if atom.Parity == graph.NoParity {
		return atom
	}
	children := w.bonds.children[p]
	for rest := w.bonds.all[p]; rest != 0; rest &= rest - 1 {
		other := lowest(rest)
		w.written[w.order[other]] = int32(other) + 64*int32(closures>>other&1+2*(children>>other&1))
	}
	atom.Parity = m.ParityBy(a, w.written[:])
	if atom.Hydrogens == 1 && m.Degree(a) == 3 && bits.OnesCount64(closures|children)%2 == 1 {
		atom.Parity = atom.Parity.Inverse()
	}
	return atom
}
