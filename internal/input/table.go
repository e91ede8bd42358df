package input

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Format is a way to lay records out.
type Format int

// The formats.
const (
	Delimited Format = iota // text, with the table's delimiter
	SDF
	JSONLines // JSON objects, on lines of their own or not
	Workbook
	Parquet
	List // the items of a list, or the rows of a table, in Markdown or JSON
)

// Two delimiters have a meaning of their own.
const (
	Words      byte = ' '  // any white space divides cells
	WholeLines byte = '\n' // nothing does
)

// Content is what a column holds, which decides how text with two readings is taken.
type Content uint8

// The contents.
const (
	Anything Content = iota // a mixed list, or a notation that is never mistaken
	SMILES                  // NBS is N-B-S
	Names                   // or CAS numbers; NBS is N-bromosuccinimide
)

// Table is what the records of one file, archive member or sheet share.
type Table struct {
	Name      string
	Format    Format
	Delimiter byte
	Header    []string // nil if there is none; of a table that HasFields, only the first records' names
	Width     int      // how many columns the first rows have
	Column    int      // where the molecules are, from 0; -1 for an SD record's molfile
	IDColumn  int      // -1 if there are no ids
	Holds     Content

	spares      []spare // other columns that identify a row's molecule, best first
	rivals      []int   // other columns of structures
	kind        kind    // what most of the column's cells read as
	hasMolfiles bool
	lastOne     bool // the molecule is the last word, after a name of any length
	titled      bool // the molecule is the first word, before a title of any length
}

type spare struct {
	column int
	holds  Content
}

// HasFields reports whether each record names its own cells, so that later ones may bring new names.
func (t *Table) HasFields() bool { return t.Format == SDF || t.Format == JSONLines }

// HoldsSMILES reports whether the column is one of SMILES, and not of molfiles or any other notation.
func (t *Table) HoldsSMILES() bool { return t.kind == structure && !t.hasMolfiles }

// HoldsNames reports whether the column's molecules must be looked up: names, CAS numbers or InChIKeys.
func (t *Table) HoldsNames() bool {
	return t.kind == knownName || t.kind == casNumber || t.kind == inchiKey
}

// Find returns the column that has a name, or a number from 1.
func (t *Table) Find(name string) (int, error) {
	if i := slices.Index(t.Header, name); i >= 0 {
		return i, nil
	}
	wanted := plain(name)
	if i := slices.IndexFunc(t.Header, func(h string) bool { return plain(h) == wanted }); i >= 0 && wanted != "" {
		return i, nil
	}
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= max(t.Width, len(t.Header)) {
		return n - 1, nil
	}
	if t.Header == nil {
		const text = "there is no column %q; no row names it, and the columns are numbered 1 to %d"
		return 0, noColumnError(fmt.Sprintf(text, name, t.Width))
	}
	return 0, noColumnError(fmt.Sprintf("there is no column %q; the columns are %s", name, quoteAll(t.Header)))
}

// noColumnError says that a table holds no molecules, or not where they were said to be.
type noColumnError string

func (e noColumnError) Error() string { return string(e) }

// nameColumns names columns for a message: by heading, or else by number.
func (t *Table) nameColumns(columns ...int) string {
	var names []string
	for _, i := range columns {
		if i < len(t.Header) && trim(t.Header[i]) != "" {
			names = append(names, fmt.Sprintf("%.40q", trim(t.Header[i])))
		} else {
			names = append(names, strconv.Itoa(i+1))
		}
	}
	return joinFirst(names)
}

func quoteAll(cells []string) string {
	var quoted []string
	for _, cell := range cells {
		quoted = append(quoted, fmt.Sprintf("%.40q", cell))
	}
	return joinFirst(quoted)
}

func joinFirst(names []string) string {
	const most = 20
	if len(names) > most {
		names = append(names[:most], "…")
	}
	return strings.Join(names, ", ")
}

var kindLabels = [kinds]string{
	knownName: " as names", structure: " as structures", inchi: " as InChI", inchiKey: " as InChIKeys",
	casNumber: " as CAS numbers",
}

// Choice says which columns are read. It is empty where there was nothing to choose from.
func (t *Table) Choice() string {
	if t.Column < 0 || t.Header == nil && t.Width <= 1 {
		return ""
	}
	text := "reading column " + t.nameColumns(t.Column) + kindLabels[t.kind]
	if t.IDColumn >= 0 && t.IDColumn < max(t.Width, len(t.Header)) {
		text += ", with ids from column " + t.nameColumns(t.IDColumn)
	}
	if len(t.rivals) > 0 {
		text += "; --column chooses another, such as " + t.nameColumns(t.rivals...)
	}
	return text
}

// Doubt is advice for when most of the table's rows cannot be read, or empty if it has one column.
func (t *Table) Doubt() string {
	var others []int
	for i := range max(t.Width, len(t.Header)) {
		if i != t.Column {
			others = append(others, i)
		}
	}
	if t.Column < 0 || len(others) == 0 {
		return ""
	}
	const text = "column %s of %s may be the wrong one; --column chooses among the others: %s"
	return fmt.Sprintf(text, t.nameColumns(t.Column), t.Name, t.nameColumns(others...))
}
