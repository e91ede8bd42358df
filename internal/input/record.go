// Package input reads molecules from the files that chemists bring. It goes by what a file
// holds, never by its name.
package input

import (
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
	Reactions  bool   // split reaction SMILES into their molecules
	AllColumns bool   // fill Record.Cells
	NoIDs      bool   // ids are not needed, which saves reading a Parquet column
	Members    string // a pattern for the base names of the archive members to read
	TempDir    string // for a zip or Parquet file that arrives as a stream

	// Encoding, if set, is the code page of text that has no byte-order mark.
	Encoding encoding.Encoding

	// Notice, if set, hears of what was skipped or guessed.
	Notice func(message string)
}

func (o Options) noticef(format string, args ...any) {
	if o.Notice != nil {
		o.Notice(fmt.Sprintf(format, args...))
	}
}

// Format is a way to lay records out.
type Format int

// The formats.
const (
	Delimited Format = iota // text, with the table's delimiter; a space stands for any white space
	SDF
	JSONLines
	Workbook
	Parquet
)

// Table is what the records of one file, archive member or sheet share.
type Table struct {
	Name      string
	Format    Format
	Delimiter byte
	Header    []string // nil if there is none
}

// Record is one molecule of a file.
type Record struct {
	Table *Table
	Line  int    // or the row; from 1
	Text  string // the structure as given; empty for a molfile
	ID    string
	Raw   string   // the line or SD record, in a text file
	Cells []string // the row, with Options.AllColumns

	// Whole is the line of a SMILES file, if it has more than Text. It may be one name.
	Whole string
	err   error
}

// Place returns the file and line, for messages.
func (r *Record) Place() string { return fmt.Sprintf("%s:%d", r.Table.Name, r.Line) }

var errEmpty = errors.New("the structure is empty")

// Structure is [Record.Notation], with a SMILES in place of a molfile.
func (r *Record) Structure() (string, error) {
	text, err := r.Notation()
	if err == nil && molfile.IsMolfile(text) {
		return molfile.SMILES(text)
	}
	return text, err
}

// Notation returns the record's text, which for an SD record is its molfile.
func (r *Record) Notation() (string, error) {
	switch {
	case r.err != nil:
		return r.Text, r.err
	case r.Table.Format == SDF && r.Text == "":
		return r.Raw, nil
	case r.IsEmpty():
		return r.Text, errEmpty
	case len(r.Text) > 100 && strings.Contains(r.Text, "M  END"):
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
	case "NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None", "-", "#N/A":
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
