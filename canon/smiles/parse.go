package smiles

import (
	"bytes"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
)

type bondSymbol = uint8

const (
	implied bondSymbol = iota
	single
	double
	triple
	quadruple
	colon
	up
	down
	arrowRight
	arrowLeft
)

var (
	symbolOf = [256]bondSymbol{'-': single, '=': double, '#': triple, '$': quadruple, ':': colon, '/': up, '\\': down}
	orderOf  = [16]uint8{
		implied: 1, single: 1, double: 2, triple: 3, quadruple: 4, colon: 1, up: 1, down: 1, arrowRight: 1, arrowLeft: 1,
	}
	sideOf = [16]int8{up: 1, down: -1}
	// reversed gives the symbol that means the same when read from the other end.
	reversed = [16]bondSymbol{
		single: single, double: double, triple: triple, quadruple: quadruple, colon: colon,
		up: down, down: up, arrowRight: arrowLeft, arrowLeft: arrowRight,
	}
	featureOf = [16]feature{
		colon: hasColon, up: hasDirection, down: hasDirection, arrowRight: hasArrow, arrowLeft: hasArrow,
	}

	// bareElement gives the atoms that one letter writes without brackets.
	bareElement = [256]graph.Element{
		'B': graph.Boron, 'C': graph.Carbon, 'N': graph.Nitrogen, 'O': graph.Oxygen, 'F': graph.Fluorine,
		'P': graph.Phosphorus, 'S': graph.Sulfur, 'I': graph.Iodine,
		'b': graph.Boron, 'c': graph.Carbon, 'n': graph.Nitrogen, 'o': graph.Oxygen,
		'p': graph.Phosphorus, 's': graph.Sulfur,
	}
)

type branch struct {
	atom, offset int32
	atoms        int // how many had been read when it opened
}

type openRing struct {
	number, atom, offset int32
	symbol               bondSymbol
}

const none = -1

// parse turns the text into atoms and bonds, and checks its grammar.
func (r *Reader) parse() error {
	text := r.text
	var (
		i        int32
		previous = int32(none) // the atom that the next bond starts from
		symbol   bondSymbol
		heavy    int
	)
	for int(i) < len(text) && isSpace(text[i]) {
		i++
	}
scan:
	for int(i) < len(text) {
		c, at := text[i], i
		i++
		var err error
		switch element := bareElement[c]; {
		case element != 0:
			if int(i) < len(text) {
				switch uint16(c)<<8 | uint16(text[i]) {
				case 'C'<<8 | 'l':
					element, i = graph.Chlorine, i+1
				case 'B'<<8 | 'r':
					element, i = graph.Bromine, i+1
				}
			}
			atom, written := r.addAtom()
			atom.Element, written.offset, written.aromatic = element, at, c >= 'a'
		case c == '(':
			if previous == none || symbol != implied || r.inEmptyBranch() {
				return r.errorAt(at, "( must follow an atom")
			}
			r.branches = append(r.branches, branch{previous, at, len(r.atoms)})
			continue
		case c == ')':
			switch {
			case len(r.branches) == 0:
				return r.errorAt(at, ") closes no (")
			case symbol != implied || previous == none:
				return r.errorAt(at-1, "%q must be followed by an atom", text[at-1])
			case r.inEmptyBranch():
				return r.errorAt(at, "the branch is empty")
			}
			last := len(r.branches) - 1
			previous, r.branches = r.branches[last].atom, r.branches[:last]
			continue
		case c-'0' < 10 || c == '%':
			if i, err = r.ringBond(at, previous, symbol); err != nil {
				return err
			}
			symbol = implied
			continue
		case symbolOf[c] != implied || c == '<':
			if previous == none || symbol != implied {
				return r.errorAt(at, "the bond %q must follow an atom", c)
			}
			if symbol, i, err = r.bondSymbol(at); err != nil {
				return err
			}
			continue
		case c == '[':
			atom, written := r.addAtom()
			if *atom, *written, i, err = r.bracketAtom(at); err != nil {
				return err
			}
			if atom.Element == graph.Hydrogen {
				r.seen |= hasHydrogenAtom
				heavy--
			}
		case c == '.':
			if previous == none || symbol != implied {
				return r.errorAt(at, "a dot must stand between two atoms")
			}
			previous = none
			continue
		case c == '*':
			_, written := r.addAtom()
			written.offset = at
		case isSpace(c):
			i = at
			break scan
		default:
			return r.strayCharacter(at)
		}

		if heavy++; heavy > graph.MaxHeavyAtoms {
			return r.errorAt(at, "more than the limit of 2,000 heavy atoms")
		}
		current := int32(len(r.atoms) - 1)
		if previous != none {
			r.addBond(previous, current, symbol, at, at)
		}
		previous, symbol = current, implied
	}
	return r.checkEnd(i, previous == none || symbol != implied)
}

func isSpace(c byte) bool { return c == ' ' || c-'\t' <= '\r'-'\t' }

func (r *Reader) inEmptyBranch() bool {
	return len(r.branches) > 0 && r.branches[len(r.branches)-1].atoms == len(r.atoms)
}

