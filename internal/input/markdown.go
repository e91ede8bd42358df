package input

import (
	"cmp"
	"slices"
	"strings"
)

// isRule reports whether a line is the one under a Markdown table's header, such as |---|:-:|.
func isRule(text string) bool {
	return strings.Contains(text, "|") && strings.Contains(text, "-") && strings.Trim(text, "|-:+ \t") == ""
}

// cutMarker takes the bullet or number off a list's item.
func cutMarker(text string) (item string, ok bool) {
	marker, item, _ := strings.Cut(trim(text), " ")
	number := strings.TrimSuffix(strings.TrimSuffix(marker, "."), ")")
	isNumbered := len(number) == len(marker)-1 && number != "" && strings.Trim(number, "0123456789") == ""
	if !isNumbered && !vocabulary(" - * + • – ").has(marker) || item == "" {
		return "", false
	}
	for _, box := range []string{"[ ] ", "[x] "} {
		item = strings.TrimPrefix(trim(item), box)
	}
	return item, true
}

// isChatter reports whether a line is a heading, a divider or a sentence.
func isChatter(text string) bool {
	bare := strings.Trim(text, "*_ ")
	return text[0] == '#' && isRemark(text) || strings.Trim(bare, "-=") == "" || strings.HasSuffix(bare, ":") ||
		strings.Count(bare, " ") >= 3 && strings.ContainsAny(bare[len(bare)-1:], ".!?")
}

func hasMarkdownTable(head []line) bool {
	for i := 1; i < min(len(head), probes); i++ {
		if isRule(head[i].text) && strings.Contains(head[i-1].text, "|") {
			return true
		}
	}
	return false
}

func isMarkdown(head []line) bool {
	var items, others int
	for _, l := range head[:min(len(head), probes)] {
		text := trim(l.text)
		if _, ok := cutMarker(text); ok {
			items++
		} else if strings.Count(text, `"`)%2 == 1 || items == 0 && text != "" && isTableHeader(text) {
			return false // a table, whose cells may hold lists
		} else if text != "" && !isChatter(text) {
			others++
		}
	}
	return hasMarkdownTable(head) || items > 0 && items >= others
}

func isTableHeader(text string) bool {
	cells := strings.FieldsFunc(text, func(c rune) bool { return c == ',' || c == ';' || c == '\t' })
	return len(cells) > 1 && !isChatter(text) && slices.ContainsFunc(cells, headsMolecules)
}

// markdown reads the lists or the tables of a text, and counts the lines around them.
type markdown struct {
	*reader
	lines                 *lines
	judge                 judge
	skipped, firstSkipped int
}

func (r *reader) readMarkdown(name string, l *lines) (err error) {
	m := markdown{reader: r, lines: l}
	if hasMarkdownTable(l.head()) {
		err = m.readTables(name)
	} else {
		err = m.readList(name)
	}
	if m.skipped > 0 && err == nil {
		r.noticef("%s: read as Markdown; skipped %d line(s) of other text, from line %d", name, m.skipped,
			m.firstSkipped)
	}
	return err
}

func (m *markdown) skip(l line) {
	if trim(l.text) != "" {
		m.skipped, m.firstSkipped = m.skipped+1, cmp.Or(m.firstSkipped, l.number)
	}
}

func (m *markdown) readTables(name string) error {
	var failure error
	found := false
	for first, ok := m.lines.next(); ok; first, ok = m.lines.next() {
		if next, _ := m.lines.peek(0); !isRule(next.text) || !strings.Contains(first.text, "|") {
			m.skip(first)
			continue
		}
		isTooWide, header := false, tableCells(first.text)
		err := m.readRows(&Table{Name: name, Format: List, Header: typedRow(0, header).cells}, func() (row, bool) {
			next, _ := m.lines.peek(0)
			if !strings.Contains(next.text, "|") || isTooWide {
				return row{}, false
			}
			m.lines.drop(1)
			if isRule(next.text) {
				return row{}, true
			}
			cells := tableCells(next.text)
			isTooWide = max(len(header), len(cells)) > maxColumns
			return typedRow(next.number, cells), !isTooWide
		})
		switch _, hasNone := err.(noColumnError); { //nolint:errorlint // only this table's own
		case isTooWide:
			return errTooWide
		case hasNone:
			failure = cmp.Or(failure, err)
			m.skip(first)
		case err != nil:
			return err
		default:
			found = true
		}
	}
	if found {
		return nil
	}
	return failure
}

func tableCells(text string) (cells []Cell) {
	text = strings.ReplaceAll(trim(text), `\|`, "\n")
	for _, cell := range strings.SplitN(strings.TrimSuffix(strings.TrimPrefix(text, "|"), "|"), "|", maxColumns+1) {
		cells = append(cells, Cell{Text: unmark(strings.ReplaceAll(cell, "\n", "|"))})
	}
	return cells
}

// unmark takes off the marks of code, bold and links.
func unmark(text string) string {
	text = trim(text)
	if label, address, ok := strings.Cut(text, "](http"); ok && text[0] == '[' && strings.HasSuffix(address, ")") {
		text = label[1:]
	}
	for _, mark := range []string{"**", "__", "`"} {
		isWrapped := len(text) > 2*len(mark) && strings.HasPrefix(text, mark) && strings.HasSuffix(text, mark)
		if isWrapped && strings.Count(text, mark) == 2 {
			text = trim(text[len(mark) : len(text)-len(mark)])
		}
	}
	return text
}

