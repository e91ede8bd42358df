package similar

import (
	"cmp"
	"encoding/binary"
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
	case o.Tversky != nil && !(min(o.Tversky[0], o.Tversky[1]) >= 0 && max(o.Tversky[0], o.Tversky[1]) < math.MaxFloat32):
		return fmt.Errorf("the Tversky weights must be finite and not negative, not %g and %g", o.Tversky[0], o.Tversky[1])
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
	return float64(common) / (float64(alpha*float64(query-common)) + float64(beta*float64(other-common)) + float64(common))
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
		s := searcher{Options: o, best: best{top: o.Top, floor: o.Threshold}, count: len(query), fold: foldOf(query)}
		for _, bit := range query {
			s.has[bit] = 1
		}
		for _, bitCount := range s.binsByBound(x.bins) {
			if s.bound(bitCount) < s.floor {
				break
			}
			b := &x.bins[bitCount]
			if err := x.verify(b.offset, b.count*entrySize(bitCount)); err != nil {
				return nil, err
			}
			s.scan(b, bitCount)
		}
		all = append(all, s.hits...)
	}
	return rank(all, o.Top, len(queries) > 1), nil
}

type searcher struct {
	Options
	best
	count int // the query's bits
	fold  fold
	has   [Bits]uint8
}

// bound returns the most that a fingerprint with this many bits can score.
func (s *searcher) bound(bitCount int) float64 {
	return s.similarity(min(s.count, bitCount), s.count, bitCount)
}

// binsByBound lists the bins outward from the query's own.
func (s *searcher) binsByBound(bins []bin) (order []int) {
	for bitCount := range bins {
		if bins[bitCount].count > 0 && s.bound(bitCount) >= s.floor {
			order = append(order, bitCount)
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(s.bound(b), s.bound(a)) })
	return order
}

// reach returns in how many bits a hit with this many may differ from the query. Folding never
// adds a difference, so that limits the differences of the folds too.
func (s *searcher) reach(bitCount int) int {
	most := min(s.count, bitCount)
	least := sort.Search(most+1, func(common int) bool { return s.similarity(common, s.count, bitCount) >= s.floor })
	if least > most {
		return -1
	}
	return s.count + bitCount - 2*least
}

// scan applies the bounds in order of cost: the folds' bit counts, the XOR of the 128-bit
// folds, the XOR of the 256-bit ones, and only then the fingerprint.
func (s *searcher) scan(b *bin, bitCount int) {
	narrow, reach := s.fold.narrow(), s.reach(bitCount)
	firstWith := func(n int) int {
		return sort.Search(b.count, func(i int) bool { return countBits(foldAt(b.folds, i)) >= n })
	}
	var near [scanChunk]uint16
	for start, end := firstWith(countBits(narrow)-reach), firstWith(countBits(narrow)+reach+1); start < end; start += scanChunk {
		found := nearFolds(&near, b.folds[start*foldSize:min(start+scanChunk, end)*foldSize], &narrow, reach)
		kept := 0
		for _, at := range near[:found] {
			both, low := foldAt(b.folds, start+int(at)), foldAt(b.halves, start+int(at))
			near[kept] = at
			if countBits([2]uint64{low[0] ^ s.fold[0], low[1] ^ s.fold[1]})+
				countBits([2]uint64{both[0] ^ low[0] ^ s.fold[2], both[1] ^ low[1] ^ s.fold[3]}) <= reach {
				kept++
			}
		}
		floor := s.floor
		for _, at := range near[:kept] {
			s.score(b, bitCount, start+int(at))
		}
		if s.floor != floor {
			reach = s.reach(bitCount)
		}
	}
}

func (s *searcher) score(b *bin, bitCount, i int) {
	common, rest := 0, b.bits[2*i*bitCount:][:2*bitCount]
	for ; len(rest) >= 8; rest = rest[8:] {
		four := binary.LittleEndian.Uint64(rest)
		common += int(s.has[four%Bits] + s.has[four>>16%Bits] + s.has[four>>32%Bits] + s.has[four>>48%Bits])
	}
	for ; len(rest) >= 2; rest = rest[2:] {
		common += int(s.has[binary.LittleEndian.Uint16(rest)%Bits])
	}
	if similarity := s.similarity(common, s.count, bitCount); similarity >= s.floor {
		s.offer(Hit{int(binary.LittleEndian.Uint32(b.ids[i*idSize:])), similarity})
	}
}
