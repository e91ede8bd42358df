package catalog

import (
	"errors"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/similar"
)

// Query is a molecule that has been read, for any number of lookups. It is a workspace to reuse,
// by one goroutine at a time. The zero value is ready for [Query.Read].
type Query struct {
	input, key string
	reading    resolve.Reading
	err        error
	molecule   probe.Query
	listings   []Listing // of the last lookup
	ranks      []int     // of those

	resolver      resolve.Resolver
	fingerprinter similar.Fingerprinter
}

// Read takes whatever [resolve.Resolver.Read] does, such as a SMILES, a common name or a CAS number.
// After an error, lookups answer [Invalid].
func (q *Query) Read(text string) error {
	reading, err := q.resolver.Read(text)
	q.Load(text, reading, err)
	q.SMILES()
	return q.err
}

// Load takes what a resolver returned for a text, which must stay valid while the query is in use.
// Unlike [Query.Read] it makes no key, so a molecule that has none shows only in [Query.Err], after
// its first lookup. Most absent molecules then never need their atoms put in order.
func (q *Query) Load(input string, reading resolve.Reading, unreadable error) {
	if unreadable != nil {
		reading = resolve.Reading{}
	}
	q.input, q.reading, q.err, q.key = input, reading, unreadable, ""
	q.molecule.Load(reading.Molecule, reading.SMILES)
}

var errNotRead = errors.New("the query is empty")

// Err returns why the query is [Invalid], or nil.
func (q *Query) Err() error {
	if q.err == nil && q.reading.Molecule == nil {
		return errNotRead
	}
	return q.err
}

// SMILES returns the exact key, or "" if the text was unreadable.
func (q *Query) SMILES() string {
	if q.key == "" && q.Err() == nil {
		var key []byte
		if key, q.err = q.molecule.SMILESKey(); q.err == nil {
			q.key = string(key)
		}
	}
	return q.key
}

// Resolved returns the compound that a name or CAS number was taken for, or "" for a SMILES.
func (q *Query) Resolved() string { return q.reading.Name }

// Warning returns the reader's warning: the text has another reading, or states something that the
// keys do not hold. It is mostly "".
func (q *Query) Warning() string { return q.reading.Warning }

// Molecule returns the graph as it was read, or nil. It belongs to the query, and must not be changed.
func (q *Query) Molecule() *graph.Molecule { return q.reading.Molecule }
