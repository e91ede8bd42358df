package smiles

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/adjacency"
)

// A move is what the scan does with a character, plus the state that it then is in.
type move uint16

// The actions.
const (
	addAtom move = iota
	addBracketAtom
	openBranch
	closeBranch
	numberRing
	markBond
	addLetter
	decline

	actionMask = 15
)

// The states. Each is the start of its row of moves.
const (
	afterAtom move = iota << 8 // or a ring number or a branch
	afterCarbon
	afterBoron
	afterSymbol
	afterParenthesis
	afterParenthesisAndSymbol

	stateMask = 7 << 8
)

// moves is the grammar of ordinary texts, by state and character.
var moves = func() (table [8 << 8]move) {
	for i := range table {
		table[i] = moveOf(move(i)&stateMask, byte(i))
	}
	return table
}()

func moveOf(state move, c byte) move {
	isSymbol, isDigit := symbolOf[c] != implied && symbolOf[c] != colon, c >= '0' && c <= '9'
	switch {
	case c == 'C':
		return addAtom | afterCarbon
	case c == 'B':
		return addAtom | afterBoron
	case bareElement[c] != 0:
		return addAtom | afterAtom
	case c == '[':
		return addBracketAtom | afterAtom
	case isSymbol && state == afterParenthesis:
		return markBond | afterParenthesisAndSymbol
	case isDigit && state <= afterSymbol:
		return numberRing | afterAtom
	case state >= afterSymbol:
		return decline
	case c == 'l' && state == afterCarbon, c == 'r' && state == afterBoron:
		return addLetter | afterAtom
	case isSymbol:
		return markBond | afterSymbol
	case c == '(':
		return openBranch | afterParenthesis
	case c == ')':
		return closeBranch | afterAtom
	}
	return decline
}

// neighborRoom gives each atom the same number of places, so that its list is filled as its bonds are read.
type neighborRoom [64 * adjacency.SmallDegree]graph.Neighbor

// scan finds the atoms and bonds with their neighbour lists, and reports whether the grammar holds and all fits.
func (o *ordinary) scan(text []byte, s *adjacency.Small, neighbors *neighborRoom) bool {
	if len(text) == 0 || len(text) > 255 {
		return false
	}
	last := uint(moves[afterParenthesisAndSymbol+move(text[0])]) // in which state only an atom is right
	if move(last)&actionMask == decline {
		return false
	}
	o.scanned, s.Adjacent[0] = scanned{}, 0
	o.letters[0] = text[0]
	var atom, bond, previous uint // the last atom, the next bond, and the atom that it starts from
	for i := endOfAtom(text, 0) + 1; i < uint(len(text)); i++ {
		c := text[i]
		last = uint(moves[last&stateMask+uint(c)])
		action := move(last) & actionMask
		if action <= addBracketAtom {
			atom, previous = atom+1, previous&63
			degree := uint(s.Degree[previous])
			if atom >= adjacency.SmallAtoms || bond >= ordinaryBonds || degree >= adjacency.SmallDegree {
				return false
			}
			o.atomAt[atom], o.letters[atom] = uint8(i), c
			o.from[bond], o.to[bond] = uint8(previous), uint8(atom)
			o.paths[atom] = o.paths[previous] | adjacency.Bit[bond]
			neighbors[4*atom] = graph.Neighbor{Atom: int32(previous), Bond: int32(bond)}
			neighbors[4*previous+degree] = graph.Neighbor{Atom: int32(atom), Bond: int32(bond)}
			s.Neighbors[0][atom], s.Neighbors[degree][previous] = uint8(previous), uint8(atom)
			s.Degree[atom], s.Degree[previous] = 1, uint8(degree+1)
			s.Adjacent[atom] = adjacency.Bit[previous]
			s.Adjacent[previous] |= adjacency.Bit[atom]
			if previous, bond = atom, bond+1; move(last) == addBracketAtom|afterAtom {
				i = endOfAtom(text, i)
			}
			continue
		}
		switch action {
		case openBranch:
			o.parents[o.depth], o.depth = uint8(previous), o.depth+1
		case closeBranch:
			if o.depth == 0 {
				return false
			}
			o.depth--
			previous = uint(o.parents[o.depth])
		case numberRing:
			number := c & 15
			if o.ringAt[number] == 0 {
				o.ringAt[number], o.ringAtom[number] = uint8(i), uint8(previous)
				o.ringSymbol[number], o.symbols[bond&127] = o.symbols[bond&127], implied
				continue
			}
			if !o.closeRing(s, neighbors, bond, previous, number, uint8(i)) {
				return false
			}
			bond++
		case markBond:
			o.symbols[bond&127] = symbolOf[c]
		case addLetter:
			o.letters[atom&63] = c
		default:
			return false
		}
	}
	o.atoms, o.bondCount = uint8(atom+1), uint8(bond)
	return move(last)&stateMask < afterSymbol && o.depth == 0 && o.ringAt == [16]uint8{}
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
func (o *ordinary) closeRing(s *adjacency.Small, neighbors *neighborRoom, bond, b uint, number, at uint8) bool {
	number, b = number&15, b&63
	a := uint(o.ringAtom[number]) & 63
	i, j := uint(s.Degree[a]), uint(s.Degree[b])
	if bond >= ordinaryBonds || i >= adjacency.SmallDegree || j >= adjacency.SmallDegree ||
		a == b || s.Adjacent[a]&adjacency.Bit[b] != 0 {
		return false
	}
	o.from[bond], o.to[bond] = uint8(a), uint8(b)
	o.fromAt[bond], o.toAt[bond], o.ringAt[number] = o.ringAt[number], at, 0
	neighbors[4*a+i] = graph.Neighbor{Atom: int32(b), Bond: int32(bond)}
	neighbors[4*b+j] = graph.Neighbor{Atom: int32(a), Bond: int32(bond)}
	s.Neighbors[i][a], s.Neighbors[j][b], s.Degree[a], s.Degree[b] = uint8(b), uint8(a), uint8(i+1), uint8(j+1)
	s.Adjacent[a] |= adjacency.Bit[b]
	s.Adjacent[b] |= adjacency.Bit[a]
	o.inRing |= o.paths[a] ^ o.paths[b] | adjacency.Bit[bond]
	opening, closing := o.ringSymbol[number], o.symbols[bond]
	o.symbols[bond] = opening | reversed[closing&15]
	return opening == implied || closing == implied
}
