package input

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// valueSource returns the next JSON value of a file, as text.
type valueSource func() (line, bool)

func (r *reader) readJSONLines(name string, l *lines) error {
	return r.readValues(name, 0, func() (line, bool) {
		for {
			next, ok := l.next()
			if !ok || trim(next.text) != "" && !isRemark(next.text) {
				return next, ok
			}
		}
	})
}

// readValues reads objects or arrays as the rows of a table, or strings as a list.
// depth counts the objects that they were wrapped in.
func (r *reader) readValues(name string, depth int, next valueSource) error {
	var sample []line
	for budget := new(sampleBudget); !budget.isSpent(); {
		value, ok := next()
		if !ok {
			break
		}
		sample = append(sample, value)
		budget.spend(len(value.text))
	}
	if len(sample) == 0 {
		return nil
	}
	ahead := sample
	all := func() (line, bool) {
		if len(ahead) == 0 {
			return next()
		}
		first := ahead[0]
		ahead = ahead[1:]
		return first, true
	}
	if !strings.HasPrefix(trimJSON(sample[0].text), "{") {
		return r.readUnnamed(&Table{Name: name, Format: List}, all)
	}
	if len(sample) == 1 {
		if isWrapper, err := r.readWrapped(name, sample[0], depth); isWrapper {
			return err
		}
	}
	l, err := r.objectLayout(name, sample)
	if err != nil {
		return err
	}
	l.announce()
	var row Row
	for value, ok := all(); ok && err == nil; value, ok = all() {
		l.record = Record{Table: l.table, Line: value.number, Raw: value.text}
		row.Cells, l.record.err = appendJSONCells(row.Cells[:0], value.text)
		if l.record.err == nil && trimJSON(value.text)[0] != '{' {
			l.record.err = errNotJSON
		}
		if errors.Is(l.record.err, errTooWide) {
			return fmt.Errorf("line %d: %w", value.number, errTooWide)
		}
		l.record.Text = value.text
		if l.record.err == nil {
			l.record.Text = trim(row.Cell(l.table, l.table.Column).Text)
			if l.table.IDColumn >= 0 {
				l.record.ID = trim(row.Cell(l.table, l.table.IDColumn).Text)
			}
		}
		err = r.yield(&l.record)
	}
	return err
}

// objectLayout lays objects out as a table, whose header is the keys of the first ones.
func (r *reader) objectLayout(name string, sample []line) (*layout, error) {
	var names fieldNames
	var rows []row
	const mostCells = 2_000_000 // where each object has keys of its own
	for _, value := range sample {
		cells, err := appendJSONCells(nil, value.text)
		if errors.Is(err, errNotJSON) || len(rows)*len(names.list) > mostCells {
			continue
		}
		if err := cmp.Or(err, names.add(cells)); err != nil {
			return nil, err
		}
		texts := make([]string, len(names.list))
		for _, cell := range cells {
			texts[names.places[cell.Name]] = cell.Text
		}
		rows = append(rows, row{line: value.number, cells: texts})
	}
	if names.list == nil {
		return nil, errors.New("this looks like JSON, but no object in it can be read; are its quotes double ones?")
	}
	return r.findLayout(&Table{Name: name, Format: JSONLines, Header: names.list}, rows)
}

// readUnnamed reads arrays as rows, and any other value as a row of one cell.
func (r *reader) readUnnamed(t *Table, next valueSource) error {
	var failure error
	number := 0
	err := r.readRows(t, func() (row, bool) {
		value, ok := next()
		cells, err := appendJSONCells(nil, value.text)
		if errors.Is(err, errTooWide) {
			failure, ok = err, false
		} else if err != nil {
			cell, isValue := jsonCell(trim(value.text))
			if !isValue {
				cell = Cell{Text: value.text}
			}
			cells = []Cell{cell}
		}
		number = max(number+1, value.number) // the header is known by its number
		return typedRow(number, cells), ok
	})
	return cmp.Or(failure, err)
}

