package input

import "strings"

// maxCellLines bounds a quoted cell, so that a stray quote does not swallow the file.
// The molfile of the largest molecule has fewer.
const maxCellLines = 25_000

// quotes finds the rows whose quoted cells run over several lines.
type quotes struct {
	lines     *lines
	delimiter byte
	isRow     func(text string) bool // if set, tells a line that is surely a row of its own

	// A quote that is open before this line never closes. Knowing so keeps the search linear.
	strayBefore int
}

// complete takes a line that ends inside quotes, and the place of the next one among the lines
// ahead. It returns the whole row and how many more lines that takes: none, if the quote is stray.
func (q *quotes) complete(first line, next int) (text string, more int) {
	if first.number < q.strayBefore {
		return first.text, 0
	}
	size := len(first.text)
	for ; more < maxCellLines && size < maxRow; more++ {
		l, ok := q.lines.peek(next + more)
		if !ok || more == 0 && q.isRow != nil && q.isRow(l.text) {
			break
		}
		q.strayBefore, size = l.number, size+len(l.text)
		end := closingQuote(l.text)
		if end < 0 {
			continue
		}
		rest := trimSpaces(l.text[end+1:])
		if rest != "" && rest[0] != q.delimiter {
			break // a real cell ends at a delimiter
		}
		if _, open := split(nil, rest, q.delimiter); !open {
			parts := []string{first.text}
			for _, part := range q.lines.ahead[next : next+more+1] {
				parts = append(parts, part.text)
			}
			q.strayBefore = 0
			return strings.Join(parts, "\n"), more + 1
		}
	}
	return first.text, 0
}
