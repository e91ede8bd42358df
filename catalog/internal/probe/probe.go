// Package probe is what the file formats share with package catalog: the molecule that is asked
// for, and the answer of one file.
package probe

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

// Query is a molecule, with the room that lookups work in so that they need not allocate.
type Query struct {
	scheme.Molecule
	Offsets []uint64
	Buffer  []byte
	Record  []byte // that of the last hit which had one
	listing *Listing
}

// Listing is a stored structure that a query is compared with.
type Listing struct {
	scheme.Molecule
	reader smiles.Reader
	graph  graph.Molecule

	flat      scheme.Molecule // it or the query, without stereo
	flatGraph graph.Molecule
}

// ReadListing reads a stored SMILES. The result is valid until the next call.
func (q *Query) ReadListing(text []byte) (*Listing, error) {
	if q.listing == nil {
		q.listing = new(Listing) // most queries never meet one
	}
	l := q.listing
	if err := l.reader.Read(text, &l.graph); err != nil {
		return nil, err
	}
	l.Load(&l.graph, "")
	return l, nil
}

// Absent is the level of a miss. It is looser than any other.
const Absent = scheme.Skeleton + 1

// Hit is one file's answer.
type Hit struct {
	Level       scheme.Level
	OtherStereo bool       // the query states stereochemistry that the listing does not share
	NoRacemates bool       // the file's keys hold no stereo groups
	Undecided   bool       // a miss that proves nothing
	Differs     Difference // at the levels past Parent, as far as is known
	HasRecord   bool       // it is in the query, until the next lookup
	ID          string     // from a format without records
	Rate        float64    // of a false hit, where that depends on the query
}

// Rank orders hits, the best first.
func (h *Hit) Rank() int {
	if h.OtherStereo {
		return 2*int(h.Level) + 1
	}
	return 2 * int(h.Level)
}
