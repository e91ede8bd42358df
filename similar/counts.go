package similar

import (
	"errors"
	"slices"
	"sort"
)

// Counts is a count fingerprint: each bit's number as often as it occurs, rising.
type Counts []uint16

// MorganCounts returns the count fingerprint of a SMILES. An error is a [*smiles.Error].
func MorganCounts(text string) (Counts, error) {
	var f Fingerprinter
	if err := f.reader.Read([]byte(text), &f.molecule); err != nil {
		return nil, err
	}
	f.findFeatures()
	counts := make(Counts, len(f.kept))
	for i, feature := range f.kept {
		counts[i] = uint16(feature % Bits)
	}
	slices.Sort(counts)
	return counts, nil
}

// MinMax returns the sum of the lesser counts over the sum of the greater ones.
func MinMax(a, b Counts) float64 {
	common := 0
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch {
		case a[i] < b[j]:
			i++
		case a[i] > b[j]:
			j++
		default:
			common, i, j = common+1, i+1, j+1
		}
	}
	return Options{}.similarity(common, len(a), len(b))
}

// CountIndex searches count fingerprints by [MinMax]. It is safe for concurrent use.
type CountIndex struct {
	counts []Counts
	order  []int // by total
}

// NewCountIndex returns an index that refers to counts. A hit's ID is its place there.
func NewCountIndex(counts []Counts) *CountIndex {
	order := make([]int, len(counts))
	for id := range order {
		order[id] = id
	}
	slices.SortFunc(order, func(a, b int) int { return len(counts[a]) - len(counts[b]) })
	return &CountIndex{counts, order}
}

// Search is as [Index.Search]. It walks outward from each query's total A, until the bound
// min(A,B)/max(A,B) rules out the rest.
func (x *CountIndex) Search(o Options, queries ...Counts) ([]Hit, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	if o.Tversky != nil {
		return nil, errors.New("count fingerprints are compared by MinMax, which has no Tversky weights")
	}
	var all []Hit
	for _, query := range queries {
		bound := func(at int) float64 {
			if at < 0 || at >= len(x.order) {
				return -1
			}
			total := len(x.counts[x.order[at]])
			return o.similarity(min(total, len(query)), len(query), total)
		}
		found := best{top: o.Top, floor: o.Threshold}
		up := sort.Search(len(x.order), func(at int) bool { return len(x.counts[x.order[at]]) >= len(query) })
		for down := up - 1; max(bound(down), bound(up)) >= found.floor; {
			at := up
			if bound(down) > bound(up) {
				at, down = down, down-1
			} else {
				up++
			}
			if similarity := MinMax(query, x.counts[x.order[at]]); similarity >= found.floor {
				found.offer(Hit{x.order[at], similarity})
			}
		}
		all = append(all, found.hits...)
	}
	return rank(all, o.Top, len(queries) > 1), nil
}
