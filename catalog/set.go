package catalog

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
)

// Set is catalogs that are consulted together. It never changes, and is safe for concurrent use.
type Set struct {
	catalogs []*Catalog
	problems []error
	kind     Kind // that of all its catalogs, if they share one
}

// NewSet returns a set. Of equally fine matches, it reports that of the earlier catalog.
func NewSet(catalogs ...*Catalog) *Set {
	s := &Set{catalogs: slices.Clone(catalogs)}
	if len(catalogs) > 0 && !slices.ContainsFunc(catalogs, func(c *Catalog) bool { return c.info.Kind != catalogs[0].info.Kind }) {
		s.kind = catalogs[0].info.Kind
	}
	return s
}

// Catalogs returns the members.
func (s *Set) Catalogs() []*Catalog { return slices.Clone(s.catalogs) }

// Infos describes the members. The probes in a .bloom file vary by molecule, so given results,
// its rate is the mean of theirs; without, it is that of a single probe.
func (s *Set) Infos(results ...Result) []Info {
	infos := make([]Info, len(s.catalogs))
	for i, c := range s.catalogs {
		var sum, probed float64
		for _, r := range results {
			if c.info.Filter == Molbloom && r.Rate > 0 && (r.Catalog == "" || r.Catalog == c.info.Name) {
				sum, probed = sum+r.Rate, probed+1
			}
		}
		if infos[i] = c.info; probed > 0 {
			infos[i].Rate = max(c.info.Rate, roundRate(sum/probed))
		}
	}
	return infos
}

// Err reports the files that belong in the set but could not be opened. While there are any,
// a miss is [Unknown].
func (s *Set) Err() error { return errors.Join(s.problems...) }

func (s *Set) where(keep func(*Catalog) bool) *Set {
	subset := NewSet(slices.DeleteFunc(s.Catalogs(), func(c *Catalog) bool { return !keep(c) })...)
	subset.problems = s.problems
	return subset
}

// OfKind returns the members of a kind.
func (s *Set) OfKind(kind Kind) *Set {
	subset := s.where(func(c *Catalog) bool { return c.info.Kind == kind })
	subset.kind = kind
	return subset
}

// Named returns the member with a name, in any letter case; failing that, those of the kind
// with that name. It never opens a file.
func (s *Set) Named(name string) (*Set, error) {
	var names []string
	for _, c := range s.catalogs {
		if strings.EqualFold(c.info.Name, name) {
			return NewSet(c), nil
		}
		names = append(names, c.info.Name)
	}
	if kind, err := ParseKind(name); err == nil {
		return s.OfKind(kind), nil
	}
	return nil, fmt.Errorf("there is no catalog named %q; there are %s", name, strings.Join(names, ", "))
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
	r := Result{Input: q.input, SMILES: q.key, Resolved: q.name, Kind: s.kind, Match: None}
	loosest, err := ParseMatch(string(loosest))
	if err != nil {
		return Result{}, err
	}
	if q.key == "" {
		r.Verdict, r.Error = Invalid, cmp.Or(q.err, errNotRead).Error()
		return r, nil
	}
	complete, doubt := false, len(s.problems) > 0
	for _, c := range s.catalogs {
		var h hit
		if err := c.guard(func() (err error) {
			h, err = c.backend.find(q)
			return err
		}); err != nil {
			return Result{}, err
		}
		complete, doubt = complete || !c.info.Sample, doubt || h.undecided
		// Of two equal matches, a sure one beats one from a noisy filter.
		if finer := r.Match.looseness() - h.match.looseness(); finer > 0 || finer == 0 && h.match != None && h.rate < r.Rate {
			r.Match, r.Catalog, r.ID, r.Rate, r.Kind = h.match, c.info.Name, h.id, h.rate, c.info.Kind
		}
		if r.Match == None {
			r.Rate = max(r.Rate, h.rate)
		}
		if r.Match == Exact && r.Rate == 0 {
			break
		}
	}
	if loosest == "" {
		if loosest = Skeleton; q.keys.Stereo {
			loosest = Parent
		}
	}
	switch {
	case r.Match.looseness() <= loosest.looseness():
		r.Verdict = Yes
	case r.Match != None:
		r.Verdict = Related
	case complete && !doubt:
		r.Verdict = No
	default:
		r.Verdict = Unknown
	}
	return r, nil
}
