package bloom

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// MaxRead is the most that a probe reads from each offset that an AppendOffsets method names.
const MaxRead = 32

// Reader probes a Bloom filter's bytes in place. It is safe for concurrent use.
type Reader struct {
	params Params
	data   []byte
}

// NewReader returns a reader of what [Filter.Bytes] returned. It neither copies nor changes data.
func NewReader(p Params, data []byte) (*Reader, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	if err := checkSize(data, p.Bits/8); err != nil {
		return nil, err
	}
	return &Reader{p, data}, nil
}

// MayContain reports whether key may have been added. False is certain.
func (r *Reader) MayContain(key []byte) bool { return r.MayContainHash(r.params.Hasher.Sum(key)) }

// MayContainHash is MayContain for a key's hash.
func (r *Reader) MayContainHash(hash uint64) bool {
	step := stride(hash)
	for range r.params.Probes {
		if i := spot(hash, r.params.Bits); r.data[i/8]>>(i%8)&1 == 0 {
			return false
		}
		hash += step
	}
	return true
}

// MayContainHashes appends the answer for each hash to dst. It overlaps the waits for memory,
// which makes it several times faster than single probes on a filter larger than the caches.
// For one of gigabytes, give it a million hashes at a time.
func (r *Reader) MayContainHashes(dst []bool, hashes []uint64) []bool {
	if worthSweeping(r.params, hashes) {
		return r.probeSweeping(dst, hashes)
	}
	const group = 256
	var positions [group]uint64
	var live [group]uint8
	for len(hashes) > 0 {
		batch := hashes[:min(group, len(hashes))]
		hashes = hashes[len(batch):]
		for i := range batch {
			live[i] = uint8(i)
		}
		left := len(batch)
		for round := uint64(0); round < uint64(r.params.Probes) && left > 0; round++ {
			for i, k := range live[:left] {
				positions[i] = spot(batch[k]+round*stride(batch[k]), r.params.Bits)
			}
			// Loads alone, with no branch on what they return, so that many are in flight.
			for i, p := range positions[:left] {
				positions[i] = uint64(r.data[p/8] >> (p % 8))
			}
			kept := 0
			for i, bit := range positions[:left] {
				live[uint8(kept)] = live[i]
				kept += int(bit & 1)
			}
			left = kept
		}
		start := len(dst)
		dst = append(dst, make([]bool, len(batch))...)
		for _, k := range live[:left] {
			dst[start+int(k)] = true
		}
	}
	return dst
}

// AppendOffsets appends the byte offsets that a probe for hash may read, for callers that
// verify a large file piece by piece.
func (r *Reader) AppendOffsets(dst []uint64, hash uint64) []uint64 {
	return appendSpots(dst, r.params, hash, 8)
}

func appendSpots(dst []uint64, p Params, hash, perByte uint64) []uint64 {
	step := stride(hash)
	for range p.Probes {
		dst = append(dst, spot(hash, p.Bits)/perByte)
		hash += step
	}
	return dst
}

// EstimateCount returns the number of distinct keys that the fill suggests; +Inf if it is full.
func (r *Reader) EstimateCount() float64 {
	return -float64(r.params.Bits) / float64(r.params.Probes) * math.Log1p(-r.fill())
}

// EstimateRate returns the false-positive rate that follows from the fill.
func (r *Reader) EstimateRate() float64 { return math.Pow(r.fill(), float64(r.params.Probes)) }

func (r *Reader) fill() float64 {
	var set uint64
	for rest := r.data; len(rest) >= 8; rest = rest[8:] {
		set += uint64(bits.OnesCount64(binary.LittleEndian.Uint64(rest)))
	}
	return float64(set) / float64(r.params.Bits)
}
