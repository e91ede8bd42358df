package smiles

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// ordinary is the workspace for the SMILES that nearly all files hold: under 256 characters, in one piece,
// with ring numbers of one digit and no hydrogen atoms. It keeps a byte for each fact, and nothing that only
// an error would need, which saves a third of the instructions. It declines whatever is rare or wrong.
// [Reader.readAny] is the plain version, which then takes over; the tests compare the two.
type ordinary struct {
	atomAt  [256]uint8 // by atom: its offset
	used    [256]uint8 // by atom: the sum of its bond orders
	needs   [256]bool  // by atom: it is aromatic, and needs a double bond
	parents [256]uint8 // by open branch: the atom that it starts from
	bonds   [256]ordinaryBond
	marked  [256]uint8 // the bonds that have a symbol or a ring number

	atoms, bondCount, markedCount uint8
}

// ordinaryBond's symbol is the character before either of its places.
type ordinaryBond struct {
	from, to, fromAt, toAt uint8
	closed                 bool // its symbol leaves the kekuliser no choice
}

// token is a class of characters.
type token uint8

const (
	otherToken token = iota
	atomToken
	bracketToken
	openToken
	closeToken
	digitToken
	bondToken
)

var tokenOf = func() (table [256]token) {
	for c := range table {
		switch symbol := symbolOf[c]; {
		case bareElement[c] != 0:
			table[c] = atomToken
		case c >= '0' && c <= '9':
			table[c] = digitToken
		case symbol != implied && symbol != colon:
			table[c] = bondToken
		}
	}
	table['['], table['('], table[')'] = bracketToken, openToken, closeToken
	return table
}()

// scan finds the atoms and bonds, and reports whether the grammar holds.
func (o *ordinary) scan(text []byte) bool {
	var rings [10]ordinaryBond // while open, to is 1
	var atoms, bonds, marked, depth, previous, open uint8
	bonds-- // the first atom's bond goes to the last place, which no other reaches
	needsAtom := true
	for i := 0; i < len(text); i++ {
		switch c := text[i]; tokenOf[c] {
		case atomToken, bracketToken:
			b := &o.bonds[bonds]
			o.atomAt[atoms] = uint8(i)
			b.from, b.to, b.fromAt, b.toAt, b.closed = previous, atoms, uint8(i), uint8(i), false
			previous, atoms, bonds, needsAtom = atoms, atoms+1, bonds+1, false
			for c == '[' && text[i] != ']' {
				if i++; i == len(text) {
					return false
				}
			}
		case openToken:
			if needsAtom {
				return false
			}
			o.parents[depth], depth, needsAtom = previous, depth+1, true
		case closeToken:
			if needsAtom || depth == 0 {
				return false
			}
			depth--
			previous = o.parents[depth]
		case digitToken:
			if needsAtom && (i < 2 || tokenOf[text[i-1]] != bondToken || text[i-2] == '(') {
				return false
			}
			if ring := &rings[min(c-'0', 9)]; ring.to == 0 {
				ring.from, ring.to, ring.fromAt, open = previous, 1, uint8(i), open+1
			} else {
				b := &o.bonds[bonds]
				b.from, b.to, b.fromAt, b.toAt, b.closed = ring.from, previous, ring.fromAt, uint8(i), false
				o.marked[marked], marked = bonds, marked+1
				ring.to, bonds, open = 0, bonds+1, open-1
			}
			needsAtom = false
		case bondToken:
			if needsAtom && (i == 0 || text[i-1] != '(') {
				return false
			}
			if needsAtom = true; i+1 < len(text) && tokenOf[text[i+1]] != digitToken {
				o.marked[marked], marked = bonds, marked+1
			}
		default:
			if i == 0 || (c != 'l' || text[i-1] != 'C') && (c != 'r' || text[i-1] != 'B') {
				return false
			}
		}
	}
	o.atoms, o.bondCount, o.markedCount = atoms, bonds, marked
	return !needsAtom && depth == 0 && open == 0
}

// readOrdinary is [Reader.Read] for an ordinary text, and reports whether this is one.
func (r *Reader) readOrdinary() bool {
	o := &r.ordinary
	if len(r.text) > 255 || !o.scan(r.text) || !r.fillBonds() {
		return false
	}
	unusual, ok := r.fillAtoms()
	if !ok {
		return false
	}
	r.m.Index()
	if r.checkOrdinaryClosures() && r.kekulizeOrdinary() && r.settleUnusual(unusual) {
		r.settleOrdinaryStereo()
		return true
	}
	return false
}

// symbolOf returns the symbol of a bond, read from its first atom, and whether only one end has any.
func (b *ordinaryBond) symbolOf(text []byte) (symbol bondSymbol, ok bool) {
	symbol = symbolOf[text[b.fromAt-1]]
	if b.fromAt == b.toAt {
		return symbol, true
	}
	other := reversed[symbolOf[text[b.toAt-1]]&15]
	return symbol | other, (symbol == implied || other == implied) && b.from != b.to
}

