package bloom

import (
	"errors"
	"fmt"
	"math"
	"math/bits"

	"github.com/FastFilter/xorfilter"
)

// FuseParams are the shape of a [Fuse].
type FuseParams struct {
	Seed          uint64
	Segments      uint32 // the segments where a key's first slot may lie; two more follow
	SegmentLength uint32 // a power of two
	Width         int    // bits in a slot
}

// Fuse is a binary fuse filter (Graf and Lemire): fixed once built, and about 1.13·log2(1/rate)
// bits a key from a million keys on. It is safe for concurrent use.
type Fuse struct {
	params FuseParams
	slots  packed
}

// NewFuse builds a filter of distinct hashes, which it may reorder. Its rate is the largest
// power of two within the one asked for.
func NewFuse(hashes []uint64, rate float64) (*Fuse, error) {
	if err := checkRate(rate); err != nil {
		return nil, err
	}
	if len(hashes) > math.MaxInt32 {
		return nil, errors.New("a fuse filter holds at most two billion keys")
	}
	built, err := xorfilter.NewBinaryFuse[uint32](hashes)
	if err != nil {
		return nil, fmt.Errorf("building a fuse filter: %w", err)
	}
	// XOR works bit by bit, so the low bits of the library's slots are a filter of their own.
	p := FuseParams{built.Seed, built.SegmentCount, built.SegmentLength, int(math.Ceil(-math.Log2(rate)))}
	f, err := OpenFuse(p, make([]byte, packedSize(uint64(len(built.Fingerprints)), uint64(p.Width))))
	if err != nil {
		return nil, err
	}
	for i, slot := range built.Fingerprints {
		f.slots.set(uint64(i), uint64(slot)&f.slots.mask())
	}
	return f, nil
}

// OpenFuse returns the filter whose bytes are data, which it neither copies nor changes.
func OpenFuse(p FuseParams, data []byte) (*Fuse, error) {
	slots := (uint64(p.Segments) + 2) * uint64(p.SegmentLength)
	if p.Width < 1 || p.Width > 32 || p.Segments == 0 || bits.OnesCount32(p.SegmentLength) != 1 ||
		slots > math.MaxUint32 {
		return nil, fmt.Errorf("no fuse filter has the shape %+v", p)
	}
	if err := checkSize(data, packedSize(slots, uint64(p.Width))); err != nil {
		return nil, err
	}
	return &Fuse{p, packed{data, uint64(p.Width)}}, nil
}

// locate returns a key's three slots, and what they XOR to if it is in the set.
func (f *Fuse) locate(hash uint64) (slots [3]uint64, fingerprint uint64) {
	hash += f.params.Seed
	for _, factor := range [2]uint64{0xff51afd7ed558ccd, 0xc4ceb9fe1a85ec53} { // MurmurHash3's finaliser
		hash = (hash ^ hash>>33) * factor
	}
	hash ^= hash >> 33
	length := uint64(f.params.SegmentLength)
	first, _ := bits.Mul64(hash, uint64(f.params.Segments)*length)
	slots = [3]uint64{first, (first + length) ^ hash>>18&(length-1), (first + 2*length) ^ hash&(length-1)}
	return slots, (hash ^ hash>>32) & f.slots.mask()
}

// MayContainHash reports whether hash may be in the set. False is certain.
func (f *Fuse) MayContainHash(hash uint64) bool {
	at, fingerprint := f.locate(hash)
	return f.slots.get(at[0])^f.slots.get(at[1])^f.slots.get(at[2]) == fingerprint
}

// AppendOffsets is as [Reader.AppendOffsets].
func (f *Fuse) AppendOffsets(dst []uint64, hash uint64) []uint64 {
	at, _ := f.locate(hash)
	return append(dst, f.slots.offset(at[0]), f.slots.offset(at[1]), f.slots.offset(at[2]))
}

// EstimateRate returns the false-positive rate.
func (f *Fuse) EstimateRate() float64 { return math.Ldexp(1, -f.params.Width) }

// Params returns the filter's shape.
func (f *Fuse) Params() FuseParams { return f.params }

// Bytes returns the filter's own memory.
func (f *Fuse) Bytes() []byte { return f.slots.data }
