package similar

import (
	"math"
	"math/bits"
	"sort"
)

const (
	segmentWords = segmentSize / 64
	// groupSize is how many bitmaps are added in one pass.
	groupSize = 8
	// manyWords is from how many it is faster to take all words in vectors.
	manyWords = segmentWords / 8
)

// planes are enough for a count of Bits.
type planes [12][segmentWords]uint64

// tally counts, for each entry of a segment, the bits that it shares with the query. The counts are
// sliced: plane p holds binary digit p of them all, so that one operation serves 64 entries.
type tally struct {
	planes planes
	depth  int                // the planes in use
	counts [segmentSize]uint8 // all 0 between uses
	marks  [segmentWords]uint64
}

// reset makes room for counts up to most.
func (t *tally) reset(most int) {
	t.depth = max(bits.Len(uint(most)), 4) // a group's sum has four digits
	clear(t.planes[:t.depth])
}

// startWith is the first addition after a reset: that of some rare bits' lists, each of which list returns.
func (t *tally) startWith(lists int, list func(i int) []byte) {
	if !hasVectors || lists == 0 || lists > math.MaxUint8 {
		for i := range lists {
			t.addPlaces(list(i))
		}
		return
	}
	// Neighbours share a word but not a byte, so bytes are counted without waiting for one another.
	for i := range lists {
		places := list(i)
		for ; len(places) >= 8; places = places[8:] {
			four := le.Uint64(places)
			t.counts[four%segmentSize]++
			t.counts[four>>16%segmentSize]++
			t.counts[four>>32%segmentSize]++
			t.counts[four>>48%segmentSize]++
		}
		for ; len(places) >= 2; places = places[2:] {
			t.counts[le.Uint16(places)%segmentSize]++
		}
	}
	sliceCounts(&t.planes, bits.Len(uint(lists)), &t.counts)
}

// addPlacesIn counts one for each entry in a rare bit's list, at least in the given words.
func (t *tally) addPlacesIn(list []byte, words []uint8) {
	const searchCost = 16 // in entries added
	if len(words)*searchCost > len(list)/2 {
		t.addPlaces(list)
		return
	}
	wordAt := func(i int) uint8 { return uint8(le.Uint16(list[2*i:]) / 64) }
	for _, w := range words {
		start := sort.Search(len(list)/2, func(i int) bool { return wordAt(i) >= w })
		end := start
		for 2*end < len(list) && wordAt(end) == w {
			end++
		}
		t.addPlaces(list[2*start : 2*end])
	}
}

func (t *tally) addPlaces(list []byte) {
	ones, twos := &t.planes[0], &t.planes[1]
	for ; len(list) >= 2; list = list[2:] {
		place := le.Uint16(list)
		w, one := uint8(place/64), uint64(1)<<(place%64)
		two := ones[w] & one
		four := twos[w] & two
		ones[w], twos[w] = ones[w]^one, twos[w]^two
		if four != 0 {
			t.carry(2, w, four)
		}
	}
}

// carry adds to a word of a plane, and on to the planes above.
func (t *tally) carry(plane int, w uint8, carry uint64) {
	for ; plane < t.depth; plane++ {
		word := &t.planes[plane][w]
		*word, carry = *word^carry, *word&carry
	}
}

// fullAdd adds three bits in each of 64 places.
func fullAdd(a, b, c uint64) (sum, carry uint64) { return a ^ b ^ c, a&b | (a^b)&c }

// bitmap is a common bit's list.
type bitmap = [8 * segmentWords]byte

func takesAll(words []uint8) bool { return hasVectors && len(words) >= manyWords }

// addBitmaps counts a group of common bits in some words, by a tree of carry-save adders (Harley and Seal).
func (t *tally) addBitmaps(group *[groupSize]*bitmap, words []uint8) {
	if takesAll(words) {
		addAllBitmaps(&t.planes, t.depth, group)
		return
	}
	for _, w := range words {
		at := func(i int) uint64 { return le.Uint64(group[i][8*int(w):]) }
		ones, twoA := fullAdd(t.planes[0][w], at(0), at(1))
		ones, twoB := fullAdd(ones, at(2), at(3))
		twos, fourA := fullAdd(t.planes[1][w], twoA, twoB)
		ones, twoA = fullAdd(ones, at(4), at(5))
		ones, twoB = fullAdd(ones, at(6), at(7))
		twos, fourB := fullAdd(twos, twoA, twoB)
		fours, eight := fullAdd(t.planes[2][w], fourA, fourB)
		t.planes[0][w], t.planes[1][w], t.planes[2][w] = ones, twos, fours
		t.carry(3, w, eight)
	}
}

// atLeast marks, in each of the words, the entries whose count is n or more. The result is valid until
// the next call.
func (t *tally) atLeast(words []uint8, n int) []uint64 {
	marks := t.marks[:len(words)]
	if n>>t.depth > 0 {
		clear(marks)
		return marks
	} else if n <= 0 {
		for i := range marks {
			marks[i] = ^uint64(0)
		}
		return marks
	}
	lowest := bits.TrailingZeros(uint(n))
	for i, w := range words {
		marks[i] = t.planes[lowest][w]
	}
	for digit := lowest + 1; digit < t.depth; digit++ {
		if plane := &t.planes[digit]; n>>digit&1 != 0 {
			for i, w := range words {
				marks[i] &= plane[w]
			}
		} else {
			for i, w := range words {
				marks[i] |= plane[w]
			}
		}
	}
	return marks
}

// countAt returns one entry's count.
func (t *tally) countAt(place int) (n int) {
	for plane := range t.depth {
		n |= int(t.planes[plane][place/64]>>(place%64)&1) << plane
	}
	return n
}
