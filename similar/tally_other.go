//go:build !amd64 || purego

package similar

var hasVectors = false

func addAllBitmaps(*planes, int, *[groupSize]*bitmap) { panic("similar: no vector instructions") }

func sliceCounts(*planes, int, *[segmentSize]uint8) { panic("similar: no vector instructions") }
