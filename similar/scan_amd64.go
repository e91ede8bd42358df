//go:build !purego

package similar

import (
	"math/bits"

	"golang.org/x/sys/cpu"
)

// markNearAVX2 writes a byte for each of groups sets of eight folds. Its bits mark the folds
// within reach of query, in the order of foldOfBit.
//
//go:noescape
func markNearAVX2(marks *[scanChunk / 64]uint64, folds *byte, groups int, query *[2]uint64, reach int)

// foldOfBit undoes the interleaving of the two 128-bit lanes.
var foldOfBit = [8]uint16{0, 2, 4, 6, 1, 3, 5, 7}

func nearFolds(near *[scanChunk]uint16, folds []byte, query *[2]uint64, reach int) (found int) {
	groups := len(folds) / foldSize / 8
	if !cpu.X86.HasAVX2 || groups == 0 {
		return nearFoldsPortable(near, 0, 0, folds, query, reach)
	}
	var marks [scanChunk / 64]uint64
	markNearAVX2(&marks, &folds[0], groups, query, reach)
	for w, word := range marks {
		for ; word != 0; word &= word - 1 {
			bit := bits.TrailingZeros64(word)
			near[found] = uint16(64*w+bit&^7) + foldOfBit[bit&7]
			found++
		}
	}
	return nearFoldsPortable(near, found, 8*groups, folds, query, reach)
}
