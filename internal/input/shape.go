package input

import (
	"cmp"
	"slices"
	"strings"
)

// shape is one way to split a text's first lines.
type shape struct {
	delimiter byte
	rows      []row
	fit       float64
}

func sampleAs(l *lines, delimiter byte) shape {
	s, q := shape{delimiter: delimiter}, quotes{lines: l, delimiter: delimiter}
	var budget sampleBudget
	for i := 0; i < 20*sampleRows && !budget.isSpent(); i++ {
		first, ok := l.peek(i)
		if !ok {
			break
		}
		r := row{line: first.number, raw: first.text}
		var open bool
		r.cells, open = split(nil, r.raw, delimiter)
		if open {
			var more int
			r.raw, more = q.complete(first, i+1)
			r.cells, _ = split(nil, r.raw, delimiter)
			i += more
		}
		if !r.isBlank() {
			s.rows = append(s.rows, r)
			budget.spend(len(r.raw))
		} else {
			budget.bytes += len(r.raw)
		}
	}
	return s
}

// shapes returns the ways to split a text, from the one that its layout bears out best. What the
// cells hold plays no part, but for white space, which is in every kind of text.
func shapes(l *lines, column string) []shape {
	var found []shape
	head := l.head()
	for _, delimiter := range []byte("\t;,|") { // in a tie, the one that is rarer inside cells
		if slices.ContainsFunc(head, func(l line) bool { return strings.IndexByte(l.text, delimiter) >= 0 }) {
			if s := sampleAs(l, delimiter); s.measure() {
				found = append(found, s)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b shape) int { return cmp.Compare(b.fit, a.fit) })
	if len(found) > 0 && !isSMILESFile(head) {
		return found
	}
	if words := sampleAs(l, Words); hasWordColumns(words.rows, column) {
		return append([]shape{words}, found...)
	}
	return append(found, sampleAs(l, WholeLines))
}

// measure sets the fit, and reports whether the delimiter is in most rows, or in a header.
func (s *shape) measure() bool {
	var rows, divided, commonest int
	widths, headed := map[int]int{}, false
	for i, r := range s.rows {
		isDivided := s.divides(r)
		if isDivided && !headed && i < longestTitle && slices.ContainsFunc(r.cells, headsMolecules) {
			headed, rows, divided = true, 0, 0 // what came before is a title
		}
		if !isDivided && strings.HasPrefix(r.raw, "#") {
			continue
		}
		rows++
		if isDivided {
			divided++
			widths[len(r.cells)]++
			commonest = max(commonest, widths[len(r.cells)])
		}
	}
	s.fit = float64(divided+min(commonest, divided)) / float64(max(rows, 1))
	if headed && divided > 1 {
		s.fit++
	}
	startsWithHeader := headed && slices.ContainsFunc(s.rows[0].cells, headsMolecules) && s.divides(s.rows[0])
	return divided > 0 && 2*divided >= rows || startsWithHeader
}

// divides reports whether the delimiter is in a row other than as part of a molecule's own notation.
func (s *shape) divides(r row) bool {
	if len(r.cells) < 2 || s.delimiter == '\t' {
		return len(r.cells) > 1
	}
	text := r.raw
	if before, suffix, ok := strings.Cut(text, " |"); ok && !strings.HasPrefix(suffix, " ") {
		if _, after, ok := strings.Cut(suffix, "|"); ok {
			text = before + after
		}
	}
	if strings.HasPrefix(text, "InChI=") {
		_, text, _ = strings.Cut(text, " ")
	}
	if s.delimiter == ',' && strings.Contains(text, "-") && len(r.cells) < 16 {
		text = hideLocants(text)
	}
	return strings.IndexByte(text, s.delimiter) >= 0
}

// isSMILESFile reports whether lines are a SMILES, a space and a title, which may hold any delimiter.
func isSMILESFile(head []line) bool {
	var j judge
	var rows, titled int
	for _, l := range head[:min(len(head), probes)] {
		text := trim(l.text)
		if text == "" || text[0] == '#' {
			continue
		}
		word, rest := cutWord(text)
		isTitled := rest != "" && strings.HasPrefix(text, word+" ") && text[len(word)+1] != '\t' &&
			!strings.Contains(",;|", rest[:1])
		rows++
		if isTitled && j.kind(word) == structure {
			titled++
		}
	}
	return titled > 0 && 2*titled >= rows
}

// hasWordColumns tells a table whose cells are words from a list of names, such as vitamin C.
func hasWordColumns(rows []row, column string) bool {
	var j judge
	var counted, withMolecule int
	for i, r := range rows[:min(len(rows), probes)] {
		isNamed := func(cell string) bool { return headingOf(cell) >= canonicalHeading || isColumn(cell, column) }
		if (i == 0 || counted == 0) && len(r.cells) > 1 && slices.ContainsFunc(r.cells, isNamed) &&
			!isColumn(r.raw, column) && (len(r.cells) > 3 || headingOf(r.raw) < canonicalHeading) {
			return true
		}
		isSure := func(cell string) bool { return j.kind(cell) > doubtfulStructure }
		if strings.HasPrefix(r.raw, "#") && !slices.ContainsFunc(r.cells, isSure) {
			continue
		}
		counted++
		if slices.ContainsFunc(r.cells, isSure) && !strings.EqualFold(r.cells[0], "CAS") ||
			j.kind(r.cells[0]) == doubtfulStructure && (len(r.cells) == 1 || !j.isName(r.raw)) {
			withMolecule++
		} else if i == 0 && headsMolecules(r.raw) {
			counted--
		}
	}
	return 2*withMolecule > counted || j.endInStructures(rows) || isNumber(column) && column != "1"
}

// endInStructures reports whether each line is a name and a SMILES, even one as short as in
// "methane C". One that is surely a SMILES tells such a list from one of vitamins.
func (j *judge) endInStructures(rows []row) bool {
	isSure := false
	for _, r := range spread(rows, nameProbes) {
		last := j.kind(r.cell(len(r.cells) - 1))
		if len(r.cells) < 2 || last != structure && last != doubtfulStructure {
			return false
		}
		isSure = isSure || last == structure
	}
	return isSure
}
