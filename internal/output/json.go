package output

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/molsieve/molsieve/internal/input"
)

// jsonWriter writes an object for each record, on a line of its own.
type jsonWriter struct {
	out     io.Writer
	added   []string
	isArray bool

	names []string // of the source's columns
	rows  int
	row   input.Row
	line  []byte
}

func (w *jsonWriter) begin(source *input.Table) error {
	w.names = distinctNames(source.Header, max(source.Width, len(source.Header)))
	return nil
}

// distinctNames gives each column a name of its own, for the formats that go by name.
func distinctNames(header []string, width int) []string {
	names, taken := make([]string, width), map[string]bool{}
	for i := range names {
		names[i] = "column_" + strconv.Itoa(i+1)
		if i < len(header) && header[i] != "" {
			names[i] = header[i]
		}
		for taken[names[i]] {
			names[i] += "_" + strconv.Itoa(i+1)
		}
		taken[names[i]] = true
	}
	return names
}

func (w *jsonWriter) write(row Row) error {
	w.row.Read(row.Record)
	cells := w.row.Cells
	if len(cells) > len(w.names) && !row.Table.HasFields() {
		w.names = distinctNames(w.names, len(cells))
	}
	for i := 0; i < len(cells) && !row.Table.HasFields(); i++ {
		cells[i].Name = w.names[i]
	}
	isTaken := func(name string) bool {
		return slices.ContainsFunc(cells, func(c input.Cell) bool { return c.Name == name })
	}
	w.line = w.line[:0]
	w.rows++
	if w.isArray {
		w.line = append(w.line, "[,"[min(w.rows-1, 1)], '\n')
	}
	start := len(w.line)
	member := func(name string, cell input.Cell) {
		w.line = appendValue(append(AppendJSON(append(w.line, ','), name), ':'), cell)
	}
	if row.Table.Format == input.SDF {
		member(unusedName("smiles", isTaken), input.Cell{Text: row.SMILES})
	}
	raw := strings.TrimSpace(row.Raw)
	if row.Table.Format == input.JSONLines && len(cells) > 0 && !strings.Contains(raw, "\n") {
		w.line = append(w.line, strings.TrimRight(raw[:strings.LastIndexByte(raw, '}')], ", \t")...)
	} else {
		for _, cell := range cells {
			member(cell.Name, cell)
		}
	}
	for i, name := range w.added {
		member(unusedName(name, isTaken), row.Added[i])
	}
	w.line = append(w.line, '}')
	w.line[start] = '{'
	if !w.isArray {
		w.line = append(w.line, '\n')
	}
	_, err := w.out.Write(w.line)
	return err
}

// appendValue keeps text as a string even where it spells a number: the file did not say that it is one.
func appendValue(dst []byte, cell input.Cell) []byte {
	switch cell.Type {
	case input.Null:
		return append(dst, "null"...)
	case input.Bool, input.Nested:
		return append(dst, cell.Text...)
	case input.Number, input.Decimal, input.Float32, input.Float64:
		if !input.IsNumeral(cell.Text) { // JSON has no NaN
			break
		}
		dst = append(dst, cell.Text...)
		if isInteger(cell.Text) && (cell.Type == input.Float32 || cell.Type == input.Float64) {
			dst = append(dst, ".0"...)
		}
		return dst
	}
	return AppendJSON(dst, cell.Text)
}

func (w *jsonWriter) close() (err error) {
	switch {
	case w.isArray && w.rows == 0:
		_, err = io.WriteString(w.out, "[]\n")
	case w.isArray:
		_, err = io.WriteString(w.out, "\n]\n")
	}
	return err
}

func (w *jsonWriter) discard() {}