func (r *Reader) bondSymbol(at int32) (symbol bondSymbol, next int32, err error) {
	rest := r.text[at:]
	symbol, next = symbolOf[rest[0]], at+1
	switch {
	case len(rest) > 1 && rest[0] == '-' && rest[1] == '>':
		symbol, next = arrowRight, at+2
	case len(rest) > 1 && rest[0] == '<' && rest[1] == '-':
		symbol, next = arrowLeft, at+2
	case len(rest) > 1 && rest[0] == '\\' && rest[1] == '\\': // escaped once too often, as JSON and CSV writers do
		next = at + 2
	case rest[0] == '<':
		return 0, 0, r.strayCharacter(at)
	}
	r.seen |= featureOf[symbol]
	return symbol, next, nil
}

// addAtom and addBond fill their entries in place. A struct that is built field by field and then copied
// makes the processor wait for each of its stores.
func (r *Reader) addAtom() (*graph.Atom, *atomText) {
	r.m.Atoms, r.atoms = append(r.m.Atoms, graph.Atom{}), append(r.atoms, atomText{})
	return &r.m.Atoms[len(r.m.Atoms)-1], &r.atoms[len(r.atoms)-1]
}

func (r *Reader) addBond(from, to int32, symbol bondSymbol, fromAt, toAt int32) {
	r.m.Bonds = append(r.m.Bonds, graph.Bond{})
	r.bonds = append(r.bonds, bondText{fromAt, toAt, symbol, sideOf[symbol&15]})
	bond := &r.m.Bonds[len(r.m.Bonds)-1]
	order := orderOf[symbol&15]
	bond.From, bond.To, bond.Order = from, to, order
	r.atoms[from].bonds += int32(order)
	r.atoms[to].bonds += int32(order)
}

// ringBond reads the ring number at the offset, and opens or closes its bond.
func (r *Reader) ringBond(at, atom int32, symbol bondSymbol) (next int32, err error) {
	number, next := int32(r.text[at]-'0'), at+1
	if r.text[at] == '%' {
		if number, next, err = r.longRingNumber(at); err != nil {
			return 0, err
		}
	}
	if atom == none || r.inEmptyBranch() {
		return 0, r.errorAt(at, "ring number %d must follow an atom", number)
	}
	i := len(r.rings) - 1
	for i >= 0 && r.rings[i].number != number {
		i--
	}
	if i < 0 {
		r.rings = append(r.rings, openRing{number, atom, at, symbol})
		return next, nil
	}
	open, last := r.rings[i], len(r.rings)-1
	r.rings[i], r.rings = r.rings[last], r.rings[:last]
	symbol = reversed[symbol]
	switch {
	case open.atom == atom:
		return 0, r.errorAt(at, "ring bond %d joins an atom to itself", number)
	case open.symbol == implied:
	case symbol != implied && orderOf[symbol] != orderOf[open.symbol]:
		return 0, r.errorAt(at, "ring bond %d has different orders at its two ends", number)
	case open.symbol != single || symbol == implied:
		symbol = open.symbol
	}
	r.closures = append(r.closures, int32(len(r.bonds)))
	r.addBond(open.atom, atom, symbol, open.offset, at)
	return next, nil
}

func (r *Reader) longRingNumber(at int32) (number, next int32, err error) {
	if r.peek(at+1) == '(' {
		if number, next = r.digits(at+2, 5); next > at+2 && r.peek(next) == ')' {
			return number, next + 1, nil
		}
	} else if number, next = r.digits(at+1, 2); next == at+3 {
		return number, next, nil
	}
	return 0, 0, r.errorAt(at, "%% needs a ring number of two digits, as in %%10, or one in parentheses, as in %%(100)")
}

// peek returns the byte at i, or 0 past the end.
func (r *Reader) peek(i int32) byte {
	if int(i) < len(r.text) {
		return r.text[i]
	}
	return 0
}

// digits reads up to most digits from i.
func (r *Reader) digits(i, most int32) (number, next int32) {
	for next = i; next < i+most && r.peek(next)-'0' < 10; next++ {
		number = 10*number + int32(r.text[next]-'0')
	}
	return number, next
}

// checkEnd checks that nothing is left open at end, and that only a CXSMILES suffix follows.
func (r *Reader) checkEnd(end int32, dangling bool) error {
	if rest := bytes.TrimSpace(r.text[end:]); len(rest) > 0 {
		if len(rest) < 2 || rest[0] != '|' || rest[len(rest)-1] != '|' {
			return r.errorAt(end, "a SMILES holds no space; only a CXSMILES suffix between | and | may follow it")
		}
		r.suffix, r.suffixAt, r.seen = rest[1:len(rest)-1], end+1, r.seen|hasSuffix
	}
	switch {
	case len(r.atoms) == 0:
		return &Error{1, "the SMILES is empty"}
	case dangling:
		return r.errorAt(end-1, "%q must be followed by an atom", r.text[end-1])
	case len(r.branches) > 0:
		return r.errorAt(r.branches[len(r.branches)-1].offset, "this ( is never closed; is the SMILES cut off?")
	case len(r.rings) > 0:
		open := slices.MinFunc(r.rings, func(a, b openRing) int { return int(a.offset - b.offset) })
		return r.errorAt(open.offset, "ring bond %d is never closed; each ring number must appear twice", open.number)
	}
	return nil
}
