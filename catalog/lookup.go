package catalog

import (
	"errors"
	"slices"
	"sync"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// matches names each level. A tautomer is a skeleton match.
var matches = [...]Match{
	scheme.Exact: Exact, scheme.Parent: Parent, scheme.Isomer: Skeleton, scheme.Skeleton: Skeleton,
	probe.Absent: None,
}

const racemateWarning = "this catalog does not tell a racemate from the enantiomer that is drawn for it"

var queries = sync.Pool{New: func() any { return new(Query) }}

// Check answers for a SMILES, common name or CAS number from the catalogs of a kind, at the
// default match. Unreadable text is an [Invalid] result; an error means a damaged catalog.
func (s *Set) Check(text string, kind Kind) (Result, error) {
	q := queries.Get().(*Query)
	defer queries.Put(q)
	_ = q.Read(text) // the result carries the error
	return s.OfKind(kind).Lookup(q, "")
}

// Lookup answers for a query from all the members. loosest is the loosest level that counts
// as [Yes], or empty for the default. An error means a damaged catalog, or no such level.
func (s *Set) Lookup(q *Query, loosest Match) (Result, error) {
	loosest, err := ParseMatch(string(loosest))
	if err != nil {
		return Result{}, err
	}
	var r Result
	key := q.SMILES()
	if _, err := s.lookup(q, loosest, true, &r); err != nil {
		return Result{}, err
	}
	if r.Verdict != Invalid {
		r.SMILES = key
	}
	return r, nil
}

// Prefetch starts the probes that a lookup of q will make, and does not wait for them. It changes no answer.
// Filters are larger than a processor's caches, so in bulk it pays to do other work between this and the
// lookup: to load and prefetch a second [Query], or to call [Query.SMILES].
func (s *Set) Prefetch(q *Query) {
	if q.Err() != nil {
		return
	}
	for _, c := range s.catalogs {
		if file, isSieve := c.format.(*sieve.File); isSieve {
			file.Prefetch(&q.molecule)
		}
	}
}

// lookup fills all of r but its SMILES, and its further listings only if all are wanted. It reports whether
// the verdict is [Unknown] for the sole reason that every member is a sample.
func (s *Set) lookup(q *Query, loosest Match, all bool, r *Result) (onlySamples bool, err error) {
	*r = Result{} // in place, where a literal with fields would be made and then copied
	r.Input, r.Resolved, r.Kind, r.Match, r.Warning = q.input, q.reading.Name, s.kind, None, q.reading.Warning
	best, complete, doubt := probe.Hit{Level: probe.Absent}, false, len(s.problems) > 0
	q.listings, q.ranks = q.listings[:0], q.ranks[:0]
	for i := 0; i < len(s.catalogs) && q.Err() == nil && (all || best.Level != scheme.Exact || best.Rate > 0); i++ {
		c := s.catalogs[i]
		var h probe.Hit
		err := c.read(func() (err error) {
			h, err = c.format.Find(&q.molecule)
			return err
		})
		if err != nil && errors.Is(err, canon.ErrTooSymmetric) {
			q.err, q.key = canon.ErrTooSymmetric, ""
		} else if err != nil {
			return false, err
		}
		complete, doubt = complete || s.isComplete(c), doubt || h.Undecided || c.cannotSee(loosest)
		if h.Level == probe.Absent {
			if best.Level == probe.Absent {
				best.Rate = max(best.Rate, h.Rate)
			}
			continue
		}
		finer := best.Rank() - h.Rank()
		isBest := finer > 0 || finer == 0 && h.Rate < best.Rate // a sure match beats one from a noisy filter
		if isBest {
			best, r.Kind = h, c.info.Kind
		}
		if err := c.noteListings(q, &h, isBest); err != nil {
			return false, err
		}
	}
	if err := q.Err(); err != nil {
		*r = Result{Input: q.input, Kind: s.kind, Verdict: Invalid, Match: None, Error: err.Error()}
		return false, nil
	}
	if r.Rate = best.Rate; len(q.listings) > 0 {
		l := &q.listings[0]
		r.Catalog, r.Match, r.Differs = l.Catalog, l.Match, l.Differs
		r.ID, r.Listed, r.URL, r.Details = l.ID, l.Listed, l.URL, l.Details
		if all {
			r.Also = NewListings(slices.DeleteFunc(q.listings[1:], s.isBareStarter)...)
		}
	}
	if best.NoRacemates && q.Molecule().HasGroups() {
		r.Warning = joinWarnings(r.Warning, racemateWarning)
	}
	switch {
	case best.Level == probe.Absent && complete && !doubt:
		r.Verdict = No
	case best.Level == probe.Absent:
		r.Verdict = Unknown
		return !doubt, nil
	case loosest == "" && !best.OtherStereo, loosest != "" && r.Match.looseness() <= loosest.looseness():
		r.Verdict = Yes
	default:
		r.Verdict = Related
	}
	return false, nil
}

// noteListings enters a hit's listings among the query's, which are in order of their ranks.
func (c *Catalog) noteListings(q *Query, h *probe.Hit, isBest bool) (err error) {
	place, known := 0, len(q.listings)
	if !isBest {
		place, _ = slices.BinarySearch(q.ranks, h.Rank()+1)
	}
	if q.listings, err = c.appendListings(q.listings, q, h); err != nil {
		return err
	}
	for ; known < len(q.listings); known, place = known+1, place+1 {
		l := q.listings[known]
		copy(q.listings[place+1:], q.listings[place:known])
		q.listings[place], q.ranks = l, slices.Insert(q.ranks, place, h.Rank())
	}
	return nil
}

// isBareStarter reports whether a listing is one of the starter set's that has no record. Beside a better
// one it would tell nothing.
func (s *Set) isBareStarter(l Listing) bool {
	return l.Listed == "" && slices.ContainsFunc(s.catalogs, func(c *Catalog) bool {
		return c.isBuiltIn() && c.info.Name == l.Catalog
	})
}

// cannotSee reports whether a listing that would count at a level may be missed. The default level
// asks only for what the catalog has.
func (c *Catalog) cannotSee(loosest Match) bool {
	return len(c.info.Levels) == 1 && loosest != "" && loosest != Exact
}

func joinWarnings(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + "; " + b
}
