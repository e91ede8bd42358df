package smiles

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/adjacency"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/internal/spelling"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

var listsOf = adjacency.Of.(func(*graph.Molecule) *adjacency.Lists[graph.Neighbor])

// ordinaryBonds is the most bonds in an ordinary text, so that a set of them is one word.
const ordinaryBonds = 64

// ordinary is the workspace for the SMILES that nearly all files hold: a molecule of drug size in one piece,
// with ring numbers of one digit and no hydrogen atoms. It indexes the molecule as it reads, holds each set of
// atoms or bonds in one word, and keeps nothing that only an error would need. It declines whatever is rare or
// wrong. [Reader.readAny] is the plain version, which then takes over; the tests compare the two.
type ordinary struct {
	scanned
	atomAt     [64]uint8  // by atom: its offset
	letters    [64]byte   // by atom: the last letter of its symbol, or [
	paths      [64]uint64 // by atom: the bonds that lead to it from the first
	from, to   [ordinaryBonds]uint8
	parents    [256]uint8 // by open branch: the atom that it starts from
	ringAtom   [16]uint8  // by open ring number
	ringSymbol [16]bondSymbol

	marked                                  uint64 // the bonds with a symbol
	needsDouble, aromatic, unusual, centers uint64 // atoms
}

// scanned is the part of the workspace that starts at zero for each text.
type scanned struct {
	symbols      [2 * ordinaryBonds]bondSymbol // as read from the bond's first atom; the next bond has a place too
	fromAt, toAt [ordinaryBonds]uint8          // by bond: the offsets of its ring numbers, if it has any
	extra        [64]uint8                     // by atom: its bond orders past single
	ringAt       [16]uint8                     // by ring number: its offset, while it is open
	inRing       uint64                        // bonds

	atoms, bondCount, depth uint8
}

// readOrdinary is [Reader.Read] for an ordinary text, and reports whether this is one.
func (r *Reader) readOrdinary() bool {
	o, lists := &r.ordinary, listsOf(r.m)
	s := lists.StartSmall()
	lists.Neighbors = slices.Grow(lists.Neighbors[:0], len(neighborRoom{}))[:len(neighborRoom{})]
	if !o.scan(r.text, s, (*neighborRoom)(lists.Neighbors)) {
		return false
	}
	bonds := r.fillBonds()
	closed, ok := r.applySymbols(bonds)
	if !ok || !r.fillSpecialAtoms(r.fillBareAtoms(lists, s), s) {
		return false
	}
	waiting := o.markRings(bonds, s, closed)
	s.Atoms, lists.Components = int(o.atoms), 1
	lists.Neighbors = lists.Neighbors[:adjacency.SmallDegree*s.Atoms]
	if o.aromatic&^s.RingAtoms != 0 || waiting != 0 && !r.completeKekule(o.inRing&^closed) {
		return false
	}
	for rest := o.unusual; rest != 0; rest &= rest - 1 {
		if valence.Settle(r.m, int32(bits.TrailingZeros64(rest))) != nil {
			return false
		}
	}
	r.settleOrdinaryStereo()
	return true
}

// fillBonds makes every bond single, and finds those with a symbol. It returns the molecule's room for bonds.
func (r *Reader) fillBonds() *[ordinaryBonds]graph.Bond {
	o := &r.ordinary
	count := min(int(o.bondCount), ordinaryBonds)
	r.m.Bonds = append(slices.Grow(r.m.Bonds[:0], ordinaryBonds), singleBonds[:count]...)
	bonds := (*[ordinaryBonds]graph.Bond)(r.m.Bonds[:ordinaryBonds])
	for b := range count {
		bonds[b].From, bonds[b].To = int32(o.from[b]), int32(o.to[b])
	}
	o.marked = scratch.Nonzero((*[64]uint8)(o.symbols[:]), count)
	return bonds
}

var singleBonds = slices.Repeat([]graph.Bond{{Order: 1}}, ordinaryBonds)

