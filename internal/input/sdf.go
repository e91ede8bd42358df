package input

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
)

// titleField is the name under which an SD record's first line is a cell.
const titleField = "title"

// startsWithMolfile looks for a counts line. Old ones have no version, so an atom must follow those.
func startsWithMolfile(head []line) bool {
	const furthest = 12
	for i, l := range head[:min(len(head), furthest)] {
		if opensQuotedCell(l.text) {
			return false // a table with molfiles in its cells
		}
		if !isCounts(l.text) {
			continue
		}
		text := strings.ToUpper(trim(l.text))
		return strings.HasSuffix(text, "V2000") || strings.HasSuffix(text, "V3000") ||
			strings.HasSuffix(text, " 0999") ||
			isAt(head, i+1, isAtomLine) || startsWithMolfile(head[i+1:min(len(head), furthest)])
	}
	return false
}

func opensQuotedCell(text string) bool {
	quote := strings.LastIndexByte(text, '"')
	return strings.Count(text, `"`)%2 == 1 && (quote == 0 || strings.IndexByte(",;\t", text[quote-1]) >= 0)
}

func isAt(head []line, i int, test func(string) bool) bool {
	return i < len(head) && test(head[i].text)
}

func isCounts(text string) bool {
	text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(strings.TrimRight(text, " ")), "V2000"), "V3000")
	return len(text) >= 6 && len(text) <= 45 && strings.Trim(text, "0123456789 ") == "" && trim(text) != ""
}

func isAtomLine(text string) bool {
	return len(text) > 31 && isNumber(text[:10]) && isNumber(text[10:20]) && isNumber(text[20:30]) ||
		strings.HasPrefix(text, "M  END")
}

// sdRecords cuts an SD file into its records.
type sdRecords struct {
	lines *lines
	text  []byte
	err   error
}

// next returns the lines up to the next $$$$.
func (s *sdRecords) next() (r row, ok bool) {
	s.text = s.text[:0]
	for isBlank := true; s.err == nil; {
		next, more := s.lines.next()
		if !more || strings.HasPrefix(next.text, "$$$$") {
			if !more && s.lines.failure() != nil || !more && isBlank {
				break
			}
			r.raw = string(s.text)
			if !isBlank {
				return r, true
			}
			s.text, r.line = s.text[:0], 0
			continue
		}
		isBlank = isBlank && trim(next.text) == ""
		if isBlank && len(s.text) > 1<<10 {
			continue
		}
		r.line, s.text = cmp.Or(r.line, next.number), append(append(s.text, next.text...), '\n')
		if len(s.text) > maxRow {
			s.err = fmt.Errorf("line %d: %w", r.line, errTooLong)
		}
	}
	return row{}, false
}

// appendSDFields appends an SD record's title, and the fields that follow its molfile.
// Those of one name are joined, a line each.
func appendSDFields(cells []Cell, record string) []Cell {
	title, data, _ := strings.Cut(record, "\n")
	cells = append(cells, Cell{Name: titleField, Text: trim(title)})
	if _, after, ok := strings.Cut(data, "\nM  END"); ok {
		data = after
	}
	var places map[string]int
	var repeats map[int][]string
	_, data, more := strings.Cut(data, "\n>")
	for start := len(cells); more && len(cells) <= maxColumns; {
		heading, _, _ := strings.Cut(data, "\n")
		value, rest := cutSDValue(data[len(heading):])
		data, more = rest, rest != ""
		name := trim(heading)
		if from, to := strings.IndexByte(name, '<'), strings.LastIndexByte(name, '>'); from >= 0 && to > from {
			name = name[from+1 : to]
		}
		if name == titleField {
			name += "_field"
		}
		at, isRepeat := findField(cells[start:], name, &places)
		if !isRepeat {
			cells = append(cells, Cell{Name: name, Text: value})
			continue
		}
		if repeats == nil {
			repeats = map[int][]string{}
		}
		repeats[start+at] = append(repeats[start+at], value)
	}
	for at, values := range repeats {
		cells[at].Text = strings.TrimSpace(cells[at].Text + "\n" + strings.Join(values, "\n"))
	}
	return cells
}

