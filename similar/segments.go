package similar

import (
	"cmp"
	"math/bits"
	"slices"
	"sort"
	"sync"
)

// segmentSearcher is the room that the search of a segment works in.
type segmentSearcher struct {
	*searcher
	tally
	runs   []run
	lists  [][]byte          // by the bit's place in the query
	order  []uint32          // the number of entries in each list, above that place; the rarest first
	words  []uint8           // those that may still hold a hit
	needs  [segmentWords]int // by word: the fewest shared bits that make any of its entries a hit
	padded [groupSize]bitmap // for a segment that is not full
}

// run is the entries of a segment that have one bit count.
type run struct{ start, end, bitCount int }

var (
	segmentSearchers = sync.Pool{New: func() any { return new(segmentSearcher) }}
	noEntries        bitmap
)

// searchSegments walks the segments outward from the query's bit count, until none can hold a hit.
func (x *Index) searchSegments(base *searcher, query Fingerprint) error {
	s := segmentSearchers.Get().(*segmentSearcher)
	defer segmentSearchers.Put(s)
	s.searcher = base
	type candidate struct {
		*segment
		bound float64
	}
	var order []candidate
	for i := range x.segments {
		g := &x.segments[i]
		if bound := s.bound(min(max(s.count, g.least), g.most)); bound >= s.floor {
			order = append(order, candidate{g, bound})
		}
	}
	slices.SortFunc(order, func(a, b candidate) int { return cmp.Compare(b.bound, a.bound) })
	for _, c := range order {
		if c.bound < s.floor {
			break
		}
		head, err := x.read(c.segment, 0, c.idsStart())
		if err != nil {
			return err
		}
		if err := cmp.Or(s.findRuns(c.segment, head), s.findLists(x, c.segment, head, query)); err != nil {
			return err
		}
		s.countShared(c.segment)
		if err := s.offerHits(x, c.segment); err != nil {
			return err
		}
	}
	return nil
}

// findRuns notes the runs that can hold a hit, and their words.
func (s *segmentSearcher) findRuns(g *segment, head []byte) error {
	s.runs, s.words = s.runs[:0], s.words[:0]
	end := 0
	for bitCount := g.least; bitCount <= g.most; bitCount++ {
		start := end
		if end = int(le.Uint16(head[2*(bitCount-g.least):])); end < start || end > g.count {
			return errMalformed
		}
		if start == end || s.bound(bitCount) < s.floor {
			continue
		}
		s.runs = append(s.runs, run{start, end, bitCount})
		needed := s.needed(bitCount)
		for w := start / 64; w <= (end-1)/64; w++ {
			if len(s.words) > 0 && int(s.words[len(s.words)-1]) == w {
				s.needs[w] = min(s.needs[w], needed)
			} else {
				s.words, s.needs[w] = append(s.words, uint8(w)), needed
			}
		}
	}
	return nil
}

// findLists notes the lists of the query's bits.
func (s *segmentSearcher) findLists(x *Index, g *segment, head []byte, query Fingerprint) error {
	s.lists, s.order = s.lists[:0], s.order[:0]
	for i, bit := range query {
		entry := head[g.runsSize()+int(bit)*listEntrySize:]
		entries := int(le.Uint16(entry[4:]))
		list, err := x.read(g, int(le.Uint32(entry)), g.listSize(entries))
		if err != nil {
			return err
		}
		if s.lists = append(s.lists, list); entries > 0 {
			s.order = append(s.order, uint32(entries)<<16|uint32(i))
		}
	}
	slices.Sort(s.order)
	return nil
}

// countShared counts the rarest bits first. Few entries share many of those, so most words are out of
// reach before the longest lists are read.
func (s *segmentSearcher) countShared(g *segment) {
	// Once a hit must have this many of the bits so far, so few words pass that it pays to look.
	const telling = 3

	s.reset(len(s.order))
	least, left := Bits, s.order
	for _, w := range s.words {
		least = min(least, s.needs[w])
	}
	rare := sort.Search(len(left), func(i int) bool { return g.isCommon(int(left[i] >> 16)) })
	first := max(0, min(rare, len(left)-least+telling))
	s.startWith(first, func(i int) []byte { return s.lists[uint16(s.order[i])] })
	if first < rare {
		s.dropWords(len(left) - first)
		for i := first; i < rare && len(s.words) > 0; i++ {
			s.addPlacesIn(s.lists[uint16(left[i])], s.words)
		}
	}
	left = left[rare:]
	for s.dropWords(len(left)); len(left) > 0 && len(s.words) > 0; {
		var group [groupSize]*bitmap
		for i := range group {
			if group[i] = &noEntries; len(left) > 0 {
				group[i], left = s.fullBitmap(i, s.lists[uint16(left[0])]), left[1:]
			}
		}
		if s.addBitmaps(&group, s.words); len(left) == 0 || !takesAll(s.words) { // or looking costs more than adding
			s.dropWords(len(left))
		}
	}
}

func (s *segmentSearcher) fullBitmap(slot int, list []byte) *bitmap {
	if len(list) == len(noEntries) {
		return (*bitmap)(list)
	}
	copy(s.padded[slot][:], list)
	return &s.padded[slot]
}

// dropWords drops the words that hold no hit, even if their entries have all the bits that are left.
func (s *segmentSearcher) dropWords(left int) {
	kept := 0
	for words := s.words; len(words) > 0; {
		needed, same := s.needs[words[0]], 1
		for same < len(words) && s.needs[words[same]] == needed {
			same++
		}
		for i, marks := range s.atLeast(words[:same], needed-left) {
			if s.words[kept] = words[i]; marks != 0 {
				kept++
			}
		}
		words = words[same:]
	}
	s.words = s.words[:kept]
}

// offerHits scores the entries that share enough bits, in the words that are left.
func (s *segmentSearcher) offerHits(x *Index, g *segment) error {
	for _, r := range s.runs {
		first, _ := slices.BinarySearch(s.words, uint8(r.start/64))
		floor, needed := -1.0, 0
		for i := first; i < len(s.words); i++ {
			w := s.words[i]
			if 64*int(w) >= r.end {
				break
			}
			if floor != s.floor {
				floor, needed = s.floor, s.needed(r.bitCount)
			}
			for marks := s.atLeast(s.words[i:i+1], needed)[0]; marks != 0; marks &= marks - 1 {
				place := 64*int(w) + bits.TrailingZeros64(marks)
				similarity := s.similarity(s.countAt(place), s.count, r.bitCount)
				if place < r.start || place >= r.end || similarity < s.floor {
					continue
				}
				id, err := x.read(g, g.idsStart()+idSize*place, idSize)
				if err != nil {
					return err
				}
				s.offer(Hit{int(le.Uint32(id)), similarity})
			}
		}
	}
	return nil
}
