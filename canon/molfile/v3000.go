package molfile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// nextEntry returns the fields of the next M  V30 entry, whose lines a trailing dash joins.
func (t *table) nextEntry() ([]string, error) {
	var entry strings.Builder
	for {
		line, err := t.next()
		if err != nil || strings.HasPrefix(line, "M  END") {
			return nil, errCutOff
		}
		line, ok := strings.CutPrefix(strings.TrimRight(line, " \t"), "M  V30 ")
		line, more := strings.CutSuffix(line, "-")
		if !ok {
			continue
		}
		if entry.WriteString(line); !more {
			return strings.Fields(entry.String()), nil
		}
	}
}

func (t *table) readV3000() error {
	var block, counts string
	numbers, bonds := map[string]int{}, 0
	for {
		fields, err := t.nextEntry()
		switch {
		case err != nil:
		case len(fields) < 2:
		case fields[0] == "END" && fields[1] == "CTAB":
			if found := fmt.Sprint(len(t.atoms), bonds); found != counts {
				return fmt.Errorf("the counts of atoms and bonds are %q, but the blocks hold %q", counts, found)
			}
			return nil
		case fields[0] == "COUNTS" && len(fields) > 2:
			counts = fields[1] + " " + fields[2]
		case fields[0] == "BEGIN":
			block = fields[1]
		case fields[0] == "END":
			block = ""
		case block == "ATOM":
			numbers[fields[0]] = len(t.atoms) + 1
			err = t.atomEntry(fields)
		case block == "SGROUP" && isPolymerGroup(strings.ToUpper(fields[1])):
			err = errPolymer
		case fields[0] == "LINKNODE":
			err = errLinkNode
		case block == "COLLECTION":
			err = t.collectionEntry(fields, numbers)
		case block == "BOND":
			bonds, err = bonds+1, t.bondEntry(fields, numbers)
		}
		if err != nil {
			return err
		}
	}
}

func (t *table) atomEntry(fields []string) error {
	if len(fields) < 5 {
		return errors.New("an atom needs a number, an element and three coordinates")
	}
	var position vector
	for i := range position {
		var err error
		if position[i], err = strconv.ParseFloat(fields[2+i], 64); err != nil {
			return fmt.Errorf("%q is no coordinate", fields[2+i])
		}
	}
	a, err := t.addAtom(strings.Trim(fields[1], `"`), position)
	if err != nil {
		return err
	}
	for _, field := range fields[5:] {
		switch name, text, _ := strings.Cut(field, "="); name {
		case "CHG", "MASS", "RAD", "VAL":
			value, err := strconv.Atoi(text)
			if err != nil {
				return fmt.Errorf("%s is no whole number", field)
			}
			if err := a.set(name, value); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *table) bondEntry(fields []string, numbers map[string]int) error {
	if len(fields) < 4 {
		return errors.New("a bond needs a number, a type and two atoms")
	}
	kind, _ := strconv.Atoi(fields[1])
	drawing := 0
	for _, field := range fields[4:] {
		switch {
		case field == "CFG=1":
			drawing = wedge
		case field == "CFG=3":
			drawing = hash
		case field == "CFG=2" && kind == 2:
			drawing = crossed
		case field == "CFG=2":
			drawing = wavy
		}
	}
	return t.addBond(numbers[fields[2]], numbers[fields[3]], kind, drawing)
}
