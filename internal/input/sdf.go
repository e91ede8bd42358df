package input

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

func isCountsLine(text string) bool {
	if len(text) < 11 || len(text) > 45 || strings.Trim(strings.TrimSuffix(strings.TrimSuffix(text, "V2000"), "V3000"), "0123456789 ") != "" {
		return false
	}
	return strings.HasSuffix(text, " V2000") || strings.HasSuffix(text, " V3000") || strings.HasSuffix(text, " 0999")
}

// nextSDRecord returns the lines up to the next $$$$.
func nextSDRecord(l *lines) (r row, ok bool) {
	var text strings.Builder
	for {
		next, more := l.next()
		if !more && l.failure() != nil {
			return r, false
		}
		if !more || strings.HasPrefix(next.text, "$$$$") {
			if r.raw = text.String(); strings.TrimSpace(r.raw) != "" || !more {
				return r, strings.TrimSpace(r.raw) != ""
			}
			text.Reset()
			r.line = 0
			continue
		}
		if r.line = cmp.Or(r.line, next.number); text.Len() < maxLine {
			text.WriteString(next.text)
			text.WriteByte('\n')
		}
	}
}

// dataFields returns the names and values that follow an SD record's molfile.
func dataFields(record string) (names, values []string) {
	_, data, _ := strings.Cut(record, "M  END")
	for _, field := range strings.Split(data, "\n>")[1:] {
		heading, value, _ := strings.Cut(field, "\n")
		_, name, _ := strings.Cut(heading, "<")
		if name, _, ok := strings.Cut(name, ">"); ok {
			names, values = append(names, name), append(values, strings.TrimSpace(value))
		} else if len(values) > 0 { // a value that starts with >, such as >100
			values[len(values)-1] = strings.TrimSpace(values[len(values)-1] + "\n>" + field)
		}
	}
	return names, values
}

// readSDF reads an SD file or a molfile. Its header is the title and the first records' fields.
func (r *reader) readSDF(name string, l *lines) (err error) {
	table := &Table{Name: name, Format: SDF, Header: []string{"title"}}
	var sample []row
	for len(sample) < sampleSize {
		record, ok := nextSDRecord(l)
		if !ok {
			break
		}
		names, _ := dataFields(record.raw)
		for _, name := range names {
			if !slices.Contains(table.Header[1:], name) && len(table.Header) < 1000 {
				table.Header = append(table.Header, name)
			}
		}
		sample = append(sample, record)
	}
	structure, id := -1, max(findID(table.Header, -1), 0)
	if r.Column != "" {
		structure, err = namedColumn(r.Column, table.Header, 0)
	}
	if r.IDColumn != "" && err == nil {
		id, err = namedColumn(r.IDColumn, table.Header, 0)
	}
	for err == nil {
		var next row
		if len(sample) > 0 {
			next, sample = sample[0], sample[1:]
		} else if record, ok := nextSDRecord(l); ok {
			next = record
		} else {
			break
		}
		next.cells = make([]string, len(table.Header))
		if next.cells[0], _, _ = strings.Cut(next.raw, "\n"); id > 0 || structure > 0 || r.AllColumns {
			names, values := dataFields(next.raw)
			for i, name := range names {
				if at := slices.Index(table.Header[1:], name) + 1; at > 0 {
					next.cells[at] = strings.TrimSpace(next.cells[at] + "\n" + values[i])
				}
			}
		}
		record := Record{Table: table, Line: next.line, Text: next.cell(structure), ID: cmp.Or(next.cell(id), next.cell(0)), Raw: next.raw, Cells: next.cells}
		if structure >= 0 && record.Text == "" {
			record.err = errEmpty
		} else if strings.Count(next.raw, "\nM  END") > 1 {
			record.err = errors.New("the record holds several molfiles; a line of $$$$ must end each")
		}
		err = r.yield(&record)
	}
	return err
}
