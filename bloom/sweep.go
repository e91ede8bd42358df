package bloom

import (
	"math/bits"
	"slices"
)

// In a filter of gigabytes, a probe waits longer for its address to be translated than for its
// byte. Probes that come in address order share that work, if there are enough of them.
const (
	sweepFilterBits = 1 << 33
	sweepMinKeys    = 1 << 17

	keyBits      = 20 // of an entry; a position, below maxBits, has the rest
	sweepMaxKeys = 1 << keyBits
	regionBits   = 10
)

func worthSweeping(p Params, hashes []uint64) bool {
	return p.Bits >= sweepFilterBits && len(hashes) >= sweepMinKeys
}

// sweep orders one probe of each key of a batch by the region of the filter that it falls in.
type sweep struct {
	entries, ordered []uint64 // a position above a key's number
}

// order returns the entries for a round of probes, for the keys that are not marked in skip.
func (s *sweep) order(p Params, batch []uint64, round int, skip []bool) []uint64 {
	shift := bits.Len64(p.Bits) - regionBits + keyBits
	var next [1<<regionBits + 1]int32
	entries := slices.Grow(s.entries[:0], len(batch))
	for key, hash := range batch {
		if skip == nil || !skip[key] {
			entry := spot(hash+uint64(round)*stride(hash), p.Bits)<<keyBits | uint64(key)
			entries = append(entries, entry)
			next[entry>>shift+1]++
		}
	}
	for region := 1; region < len(next); region++ {
		next[region] += next[region-1]
	}
	ordered := slices.Grow(s.ordered[:0], len(entries))[:len(entries)]
	for _, entry := range entries {
		ordered[next[entry>>shift]] = entry
		next[entry>>shift]++
	}
	s.entries, s.ordered = entries, ordered
	return ordered
}

func (f *Filter) addSweeping(hashes []uint64) {
	var s sweep
	data, p := f.reader.data, f.reader.params
	for batch := range slices.Chunk(hashes, sweepMaxKeys) {
		for round := range p.Probes {
			for _, entry := range s.order(p, batch, round, nil) {
				data[entry>>keyBits/8] |= 1 << (entry >> keyBits % 8)
			}
		}
	}
}

func (r *Reader) probeSweeping(dst []bool, hashes []uint64) []bool {
	var s sweep
	for batch := range slices.Chunk(hashes, sweepMaxKeys) {
		absent := make([]bool, len(batch))
		for round := range r.params.Probes {
			entries := s.order(r.params, batch, round, absent)
			// Loads alone, as in MayContainHashes. The bit takes the place of its position.
			for i, entry := range entries {
				bit := r.data[entry>>keyBits/8] >> (entry >> keyBits % 8) & 1
				entries[i] = uint64(bit)<<keyBits | entry%sweepMaxKeys
			}
			for _, entry := range entries {
				absent[entry%sweepMaxKeys] = entry>>keyBits == 0
			}
		}
		for _, is := range absent {
			dst = append(dst, !is)
		}
	}
	return dst
}