// findField searches a few fields in turn, and many through an index, which a miss adds the name to.
func findField(cells []Cell, name string, places *map[string]int) (at int, found bool) {
	if len(cells) < 64 {
		for i := range cells {
			if cells[i].Name == name {
				return i, true
			}
		}
		return 0, false
	}
	if *places == nil {
		*places = map[string]int{}
		for i := range cells {
			(*places)[cells[i].Name] = i
		}
	}
	at, found = (*places)[name]
	if !found {
		(*places)[name] = len(cells)
	}
	return at, found
}

// cutSDValue cuts text at the next field's heading. A value such as >100 is no heading.
func cutSDValue(text string) (value, rest string) {
	for from := 0; ; {
		i := strings.Index(text[from:], "\n>")
		if i < 0 {
			return strings.TrimSpace(text), ""
		}
		end := from + i
		from = end + 2
		heading, _, _ := strings.Cut(text[from:], "\n")
		if _, name, ok := strings.Cut(heading, "<"); ok && strings.Contains(name, ">") {
			return strings.TrimSpace(text[:end]), text[from:]
		}
	}
}

// readSDF reads an SD file or a molfile.
func (r *reader) readSDF(name string, l *lines) error {
	records := sdRecords{lines: l}
	var sample []row
	var names fieldNames
	var fields Row
	for budget := new(sampleBudget); !budget.isSpent(); {
		record, ok := records.next()
		if !ok {
			break
		}
		fields.Cells = appendSDFields(fields.Cells[:0], record.raw)
		if err := names.add(fields.Cells); err != nil {
			return err
		}
		sample = append(sample, record)
		budget.spend(len(record.raw))
	}
	table, err := r.sdTable(name, names.list)
	for err == nil {
		var next row
		if len(sample) > 0 {
			next, sample = sample[0], sample[1:]
		} else if record, ok := records.next(); ok {
			next = record
		} else {
			break
		}
		record := Record{Table: table, Line: next.line, Raw: next.raw}
		title, _, _ := strings.Cut(next.raw, "\n")
		if table.Column >= 0 || table.IDColumn > 0 && !r.NoIDs {
			fields.Read(&record)
			record.ID = fields.Cell(table, table.IDColumn).Text
		}
		record.ID = cmp.Or(record.ID, trim(title))
		if table.Column >= 0 {
			record.Text = fields.Cell(table, table.Column).Text
			if record.Text == "" {
				record.err = errEmpty
			}
		} else if strings.Count(next.raw, "\nM  END") > 1 {
			record.err = errors.New("the record holds several molfiles; a line of $$$$ must end each")
		}
		err = r.yield(&record)
	}
	return cmp.Or(records.err, err)
}

func (r *reader) sdTable(name string, header []string) (t *Table, err error) {
	t = &Table{Name: name, Format: SDF, Header: header, Width: len(header), Column: -1, Holds: SMILES}
	columns := make([]profile, len(header))
	for i, cell := range header {
		columns[i] = profile{column: i, heading: headingOf(cell)}
	}
	if r.Column == "" {
		t.spares = sparesByHeading(columns, -1)
	} else if t.Column, err = t.Find(r.Column); err != nil {
		return nil, err
	} else if columns[t.Column].heading <= vagueHeading {
		t.Holds = Anything
	}
	t.IDColumn = max(r.idColumnOf(t, -1), 0)
	if r.IDColumn != "" {
		t.IDColumn, err = t.Find(r.IDColumn)
	}
	if r.Chosen != nil && err == nil {
		r.Chosen(t)
	}
	return t, err
}

// fieldNames collects the names of records' cells, in the order of their first use.
type fieldNames struct {
	list   []string
	places map[string]int
}

func (f *fieldNames) add(cells []Cell) error {
	if f.places == nil {
		f.places = map[string]int{}
	}
	for _, cell := range cells {
		if _, known := f.places[cell.Name]; !known {
			f.places[cell.Name], f.list = len(f.list), append(f.list, cell.Name)
		}
	}
	if len(f.list) > maxColumns {
		return errTooWide
	}
	return nil
}

// molfileEnded gives the oldest molfiles, which have no version either, their last line.
func molfileEnded(record string) string {
	end := strings.Index(record, "\n>")
	if end < 0 {
		end = len(strings.TrimRight(record, "\n"))
	}
	return record[:end] + "\nM  END\n"
}
