package catalog

import (
	"errors"
	"slices"

	"github.com/molsieve/molsieve/catalog/internal/probe"
)

// Set is catalogs that are consulted together. It never changes, and is safe for concurrent use.
type Set struct {
	catalogs []*Catalog
	problems []error
	kind     Kind // that of all its catalogs, if they share one
	byKind   bool // they were chosen as all that there is of a kind
}

// NewSet returns a set. Of equally fine matches, it reports that of the earlier catalog.
func NewSet(catalogs ...*Catalog) *Set {
	s := &Set{catalogs: slices.Clone(catalogs)}
	s.byKind = slices.ContainsFunc(catalogs, (*Catalog).isBuiltIn) // the starter set comes with every kind
	ofAnotherKind := func(c *Catalog) bool { return c.info.Kind != catalogs[0].info.Kind }
	if len(catalogs) > 0 && !slices.ContainsFunc(catalogs, ofAnotherKind) {
		s.kind = catalogs[0].info.Kind
	}
	return s
}

// Catalogs returns the members.
func (s *Set) Catalogs() []*Catalog { return slices.Clone(s.catalogs) }

// Infos describes the members. The probes in a .bloom file or a catalog of exact keys vary by
// molecule, so given results, its rate is the mean of theirs; without, it is that of a single probe.
func (s *Set) Infos(results ...Result) []Info {
	infos := make([]Info, len(s.catalogs))
	for i, c := range s.catalogs {
		var sum, probed float64
		for _, r := range results {
			if len(c.info.Levels) == 1 && r.Rate > 0 && (r.Catalog == "" || r.Catalog == c.info.Name) {
				sum, probed = sum+r.Rate, probed+1
			}
		}
		if infos[i] = c.info; probed > 0 {
			infos[i].Rate = max(c.info.Rate, probe.RoundRate(sum/probed))
		}
		if c.info.Filter != Molbloom { // it is probed at most twice, and the rest is another's
			infos[i].Rate = min(infos[i].Rate, 2*c.info.Rate)
		}
	}
	return infos
}

// Err reports the files that belong in the set but could not be opened. While there are any,
// a miss is [Unknown].
func (s *Set) Err() error { return errors.Join(s.problems...) }

func (s *Set) where(keep func(*Catalog) bool) *Set {
	subset := NewSet(slices.DeleteFunc(s.Catalogs(), func(c *Catalog) bool { return !keep(c) })...)
	subset.problems, subset.byKind = s.problems, s.byKind
	return subset
}

// OfKind returns the members of a kind.
func (s *Set) OfKind(kind Kind) *Set {
	subset := s.where(func(c *Catalog) bool { return c.info.Kind == kind })
	subset.kind, subset.byKind = kind, true
	return subset
}

// isComplete reports whether a miss in a member settles what the set is asked.
func (s *Set) isComplete(c *Catalog) bool { return !c.info.Sample && (!c.info.Subset || !s.byKind) }
