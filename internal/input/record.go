// Package input reads molecules from the files that chemists bring. It goes by what a file
// holds: a table's shape comes from its layout, and then its column from the headings and the cells.
package input

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/molsieve/molsieve/canon/molfile"
)

// Options adjust the reading.
type Options struct {
	Column     string // the structure column's name, or its number from 1
	IDColumn   string
	LikelyID   string // the ids' column in a table that has it, where IDColumn would be an error in any other
	Sheet      string // the one sheet of a workbook to read, by name or by number from 1
	Names      bool   // names and CAS numbers will be resolved, so their columns and sheets are wanted
	Reactions  bool   // split reaction SMILES into their molecules
	AllColumns bool   // every cell is wanted, for Row.Read
	NoIDs      bool   // ids are not needed, which saves reading a Parquet column
	Members    string // a pattern for the base names of the archive members to read
	TempDir    string // for a zip or Parquet file that arrives as a stream

	// Encoding, if set, is the code page of text that has no byte-order mark.
	Encoding encoding.Encoding

	// Notice, if set, hears of what was skipped or guessed.
	Notice func(message string)
	// Chosen, if set, hears of each table before its records.
	Chosen func(*Table)
	// Context, if set, ends the reading, even while no record comes.
	Context context.Context
}

func (o Options) noticef(format string, args ...any) {
	if o.Notice != nil {
		o.Notice(fmt.Sprintf(format, args...))
	}
}

// idColumnOf finds a table's ids, where no column is required for them. It returns -1 for none.
func (o Options) idColumnOf(t *Table, structures int) int {
	if column, err := t.Find(o.LikelyID); o.LikelyID != "" && err == nil {
		return column
	}
	return findID(t.Header, structures)
}

func (o Options) context() context.Context { return cmp.Or(o.Context, context.Background()) }

// Record is one molecule of a file. [Row.Read] gives its other cells.
type Record struct {
	Table *Table
	Line  int    // or the row; from 1
	Text  string // the structure as given; empty for a molfile
	ID    string
	Raw   string // the line or SD record, in a text file

	// Whole is the line of a SMILES file, if it has more than Text. It may be one name.
	Whole string
	cells []Cell // where Raw cannot give them
	err   error
}

// size is about how much memory the record holds on to.
func (r *Record) size() int {
	const cellBytes = 56
	size := max(len(r.Raw), len(r.Text)) + cellBytes*len(r.cells)
	for i := range r.cells {
		size += len(r.cells[i].Text)
	}
	return size
}

// Place returns the file and line, for messages.
func (r *Record) Place() string { return fmt.Sprintf("%s:%d", r.Table.Name, r.Line) }

var errEmpty = errors.New("the structure is empty")

// Notation returns the record's text, which for an SD record is its molfile.
func (r *Record) Notation() (string, error) {
	switch {
	case r.err != nil:
		return r.Text, r.err
	case r.Table.Format == SDF && r.Text == "":
		if !strings.Contains(r.Raw, "M  END") && !molfile.IsMolfile(r.Raw) {
			return molfileEnded(r.Raw), nil
		}
		return r.Raw, nil
	case r.IsEmpty():
		return r.Text, errEmpty
	case strings.IndexByte(r.Text, '>') < 0 || strings.Contains(r.Text, "M  END"):
		return r.Text, nil
	case strings.Count(r.Text, ">")-strings.Count(r.Text, "->") == 2 && r.Text[0] != '<':
		return r.Text, errors.New("this is a reaction SMILES; --reactions reads each of its molecules")
	}
	return r.Text, nil
}

// IsEmpty reports whether the record's structure cell is blank, or says NA or the like.
func (r *Record) IsEmpty() bool {
	return r.Text == "" && r.Table.Format != SDF || len(r.Text) <= 4 && isMissing(r.Text)
}

func isMissing(cell string) bool {
	switch cell {
	case "NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None", "-", "#N/A", "<NA>", "none", "--", "?", "–", "—",
		"n.a.":
		return true
	}
	return false
}

// splitReactions wraps yield so that it gets each molecule of a reaction as a record.
func splitReactions(yield func(*Record) error) func(*Record) error {
	return func(r *Record) error {
		reaction, _, _ := strings.Cut(r.Text, " |")
		sides := strings.Split(strings.ReplaceAll(reaction, "->", "\x00"), ">")
		if len(sides) != 3 {
			return yield(r)
		}
		molecules := strings.FieldsFunc(strings.Join(sides, "."), func(c rune) bool { return c == '.' })
		if len(molecules) == 0 {
			return yield(r)
		}
		for _, molecule := range molecules {
			part := *r
			// Some collections join the ions of one reagent with ~.
			part.Text, part.Whole = strings.ReplaceAll(strings.ReplaceAll(molecule, "\x00", "->"), "~", "."), ""
			if err := yield(&part); err != nil {
				return err
			}
		}
		return nil
	}
}
