//go:build !purego

package similar

import "golang.org/x/sys/cpu"

// hasVectors says whether the two functions below may be called. Tests turn it off.
var hasVectors = cpu.X86.HasAVX2

// addAllBitmaps is [tally.addBitmaps] for every word, with depth planes in use.
//
//go:noescape
func addAllBitmaps(planes *planes, depth int, group *[groupSize]*bitmap)

// sliceCounts moves counts of up to 8 binary digits into that many planes, and clears them.
//
//go:noescape
func sliceCounts(planes *planes, digits int, counts *[segmentSize]uint8)
