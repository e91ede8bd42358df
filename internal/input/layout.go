package input

import (
	"cmp"
	"slices"
	"strings"
)

// A table's layout is learned from its first rows: this many, or as many as fill the bytes.
const (
	sampleRows  = 1000
	sampleBytes = 2 << 20
)

type sampleBudget struct{ rows, bytes int }

func (b *sampleBudget) spend(bytes int) { b.rows, b.bytes = b.rows+1, b.bytes+bytes }

// isSpent leaves room for a header and a few rows, however long they are.
func (b *sampleBudget) isSpent() bool {
	return b.rows >= sampleRows || b.bytes >= sampleBytes && b.rows > 4 || b.bytes > 2*maxRow
}

type row struct {
	line  int
	raw   string
	cells []string
	typed []Cell // the same, where raw cannot give them
}

func typedRow(line int, typed []Cell) row {
	r := row{line: line, typed: typed, cells: make([]string, len(typed))}
	for i := range typed {
		r.cells[i] = typed[i].Text
	}
	return r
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

func (r row) size() int {
	size := 8 * len(r.cells) // an empty cell takes room too
	for _, cell := range r.cells {
		size += len(cell)
	}
	return size
}

func countFunc[T any](items []T, test func(T) bool) (count int) {
	for _, item := range items {
		if test(item) {
			count++
		}
	}
	return count
}

// layout says where a table's records are.
type layout struct {
	*reader
	table      *Table
	judge      judge
	isSure     bool // the table surely is one of molecules
	headerLine int  // rows up to it are a title and the header
	titleRows  int
	heading    string // of the column; it comes again where files were joined
	record     Record

	comments, firstComment int
}

// findLayout learns the header and the columns from a table's first rows.
func (r *reader) findLayout(t *Table, sample []row) (*layout, error) {
	l := &layout{reader: r, table: t, record: Record{Table: t}}
	if t.Header == nil && len(sample) > 0 {
		if at := l.findHeader(sample); at >= 0 {
			l.titleRows = countFunc(sample[:at], func(r row) bool { return !isRemark(r.raw) })
			t.Header, l.headerLine, sample = slices.Clone(sample[at].cells), sample[at].line, sample[at+1:]
		}
	}
	sample = slices.DeleteFunc(slices.Clone(sample), func(r row) bool { return isRemark(r.raw) && !l.hasMolecule(r) })
	if t.Delimiter == Words && len(t.Header) > 1 {
		t.Header = headerOfWords(t.Header, sample)
	}
	if t.Format == Delimited && t.Header != nil && l.hasRowNames(t.Header, sample) {
		t.Header = slices.Insert(t.Header, 0, "")
	}
	if t.Delimiter == Words && len(t.Header) <= 2 && r.Column == "" {
		l.groupWords(sample)
	}
	t.Width = max(len(t.Header), 1)
	for i := range sample {
		sample[i].cells = t.regroup(slices.Clone(sample[i].cells))
		t.Width = max(t.Width, len(sample[i].cells))
	}
	if err := l.findColumns(sample); err != nil {
		return nil, err
	}
	if t.Column < len(t.Header) {
		l.heading = trim(t.Header[t.Column])
	}
	return l, nil
}

// groupWords finds whether lines are a molecule and a title of any length, in either order.
func (l *layout) groupWords(sample []row) {
	sample = spread(sample, nameProbes)
	first := countFunc(sample, func(r row) bool { return l.judge.kind(r.cell(0)) != nothing })
	last := countFunc(sample, func(r row) bool { return l.judge.kind(r.cell(len(r.cells)-1)) > doubtfulStructure })
	t := l.table
	isHeadedLast := len(t.Header) == 2 && headingOf(t.Header[1]) > max(headingOf(t.Header[0]), nameHeading)
	switch {
	case l.IDColumn != "":
	case isHeadedLast, 2*last > len(sample) && last > first, first < len(sample) && l.judge.endInStructures(sample):
		t.lastOne = true
	case 2*first >= len(sample) || t.Header != nil:
		t.titled = true
	}
}

func (l *layout) findColumns(sample []row) (err error) {
	t := l.table
	columns := l.judge.profiles(t, sample)
	switch {
	case l.Column != "":
		if t.Column, err = t.Find(l.Column); err == nil {
			l.take(&columns[t.Column])
			l.isSure = true
			t.titled = t.Delimiter == Words && t.Column == 0 && len(t.Header) <= 2 && l.IDColumn == ""
		}
	case t.titled:
		l.take(&columns[0])
	case t.lastOne && t.Width == 2:
		l.take(&columns[1])
	default:
		err = l.chooseColumn(columns, sample)
	}
	if err != nil {
		return err
	}
	t.IDColumn = l.idColumnOf(t, t.Column)
	if l.IDColumn != "" {
		t.IDColumn, err = t.Find(l.IDColumn)
	} else if t.IDColumn < 0 && (t.Header == nil || len(t.Header) <= 2 && t.Delimiter == Words) {
		t.IDColumn = 1 - min(t.Column, 1)
	}
	return err
}

// isSMILESName reports whether the file's name promises SMILES, which counts only where the text has two readings.
func (l *layout) isSMILESName() bool {
	name := strings.ToLower(l.table.Name)
	return strings.Contains(name, ".smi") || strings.Contains(name, ".cxsmiles")
}

func isRemark(line string) bool {
	return strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "##") || strings.HasPrefix(line, "// ")
}

