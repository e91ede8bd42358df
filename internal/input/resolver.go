package input

import (
	"errors"
	"fmt"
	"strings"

	"github.com/molsieve/molsieve/canon/molfile"
	"github.com/molsieve/molsieve/canon/resolve"
)

// Molecule is a record once it is read. Its graph is valid until the resolver's next call.
type Molecule struct {
	resolve.Reading
	Text string // the cell that was read
	Err  error
}

// Input returns the text as given, or for a molfile, a SMILES of it.
func (m *Molecule) Input() string {
	if m.SMILES == "" && molfile.IsMolfile(m.Text) {
		return string(m.AppendSMILES(nil))
	}
	return m.Text
}

// Resolver reads records as molecules, each by what its column holds.
// The zero value is ready; each goroutine needs its own.
type Resolver struct {
	StructuresOnly bool // resolve no name or CAS number

	resolver resolve.Resolver
	row      Row
}

// ReadText reads a text that comes from no table.
func (rr *Resolver) ReadText(text string, m *Molecule) { rr.read(text, Anything, m) }

// Read reads a record's molecule into m. Where its cell is empty or unknown, another identifier
// of the row stands in. A line that turns out to be one name becomes the record's text.
func (rr *Resolver) Read(r *Record, m *Molecule) {
	text, problem := r.Notation()
	if problem != nil {
		*m = Molecule{Text: text, Err: problem}
	} else {
		rr.read(text, r.Table.Holds, m)
	}
	if problem == nil && r.Whole != "" && (m.Molecule == nil || m.Name != "") && !rr.StructuresOnly {
		rr.readWhole(r, m)
	}
	if m.Err != nil && len(r.Table.spares) > 0 && r.err == nil && !isBrokenStructure(r, m) {
		rr.readSpare(r, m)
	}
}

var errNoName = errors.New("this is no known name, and in a column of names it is not read as a SMILES")

func (rr *Resolver) read(text string, holds Content, m *Molecule) {
	m.Text = text
	// SELFIES such as [C][O] are valid SMILES of radicals, and only the whole reader tells.
	if rr.StructuresOnly || holds == SMILES && (text[0] != '[' || !strings.Contains(text, "[C]")) {
		m.Reading, m.Err = rr.resolver.ReadStructure(text)
		if m.Err == nil || rr.StructuresOnly && !strings.HasPrefix(text, "InChI=") || molfile.IsMolfile(text) {
			return
		}
	}
	m.Reading, m.Err = rr.resolver.Read(text)
	switch {
	case m.Err != nil:
	case holds == Names && m.Name == "" && m.SMILES != "" && isDoubtful(m.SMILES):
		m.Reading, m.Err = resolve.Reading{}, errNoName
	case holds == SMILES && m.Name != "":
		m.warn("this is no SMILES, and was read as a name")
	}
}

func (m *Molecule) warn(warning string) {
	if m.Warning != "" {
		warning += "; " + m.Warning
	}
	m.Warning = warning
}

// readWhole reads a line of a SMILES file that starts with no SMILES. Only the whole of it can be
// a name: "sodium chloride" is not sodium with a title.
func (rr *Resolver) readWhole(r *Record, m *Molecule) {
	first := *m
	if first.Err == nil && new(judge).kind(first.Text) > structure {
		return // a CAS number or an InChIKey, with a title
	}
	rr.read(r.Whole, Anything, m)
	if m.Err == nil || first.Name != "" {
		r.Text, r.ID = r.Whole, ""
	} else {
		*m = Molecule{Text: first.Text, Err: first.Err}
	}
}

// isBrokenStructure reports whether the cell tries to draw a molecule. That fault is for the user
// to see, and a name beside it may mean less than it does.
func isBrokenStructure(r *Record, m *Molecule) bool {
	switch {
	case r.IsEmpty():
		return false
	case r.Table.Column < 0:
		return !errors.Is(m.Err, molfile.ErrNoAtoms)
	}
	// A remark such as "not available" has only letters, and some that no SMILES has outside brackets.
	lower := strings.ToLower(m.Text)
	isWords := strings.Trim(lower, "abcdefghijklmnopqrstuvwxyz -_./") == "" && strings.ContainsAny(lower, "aeut")
	return r.Table.kind == structure && !isWords
}

// readSpare tries the row's other identifiers. It leaves m as it is if none is known.
func (rr *Resolver) readSpare(r *Record, m *Molecule) {
	t := r.Table
	rr.row.Read(r)
	for _, s := range t.spares {
		text := trim(rr.row.Cell(t, s.column).Text)
		if text == "" || isMissing(text) || rr.StructuresOnly && s.holds == Names {
			continue
		}
		var other Molecule
		rr.read(text, s.holds, &other)
		if other.Err != nil {
			m.Reading = resolve.Reading{} // its graph is overwritten
			continue
		}
		switch {
		case t.Column < 0:
			other.warn("the molfile has no atoms, so field " + t.nameColumns(s.column) + " was read")
		case r.IsEmpty():
			other.warn(fmt.Sprintf("column %s is empty, so column %s was read", t.nameColumns(t.Column),
				t.nameColumns(s.column)))
		default:
			other.warn(fmt.Sprintf("%.60q is not known, so column %s was read", m.Text, t.nameColumns(s.column)))
		}
		*m = other
		return
	}
}
