// Package formula reads the formulas that mean one substance: those of salts and simple complexes,
// as K2CO3 and Pd(OAc)2, and condensed ones, as Et3N and CH3COOH.
//
// A formula is read only if its charges or valences add up in exactly one way. So C2H6O, which
// counts atoms without saying how they are joined, is not.
package formula

import (
	"slices"
	"strings"
)

const (
	maxLength = 60   // longer than any formula that is written by hand
	maxSteps  = 5000 // bounds the search through the ways to split a text
	maxCount  = 30
	maxParts  = 100
)

// tidy drops what varies between spellings: t-Bu and tBu, [ ] and ( ).
var tidy = strings.NewReplacer("tert-", "t", "sec-", "s", "-", "", "[", "(", "]", ")", "C6H5", "Ph", "C2H5", "Et")

// SMILES returns the structure of a formula, or false if it has none or several. A salt is written
// as its ions.
func SMILES(text string) (string, bool) {
	// A hyphen at the end is a charge, or the open bond of a group.
	if len(text) > maxLength || strings.HasSuffix(text, "-") || strings.HasPrefix(text, "-") ||
		strings.Contains(text, "-]") {
		return "", false
	}
	text = tidy.Replace(text)
	found := readSalt(text)
	if len(found) == 0 {
		found = readCondensed(text)
	}
	if found = slices.Compact(found); len(found) != 1 {
		return "", false
	}
	return found[0], true
}

// counted is a symbol or a parenthesis, with the number that follows it.
type counted[T any] struct {
	value T
	count int
}

// splitter finds each way to split a text into known symbols and parentheses.
type splitter[T any] struct {
	symbols map[string]T
	inside  func(text string) []T // reads what stands in a parenthesis
	steps   int
}

func (s *splitter[T]) split(text string, before []counted[T], use func([]counted[T])) {
	if s.steps++; s.steps > maxSteps {
		return
	}
	if text == "" {
		use(before)
		return
	}
	next := func(value T, rest string) {
		if count, rest := cutCount(rest); count > 0 {
			s.split(rest, append(slices.Clip(before), counted[T]{value, count}), use)
		}
	}
	if end := closingParenthesis(text); end > 1 {
		for _, value := range s.inside(text[1:end]) {
			next(value, text[end+1:])
		}
	}
	for size := 1; size <= len(text); size++ {
		if value, ok := s.symbols[text[:size]]; ok {
			next(value, text[size:])
		}
	}
}

// cutCount returns the number that starts a text: 1 if there is none, and 0 if it is no count.
func cutCount(text string) (count int, rest string) {
	rest = strings.TrimLeft(text, "0123456789")
	if len(rest) == len(text) {
		return 1, rest
	}
	for _, digit := range text[:len(text)-len(rest)] {
		if count = 10*count + int(digit-'0'); count > maxCount || count == 0 {
			return 0, rest
		}
	}
	if count == 1 { // no formula writes it, and a broken SMILES does
		return 0, rest
	}
	return count, rest
}

// closingParenthesis returns the index of the one that closes the text's first character, or -1.
func closingParenthesis(text string) int {
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth <= 0 {
			if i == 0 {
				return -1
			}
			return i
		}
	}
	return -1
}
