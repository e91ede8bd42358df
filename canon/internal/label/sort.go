package label

import "slices"

// sortHashes sorts entries, whose top bits are spread evenly, into sorted.
func sortHashes(entries, sorted []uint64) {
	if len(entries) > 255 {
		copy(sorted, entries)
		slices.Sort(sorted)
		return
	}
	// Buckets leave little for the insertion sort, whose branches are unpredictable.
	// The counts are bytes, eight to a word, so one product gives eight running totals.
	const buckets = 128
	var counts [buckets / 8]uint64
	for _, e := range entries {
		counts[e>>60] += 1 << (e >> 54 & 56)
	}
	var before uint64
	for i, word := range counts {
		totals := (word + before) * 0x0101010101010101
		counts[i], before = totals-word, totals>>56
	}
	for _, e := range entries {
		shift := e >> 54 & 56
		sorted[uint8(counts[e>>60]>>shift)] = e
		counts[e>>60] += 1 << shift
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
