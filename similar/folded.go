package similar

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
	"sort"
)

// bin belongs to the folded layout, which is read but no longer written. That starts with the number of
// bins and the entries in each. Bin B holds the fingerprints with B bits set, ordered by the bit count of
// their folds, in four columns. Its pruning is that of Baldi, Hirschberg and Nasr (J. Chem. Inf. Model.
// 2008, 48, 1367).
type bin struct {
	offset, count int
	folds         []byte // the fingerprint XORed down to 128 bits
	halves        []byte // the low half of its 256-bit fold; XOR with the above gives the high half
	ids           []byte
	bits          []byte // B numbers of 16 bits
}

const (
	foldSize = 16
	idSize   = 4
)

func entrySize(bitCount int) int { return 2*foldSize + idSize + 2*bitCount }

// fold is a fingerprint XORed down to 256 bits.
type fold [4]uint64

func foldOf(fp Fingerprint) (f fold) {
	for _, bit := range fp {
		f[bit/64%4] ^= 1 << (bit % 64)
	}
	return f
}

func (f fold) narrow() [2]uint64 { return [2]uint64{f[0] ^ f[2], f[1] ^ f[3]} }

func countBits(f [2]uint64) int { return bits.OnesCount64(f[0]) + bits.OnesCount64(f[1]) }

func foldAt(column []byte, i int) [2]uint64 {
	entry := column[i*foldSize:][:foldSize]
	return [2]uint64{binary.LittleEndian.Uint64(entry), binary.LittleEndian.Uint64(entry[8:])}
}

func openFolded(data []byte, verify func(offset, length int) error) (*Index, error) {
	if err := verify(0, min(len(data), 4*(Bits+2))); err != nil {
		return nil, err
	}
	bins := binary.LittleEndian.Uint32(data)
	offset := 4 + 4*int(bins)
	if bins > Bits+1 || offset > len(data) {
		return nil, errMalformed
	}
	x := &Index{bins: make([]bin, bins), verify: verify}
	take := func(size int) []byte {
		offset += size
		return data[offset-size : offset]
	}
	for bitCount := range x.bins {
		count := binary.LittleEndian.Uint32(data[4+4*bitCount:])
		if uint64(count)*uint64(entrySize(bitCount)) > uint64(len(data)-offset) {
			return nil, errMalformed
		}
		b, n := &x.bins[bitCount], int(count)
		b.offset, b.count, x.count = offset, n, x.count+n
		b.folds, b.halves, b.ids, b.bits = take(n*foldSize), take(n*foldSize), take(n*idSize), take(n*2*bitCount)
	}
	if offset != len(data) {
		return nil, errMalformed
	}
	return x, nil
}

type foldSearcher struct {
	*searcher
	fold fold
	has  [Bits]uint8
}

func (x *Index) searchFolded(base *searcher, query Fingerprint) error {
	s := foldSearcher{searcher: base, fold: foldOf(query)}
	for _, bit := range query {
		s.has[bit] = 1
	}
	for _, bitCount := range s.binsByBound(x.bins) {
		if s.bound(bitCount) < s.floor {
			break
		}
		b := &x.bins[bitCount]
		if err := x.verify(b.offset, b.count*entrySize(bitCount)); err != nil {
			return err
		}
		s.scan(b, bitCount)
	}
	return nil
}

// binsByBound lists the bins outward from the query's own.
func (s *foldSearcher) binsByBound(bins []bin) (order []int) {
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
func (s *foldSearcher) reach(bitCount int) int {
	least := s.needed(bitCount)
	if least > min(s.count, bitCount) {
		return -1
	}
	return s.count + bitCount - 2*least
}

// scan applies the bounds in order of cost: the folds' bit counts, the XOR of the 128-bit
// folds, the XOR of the 256-bit ones, and only then the fingerprint.
func (s *foldSearcher) scan(b *bin, bitCount int) {
	narrow, reach := s.fold.narrow(), s.reach(bitCount)
	firstWith := func(n int) int {
		return sort.Search(b.count, func(i int) bool { return countBits(foldAt(b.folds, i)) >= n })
	}
	var near [scanChunk]uint16
	start, end := firstWith(countBits(narrow)-reach), firstWith(countBits(narrow)+reach+1)
	for ; start < end; start += scanChunk {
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

func (s *foldSearcher) score(b *bin, bitCount, i int) {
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
