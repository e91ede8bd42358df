package output

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/molsieve/molsieve/canon/molfile"
	"github.com/molsieve/molsieve/depict"
	"github.com/molsieve/molsieve/internal/input"
)

// sdWriter writes SD records. It copies those that came as such, and makes one of any other row.
type sdWriter struct {
	out          io.Writer
	added        []string
	getsDrawings bool // see [Table.Draw]
	row          input.Row
	line         []byte
}

func (w *sdWriter) begin(source *input.Table) error {
	if source.Format != input.SDF && !w.getsDrawings {
		return fmt.Errorf("%s is no SD file, as the first input is; give -o a name that ends in .sdf", source.Name)
	}
	return nil
}

func (w *sdWriter) write(row Row) error {
	if row.Table.Format == input.SDF {
		w.copyRecord(row)
	} else {
		w.makeRecord(row)
	}
	own := string(w.line)
	for i, name := range w.added {
		name = unusedName(name, func(name string) bool { return strings.Contains(own, "<"+name+">") })
		w.line = depict.Field{Name: name, Value: row.Added[i].Text}.Append(w.line)
	}
	w.line = append(w.line, "$$$$\n"...)
	_, err := w.out.Write(w.line)
	return err
}

func (w *sdWriter) copyRecord(row Row) {
	record := strings.TrimRight(row.Raw, "\n")
	if row.drawing != nil { // it keeps its title, comment and fields
		old := strings.SplitN(record, "\n", 4)
		drawn := strings.SplitN(string(row.drawing.AppendMolfile(nil, "")), "\n", 4)
		_, fields, _ := strings.Cut(old[3], "\nM  END")
		record = strings.Join([]string{old[0], drawn[1], old[2], strings.TrimSuffix(drawn[3], "\n")}, "\n") + fields
	}
	w.line = append(append(w.line[:0], record...), '\n')
	switch last := record[strings.LastIndexByte(record, '\n')+1:]; {
	case !strings.Contains(record, "\nM  END") && !strings.Contains(record, "\n>"): // an old molfile
		w.line = append(w.line, "M  END\n"...)
	case !strings.HasPrefix(last, "M  END"):
		w.line = append(w.line, '\n')
	}
}

// makeRecord gives each cell a field, but for a molfile, which is the record's own.
func (w *sdWriter) makeRecord(row Row) {
	if row.drawing != nil {
		w.line = row.drawing.AppendMolfile(w.line[:0], row.ID)
	} else {
		w.line = append(append(w.line[:0], molfileIn(row.Text)...), "\nM  END\n"...)
	}
	w.row.Read(row.Record)
	taken := map[string]bool{}
	for i, cell := range w.row.Cells {
		isOwn := molfile.IsMolfile(cell.Text) && strings.TrimSpace(cell.Text) == strings.TrimSpace(row.Text)
		name := cell.Name
		if !row.Table.HasFields() && i < len(row.Table.Header) {
			name = row.Table.Header[i]
		}
		if name = strings.TrimSpace(name); isOwn || cell.Type == input.Null || name == "" && cell.Text == "" {
			continue
		}
		name = unusedName(cmp.Or(name, nameByPlace(row.Table, i)), func(name string) bool { return taken[name] })
		w.line, taken[name] = depict.Field{Name: name, Value: textOf(cell)}.Append(w.line), true
	}
}

func nameByPlace(t *input.Table, column int) string {
	switch {
	case column == t.Column && t.HoldsSMILES():
		return "smiles"
	case column == t.IDColumn:
		return "id"
	}
	return "column_" + strconv.Itoa(column+1)
}

func (w *sdWriter) close() error { return nil }
func (w *sdWriter) discard()     {}

// molfileIn returns the molfile in a text, up to its last line. It returns "" if there is none, or if it
// has lost a line of its header, as one in a table's cell may have.
func molfileIn(text string) string {
	block, _, isEnded := strings.Cut(strings.ReplaceAll(text, "\r\n", "\n"), "\nM  END")
	if lines := strings.SplitN(block, "\n", 5); isEnded && len(lines) == 5 && strings.Contains(lines[3], "000") &&
		strings.Contains(lines[3], "V") && !strings.Contains("\n"+block, "\n$$$$") {
		return block
	}
	return ""
}

// needsLayout reports whether a record has no coordinates to keep.
func needsLayout(r *input.Record, m *input.Molecule) bool {
	// A warning may be of something that only the old molfile holds.
	if r.Table.Format != input.SDF {
		return molfileIn(r.Text) == "" || m.Text != r.Text || m.Warning == "" && lacksCoordinates(r.Text)
	}
	return r.Text == "" && m.Text == r.Raw && m.Warning == "" && lacksCoordinates(r.Raw) && molfileIn(r.Raw) != ""
}

// lacksCoordinates reports whether a molfile has several atoms, all at the origin, and no group, label,
// parity or atom map that a new one would lose.
func lacksCoordinates(text string) bool {
	atoms, number, inV3000Atoms := 0, 0, false
	for line := range strings.Lines(text) {
		var zeros string
		switch number++; {
		case number <= 4:
		case strings.HasPrefix(line, "M  END"):
			return atoms > 1
		case strings.HasPrefix(line, "M  V30 BEGIN ") || strings.HasPrefix(line, "M  V30 END "):
			if inV3000Atoms = strings.Contains(line, "BEGIN ATOM"); strings.Contains(line, "SGROUP") {
				return false
			}
		case inV3000Atoms:
			if strings.Contains(line, "CFG=") {
				return false
			}
			if words := strings.Fields(line); len(words) >= 8 {
				zeros = strings.Join(words[4:8], "") // x, y, z and the map
			}
		case len(line) > 33 && line[5] == '.' && line[15] == '.':
			line = strings.TrimRight(line, "\r\n") + strings.Repeat(" ", 32)
			zeros = line[:30] + line[39:42] + line[60:63] // x, y, z, the parity and the map
		case strings.HasPrefix(line, "M  S") || strings.HasPrefix(line, "A  ") || strings.HasPrefix(line, "V  "):
			return false
		}
		if strings.Trim(zeros, "0.- ") != "" {
			return false
		} else if zeros != "" {
			atoms++
		}
	}
	return false
}
