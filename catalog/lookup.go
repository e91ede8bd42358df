package catalog

import (
	"errors"
	"sync"

	"github.com/molsieve/molsieve/canon"
)

// hit is one catalog's answer.
type hit struct {
	match       Match
	otherStereo bool // the query states stereochemistry that the listing does not share
	differs     Difference
	id          string
	rate        float64 // set where it depends on the query
	undecided   bool    // a miss that proves nothing
	warning     string
}

// rank orders hits, the best first.
func (h *hit) rank() int {
	if h.otherStereo {
		return 2*h.match.looseness() + 1
	}
	return 2 * h.match.looseness()
}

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
	if _, err := s.lookup(q, loosest, &r); err != nil {
		return Result{}, err
	}
	if r.Verdict != Invalid {
		r.SMILES = key
	}
	return r, nil
}

// lookup fills all of r but its SMILES. It reports whether the verdict is [Unknown] for the sole reason
// that every member is a sample.
func (s *Set) lookup(q *Query, loosest Match, r *Result) (onlySamples bool, err error) {
	*r = Result{Input: q.input, Resolved: q.reading.Name, Kind: s.kind, Match: None, Warning: q.reading.Warning}
	best, complete, doubt := hit{match: None}, false, len(s.problems) > 0
	for i := 0; i < len(s.catalogs) && q.Err() == nil && (best.match != Exact || best.rate > 0); i++ {
		c := s.catalogs[i]
		var h hit
		err := c.guard(func() (err error) {
			h, err = c.backend.find(q)
			return err
		})
		if err != nil && errors.Is(err, canon.ErrTooSymmetric) {
			q.err, q.key = canon.ErrTooSymmetric, ""
		} else if err != nil {
			return false, err
		}
		complete, doubt = complete || !c.info.Sample, doubt || h.undecided
		switch finer := best.rank() - h.rank(); {
		case h.match == None && best.match == None:
			best.rate = max(best.rate, h.rate)
		case finer > 0 || finer == 0 && h.rate < best.rate: // a sure match beats one from a noisy filter
			best, r.Catalog, r.Kind = h, c.info.Name, c.info.Kind
		}
	}
	if err := q.Err(); err != nil {
		*r = Result{Input: q.input, Kind: s.kind, Verdict: Invalid, Match: None, Error: err.Error()}
		return false, nil
	}
	r.Match, r.ID, r.Rate, r.Differs = best.match, best.id, best.rate, best.differs
	r.Warning = joinWarnings(r.Warning, best.warning)
	switch {
	case best.match == None && complete && !doubt:
		r.Verdict = No
	case best.match == None:
		r.Verdict = Unknown
		return !doubt, nil
	case loosest == "" && !best.otherStereo, loosest != "" && best.match.looseness() <= loosest.looseness():
		r.Verdict = Yes
	default:
		r.Verdict = Related
	}
	return false, nil
}

func joinWarnings(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + "; " + b
}

// warnOfRacemate is for a catalog whose keys hold no stereo groups.
func (h *hit) warnOfRacemate(q *Query) {
	if h.match != None && q.molecule.Graph.HasGroups() {
		h.warning = "this catalog does not tell a racemate from the enantiomer that is drawn for it"
	}
}
