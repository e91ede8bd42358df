package label

import (
	"encoding/binary"
	"slices"
)

// sortHashes sorts entries, whose top bits are spread evenly, into sorted.
func sortHashes(entries, sorted []uint64) {
	if len(entries) > 255 {
		copy(sorted, entries)
		slices.Sort(sorted)
		return
	}
	// Buckets leave little for the insertion sort, whose branches are unpredictable.
	// The counts are bytes, so one product gives eight running totals.
	var counts [128]uint8
	for _, e := range entries {
		counts[e>>57]++
	}
	var before uint64
	for i := 0; i <= len(counts)-8; i += 8 {
		word := binary.LittleEndian.Uint64(counts[i:])
		totals := (word + before) * 0x0101010101010101
		binary.LittleEndian.PutUint64(counts[i:], totals-word)
		before = totals >> 56
	}
	for _, e := range entries {
		at := counts[e>>57]
		sorted[at], counts[e>>57] = e, at+1
	}
	insertionSort(sorted)
}

func sortEntries(entries []uint64) {
	if len(entries) > 12 {
		slices.Sort(entries)
		return
	}
	insertionSort(entries)
}

func insertionSort(entries []uint64) {
	for i := 1; i < len(entries); i++ {
		e := entries[i]
		if entries[i-1] <= e {
			continue
		}
		j := i
		for ; j > 0 && entries[j-1] > e; j-- {
			entries[j] = entries[j-1]
		}
		entries[j] = e
	}
}
