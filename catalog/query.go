package catalog

import (
	"errors"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// Query is a molecule that has been read, for any number of lookups. It is a workspace to reuse,
// by one goroutine at a time. The zero value is ready for [Query.Read].
type Query struct {
	input, smiles, name, key string
	err                      error

	keys                    canon.RawKeys
	exact, parent, skeleton uint64

	resolver      resolve.Resolver
	other         *canon.Workspace
	offsets       []uint64
	molbloom      *molbloomQuery
	needsSkeleton bool // it has met a .sieve file; .bloom files have no use for that key
}

// Read takes a SMILES, a common name or a CAS number, as [resolve.Resolver.Resolve] does. After an error,
// lookups answer [Invalid].
func (q *Query) Read(text string) error {
	var m resolve.Molecule
	if q.molbloom != nil {
		q.molbloom.reset(&q.resolver.Workspace)
		q.resolver.Workspace.SkipSkeleton = !q.needsSkeleton
	}
	m, q.err = q.resolver.Resolve(text)
	q.input, q.smiles, q.name, q.keys, q.key = text, m.SMILES, m.Name, m.RawKeys, string(m.Exact)
	q.exact = sieve.Hash(canon.Exact, m.Exact)
	q.parent = sieve.Hash(canon.Parent, m.Parent)
	q.skeleton = sieve.Hash(canon.Skeleton, m.Skeleton)
	return q.err
}

var errNotRead = errors.New("the query is empty")

// Result is the answer for one molecule.
type Result struct {
	Input    string  `json:"input"`              // as given
	SMILES   string  `json:"smiles,omitempty"`   // the exact key
	Resolved string  `json:"resolved,omitempty"` // the compound that a name or CAS number was taken for
	Kind     Kind    `json:"kind,omitempty"`
	Verdict  Verdict `json:"verdict"`
	Match    Match   `json:"match"`
	Catalog  string  `json:"catalog,omitempty"` // the one that lists it
	ID       string  `json:"id,omitempty"`      // its id there, if the catalog keeps structures
	Error    string  `json:"error,omitempty"`   // why it is invalid

	// Rate is the false-positive rate of the probes made, in a .bloom file, where their number
	// depends on the molecule. It is 0 for a hit in any other catalog.
	Rate float64 `json:"false_positive_rate,omitempty"`
}

// SMILES returns the exact key, or "" if the text was unreadable.
func (q *Query) SMILES() string { return q.key }

// Resolved returns the compound that a name or CAS number was taken for, or "" for a SMILES.
func (q *Query) Resolved() string { return q.name }
