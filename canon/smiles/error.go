package smiles

import (
	"fmt"
	"unicode/utf8"
)

// Error says where a SMILES is wrong, and why.
type Error struct {
	Position int    // the character at fault, from 1
	Cause    string // in words from which the SMILES can be repaired
}

func (e *Error) Error() string {
	return fmt.Sprintf("position %d: %s", e.Position, e.Cause)
}

func (r *Reader) errorAt(offset int32, format string, args ...any) error {
	return &Error{utf8.RuneCount(r.text[:offset]) + 1, fmt.Sprintf(format, args...)}
}

// strayCharacter explains a character that starts no SMILES token.
func (r *Reader) strayCharacter(offset int32) error {
	rest := r.text[offset:]
	c, _ := utf8.DecodeRune(rest)
	if symbol := r.unbracketedElement(offset); symbol != "" {
		return r.errorAt(offset, "%s must be written in brackets, as [%[1]s]; "+
			"only B, C, N, O, P, S, F, Cl, Br and I go without", symbol)
	}
	switch {
	case c == ']':
		return r.errorAt(offset, "] closes no [")
	case c == '+':
		return r.errorAt(offset, "a charge belongs inside the atom's brackets, as in [NH4+]")
	case c == '@':
		return r.errorAt(offset, "a stereo mark belongs inside the atom's brackets, as in [C@H]")
	case c == '>':
		return r.errorAt(offset, "> marks a reaction; send each molecule by itself")
	case c == '|':
		return r.errorAt(offset, "| may only enclose a CXSMILES suffix, after a space")
	case c == '~':
		return r.errorAt(offset, "~ is a search pattern's \"any bond\"; write -, = or #")
	case c >= utf8.RuneSelf:
		return r.errorAt(offset, "%q is not ASCII; SMILES has no subscripts, accents or typographic signs", c)
	}
	return r.errorAt(offset, "%q is no atom, bond or ring number", c)
}
