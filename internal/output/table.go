package output

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/molsieve/molsieve/internal/input"
)

// Table writes records with columns added, in the format that a file's name asks for, or
// failing that, in the format that they came in.
type Table struct {
	out       io.Writer
	added     []string
	format    input.Format
	delimiter byte
	chosen    bool // the name chose the format

	source *input.Table
	header []string // as written, or nil
	width  int
	line   []byte

	book  *excelize.File
	sheet *excelize.StreamWriter
	rows  int
}

// NewTable returns a writer for the file with this name, which may be empty.
func NewTable(out io.Writer, name string, added []string) (*Table, error) {
	t := &Table{out: out, added: added, chosen: true}
	switch ext := filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")); ext {
	case ".csv":
		t.delimiter = ','
	case ".tsv", ".tab", ".smi", ".smiles", ".cxsmiles":
		t.delimiter = '\t'
	case ".jsonl", ".ndjson":
		t.format = input.JSONLines
	case ".sdf", ".sd":
		t.format = input.SDF
	case ".xlsx":
		t.format = input.Workbook
	case ".parquet", ".xls", ".json", ".zip", ".bz2", ".zst":
		return nil, fmt.Errorf("molsieve does not write %s files; use .csv, .tsv, .smi, .jsonl, .sdf or .xlsx, with or without .gz", ext)
	default:
		t.chosen = false
	}
	return t, nil
}

// Begin takes note of a record's table, whether or not the record is to be written.
func (t *Table) Begin(r *input.Record) error {
	if r.Table == t.source {
		return nil
	}
	if t.source != nil {
		whole := t.format == r.Table.Format && (t.format == input.SDF || t.format == input.JSONLines)
		if !whole && (t.format == input.SDF || !slices.Equal(r.Table.Header, t.source.Header)) {
			return fmt.Errorf("%s and %s have different columns; filter them one at a time", t.source.Name, r.Table.Name)
		}
		t.source = r.Table
		return nil
	}
	if err := t.chooseFormat(r.Table); err != nil {
		return err
	}
	t.source, t.width = r.Table, len(r.Table.Header)
	if r.Table.Header == nil {
		return nil
	}
	t.header = slices.Clone(r.Table.Header)
	if r.Table.Format == input.SDF {
		t.header = append([]string{"smiles"}, t.header...)
	}
	t.width = len(t.header)
	for i, name := range t.added { // a file that was filtered before has these columns already
		for slices.Contains(t.header, name) {
			name += "_new"
		}
		t.added[i] = name
	}
	if t.format == input.SDF || t.format == input.JSONLines {
		return nil
	}
	return t.writeCells(slices.Concat(t.header, t.added))
}

func (t *Table) chooseFormat(source *input.Table) error {
	switch {
	case t.chosen && t.format == input.SDF && source.Format != input.SDF:
		return errors.New("only an SD file can be filtered into one; write .csv, .tsv or .smi")
	case t.chosen && t.delimiter == ',' && source.Delimiter == ';':
		t.delimiter = ';' // its numbers have decimal commas
	case t.chosen:
	case source.Format == input.SDF || source.Format == input.JSONLines:
		t.format = source.Format
	case source.Delimiter == ' ':
		t.delimiter = '\t'
	default:
		t.delimiter = cmp.Or(source.Delimiter, ',')
	}
	return nil
}

// Write writes a record, whose structure is smiles, with a value for each added column.
func (t *Table) Write(r *input.Record, smiles string, values []string) error {
	cells := r.Cells
	if r.Table.Format == input.SDF {
		cells = append([]string{smiles}, cells...)
	}
	switch t.line = t.line[:0]; t.format {
	case input.SDF:
		t.line = append(append(t.line, strings.TrimRight(r.Raw, "\n")...), '\n')
		if !strings.HasSuffix(strings.TrimSpace(r.Raw), "M  END") {
			t.line = append(t.line, '\n')
		}
		for i, name := range t.added {
			t.line = fmt.Appendf(t.line, "> <%s>\n%s\n\n", name, values[i])
		}
		t.line = append(t.line, "$$$$\n"...)
	case input.JSONLines:
		t.appendObject(r, cells)
		for i, name := range t.added {
			t.line = AppendJSON(append(AppendJSON(append(t.line, ','), name), ':'), values[i])
		}
		t.line = append(t.line, "}\n"...)
	default:
		// Cells past the header go last, so that the verdicts stay under their headings.
		width := cmp.Or(t.width, len(cells))
		padding := make([]string, max(0, width-len(cells)))
		return t.writeCells(slices.Concat(cells[:min(width, len(cells))], padding, values, cells[min(width, len(cells)):]))
	}
	_, err := t.out.Write(t.line)
	return err
}

// appendObject appends the record as a JSON object that is not yet closed.
func (t *Table) appendObject(r *input.Record, cells []string) {
	if r.Table.Format == input.JSONLines {
		t.line = append(t.line, strings.TrimSuffix(strings.TrimSpace(r.Raw), "}")...)
		return
	}
	for i, cell := range cells {
		name := "column_" + strconv.Itoa(i+1)
		if i < len(t.header) {
			name = t.header[i]
		}
		t.line = AppendJSON(append(AppendJSON(append(t.line, "{,"[min(i, 1)]), name), ':'), cell)
	}
}

func (t *Table) writeCells(cells []string) (err error) {
	if t.format != input.Workbook {
		t.line = AppendRow(t.line[:0], t.delimiter, cells...)
		_, err = t.out.Write(t.line)
		return err
	}
	if t.book == nil {
		t.book = excelize.NewFile()
		if t.sheet, err = t.book.NewStreamWriter("Sheet1"); err != nil {
			return err
		}
	}
	values := make([]any, len(cells))
	for i, cell := range cells {
		// A string is never a formula here. A number is one only if nothing of its spelling is lost.
		if number, err := strconv.ParseFloat(cell, 64); err == nil && len(cell) < 16 && cell[len(cell)-1] <= '9' && strconv.FormatFloat(number, 'f', -1, 64) == cell {
			values[i] = number
		} else {
			values[i] = cell
		}
	}
	t.rows++
	return t.sheet.SetRow("A"+strconv.Itoa(t.rows), values)
}

// Close finishes the output.
func (t *Table) Close() error {
	if t.format != input.Workbook {
		return nil
	}
	if t.book == nil {
		if err := t.writeCells(nil); err != nil {
			return err
		}
	}
	defer t.book.Close()
	if err := t.sheet.Flush(); err != nil {
		return err
	}
	return t.book.Write(t.out)
}
