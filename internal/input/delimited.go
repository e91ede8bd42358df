package input

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

func (r *reader) readDelimited(name string, l *lines) error {
	if first, _ := l.peek(0); len(first.text) <= 8 && strings.HasPrefix(strings.ToLower(first.text), "sep=") {
		l.next() // Excel's hint
	}
	if !skipEmptyRows(l) {
		return nil
	}
	if items := pythonList(l); items != nil {
		return r.readItems(name, l.ahead[0].number, items)
	}
	var failure error
	for _, s := range shapes(l, r.Column) {
		if len(s.rows) == 0 {
			continue
		}
		if slices.ContainsFunc(s.rows, func(r row) bool { return len(r.cells) > maxColumns }) {
			return errTooWide
		}
		if items := r.oneLineList(s, l); items != nil {
			return r.readItems(name, s.rows[0].line, items)
		}
		layout, err := r.findLayout(&Table{Name: name, Format: Delimited, Delimiter: s.delimiter}, s.rows)
		if isProse(s, layout) {
			layout, err = r.findLayout(&Table{Name: name, Delimiter: WholeLines}, sampleAs(l, WholeLines).rows)
		}
		if err == nil {
			return layout.readLines(l)
		}
		if failure = cmp.Or(failure, err); !errors.As(err, new(noColumnError)) {
			return err
		}
	}
	return failure
}

func hasText(l line) bool { return strings.Trim(trim(l.text), ",;|\t \"") != "" }

// skipEmptyRows passes over lines of nothing but delimiters, and reports whether any other follows.
func skipEmptyRows(l *lines) bool {
	for {
		next, ok := l.next()
		if !ok || hasText(next) {
			l.ahead = slices.Insert(l.ahead, 0, next)
			return ok
		}
	}
}

// isProse reports whether commas belong to the names of a list. To cut "acetic acid, sodium salt"
// at its comma would answer for another molecule. The layout is nil if no column was found.
func isProse(s shape, l *layout) bool {
	if s.delimiter != ',' {
		return false
	}
	hasBareComma := func(r row) bool { return len(r.cells) > 1 && !strings.Contains(r.raw, ", ") }
	if 2*countFunc(s.rows, hasBareComma) >= len(s.rows) {
		return false
	}
	if l != nil {
		return len(l.table.Header) <= 1 && l.table.Column == 0 && l.table.kind == knownName
	}
	isHeading := func(cell string) bool { return headingOf(cell) > noHeading }
	hasNumber := func(r row) bool { return slices.ContainsFunc(r.cells, isNumber) }
	return !slices.ContainsFunc(s.rows[0].cells, isHeading) && !slices.ContainsFunc(s.rows, hasNumber)
}

// readLines reads the rows of a text.
func (l *layout) readLines(text *lines) error {
	t := l.table
	q := quotes{lines: text, delimiter: t.Delimiter, isRow: l.isRow}
	var cells []string
	l.announce()
	for {
		next, ok := text.next()
		if !ok {
			l.finish()
			return nil
		}
		if next.text == "" {
			continue
		}
		if l.cutPlainLine(next) {
			if err := l.yield(&l.record); err != nil {
				return err
			}
			continue
		}
		raw, open := next.text, false
		cells, open = split(cells[:0], raw, t.Delimiter)
		if open {
			var more int
			raw, more = q.complete(next, 0)
			text.drop(more)
			cells, _ = split(cells[:0], raw, t.Delimiter)
		}
		if len(cells) > maxColumns {
			return fmt.Errorf("line %d: %w", next.number, errTooWide)
		}
		if err := l.emit(row{line: next.number, raw: raw, cells: cells}); err != nil {
			return err
		}
	}
}

// cutPlainLine fills the record from a line that needs no care, without splitting all of it.
// It is a shortcut for split and emit, and reports whether it applied.
func (l *layout) cutPlainLine(next line) bool {
	t, raw := l.table, next.text
	if next.number <= l.headerLine || raw[0] == '#' || len(raw) >= maxColumns ||
		!next.isWord && strings.IndexByte(raw, '"') >= 0 {
		return false
	}
	var text, id, whole string
	switch {
	case t.titled && next.isWord:
		text = raw
	case t.titled:
		trimmed := trim(raw)
		text, id = cutWord(trimmed)
		if strings.IndexByte(id, ' ') >= 0 || strings.IndexByte(id, '\t') >= 0 {
			return false
		}
		if id != "" && len(t.Header) <= 1 {
			whole = trimmed
		}
		if t.IDColumn != 1 {
			id = ""
		}
	case t.Delimiter == Words || t.Delimiter == WholeLines:
		return false
	case t.Delimiter == ',' && t.Header != nil && strings.Count(raw, ",") >= len(t.Header):
		return false
	default:
		for i, rest, last := 0, raw, max(t.Column, t.IDColumn); i <= last; i++ {
			cell := rest
			if end := strings.IndexByte(rest, t.Delimiter); end >= 0 {
				cell, rest = rest[:end], rest[end+1:]
			} else {
				last = i
			}
			if i == t.Column {
				text = cell
			}
			if i == t.IDColumn {
				id = cell
			}
		}
	}
	text = trim(text)
	if text == "" || text == l.heading {
		return false
	}
	r := &l.record
	r.Line, r.Text, r.ID, r.Raw, r.Whole = next.number, text, trim(id), raw, whole
	return true
}

// isRow reports whether a line has the table's shape and a molecule in its place, so that a quote
// on the line before, such as a ditto mark, cannot have opened a cell.
func (l *layout) isRow(text string) bool {
	t := l.table
	if quote := strings.IndexByte(text, '"'); quote > 0 && text[quote-1] != t.Delimiter {
		return false
	}
	cells, _ := split(nil, text, t.Delimiter)
	return len(cells) > 1 && len(cells) == len(t.Header) &&
		l.judge.kind(row{cells: cells}.cell(t.Column)) > doubtfulStructure
}
