package similar

import (
	"fmt"
	"math"
	"slices"
	"sort"
)

// Options say which hits a search returns. The zero value returns every molecule, by Tanimoto.
type Options struct {
	Threshold float64 // the least similarity, from 0 to 1
	Top       int     // the most hits, or 0 for no limit

	// Tversky, if set, weighs the bits that only the query has and those that only the hit has.
	// Weights of 1 and 1 are Tanimoto; 1 and 0 favour molecules that contain the query.
	Tversky *[2]float64
}

// Check reports what is wrong with the options.
func (o Options) Check() error {
	switch {
	case !(o.Threshold >= 0 && o.Threshold <= 1):
		return fmt.Errorf("the threshold must be from 0 to 1, not %g", o.Threshold)
	case o.Top < 0:
		return fmt.Errorf("the number of hits cannot be %d", o.Top)
	}
	if w := o.Tversky; w != nil && !(min(w[0], w[1]) >= 0 && max(w[0], w[1]) < math.MaxFloat32) {
		return fmt.Errorf("the Tversky weights must be finite and not negative, not %g and %g", w[0], w[1])
	}
	return nil
}

// similarity rises with the bits in common. Scores and bounds both come from it, so they round alike.
func (o Options) similarity(common, query, other int) float64 {
	if common == 0 {
		return 0
	}
	alpha, beta := 1.0, 1.0
	if o.Tversky != nil {
		alpha, beta = o.Tversky[0], o.Tversky[1]
	}
	// The conversions forbid fused multiply-adds, which would round differently by platform.
	apart := float64(alpha*float64(query-common)) + float64(beta*float64(other-common))
	return float64(common) / (apart + float64(common))
}

// Tanimoto returns the share of two fingerprints' bits that both have.
func Tanimoto(a, b Fingerprint) float64 {
	common := 0
	for _, bit := range a {
		if _, found := slices.BinarySearch(b, bit); found {
			common++
		}
	}
	return Options{}.similarity(common, len(a), len(b))
}

// Search returns the molecules nearest to any of the queries: best first, and of equals
// the lowest ID first.
func (x *Index) Search(o Options, queries ...Fingerprint) ([]Hit, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	var all []Hit
	for _, query := range queries {
		if err := query.check(); err != nil {
			return nil, err
		}
		s := searcher{Options: o, best: best{top: o.Top, floor: o.Threshold}, count: len(query)}
		search := x.searchSegments
		if x.bins != nil {
			search = x.searchFolded
		}
		if err := search(&s, query); err != nil {
			return nil, err
		}
		all = append(all, s.hits...)
	}
	return rank(all, o.Top, len(queries) > 1), nil
}

type searcher struct {
	Options
	best
	count int // the query's bits
}

// bound returns the most that a fingerprint with this many bits can score.
func (s *searcher) bound(bitCount int) float64 {
	return s.similarity(min(s.count, bitCount), s.count, bitCount)
}

// needed returns how many bits a hit with this many must share with the query. If none can be a hit,
// that is more than it has.
func (s *searcher) needed(bitCount int) int {
	return sort.Search(min(s.count, bitCount)+1, func(common int) bool {
		return s.similarity(common, s.count, bitCount) >= s.floor
	})
}
