// Package spelling writes one atom of a SMILES. Its output is part of the keys, and must never change.
package spelling

import (
	"strconv"

	"github.com/molsieve/molsieve/canon/graph"
)

// BareValence is the usual valence of the neutral atoms that need no brackets.
var BareValence = [256]int32{
	graph.Boron: 3, graph.Carbon: 4, graph.Nitrogen: 3, graph.Oxygen: 2, graph.Phosphorus: 3, graph.Sulfur: 2,
	graph.Fluorine: 1, graph.Chlorine: 1, graph.Bromine: 1, graph.Iodine: 1,
}

var bareLetter = [256]byte{
	graph.Boron: 'B', graph.Carbon: 'C', graph.Nitrogen: 'N', graph.Oxygen: 'O', graph.Fluorine: 'F',
	graph.Phosphorus: 'P', graph.Sulfur: 'S', graph.Iodine: 'I',
}

// Letter returns the whole text of an atom whose bond orders have this sum, if that is one letter, and else 0.
// It is a shortcut for [AppendAtom], and may miss some.
func Letter(atom *graph.Atom, bonds int32) byte {
	notPlain := int32(atom.Charge) | int32(atom.Parity) | int32(atom.Isotope)
	if notPlain|(bonds+int32(atom.Hydrogens)-BareValence[atom.Element]) != 0 {
		return 0
	}
	return bareLetter[atom.Element]
}

// AppendAtom appends an atom whose bond orders have this sum. Its parity is written as it is.
func AppendAtom(dst []byte, atom graph.Atom, bonds int32) []byte {
	if isBare(atom, bonds) {
		return append(dst, atom.Element.String()...)
	}
	return appendBracketAtom(dst, atom)
}

// isBare reports whether every toolkit would read the atom right without brackets.
func isBare(atom graph.Atom, bonds int32) bool {
	usual := BareValence[atom.Element]
	switch {
	case atom.Charge != 0 || atom.Isotope != 0 || atom.Parity != graph.NoParity:
		return false
	case atom.Element == graph.Wildcard:
		return atom.Hydrogens == 0
	case bonds <= usual:
		return usual > 0 && bonds+int32(atom.Hydrogens) == usual
	case atom.Element == graph.Phosphorus:
		return atom.Hydrogens == 0 && bonds == 5
	case atom.Element == graph.Sulfur:
		return atom.Hydrogens == 0 && (bonds == 4 || bonds == 6)
	}
	return false
}

func appendBracketAtom(dst []byte, atom graph.Atom) []byte {
	dst = append(dst, '[')
	if atom.Isotope != 0 {
		dst = strconv.AppendInt(dst, int64(atom.Isotope), 10)
	}
	dst = append(dst, atom.Element.String()...)
	dst = append(dst, "@@"[:min(atom.Parity, 2)]...)
	dst = appendCount(dst, 'H', int(atom.Hydrogens))
	dst = appendCount(dst, '+', int(atom.Charge))
	dst = appendCount(dst, '-', -int(atom.Charge))
	return append(dst, ']')
}

// appendCount writes the sign and then n: nothing if n is not positive, the sign alone for 1.
func appendCount(dst []byte, sign byte, n int) []byte {
	if n > 0 {
		dst = append(dst, sign)
	}
	if n > 1 {
		dst = strconv.AppendInt(dst, int64(n), 10)
	}
	return dst
}
