package smiles

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/adjacency"
)

// token is a class of characters.
type token uint8

const (
	atomToken token = iota
	bracketToken
	otherToken
	closeToken
	digitToken
	openToken // this and the next need an atom after them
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
		default:
			table[c] = otherToken
		}
	}
	table['['], table['('], table[')'] = bracketToken, openToken, closeToken
	return table
}()

// scan finds the atoms and bonds with their neighbour lists, and reports whether the grammar holds and all fits.
func (o *ordinary) scan(text []byte, s *adjacency.Small) bool {
	if len(text) == 0 || len(text) > 255 || tokenOf[text[0]] > bracketToken {
		return false
	}
	o.scanned, s.Adjacent[0] = scanned{}, 0
	o.letters[0] = text[0]
	var atom, bond, previous uint // the last atom, the next bond, and the atom that it starts from
	for i := endOfAtom(text, 0) + 1; i < uint(len(text)); i++ {
		c := text[i]
		token := tokenOf[c]
		if token <= bracketToken {
			atom++
			degree := uint(s.Degree[previous&63])
			if atom >= adjacency.SmallAtoms || bond >= ordinaryBonds || degree >= adjacency.SmallDegree {
				return false
			}
			previous &= 63
			o.atomAt[atom], o.letters[atom] = uint8(i), c
			o.bonds[bond] = graph.Bond{From: int32(previous), To: int32(atom), Order: 1}
			o.paths[atom] = o.paths[previous] | adjacency.Bit[bond]
			o.neighbors[4*atom] = graph.Neighbor{Atom: int32(previous), Bond: int32(bond)}
			o.neighbors[uint8(4*previous+degree)] = graph.Neighbor{Atom: int32(atom), Bond: int32(bond)}
			s.Neighbors[0][atom], s.Neighbors[degree][previous] = uint8(previous), uint8(atom)
			s.Degree[atom], s.Degree[previous] = 1, uint8(degree+1)
			s.Adjacent[atom] = adjacency.Bit[previous]
			s.Adjacent[previous] |= adjacency.Bit[atom]
			if previous, bond = atom, bond+1; token == bracketToken {
				i = endOfAtom(text, i)
			}
			continue
		}
		before := text[i-1]
		needsAtom := tokenOf[before] >= openToken
		switch token {
		case openToken:
			if needsAtom {
				return false
			}
			o.parents[o.depth], o.depth = uint8(previous), o.depth+1
		case closeToken:
			if needsAtom || o.depth == 0 {
				return false
			}
			o.depth--
			previous = uint(o.parents[o.depth])
		case digitToken:
			if needsAtom && (before == '(' || text[i-2] == '(') {
				return false
			}
			end := ringEnd{uint8(previous), uint8(i), symbolOf[before]}
			ring := &o.rings[c&15]
			if o.openRings ^= 1 << (c & 15); o.openRings>>(c&15)&1 != 0 {
				*ring = end
				continue
			}
			if !o.closeRing(s, bond, *ring, end) {
				return false
			}
			bond++
		case bondToken:
			if needsAtom && before != '(' {
				return false
			}
			if i+1 < uint(len(text)) && tokenOf[text[i+1]] != digitToken {
				o.symbols[bond&63] = symbolOf[c]
				o.marked |= adjacency.Bit[bond&63]
			}
		default:
			if (c != 'l' || before != 'C') && (c != 'r' || before != 'B') {
				return false
			}
			o.letters[atom&63] = c
		}
	}
	o.atoms, o.bondCount = uint8(atom+1), uint8(bond)
	return tokenOf[text[len(text)-1]] < openToken && o.depth == 0 && o.openRings == 0
}

// endOfAtom returns the place of the ] for a [ at i, and else i. Reading the bracket finds one that is not closed.
func endOfAtom(text []byte, i uint) uint {
	if text[i] == '[' {
		for i < uint(len(text)) && text[i] != ']' {
			i++
		}
	}
	return i
}

// closeRing adds a bond, and reports whether it is a new one with at most one symbol. Its ring is where the
// paths to its two atoms differ.
func (o *ordinary) closeRing(s *adjacency.Small, bond uint, from, to ringEnd) bool {
	a, b := from.atom&63, to.atom&63
	i, j := s.Degree[a], s.Degree[b]
	if bond >= ordinaryBonds || a == b || s.Adjacent[a]&adjacency.Bit[b] != 0 || !s.Join(a, b) {
		return false
	}
	o.bonds[bond] = graph.Bond{From: int32(a), To: int32(b), Order: 1}
	o.neighbors[4*a+i] = graph.Neighbor{Atom: int32(b), Bond: int32(bond)}
	o.neighbors[4*b+j] = graph.Neighbor{Atom: int32(a), Bond: int32(bond)}
	o.numberAt[bond] = [2]uint8{from.at, to.at}
	o.inRing |= o.paths[a] ^ o.paths[b] | adjacency.Bit[bond]
	if from.symbol|to.symbol == implied {
		return true
	}
	o.symbols[bond] = from.symbol | reversed[to.symbol&15]
	o.marked |= adjacency.Bit[bond]
	return from.symbol == implied || to.symbol == implied
}
