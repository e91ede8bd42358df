package catalog

import (
	"cmp"
	"fmt"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

// listing is a workspace for the stored structure that a query is compared with.
type listing struct {
	reader   smiles.Reader
	graph    graph.Molecule
	molecule scheme.Molecule
}

// compare returns the hit that a stored SMILES is for the query, in a catalog of a scheme.
func (q *Query) compare(s *scheme.Scheme, text []byte) (hit, error) {
	if q.listing == nil {
		q.listing = new(listing)
	}
	l := q.listing
	if err := l.reader.Read(text, &l.graph); err != nil {
		return hit{match: None}, fmt.Errorf("%w: a stored molecule is unreadable: %w", ErrDamaged, err)
	}
	l.molecule.Load(&l.graph, "")
	own, badQuery := q.molecule.Hashes(s, false)
	listed, badListing := l.molecule.Hashes(s, false)
	parentOf := func(h scheme.Hashes) uint64 { return cmp.Or(h.Parent, h.Exact) >> 2 }
	switch err := cmp.Or(badQuery, badListing); {
	case err != nil || own.Skeleton != listed.Skeleton:
		return hit{match: None}, err
	case own.Exact == listed.Exact:
		return hit{match: Exact}, nil
	case parentOf(own) == parentOf(listed):
		return hit{match: Parent, differs: Salt}, nil
	case own.Isomer != 0 && own.Isomer == listed.Isomer:
		return hit{match: Skeleton, differs: Tautomer}, nil
	}
	stereo, err := q.molecule.Keyer(s).HasStereo()
	return hit{match: Skeleton, otherStereo: stereo}, err
}
