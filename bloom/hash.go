package bloom

import (
	"math/bits"

	"github.com/zeebo/xxh3"
)

// Hasher names the function that turns a key into a 64-bit hash.
type Hasher uint8

// The hashers.
const (
	XXH3 Hasher = iota // the default, and the faster
	FNV                // FNV-1a, as in Medina and White's "Bloom filters for molecules"
)

// Sum returns the hash of key.
func (h Hasher) Sum(key []byte) uint64 {
	if h == XXH3 {
		return xxh3.Hash(key)
	}
	sum := uint64(14695981039346656037)
	for _, c := range key {
		sum = (sum ^ uint64(c)) * 1099511628211
	}
	return sum
}

const golden = 0x9e3779b97f4a7c15

// stride returns the second hash for double hashing: probe i is at hash + i·stride.
func stride(hash uint64) uint64 { return bits.RotateLeft64(hash, 32)*golden | 1 }

// spot maps a probe to a position below n. Without the scrambling, a key whose stride is near
// a fraction of the filter would probe few distinct bits, which spoils the rate of small ones.
func spot(probe, n uint64) uint64 {
	position, _ := bits.Mul64((probe^probe>>32)*golden, n)
	return position
}
