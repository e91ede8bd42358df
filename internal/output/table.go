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
	"sync/atomic"

	"github.com/molsieve/molsieve/depict"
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

	Pictures bool // a workbook gets a last column with each row's drawing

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

	drawing *depict.Drawing // see [Table.Draw]
	picture []byte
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

	isNamedSD     bool        // unlike format, it never changes
	wantsPictures atomic.Bool // until the workbook has no more room
	sheet         *sheetWriter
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
	if o.Pictures && t.format != workbook {
		return nil, errors.New("only a workbook holds pictures; give -o a name that ends in .xlsx")
	}
	t.isNamedSD = t.format == sdFile
	t.wantsPictures.Store(o.Pictures)
	if ending == ".csv" {
		t.delimiter = ','
	}
	return t, nil
}

// Draw gives a row the coordinates or the picture that it needs, if any. Unlike the other methods,
// it is safe for concurrent use.
func (t *Table) Draw(row *Row, m *input.Molecule) {
	switch {
	case t.isNamedSD && needsLayout(row.Record, m):
		row.drawing = depict.New(m.Molecule)
	case t.wantsPictures.Load():
		row.picture = depict.New(m.Molecule).PNG(depict.Light, pictureSide)
	}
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
		return &sdWriter{out: t.out, added: t.Added, getsDrawings: t.isNamedSD}
	case jsonLines, jsonArray:
		return &jsonWriter{out: t.out, added: t.Added, isArray: t.format == jsonArray}
	case workbook:
		t.sheet = &sheetWriter{out: t.out}
		return &grid{Options: t.Options, sink: t.sheet}
	case parquetFile:
		return &grid{Options: t.Options, sink: &parquetWriter{out: t.out}}
	case smilesFile:
		return &grid{Options: t.Options, sink: &smilesWriter{out: t.out, notice: t.Notice}, smilesFirst: true}
	}
	return &grid{Options: t.Options, sink: &textWriter{out: t.out, delimiter: t.delimiter}}
}

// Write writes a record of the table that was begun last.
func (t *Table) Write(row Row) error {
	if t.wantsPictures.Load() {
		if err := t.addPicture(row.picture); err != nil {
			return err
		}
	}
	return t.writer.write(row)
}

func (t *Table) addPicture(picture []byte) error {
	if len(t.sheet.pictures) < maxPictures {
		return t.sheet.addPicture(picture)
	}
	t.wantsPictures.Store(false)
	if t.Notice != nil {
		t.Notice("only the first 50,000 rows have a picture, which is the limit of one workbook")
	}
	return nil
}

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
