// Package scratch resizes the reusable slices of a workspace, and keeps branches out of its loops.
package scratch

import "encoding/binary"

// Sized returns s with length n and arbitrary contents. It allocates only to grow.
func Sized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, 2*n+32)
	}
	return s[:n]
}

// Zeroed returns s with length n and every element zero.
func Zeroed[T any](s []T, n int) []T {
	s = Sized(s, n)
	clear(s)
	return s
}

// Filled returns s with length n and every element v.
func Filled[T any](s []T, n int, v T) []T {
	s = Sized(s, n)
	for i := range s {
		s[i] = v
	}
	return s
}

// Bit returns 1 for true and 0 for false. Sums and masks of these replace the branches that a
// processor cannot predict, such as on an atom's element.
func Bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Gather returns one bit of each of eight bytes, as a byte. One product moves them all.
func Gather(eight uint64, bit uint) uint64 {
	return (eight >> bit & 0x0101010101010101) * 0x0102040810204080 >> 56
}

// Nonzero returns the set of the bytes that are not 0. They must be below 128, and 0 past the first n.
func Nonzero(bytes *[64]uint8, n int) (set uint64) {
	const carries = 0x7f7f7f7f7f7f7f7f // into the top bit of each such byte
	for first := (n - 1) &^ 7; first >= 0; first -= 8 {
		set = set<<8 | Gather(binary.LittleEndian.Uint64(bytes[first&56:])+carries, 7)
	}
	return set
}
