package sieve

import (
	"cmp"
	"fmt"

	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

// compare returns the hit that a stored SMILES is for a query.
func (f *File) compare(q *probe.Query, text []byte) (probe.Hit, error) {
	listing, err := q.ReadListing(text)
	if err != nil {
		return probe.Hit{Level: probe.Absent}, fmt.Errorf("%w: a stored molecule is unreadable: %w", ErrDamaged, err)
	}
	own, badQuery := q.Hashes(f.Scheme, false)
	listed, badListing := listing.Hashes(f.Scheme, false)
	parentOf := func(h scheme.Hashes) uint64 { return cmp.Or(h.Parent, h.Exact) >> 2 }
	switch err := cmp.Or(badQuery, badListing); {
	case err != nil || own.Skeleton != listed.Skeleton:
		return probe.Hit{Level: probe.Absent}, err
	case own.Exact == listed.Exact:
		return probe.Hit{Level: scheme.Exact}, nil
	case parentOf(own) == parentOf(listed):
		return probe.Hit{Level: scheme.Parent}, nil
	}
	h := probe.Hit{Level: scheme.Isomer}
	if own.Isomer == 0 || own.Isomer != listed.Isomer {
		h.Level = scheme.Skeleton
		h.OtherStereo, _ = q.Keyer(f.Scheme).HasStereo() // Hashes has reported any error
	}
	h.Differs, err = listing.DifferenceFrom(q)
	return h, err
}
