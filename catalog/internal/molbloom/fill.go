package molbloom

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/molsieve/molsieve/catalog/internal/probe"
)

// The file has no checksum. But its bits are set at random, so any stretch of it is about as full
// as any other, and damage shows as one that is not.
const (
	pieceSize = 4 << 10
	// sampledPieces is how many are looked at when a large file is opened.
	sampledPieces = 256
	// mostDeviations is far beyond chance, even in half a million pieces.
	mostDeviations = 10
	// longestRun is the most bytes that a lookup reads on each side of a zero.
	longestRun = 256
)

func damaged(format string, args ...any) error {
	return fmt.Errorf("%w: %s; fetch it again", probe.ErrDamaged, fmt.Sprintf(format, args...))
}

func setBits(data []byte) (set int) {
	for ; len(data) >= 8; data = data[8:] {
		set += bits.OnesCount64(le.Uint64(data))
	}
	for _, b := range data {
		set += bits.OnesCount8(b)
	}
	return set
}

// measureFill returns the share of bits that are set, or fails if that varies along the file.
// Unless whole is set, it looks at evenly spread pieces.
func (f *File) measureFill(whole bool) (fill float64, err error) {
	type piece struct{ start, set, bits int }
	size := min(pieceSize, (len(f.data)+15)/16) // a small file needs several pieces too
	count := (len(f.data) + size - 1) / size
	var pieces []piece
	var set, seen int
	for i := range count {
		if stride := count / sampledPieces; !whole && stride > 1 && i%stride != 0 && i != count-1 {
			continue
		}
		data := f.data[i*size : min((i+1)*size, len(f.data))]
		p := piece{i * size, setBits(data), 8 * len(data)}
		pieces, set, seen = append(pieces, p), set+p.set, seen+p.bits
	}
	if set == 0 {
		return 0, damaged("it holds nothing but zeros")
	}
	fill = float64(set) / float64(seen)
	for _, p := range pieces {
		expected := fill * float64(p.bits)
		// A key with a small step puts all its bits in one piece.
		slack := mostDeviations*math.Sqrt(expected*(1-fill)) + 2*float64(f.probes)
		if math.Abs(float64(p.set)-expected) > slack {
			return 0, damaged("%.0f%% of its bits are set, but %.0f%% of those at byte %d",
				100*fill, 100*float64(p.set)/float64(p.bits), headerSize+p.start)
		}
	}
	return fill, nil
}

// keysFor returns how many distinct keys give a fill.
func (f *File) keysFor(fill float64) uint64 {
	size := float64(f.size)
	return uint64(math.Round(-size / float64(f.probes) * math.Log1p(-min(fill, 1-1/size))))
}

// impossibleRun returns a number of bytes that chance never leaves all zero at this fill.
func impossibleRun(fill float64) int {
	const logChance = -70 // once in 10^30
	return int(min(math.Ceil(logChance/(8*math.Log1p(-fill))), longestRun)) + 1
}

// checkZero looks around a byte that is zero. A large file is only sampled when it is opened, so this is
// what keeps a hole between the samples from answering no.
func (f *File) checkZero(at int) error {
	if f.zeroRun > longestRun {
		return nil // it is too empty for zeros to mean anything
	}
	isSet := func(b byte) bool { return b != 0 }
	for _, run := range [2][]byte{f.data[at:min(at+f.zeroRun, len(f.data))], f.data[max(at+1-f.zeroRun, 0) : at+1]} {
		if len(run) == f.zeroRun && !slices.ContainsFunc(run, isSet) {
			return damaged("it is zeroed around byte %d", headerSize+at)
		}
	}
	return nil
}
