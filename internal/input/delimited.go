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
	if s.delimiter != ',' || l != nil && (len(l.table.Header) > 1 || l.table.Column > 0 || l.table.kind != knownName) {
		return false
	}
	if l == nil && slices.ContainsFunc(s.rows[0].cells, func(cell string) bool { return headingOf(cell) > noHeading }) {
		return false
	}
	return 2*countFunc(s.rows, func(r row) bool { return !strings.Contains(r.raw, ", ") && len(r.cells) > 1 }) < len(s.rows) &&
		(l != nil || !slices.ContainsFunc(s.rows, func(r row) bool { return slices.ContainsFunc(r.cells, isNumber) }))
}

// oneLineList returns the items of a text that is one line of molecules, or nil.
func (r *reader) oneLineList(s shape, l *lines) []string {
	if len(s.rows) != 1 || r.Column != "" || r.IDColumn != "" {
		return nil
	}
	if _, more := l.peek(len(l.ahead)); more {
		return nil
	}
	items := s.rows[0].cells
	if s.delimiter == ',' { // not at the comma of 1,4-dioxane
		raw := s.rows[0].raw
		if hidden := hideLocants(raw); hidden != raw && !strings.Contains(raw, `"`) {
			items = nil
			for part := range strings.SplitSeq(hidden, ",") {
				items, raw = append(items, raw[:len(part)]), raw[min(len(part)+1, len(raw)):]
			}
		}
	}
	items = slices.DeleteFunc(slices.Clone(items), func(item string) bool { return trim(item) == "" })
	if len(items) < 2 || slices.ContainsFunc(items, headsMolecules) {
		return nil
	}
	var j judge
	kinds := map[kind]int{}
	for _, item := range items[:min(len(items), nameProbes)] {
		k := j.kind(item)
		if k == doubtfulStructure && (s.delimiter != Words || kinds[structure] > 1) {
			k = structure
		} else if k == nothing && s.delimiter != Words && j.isName(item) {
			k = knownName
		}
		kinds[k]++
	}
	// One each of a SMILES, a name and a CAS number are a row about one molecule, unless they are typed as a list.
	isTyped := len(items) > 2 && kinds[structure]+kinds[knownName] > 1 && strings.Contains(s.rows[0].raw, ", ") &&
		!slices.ContainsFunc(items, isNumber)
	if max(kinds[structure], kinds[knownName], kinds[casNumber], kinds[inchi]) < 2 && !isTyped {
		return nil
	}
	return items
}

// pythonList returns the items of a text that is a list as Python prints it, or nil.
func pythonList(l *lines) (items []string) {
	head := l.head()
	if !strings.HasPrefix(strings.ReplaceAll(trim(head[0].text), " ", ""), "['") {
		return nil
	}
	var text strings.Builder
	for _, next := range head {
		text.WriteString(trim(next.text))
	}
	inside, isClosed := strings.CutSuffix(trimSpaces(text.String()[1:])[1:], "']")
	if _, more := l.peek(len(head)); more || !isClosed {
		return nil
	}
	return strings.Split(strings.NewReplacer("', '", "\n", "','", "\n", `\\`, `\`).Replace(inside), "\n")
}

func (r *reader) readItems(name string, line int, items []string) error {
	table := &Table{Name: name, Format: List, Width: 1, IDColumn: -1}
	r.noticef("%s: reading its one line as a list of %d molecules", name, len(items))
	for _, item := range items {
		item = trim(item)
		if err := r.yield(&Record{Table: table, Line: line, Text: item, cells: []Cell{{Text: item}}}); err != nil {
			return err
		}
	}
	return nil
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
		if cells, open = split(cells[:0], raw, t.Delimiter); open {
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
	if next.number <= l.headerLine || raw[0] == '#' || len(raw) >= maxColumns || strings.IndexByte(raw, '"') >= 0 {
		return false
	}
	var text, id, whole string
	switch {
	case t.titled:
		trimmed := trim(raw)
		if text, id = cutWord(trimmed); strings.IndexByte(id, ' ') >= 0 || strings.IndexByte(id, '\t') >= 0 {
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
	if text = trim(text); text == "" || text == l.heading {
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
	return len(cells) > 1 && len(cells) == len(t.Header) && l.judge.kind(row{cells: cells}.cell(t.Column)) > doubtfulStructure
}
