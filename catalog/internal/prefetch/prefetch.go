//go:build (amd64 || arm64) && !purego

// Package prefetch asks the processor for memory that will soon be read. Go has no other way to start a load
// without waiting for it.
package prefetch

// Bytes starts to load the bytes at some offsets of data. It reads nothing, and so is safe for any offset,
// and for a mapping that is gone.
//
//go:noescape
func Bytes(data []byte, offsets []uint64)
