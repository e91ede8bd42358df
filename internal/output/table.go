package output

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/internal/input"
)

// format is a kind of file that a Table writes.
type format int

const (
	asInput format = iota
	delimited
	smilesFile
	jsonLines
	jsonArray
	sdFile
	workbook
	parquetFile
)

var formats = map[string]format{
	".csv": delimited, ".tsv": delimited, ".tab": delimited,
	".smi": smilesFile, ".smiles": smilesFile, ".cxsmiles": smilesFile,
	".jsonl": jsonLines, ".ndjson": jsonLines, ".json": jsonArray,
	".sdf": sdFile, ".sd": sdFile, ".xlsx": workbook, ".parquet": parquetFile,
}

// Endings that promise a format which is not written. Any other name gets the input's format.
var unwritten = []string{".xls", ".ods", ".zip", ".bz2", ".tar", ".7z", ".mol2", ".pdb", ".feather", ".arrow"}

// Options say what a Table writes.
type Options struct {
	Name  string   // the file's, whose ending chooses the format; may be empty
	Added []string // the names of the columns that follow each record's own

	// TempDir is where rows wait until their columns are known. Empty is the system's folder.
	TempDir string
	Notice  func(message string) // if set, hears of what the format cannot hold
	Context context.Context      // if set, ends the writing of the rows that waited
}

// Row is a record to write.
type Row struct {
	*input.Record
	SMILES string       // the molecule, for where the record's own cell is none
	Added  []input.Cell // a value for each added column
}

// rowWriter writes one format.
type rowWriter interface {
	begin(source *input.Table) error // before each table's rows
	write(Row) error
	close() error
	discard()
}

// Table writes records with columns added, in the format that a file's name asks for, or
// failing that, in the format that they came in.
type Table struct {
	Options
	out       io.Writer
	format    format
	delimiter byte
	source    *input.Table
	writer    rowWriter
}

// NewTable returns a writer. Call [Table.Close] to finish it, and [Table.Discard] in any case.
func NewTable(out io.Writer, o Options) (*Table, error) {
	if o.Context == nil {
		o.Context = context.Background()
	}
	name := strings.ToLower(o.Name)
	for _, packed := range []string{".gz", ".zst", ".xz"} {
		name = strings.TrimSuffix(name, packed)
	}
	ending := filepath.Ext(name)
	if slices.Contains(unwritten, ending) {
		const text = "molsieve does not write %s files; use .csv, .tsv, .smi, .jsonl, .json, .sdf, " +
			".parquet or .xlsx, " +
			"with or without .gz, .zst or .xz"
		return nil, fmt.Errorf(text, ending)
	}
	t := &Table{Options: o, out: out, format: formats[ending], delimiter: '\t'}
	if ending == ".csv" {
		t.delimiter = ','
	}
	return t, nil
}

// Begin takes note of a record's table, whether or not the record is to be written.
func (t *Table) Begin(source *input.Table) error {
	if source == t.source {
		return nil
	}
	t.source = source
	if t.writer == nil {
		t.writer = t.newWriter(source)
	}
	return t.writer.begin(source)
}

func (t *Table) newWriter(source *input.Table) rowWriter {
	switch {
	case t.format == delimited && t.delimiter == ',' && source.Delimiter == ';':
		t.delimiter = ';' // its numbers have decimal commas
	case t.format != asInput:
	case source.Format == input.SDF:
		t.format = sdFile
	case source.Format == input.JSONLines:
		t.format = jsonLines
	case source.Delimiter == input.Words || source.Delimiter == input.WholeLines:
		t.format = delimited
	default:
		t.format, t.delimiter = delimited, cmp.Or(source.Delimiter, ',')
	}
	switch t.format {
	case sdFile:
		return &sdWriter{out: t.out, added: t.Added}
	case jsonLines, jsonArray:
		return &jsonWriter{out: t.out, added: t.Added, isArray: t.format == jsonArray}
	case workbook:
		return &grid{Options: t.Options, sink: &sheetWriter{out: t.out}}
	case parquetFile:
		return &grid{Options: t.Options, sink: &parquetWriter{out: t.out}}
	case smilesFile:
		return &grid{Options: t.Options, sink: &smilesWriter{out: t.out, notice: t.Notice}, smilesFirst: true}
	}
	return &grid{Options: t.Options, sink: &textWriter{out: t.out, delimiter: t.delimiter}}
}

// Write writes a record of the table that was begun last.
func (t *Table) Write(row Row) error { return t.writer.write(row) }

// Close finishes the output.
func (t *Table) Close() error {
	if t.writer == nil { // there was no record, but an empty file of some formats is not valid
		t.writer = t.newWriter(new(input.Table))
	}
	return t.writer.close()
}

// Discard frees the table's temporary file.
func (t *Table) Discard() {
	if t.writer != nil {
		t.writer.discard()
	}
}

// unusedName returns a name that is not taken, as one is in a file that was filtered before.
func unusedName(name string, isTaken func(string) bool) string {
	for isTaken(name) {
		name += "_new"
	}
	return name
}

// sdWriter copies SD records, and adds fields.
type sdWriter struct {
	out   io.Writer
	added []string
	line  []byte
}

func (w *sdWriter) begin(source *input.Table) error {
	if source.Format != input.SDF {
		return errors.New("only an SD file can be filtered into one; write .csv, .tsv or .smi")
	}
	return nil
}

func (w *sdWriter) write(row Row) error {
	record := strings.TrimRight(row.Raw, "\n")
	w.line = append(append(w.line[:0], record...), '\n')
	switch last := record[strings.LastIndexByte(record, '\n')+1:]; {
	case !strings.Contains(record, "\nM  END") && !strings.Contains(record, "\n>"): // an old molfile
		w.line = append(w.line, "M  END\n"...)
	case !strings.HasPrefix(last, "M  END"):
		w.line = append(w.line, '\n')
	}
	for i, name := range w.added {
		name = unusedName(name, func(name string) bool { return strings.Contains(record, "<"+name+">") })
		w.line = fmt.Appendf(w.line, "> <%s>\n%s\n\n", name, row.Added[i].Text)
	}
	w.line = append(w.line, "$$$$\n"...)
	_, err := w.out.Write(w.line)
	return err
}

func (w *sdWriter) close() error { return nil }
func (w *sdWriter) discard()     {}