// applySymbols returns the bonds whose symbol leaves the kekuliser no choice.
func (r *Reader) applySymbols(bonds *[ordinaryBonds]graph.Bond) (closed uint64, ok bool) {
	o := &r.ordinary
	var extras uint8
	for rest := o.marked; rest != 0; rest &= rest - 1 {
		b := bits.TrailingZeros64(rest) & 63
		bond, symbol := &bonds[b], o.symbols[b]&15
		bond.Order = orderOf[symbol]
		o.extra[bond.From&63] += bond.Order - 1
		o.extra[bond.To&63] += bond.Order - 1
		extras |= o.extra[bond.From&63] | o.extra[bond.To&63]
		closed |= ^uint64(openOrders) >> symbol & 1 << b
		r.seen |= featureOf[symbol]
	}
	return closed, extras < 4 // so an atom's bond orders sum to less than 8
}

// The flags of a bare atom.
const (
	needsDoubleBond = iota
	isAromatic
	isSpecial // in brackets or past its usual valence, and so left to fillSpecialAtoms
)

// bareAtoms says what a symbol outside brackets means, by 8 times its last letter plus the sum of its bond orders.
// The bytes of an entry are the element, the hydrogens and the flags.
var bareAtoms = func() (table [128 * 8]uint32) {
	elements := bareElement
	elements['l'], elements['r'] = graph.Chlorine, graph.Bromine
	for i := range table {
		letter, used := i/8, i%8
		element, aromatic := elements[letter], scratch.Bit(letter >= 'a' && bareElement[letter] != 0)
		hydrogens, flags := 0, aromatic<<isAromatic
		if free := int(spelling.BareValence[element]) - used; free < 0 || letter == '[' {
			flags |= 1 << isSpecial
		} else if free > 0 {
			hydrogens, flags = free-aromatic, flags|aromatic<<needsDoubleBond
		}
		table[i] = uint32(int(element) | hydrogens<<8 | flags<<16)
	}
	return table
}()

// fillBareAtoms also gives each atom the span of its neighbours. It returns the special atoms.
func (r *Reader) fillBareAtoms(lists *adjacency.Lists[graph.Neighbor], s *adjacency.Small) (special uint64) {
	o := &r.ordinary
	r.m.Atoms = scratch.Zeroed(r.m.Atoms, int(o.atoms))
	atoms := r.m.Atoms[:o.atoms&63]
	lists.Spans = scratch.Sized(lists.Spans, len(atoms))
	spans := lists.Spans[:len(atoms)]
	var flags [64]uint8
	_ = s.Degree[0]
	for a := range atoms {
		degree := uint(s.Degree[a])
		spans[a].Start, spans[a].End = int32(adjacency.SmallDegree*a), int32(adjacency.SmallDegree*uint(a)+degree)
		bare := bareAtoms[(8*uint(o.letters[a])+degree+uint(o.extra[a]))%uint(len(bareAtoms))]
		atoms[a].Element, atoms[a].Hydrogens, flags[a] = graph.Element(bare), uint8(bare>>8), uint8(bare>>16)
	}
	var needsDouble, aromatic uint64
	for first := (len(atoms) - 1) &^ 7; first >= 0; first -= 8 {
		eight := binary.LittleEndian.Uint64(flags[first&56:])
		needsDouble = needsDouble<<8 | scratch.Gather(eight, needsDoubleBond)
		aromatic = aromatic<<8 | scratch.Gather(eight, isAromatic)
		special = special<<8 | scratch.Gather(eight, isSpecial)
	}
	o.needsDouble, o.aromatic, o.unusual, o.centers = needsDouble, aromatic, 0, 0
	return special
}

