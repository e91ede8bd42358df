// Package bloom holds membership filters: sets that answer "certainly not" or "probably".
//
// A Bloom [Filter] spends 1.44·log2(1/rate) bits a key, whatever the key's length: 9.6 bits for
// one false positive in a hundred, and 4.8 more for each further factor of ten. Size one with
// [ForRate] or [ForSize]. A [Reader] probes its bytes wherever they lie, mapped or embedded.
//
// The other types each meet one need: [Fuse] is the smallest for a fixed set, [Scalable] needs
// no count in advance, and [Counting] and [Cuckoo] can delete. They take 64-bit hashes, such as
// a [Hasher] makes. Every bit layout here is a storage format, the same on all platforms.
package bloom

import (
	"fmt"
	"math"
)

const (
	// MinRate is the least false-positive rate on offer. Much below it, collisions of
	// 64-bit hashes would add to the rate of a large set.
	MinRate = 1e-9

	maxProbes = 64
	maxBits   = 1 << 43 // a tebibyte
)

// Params are the shape of a Bloom filter. Filters of equal shape can be united.
type Params struct {
	Bits   uint64 // a multiple of 64
	Probes int    // bits set for each key
	Hasher Hasher
}

// ForRate returns the smallest shape that holds count keys within a false-positive rate.
func ForRate(count uint64, rate float64) (Params, error) {
	if err := checkRate(rate); err != nil {
		return Params{}, err
	}
	probes := max(1, math.Round(-math.Log2(rate)))
	bits := -probes * float64(count) / math.Log1p(-math.Pow(rate, 1/probes))
	// The fill varies from set to set. This margin covers over three standard deviations.
	bits += 3 * math.Sqrt(bits)
	if bits >= maxBits {
		return Params{}, fmt.Errorf("%d keys at a rate of %g need a filter of over a tebibyte", count, rate)
	}
	return Params{Bits: uint64(bits)/64*64 + 64, Probes: int(probes)}, nil
}

// ForSize returns the shape with the lowest rate for count keys in size bytes, a multiple of 8.
func ForSize(size, count uint64) (Params, error) {
	if size == 0 || size%8 != 0 || size > maxBits/8 {
		return Params{}, fmt.Errorf("a filter's size must be a multiple of 8 bytes, up to a tebibyte, not %d", size)
	}
	probes := math.Round(math.Ln2 * 8 * float64(size) / float64(max(count, 1)))
	return Params{Bits: 8 * size, Probes: int(max(1, min(probes, maxProbes)))}, nil
}

// Rate returns the false-positive rate to expect once count distinct keys are in.
func (p Params) Rate(count uint64) float64 {
	probes := float64(p.Probes)
	return math.Pow(-math.Expm1(-probes*float64(count)/float64(p.Bits)), probes)
}

func (p Params) check() error {
	switch {
	case p.Bits == 0 || p.Bits%64 != 0 || p.Bits > maxBits || p.Bits/2 > math.MaxInt:
		return fmt.Errorf("a filter cannot have %d bits: it needs a multiple of 64, up to a tebibyte", p.Bits)
	case p.Probes < 1 || p.Probes > maxProbes:
		return fmt.Errorf("a filter cannot have %d probes: it needs 1 to %d", p.Probes, maxProbes)
	case p.Hasher > FNV:
		return fmt.Errorf("there is no hasher %d", p.Hasher)
	}
	return nil
}

func checkRate(rate float64) error {
	if !(rate >= MinRate && rate < 1) {
		return fmt.Errorf("the false-positive rate must be at least %g and below 1, not %g", MinRate, rate)
	}
	return nil
}

func checkSize(data []byte, want uint64) error {
	if uint64(len(data)) != want {
		return fmt.Errorf("the filter has %d bytes, where its shape needs %d", len(data), want)
	}
	return nil
}
