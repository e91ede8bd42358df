// Package scratch resizes the reusable slices of a workspace.
package scratch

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