func (r *Reader) fillSpecialAtoms(special uint64, s *adjacency.Small) bool {
	o := &r.ordinary
	for r.donors = r.donors[:0]; special != 0; special &= special - 1 {
		a := bits.TrailingZeros64(special) & 63
		atom, written := &r.m.Atoms[a], atomText{aromatic: o.aromatic>>a&1 != 0}
		if o.letters[a] == '[' {
			var err error
			*atom, written, _, err = r.bracketAtom(int32(o.atomAt[a]))
			if err != nil || atom.Element == graph.Hydrogen {
				return false
			}
		}
		written.bonds = int32(s.Degree[a] + o.extra[a])
		needsDouble, unusual := r.fillValence(int32(a), &written)
		o.needsDouble |= uint64(scratch.Bit(needsDouble)) << a
		o.aromatic |= uint64(scratch.Bit(written.aromatic)) << a
		o.unusual |= uint64(scratch.Bit(unusual)) << a
		o.centers |= uint64(scratch.Bit(atom.Parity != graph.NoParity)) << a
	}
	return true
}

// markRings marks the ring bonds and atoms. On the way it draws double bonds as the kekuliser's greedy pass
// does, and returns the atoms that still need one.
func (o *ordinary) markRings(bonds *[ordinaryBonds]graph.Bond, s *adjacency.Small, closed uint64) (waiting uint64) {
	var ringAtoms uint64
	for rest := o.inRing & closed; rest != 0; rest &= rest - 1 {
		bond := &bonds[bits.TrailingZeros64(rest)&63]
		bond.InRing, ringAtoms = true, ringAtoms|adjacency.Bit[bond.From&63]|adjacency.Bit[bond.To&63]
	}
	waiting = o.needsDouble
	for rest := o.inRing &^ closed; rest != 0; rest &= rest - 1 {
		bond := &bonds[bits.TrailingZeros64(rest)&63]
		ends := adjacency.Bit[bond.From&63] | adjacency.Bit[bond.To&63]
		paired := scratch.Bit(waiting&ends == ends)
		bond.InRing, bond.Order = true, uint8(1+paired)
		ringAtoms, waiting = ringAtoms|ends, waiting^ends&-uint64(paired)
	}
	s.RingAtoms = ringAtoms
	return waiting
}

// completeKekule reports whether the open bonds give a double bond to each atom that needs one.
func (r *Reader) completeKekule(open uint64) bool {
	r.open, r.needsDouble = r.open[:0], scratch.Sized(r.needsDouble, len(r.m.Atoms))
	for ; open != 0; open &= open - 1 {
		r.open = append(r.open, int32(bits.TrailingZeros64(open)))
	}
	for a := range r.needsDouble {
		r.needsDouble[a] = r.ordinary.needsDouble>>(a&63)&1 != 0
	}
	return r.kekulizer.Complete(r.m, r.open, r.needsDouble, nil) < 0
}

// settleOrdinaryStereo gives the stereo passes the places that they need, if there is a mark.
func (r *Reader) settleOrdinaryStereo() {
	if r.seen&(hasParity|hasDirection) == 0 {
		return
	}
	o := &r.ordinary
	r.atoms, r.bonds = scratch.Zeroed(r.atoms, int(o.atoms)), scratch.Zeroed(r.bonds, int(o.bondCount))
	for rest := o.marked; rest != 0; rest &= rest - 1 {
		b := bits.TrailingZeros64(rest) & 63
		r.bonds[b].symbol, r.bonds[b].side = o.symbols[b], sideOf[o.symbols[b]&15]
	}
	for rest := o.centers; rest != 0; rest &= rest - 1 {
		a := int32(bits.TrailingZeros64(rest) & 63)
		r.atoms[a].hydrogenAt = int32(o.atomAt[a]) + 1
		for _, n := range r.m.Neighbors(a) {
			b, laterAt := n.Bond&63, o.atomAt[max(a, n.Atom)&63]
			r.bonds[b].fromAt, r.bonds[b].toAt = int32(cmp.Or(o.fromAt[b], laterAt)), int32(cmp.Or(o.toAt[b], laterAt))
		}
	}
	r.settleStereo()
}
