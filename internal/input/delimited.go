package input

import (
	"slices"
	"strings"
)

// maxCellLines bounds a quoted cell, so that a stray quote does not swallow the file.
const maxCellLines = 2000

// split appends the cells of a row, and reports whether it ends inside quotes.
func split(cells []string, text string, delimiter byte) (_ []string, open bool) {
	if delimiter == ' ' {
		return splitWords(cells, text), false
	}
	for more := true; more; {
		var cell string
		if quoted, ok := strings.CutPrefix(strings.TrimLeft(text, " "), `"`); ok {
			end := closingQuote(quoted)
			open = open || end < 0
			if rest := strings.TrimLeft(quoted[end+1:], " "); end >= 0 && (rest == "" || rest[0] == delimiter) {
				cells, more = append(cells, strings.ReplaceAll(quoted[:end], `""`, `"`)), rest != ""
				text = rest[min(1, len(rest)):]
				continue
			}
		}
		cell, text, more = strings.Cut(text, string(delimiter))
		cells = append(cells, cell)
	}
	return cells, open
}

func closingQuote(text string) int {
	for at := 0; ; at += 2 {
		i := strings.IndexByte(text[at:], '"')
		if i < 0 {
			return -1
		}
		if at += i; !strings.HasPrefix(text[at:], `""`) {
			return at
		}
	}
}

// splitWords splits at white space, but keeps a CXSMILES suffix with its SMILES.
func splitWords(cells []string, text string) []string {
	for text = trim(text); text != ""; {
		end := 0
		for end < len(text) && text[end] != ' ' && text[end] != '\t' {
			end++
		}
		if suffix, ok := strings.CutPrefix(text[end:], " |"); ok && !strings.HasPrefix(suffix, " ") {
			if i := strings.IndexByte(suffix, '|'); i >= 0 {
				end += i + 3
			}
		}
		cells, text = append(cells, unquote(text[:end])), strings.TrimLeft(text[end:], " \t")
	}
	return cells
}

func unquote(word string) string {
	if len(word) > 2 && word[0] == '"' && word[len(word)-1] == '"' {
		return word[1 : len(word)-1]
	}
	return word
}

func trim(cell string) string {
	if cell != "" && cell[0]-'!' < 0x5e && cell[len(cell)-1]-'!' < 0x5e {
		return cell
	}
	return strings.Trim(strings.TrimSpace(cell), "\u200b\ufeff")
}

// rowAt returns the row that starts i lines ahead, and how many lines it takes.
func rowAt(l *lines, i int, delimiter byte, cells []string) (r row, length int) {
	first, ok := l.peek(i)
	if !ok {
		return row{}, 0
	}
	r = row{line: first.number, raw: first.text}
	var open bool
	if r.cells, open = split(cells[:0], first.text, delimiter); !open {
		return r, 1
	}
	text := []string{first.text}
	for len(text) < maxCellLines {
		next, ok := l.peek(i + len(text))
		if !ok {
			break
		}
		if text = append(text, next.text); !strings.Contains(next.text, `"`) {
			continue
		}
		// A real cell ends at a delimiter, and leaves the row's quotes in pairs.
		raw := strings.Join(text, "\n")
		cells, open := split(nil, raw, delimiter)
		if open {
			continue
		}
		if slices.ContainsFunc(cells, func(c string) bool { return strings.HasPrefix(c, `"`) && strings.Contains(c, "\n") }) ||
			strings.Count(raw, `"`)%2 == 1 || len(cells) < len(r.cells) {
			break
		}
		return row{first.number, raw, cells}, len(text)
	}
	return r, 1
}

func sampleRows(l *lines, delimiter byte) (rows []row) {
	for i := 0; len(rows) < sampleSize; {
		r, length := rowAt(l, i, delimiter, nil)
		if length == 0 {
			break
		}
		if i += length; !r.isBlank() {
			rows = append(rows, r)
		}
	}
	return rows
}

// chooseDelimiter returns the one under which a column holds the most structures. White space
// wins only outright, or where no other delimiter is in most rows.
func chooseDelimiter(l *lines) (best byte, rows []row) {
	most := -1
	for _, delimiter := range []byte("\t,;| ") {
		sample, divided := sampleRows(l, delimiter), 0
		for _, r := range sample {
			if len(r.cells) > 1 && (delimiter != '|' || !hasCXSuffix(r.raw)) {
				divided++
			}
		}
		if delimiter != ' ' && (divided == 0 || 2*divided < len(sample)) {
			continue
		}
		if score := evidence(sample); score > most && (score > 0 || delimiter == ' ' || !startsWithName(sample)) {
			best, rows, most = delimiter, sample, score
		}
	}
	return best, rows
}

func hasCXSuffix(line string) bool {
	_, suffix, found := strings.Cut(line, " |")
	return found && !strings.HasPrefix(suffix, " ") && strings.Contains(suffix, "|")
}

// startsWithName reports whether the delimiter is only part of a name, as in 1,4-dioxane.
func startsWithName(sample []row) bool {
	return len(sample) == 1 || slices.ContainsFunc(sample[:min(len(sample), 10)], func(r row) bool { return isName(r.raw) })
}

func (r *reader) readDelimited(name string, l *lines) error {
	if first, _ := l.peek(0); len(first.text) <= 8 && strings.HasPrefix(strings.ToLower(first.text), "sep=") {
		l.next() // Excel's hint
	}
	delimiter, sample := chooseDelimiter(l)
	if len(sample) == 0 {
		return nil
	}
	table := &Table{Name: name, Format: Delimited, Delimiter: delimiter}
	layout, err := r.findLayout(table, sample)
	if err != nil {
		return err
	}
	var cells []string
	for {
		next, length := rowAt(l, 0, delimiter, cells)
		if length == 0 {
			return nil
		}
		l.drop(length)
		cells = next.cells
		if err := layout.emit(next); err != nil {
			return err
		}
	}
}
