//go:build !(amd64 || arm64) || purego

package prefetch

// Bytes does nothing on this platform.
func Bytes([]byte, []uint64) {}