func (m *markdown) readList(name string) error {
	table := &Table{Name: name, Format: List, Width: 1, IDColumn: -1}
	for next, ok := m.lines.next(); ok; next, ok = m.lines.next() {
		item, isItem := cutMarker(next.text)
		if !isItem {
			item = trim(next.text)
		}
		label, molecule := m.parseItem(item)
		if item == "" || !isItem && molecule == "" && isChatter(item) {
			m.skip(next)
			continue
		}
		structure, details := m.readDetails(next, isItem)
		molecule = cmp.Or(molecule, structure)
		if molecule == "" && details == 0 && m.headsGroup(next, label) {
			m.skip(next)
			continue
		}
		record := Record{Table: table, Line: next.number, Text: cmp.Or(molecule, label), Raw: next.text}
		record.cells = []Cell{{Text: record.Text}}
		if molecule != "" && label != "" {
			record.ID, record.cells = label, append(record.cells, Cell{Text: label})
		}
		if err := m.yield(&record); err != nil {
			return err
		}
	}
	return nil
}

// readDetails takes the lines that describe an item, and returns the first structure in them.
func (m *markdown) readDetails(item line, isItem bool) (molecule string, count int) {
	for ; isItem; count++ {
		detail, isDetail := m.nextDetail(item)
		if !isDetail {
			break
		}
		_, found := m.parseItem(detail)
		molecule = cmp.Or(molecule, found)
	}
	return molecule, count
}

// headsGroup reports whether an item only names the indented items below it, as "Acids" does.
func (m *markdown) headsGroup(item line, label string) bool {
	next, _ := m.lines.peek(0)
	_, isItem := cutMarker(next.text)
	return isItem && indent(next.text) > indent(item.text) && !m.judge.isName(label)
}

func indent(text string) int { return len(text) - len(strings.TrimLeft(text, " \t")) }

// nextDetail takes an indented line that describes the item above it, such as "- SMILES: CCO".
func (m *markdown) nextDetail(parent line) (string, bool) {
	next, _ := m.lines.peek(0)
	detail, isItem := cutMarker(next.text)
	if !isItem {
		detail = trim(next.text)
	}
	key, _, hasKey := strings.Cut(detail, ":")
	key = strings.Trim(key, "*_ ")
	if indent(next.text) <= indent(parent.text) || detail == "" || isItem && !hasKey {
		return "", false
	}
	// Under a group's name, "- Foo: CCO" or "- urea: a base" is a molecule of its own.
	_, molecule := m.parseItem(detail)
	if isItem && headingOf(key) == noHeading && (molecule != "" || m.judge.isName(key)) {
		return "", false
	}
	m.lines.drop(1)
	return detail, true
}

// parseItem returns the name that an item starts with, and the structure or InChI in it, if any.
func (m *markdown) parseItem(item string) (label, molecule string) {
	label = item
	if bold, ok := strings.CutPrefix(item, "**"); ok {
		name, rest, ok := strings.Cut(bold, "**")
		if ok && (rest == "" || strings.HasSuffix(name, ":") || !startsWithWord(rest)) {
			label = name
		}
	}
	for _, separator := range []string{": ", " - ", " – ", " — ", "—", " = ", " → ", "\t"} {
		label, _, _ = strings.Cut(label, separator)
	}
	label = unmark(strings.TrimSuffix(strings.ReplaceAll(label, "**", ""), ":"))
	if m.judge.kind(label) != nothing && m.judge.kind(label) != casNumber {
		return "", label
	}
	words, labelWords := strings.Fields(item[:min(len(item), 1<<16)]), len(strings.Fields(label))
	for i, word := range words {
		// Further on, a structure is part of a remark, unless it is introduced as the item's own.
		isMarked := i > 0 && plain(words[i-1]) == "smiles"
		isSetOff := i > 0 && (plain(words[i-1]) == "" || strings.HasSuffix(strings.TrimRight(words[i-1], "*"), ":"))
		isLast := isSetOff && i == len(words)-1
		isNext := i <= labelWords || i == labelWords+1 && plain(words[i-1]) == ""
		if !isMarked && !isLast && !isNext {
			continue
		}
		bare := strings.Trim(strings.TrimRight(word, ",;.:"), "*")
		bare = strings.TrimPrefix(bare, "(")
		if strings.Count(bare, ")") > strings.Count(bare, "(") {
			bare = strings.TrimSuffix(bare, ")")
		}
		// COOH or CCK is a word, unless it is set as code.
		k, isCode := m.judge.kind(unmark(bare)), strings.HasPrefix(bare, "`")
		isSure := k == structure && (isLast || len(bare) > 4 && hasSMILESSyntax(bare))
		if k == inchi || isSure || (k == structure || k == doubtfulStructure) && (isMarked || isCode) {
			name, _, _ := strings.Cut(label, word)
			return strings.TrimSuffix(strings.TrimRight(name, " ,("), " (SMILES"), unmark(bare)
		}
	}
	return label, ""
}

// startsWithWord reports whether a name goes on, as in **aspirin** lysine.
func startsWithWord(rest string) bool {
	words := strings.Fields(rest)
	return len(words) > 0 && len(words) < 3 && plain(words[0]) == strings.ToLower(words[0])
}
