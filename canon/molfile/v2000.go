package molfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/molsieve/molsieve/canon/graph"
)

// columns reads the fixed-width fields of a line, and keeps the first error.
type columns struct {
	line string
	err  error
}

func (c *columns) text(from, to int) string {
	return strings.TrimSpace(c.line[min(from, len(c.line)):min(to, len(c.line))])
}

func (c *columns) float(from, to int) float64 {
	text := c.text(from, to)
	if text == "" {
		return 0
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil && c.err == nil {
		c.err = fmt.Errorf("%q in columns %d to %d is no number", text, from+1, to)
	}
	return value
}

func (c *columns) int(from, to int) int { return int(c.float(from, to)) }

// nominalMass is what the atom block's mass difference is added to.
var nominalMass = map[graph.Element]int{
	1: 1, 5: 11, 6: 12, 7: 14, 8: 16, 9: 19, 11: 23, 14: 28, 15: 31, 16: 32, 17: 35, 26: 56, 27: 59, 34: 79, 35: 80,
	43: 98, 53: 127,
}

func (t *table) readV2000(countsLine string) error {
	counts := columns{line: countsLine}
	atoms, bonds := counts.int(0, 3), counts.int(3, 6)
	if counts.err != nil || counts.text(0, 3) == "" {
		return errors.New("the counts line, with the numbers of atoms and bonds, is missing")
	}
	massDifferences := map[int]int{}
	for i := range atoms {
		line, err := t.next()
		if err == nil {
			massDifferences[i], err = t.atomLine(columns{line: line})
		}
		if err != nil {
			return err
		}
	}
	for range bonds {
		line, err := t.next()
		if err != nil {
			return err
		}
		c := columns{line: line}
		from, to, kind, drawing := c.int(0, 3), c.int(3, 6), c.int(6, 9), c.int(9, 12)
		if c.err != nil {
			return c.err
		}
		if err := t.addBond(from, to, kind, drawing); err != nil {
			return err
		}
	}
	if err := t.readProperties(); err != nil {
		return err
	}
	for i := range t.atoms {
		if a := &t.atoms[i]; massDifferences[i] != 0 && a.Isotope == 0 {
			if nominalMass[a.Element] == 0 || a.set("ISO", nominalMass[a.Element]+massDifferences[i]) != nil {
				return fmt.Errorf("the isotope of atom %d needs an M  ISO line", i+1)
			}
		}
	}
	return nil
}

func isAtomLine(line string) bool {
	return len(line) > 31 && line[5] == '.' && line[15] == '.' && line[25] == '.'
}

// readAlias reads the text that a drawing shows in an atom's place, which is on the next line.
func (t *table) readAlias(atomNumber string) error {
	label, err := t.next()
	if number, _ := strconv.Atoi(atomNumber); number >= 1 && number <= len(t.atoms) {
		t.atoms[number-1].label = strings.TrimSpace(label)
		return err
	}
	return errors.New("the alias needs an atom's number")
}

func (t *table) atomLine(c columns) (massDifference int, err error) {
	a, err := t.addAtom(c.text(31, 34), vector{c.float(0, 10), c.float(10, 20), c.float(20, 30)})
	if err != nil {
		return 0, err
	}
	const doublet, zeroValence = 4, 15
	switch code := c.int(36, 39); {
	case code == doublet:
		a.radical = 1
	case code >= 1 && code <= 7:
		a.Charge = int8(4 - code)
	}
	a.valence = c.int(48, 51)
	if a.valence >= zeroValence {
		a.valence = -1
	}
	massDifference = c.int(34, 36)
	return massDifference, c.err
}

func (t *table) readProperties() error {
	superseded := false
	for {
		line, err := t.next()
		if err != nil || strings.HasPrefix(line, "M  END") {
			return err
		}
		fields := strings.Fields(line)
		switch {
		case strings.HasPrefix(line, "A  ") && len(fields) > 1:
			err = t.readAlias(fields[1])
		case strings.HasPrefix(line, "G  "): // the name of a group whose atoms are all drawn
			_, err = t.next()
		case strings.HasPrefix(line, "M  STY") && slices.ContainsFunc(fields, isPolymerGroup):
			err = errPolymer
		case strings.HasPrefix(line, "M  LIN"):
			err = errLinkNode
		}
		if err != nil {
			return err
		}
		if len(fields) < 3 || fields[0] != "M" || fields[1] != "CHG" && fields[1] != "ISO" && fields[1] != "RAD" {
			continue
		}
		if fields[1] != "ISO" && !superseded { // such lines replace what the atom block says
			for i := range t.atoms {
				t.atoms[i].Charge, t.atoms[i].radical = 0, 0
			}
			superseded = true
		}
		for pairs := fields[3:]; len(pairs) > 0; pairs = pairs[2:] {
			number, _ := strconv.Atoi(pairs[0])
			if number < 1 || number > len(t.atoms) || len(pairs) < 2 {
				return fmt.Errorf("the %s line needs pairs of an atom's number and a value", fields[1])
			}
			value, err := strconv.Atoi(pairs[1])
			if err != nil {
				return fmt.Errorf("%q is no number", pairs[1])
			}
			if err := t.atoms[number-1].set(fields[1], value); err != nil {
				return err
			}
		}
	}
}
