package input

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

type row struct {
	line  int
	raw   string
	cells []string
}

func (r row) cell(i int) string {
	if i < 0 || i >= len(r.cells) {
		return ""
	}
	return trim(r.cells[i])
}

func (r row) isBlank() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return trim(cell) != "" })
}

// isComment leaves alone what may be a record: a table's row numbered #1, or a broken SMILES.
func (r row) isComment() bool {
	return strings.HasPrefix(r.raw, "#") && !strings.HasPrefix(r.raw, "#C") && !strings.HasPrefix(r.raw, "#N") && !slices.ContainsFunc(r.cells[1:], isLongStructure)
}

func isLongStructure(cell string) bool { return len(cell) > 2 && isStructure(cell) }

// layout says where a table's records are.
type layout struct {
	*reader
	table         *Table
	headerLine    int // rows up to it are a title and the header
	structure, id int // columns; id may be -1
	words         bool
	fromEnd       bool // the structure is the last word, after a name of any length
	record        Record
}

// findLayout learns the header and the columns from a table's first rows.
func (r *reader) findLayout(table *Table, sample []row) (*layout, error) {
	l := &layout{reader: r, table: table, id: -1, words: table.Format == Delimited && table.Delimiter == ' '}
	if table.Header == nil {
		if at := l.findHeader(sample); at >= 0 {
			table.Header, l.headerLine, sample = slices.Clone(sample[at].cells), sample[at].line, sample[at+1:]
			if l.words && table.Header[0] == "#" {
				table.Header = table.Header[1:]
			}
		}
	}
	sample = slices.DeleteFunc(sample, row.isComment)
	scores := tally(sample)
	var err error
	if r.Column != "" {
		l.structure, err = namedColumn(r.Column, table.Header, len(scores))
	} else if l.structure, err = findStructure(table.Header, scores); errors.As(err, new(noColumnError)) {
		switch {
		case l.words || len(scores) <= 1 && len(table.Header) <= 1:
			err = nil // each row is reported, or resolved as a name
		case table.Header == nil && len(sample) > 0:
			l.structure = slices.IndexFunc(sample[0].cells, isName)
			if err = nil; l.structure < 0 {
				err = noColumnError{sample[0].cells}
			}
		}
	}
	if l.words && r.Column == "" && (err != nil || l.structure > 0) && (table.Header == nil || l.structure == len(table.Header)-1) &&
		2*countFunc(sample, func(r row) bool { return isStructure(r.cell(len(r.cells) - 1)) }) > len(sample) {
		l.fromEnd, l.structure, err = true, max(l.structure, 1), nil
	}
	if err != nil {
		return nil, err
	}
	if l.id = findID(table.Header, l.structure); r.IDColumn != "" {
		l.id, err = namedColumn(r.IDColumn, table.Header, len(scores))
	} else if l.id < 0 && (table.Header == nil || len(table.Header) == 2 && table.Format == Delimited && l.words) {
		l.id = 1 - min(l.structure, 1)
	}
	return l, err
}

func countFunc(rows []row, test func(row) bool) (count int) {
	for _, r := range rows {
		if test(r) {
			count++
		}
	}
	return count
}

// findHeader returns the header's place in the sample, or -1. It comes before the first
// structure. A row that only fails to be a structure is a bad record, and not a header.
func (l *layout) findHeader(sample []row) int {
	const longestTitle = 30
	isData := func(r row) bool { return slices.ContainsFunc(r.cells, isStructure) }
	best, bestRank := -1, 0
	for i, r := range sample[:min(len(sample), longestTitle)] {
		rank := 0
		for _, cell := range r.cells {
			if rank = max(rank, structureHeading(cell)); l.Column != "" && plain(cell) != "" && plain(cell) == plain(l.Column) && !isNumber(cell) {
				rank = isomericHeading + 1
			}
		}
		if slices.ContainsFunc(r.cells, isLongStructure) && rank < canonicalHeading || rank == 0 && !r.isComment() && isData(r) && len(r.cells) < 4 {
			if best < 0 && i > 0 && l.looksLikeHeader(sample[i-1], r) {
				return i - 1
			}
			break
		}
		// A sentence that mentions SMILES is a title, or prose.
		if l.words && i+1 < len(sample) && len(r.cells) > len(sample[i+1].cells)+2 && structureHeading(r.cells[0]) == 0 {
			continue
		}
		if rank > 0 && (rank >= bestRank || rank > nameHeading) {
			best, bestRank = i, rank
		}
	}
	return best
}

func isNumber(cell string) bool {
	_, err := strconv.ParseFloat(trim(cell), 64)
	return err == nil
}

// looksLikeHeader judges a row without a known heading, just above the first structure.
func (l *layout) looksLikeHeader(r, first row) bool {
	at := slices.IndexFunc(first.cells, isLongStructure)
	return !l.words && len(r.cells) > 1 && !slices.ContainsFunc(r.cells, isNumber) &&
		!strings.ContainsAny(r.cell(at), "([=0123456789") && !isName(r.cell(at)) && !isMissing(r.cell(at))
}

// emit passes a row on as a record, unless it is none.
func (l *layout) emit(r row) error {
	header := l.table.Header
	if r.line <= l.headerLine || r.isBlank() || r.isComment() {
		return nil
	}
	if l.words && len(r.cells) > 2 {
		if words := len(r.cells); l.fromEnd && len(header) <= 2 {
			r.cells = append(r.cells[:0], strings.Join(r.cells[:words-1], " "), r.cells[words-1])
		} else if l.structure == 0 && len(header) <= 2 && l.IDColumn == "" {
			r.cells = append(r.cells[:1], strings.Join(r.cells[1:], " "))
		}
	}
	l.record = Record{Table: l.table, Line: r.line, Text: r.cell(l.structure), ID: r.cell(l.id), Raw: r.raw}
	if l.fromEnd {
		l.record.Text = r.cell(len(r.cells) - 1)
	}
	if l.structure < len(header) && l.record.Text != "" && l.record.Text == trim(header[l.structure]) {
		return nil // the header again, where files were joined
	}
	if l.words && len(r.cells) > 1 && len(header) <= 1 {
		l.record.Whole = trim(r.raw)
	}
	if l.AllColumns {
		l.record.Cells = slices.Clone(r.cells)
	}
	return l.yield(&l.record)
}

// readRows reads a table whose rows next returns, until it returns false.
func (r *reader) readRows(table *Table, next func() (row, bool)) error {
	var sample []row
	for len(sample) < sampleSize {
		current, ok := next()
		if !ok {
			break
		}
		if !current.isBlank() {
			sample = append(sample, current)
		}
	}
	if len(sample) == 0 {
		return nil
	}
	l, err := r.findLayout(table, slices.Clone(sample))
	for i := 0; err == nil && i < len(sample); i++ {
		err = l.emit(sample[i])
	}
	for err == nil {
		current, ok := next()
		if !ok {
			break
		}
		err = l.emit(current)
	}
	return err
}
