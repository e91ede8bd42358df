package inchi

import (
	"fmt"

	"github.com/molsieve/molsieve/canon/graph"
)

// scanner reads one entry of a layer. It keeps its first error and then acts as if the text had
// ended, returning values that are safe to use, so that callers need check only once.
type scanner struct {
	text string // what is left
	err  error
}

func (s *scanner) fail(format string, args ...any) {
	if s.err == nil {
		s.text, s.err = "", fmt.Errorf(format, args...)
	}
}

func (s *scanner) failExpecting(what string) {
	if s.more() {
		s.fail("expected %s at %.12q", what, s.text)
	}
	s.fail("expected %s at the end; is the text cut off?", what)
}

func (s *scanner) more() bool { return s.text != "" }

// end returns the first error, or one for text that is left over.
func (s *scanner) end() error {
	if s.more() {
		s.fail("%.12q is not understood", s.text)
	}
	return s.err
}

func (s *scanner) peek() byte {
	if !s.more() {
		return 0
	}
	return s.text[0]
}

func (s *scanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.text = s.text[1:]
	return true
}

func (s *scanner) expect(c byte) {
	if !s.accept(c) {
		s.failExpecting(fmt.Sprintf("%q", c))
	}
}

func (s *scanner) atDigit() bool { return s.peek()-'0' < 10 }

// number reads a positive number.
func (s *scanner) number() int {
	const largest = 99_999
	if !s.atDigit() || s.peek() == '0' {
		s.failExpecting("a number from 1")
		return 1
	}
	n := 0
	for s.atDigit() {
		if n, s.text = 10*n+int(s.text[0]-'0'), s.text[1:]; n > largest {
			s.fail("a number is too large")
			return 1
		}
	}
	return n
}

// count reads a number that is left out when it is 1.
func (s *scanner) count() int {
	if !s.atDigit() {
		return 1
	}
	return s.number()
}

func (s *scanner) signed() int {
	if s.accept('-') {
		return -s.number()
	}
	if s.expect('+'); s.accept('0') {
		return 0
	}
	return s.number()
}

// atom reads an atom's number, and returns its index.
func (s *scanner) atom(c *component) int32 {
	n := s.number()
	if n > len(c.Atoms) {
		s.fail("atom %d is past the %d of the formula", n, len(c.Atoms))
		return 0
	}
	return int32(n - 1)
}

func (s *scanner) element() graph.Element {
	n := min(1, len(s.text))
	if len(s.text) > 1 && s.text[1]-'a' < 26 {
		n = 2
	}
	element, ok := graph.ElementOf([]byte(s.text[:n]))
	if !ok {
		s.failExpecting("an element")
		return graph.Carbon
	}
	s.text = s.text[n:]
	return element
}