// isComment leaves alone what may be a record: a table's row numbered #1, #N/A or a broken SMILES.
func (l *layout) isComment(r row) bool {
	t := l.table
	switch {
	case !strings.HasPrefix(r.raw, "#"):
		return false
	case t.Column == 0:
		isNumbered := len(r.raw) > 1 && r.raw[1] >= '0' && r.raw[1] <= '9'
		return !isNumbered && !strings.HasPrefix(r.raw, "#C") && !strings.HasPrefix(r.raw, "#N")
	case isRemark(r.raw) && !isNumber(strings.TrimLeft(r.cell(0), "# ")):
		cell := r.cell(t.Column)
		return l.judge.kind(cell) <= doubtfulStructure && (t.kind != knownName || !l.judge.isName(cell))
	}
	return len(r.cells) <= t.Column
}

// announce tells the user, once the table is to be read, which column that is.
func (l *layout) announce() {
	if l.Chosen != nil {
		l.Chosen(l.table)
	}
	if l.titleRows > 0 {
		l.noticef("%s: skipped %d row(s) above the header on line %d", l.table.Name, l.titleRows, l.headerLine)
	}
}

func (l *layout) finish() {
	if l.comments > 0 {
		l.noticef("%s: skipped %d comment line(s) that start with #, from line %d", l.table.Name, l.comments,
			l.firstComment)
	}
}

// emit passes a row on as a record, unless it is none.
func (l *layout) emit(r row) error {
	t := l.table
	if r.line <= l.headerLine || r.isBlank() {
		return nil
	}
	if l.isComment(r) {
		l.comments, l.firstComment = l.comments+1, cmp.Or(l.firstComment, r.line)
		return nil
	}
	r.cells = t.regroup(r.cells)
	record := Record{Table: t, Line: r.line, Text: r.cell(t.Column), ID: r.cell(t.IDColumn), Raw: r.raw, cells: r.typed}
	if t.lastOne && len(r.cells) == 1 {
		record.Text, record.ID = r.cell(0), ""
	}
	if record.Text != "" && record.Text == l.heading {
		return nil
	}
	if t.Delimiter == Words && len(r.cells) > 1 && len(t.Header) <= 1 {
		record.Whole = trim(r.raw)
	}
	if t.Delimiter == WholeLines && t.Holds != Names { // a SMILES with a title, among names
		word, title := cutWord(record.Text)
		if title != "" && !strings.Contains(title, "\n") && l.judge.kind(word) == structure {
			record.Text, record.ID, record.Whole = word, title, record.Text
		}
	}
	l.record = record
	err := l.yield(&l.record)
	l.record = Record{Table: t}
	return err
}

// rowSource returns the next row of a table, or false at its end or at an error.
type rowSource func() (row, bool)

func takeSample(next rowSource) (sample []row) {
	for budget := new(sampleBudget); !budget.isSpent(); {
		r, ok := next()
		if !ok {
			break
		}
		if !r.isBlank() {
			sample = append(sample, r)
			budget.spend(r.size())
		}
	}
	return sample
}

func (r *reader) readRows(t *Table, next rowSource) error {
	sample := takeSample(next)
	if len(sample) == 0 {
		return nil
	}
	l, err := r.findLayout(t, sample)
	if err != nil {
		return err
	}
	l.announce()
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
