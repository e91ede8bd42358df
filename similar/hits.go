package similar

import (
	"cmp"
	"slices"
)

// Hit is a molecule that a search found.
type Hit struct {
	ID         int // its place among the fingerprints that were indexed
	Similarity float64
}

func compareHits(a, b Hit) int {
	return cmp.Or(cmp.Compare(b.Similarity, a.Similarity), a.ID-b.ID)
}

// best gathers hits, and raises its floor once it has enough.
type best struct {
	top   int
	floor float64
	hits  []Hit
}

func (b *best) offer(h Hit) {
	b.hits = append(b.hits, h)
	// Trimming at intervals keeps the cost for a hit constant, however many are wanted.
	if b.top > 0 && len(b.hits)-b.top > b.top/4 {
		b.hits = rank(b.hits, b.top, false)
		b.floor = b.hits[b.top-1].Similarity
	}
}

// rank sorts hits and keeps the top ones; with repeats, only the best of each ID.
func rank(hits []Hit, top int, repeats bool) []Hit {
	if repeats {
		slices.SortFunc(hits, func(a, b Hit) int { return cmp.Or(a.ID-b.ID, compareHits(a, b)) })
		hits = slices.CompactFunc(hits, func(a, b Hit) bool { return a.ID == b.ID })
	}
	slices.SortFunc(hits, compareHits)
	if top > 0 && len(hits) > top {
		return hits[:top]
	}
	return hits
}