// itemsOf returns the items of an array, or the members of an object, as JSON.
func itemsOf(value line) valueSource {
	value.text = trimJSON(value.text)
	text, isObject := trimJSON(value.text[1:]), value.text[0] == '{'
	return func() (line, bool) {
		item, rest := cutValue(text)
		if isObject && strings.HasPrefix(rest, ":") {
			item, rest = cutValue(trimJSON(rest[1:]))
		}
		text = trimJSON(strings.TrimPrefix(rest, ","))
		return line{text: item, number: value.number}, item != ""
	}
}

// readWrapped reads a file's one object, if that is no row but holds them: {"molecules": [...]},
// a table as pandas writes it by columns, or names with their SMILES.
func (r *reader) readWrapped(name string, object line, depth int) (isWrapper bool, err error) {
	members, err := appendJSONCells(nil, object.text)
	isRow := slices.ContainsFunc(members, func(c Cell) bool {
		return c.Type != Nested && (headingOf(c.Name) >= inchiHeading || isColumn(c.Name, r.Column))
	})
	if err != nil || isRow || len(members) == 0 || depth > maxNesting {
		return false, nil
	}
	nested := slices.DeleteFunc(slices.Clone(members), func(c Cell) bool { return c.Type != Nested })
	slices.SortStableFunc(nested, func(a, b Cell) int { return len(b.Text) - len(a.Text) })
	if len(nested) == 0 {
		var j judge
		probed := spread(members, probes)
		if len(members) < 2 || 2*countFunc(probed,
			func(c Cell) bool { return j.kind(c.Text) == structure }) <= len(probed) {
			return false, nil
		}
		return true, r.readPairs(name, members)
	}
	largest, allNested := nested[0], len(nested) == len(members)
	isNamedList := func(c Cell) bool { return headsMolecules(c.Name) && !holdsRows(c) }
	switch {
	case allNested && slices.ContainsFunc(members, isNamedList) && !holdsRows(largest):
		return true, r.readColumns(name, members)
	case largest.Text[0] == '{' && !holdsRows(largest):
		isWrapper, err := r.readWrapped(name, line{text: largest.Text, number: object.number}, depth+1)
		if isWrapper || !allNested {
			return isWrapper, err
		}
		return true, r.readValues(name, maxNesting+1, itemsOf(object)) // rows under their keys
	case !holdsRows(largest) && headingOf(largest.Name) < inchiHeading &&
		slices.ContainsFunc(members, func(c Cell) bool { return c.Type != Nested && headsMolecules(c.Name) }):
		return false, nil // a named molecule, with a list of its own
	}
	if len(nested) > 1 {
		r.noticef("%s: reading the list under %q, and no other member", name, largest.Name)
	}
	return true, r.readValues(name, depth+1, itemsOf(line{text: largest.Text, number: object.number}))
}

// holdsRows reports whether a nested value's first item is an object.
func holdsRows(c Cell) bool {
	first, _ := itemsOf(line{text: c.Text})()
	return strings.HasPrefix(first.text, "{")
}

func (r *reader) readPairs(name string, members []Cell) error {
	number := 0
	return r.readRows(&Table{Name: name, Format: List, Header: []string{"name", "smiles"}}, func() (row, bool) {
		number++
		if number > len(members) {
			return row{}, false
		}
		m := members[number-1]
		return typedRow(number, []Cell{{Text: m.Name, Type: String}, {Text: m.Text, Type: m.Type}}), true
	})
}

func (r *reader) readColumns(name string, columns []Cell) error {
	t, number := &Table{Name: name, Format: List}, 0
	var sources []valueSource
	for _, c := range columns {
		t.Header, sources = append(t.Header, c.Name), append(sources, itemsOf(line{text: c.Text}))
	}
	var failure error
	err := r.readRows(t, func() (row, bool) {
		cells, ended := make([]Cell, len(sources)), 0
		for i, next := range sources {
			value, ok := next()
			cells[i], _ = jsonCell(value.text)
			if !ok {
				ended++
			}
		}
		number++
		if ended > 0 && ended < len(sources) {
			failure = errors.New("the JSON object's lists differ in length, so they are no table")
		}
		return typedRow(number, cells), ended == 0
	})
	return cmp.Or(failure, err)
}