// fillBonds takes every bond for a plain one, and then mends the few that are marked.
func (r *Reader) fillBonds() bool {
	o := &r.ordinary
	r.m.Bonds = scratch.Zeroed(r.m.Bonds, int(o.bondCount))
	bonds := r.m.Bonds
	clear(o.used[:o.atoms])
	for i := range bonds {
		b, bond := &o.bonds[uint8(i)], &bonds[i]
		bond.From, bond.To, bond.Order = int32(b.from), int32(b.to), 1
		o.used[b.from]++
		o.used[b.to]++
	}
	for _, i := range o.marked[:o.markedCount] {
		b := &o.bonds[i]
		symbol, ok := b.symbolOf(r.text)
		extra := orderOf[symbol&15] - 1
		if !ok || max(o.used[b.from], o.used[b.to]) > 200 {
			return false
		}
		o.used[b.from] += extra
		o.used[b.to] += extra
		r.seen |= featureOf[symbol&15]
		if openOrders>>(symbol&15)&1 == 0 {
			bonds[i].Order, b.closed = 1+extra, true
		}
	}
	return true
}

// kekulizeOrdinary reports whether the aromatic atoms are all as they should be.
func (r *Reader) kekulizeOrdinary() bool {
	o, bonds := &r.ordinary, r.m.Bonds
	r.open = scratch.Sized(r.open, 256)
	open, count := (*[256]int32)(r.open), uint8(0)
	for i := range bonds {
		b := &o.bonds[uint8(i)]
		open[count] = int32(i)
		count += uint8(scratch.Bit(o.needs[b.from]) & scratch.Bit(o.needs[b.to]) &
			scratch.Bit(bonds[i].InRing) &^ scratch.Bit(b.closed))
	}
	r.open = open[:count]
	return r.assignDoubleBonds(o.needs[:o.atoms]) < 0
}

var secondLetter = [256]graph.Element{'l': graph.Chlorine - graph.Carbon, 'r': graph.Bromine - graph.Boron}

// fillAtoms adds the implied hydrogens too, and reports whether any atom's valence needs a closer look.
func (r *Reader) fillAtoms() (unusual, ok bool) {
	o, text := &r.ordinary, r.text
	r.m.Atoms, r.donors = scratch.Zeroed(r.m.Atoms, int(o.atoms)), r.donors[:0]
	atoms := r.m.Atoms
	for a := range atoms {
		at, atom := int(o.atomAt[uint8(a)]), &atoms[a]
		c := text[at]
		element, aromatic := bareElement[c], count(c >= 'a')
		if at+1 < len(text) {
			element += secondLetter[text[at+1]] // which the scan allows only after C and B
		}
		free := bareValence[element] - int32(o.used[uint8(a)])
		if atom.Element = element; free > 0 && c != '[' {
			atom.Hydrogens, o.needs[uint8(a)] = uint8(free-aromatic), aromatic != 0
			continue
		}
		written := atomText{aromatic: aromatic != 0}
		if c == '[' {
			var err error
			if *atom, written, _, err = r.bracketAtom(int32(at)); err != nil || atom.Element == graph.Hydrogen {
				return false, false
			}
		} else if free == 0 && aromatic == 0 {
			o.needs[uint8(a)] = false
			continue
		}
		written.bonds = int32(o.used[uint8(a)])
		needsDouble, odd := r.fillValence(int32(a), &written)
		o.needs[uint8(a)], o.used[uint8(a)], unusual = needsDouble, uint8(written.bonds), unusual || odd
	}
	return unusual, true
}

// checkOrdinaryClosures reports whether no two atoms are joined twice.
func (r *Reader) checkOrdinaryClosures() bool {
	for _, b := range r.ordinary.marked[:r.ordinary.markedCount] {
		if r.isRepeated(int32(b)) {
			return false
		}
	}
	return true
}

func (r *Reader) settleUnusual(unusual bool) bool {
	for a := int32(0); unusual && int(a) < len(r.m.Atoms); a++ {
		if needsCheck(&r.m.Atoms[a], int32(r.ordinary.used[uint8(a)])) && valence.Settle(r.m, a) != nil {
			return false
		}
	}
	return true
}

// settleOrdinaryStereo gives the stereo passes the places that they need, if there is a mark.
func (r *Reader) settleOrdinaryStereo() {
	if r.seen&(hasParity|hasDirection) == 0 {
		return
	}
	o := &r.ordinary
	r.atoms, r.bonds = scratch.Zeroed(r.atoms, int(o.atoms)), scratch.Sized(r.bonds, int(o.bondCount))
	for a := range r.atoms {
		r.atoms[a].hydrogenAt = int32(o.atomAt[uint8(a)]) + 1
	}
	for i := range r.bonds {
		b := &o.bonds[uint8(i)]
		symbol, _ := b.symbolOf(r.text)
		r.bonds[i] = bondText{int32(b.fromAt), int32(b.toAt), symbol, sideOf[symbol&15]}
	}
	r.settleStereo()
}
