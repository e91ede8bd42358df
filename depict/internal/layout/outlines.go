package layout

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"sync"
)

// outline is the rim of a patch of honeycomb, as the kind of each corner in turn.
type outline string

const (
	convex  = '+'
	concave = '-'

	// The table of outlines ends at largestOutline corners, and keeps the roundest few of each size, and as many
	// again of those with straight sides, which a polyene needs.
	largestOutline = 72
	outlinesKept   = 40
)

var outlineTable struct {
	sync.Mutex
	bySize map[int][]outline
}

// outlinesOf returns outlines of n corners, roundest first. Where the honeycomb has none, which is
// for odd n and for 8, they are larger ones with a corner cut off.
func outlinesOf(n int) []outline {
	if n > largestOutline {
		return nil
	}
	outlineTable.Lock()
	defer outlineTable.Unlock()
	if outlineTable.bySize == nil {
		outlineTable.bySize = map[int][]outline{6: {"++++++"}}
	}
	return growOutlines(n)
}

func growOutlines(n int) []outline {
	if known, ok := outlineTable.bySize[n]; ok || n < 6 {
		return known
	}
	var found []outline
	areas := map[outline]float64{}
	rewrite := func(o outline, old, replacement string) {
		for shift := range len(o) {
			rest, ok := strings.CutPrefix(string(o[shift:]+o[:shift]), old)
			if !ok {
				continue
			}
			grown := outline(replacement + rest).leastRotation()
			if _, known := areas[grown]; !known {
				if areas[grown] = grown.area(); areas[grown] > 0 {
					found = append(found, grown)
				}
			}
		}
	}
	if n%2 == 1 || n == 8 {
		for _, o := range growOutlines(n + 1) {
			rewrite(o, "+++", "++")
			rewrite(o, "-++-", "-+-")
		}
	} else {
		// A further hexagon shares one, two or three sides with the patch.
		if n-4 != 8 {
			for _, o := range growOutlines(n - 4) {
				rewrite(o, "++", "-++++-")
			}
		}
		if n-2 != 8 {
			for _, o := range growOutlines(n - 2) {
				rewrite(o, "+-+", "-+++-")
			}
		}
		for i := 0; i < len(found) && i < 20*outlinesKept; i++ {
			rewrite(found[i], "+--+", "-++-")
		}
	}
	slices.SortStableFunc(found, func(x, y outline) int { return cmp.Compare(areas[y], areas[x]) })
	kept := slices.Clone(found[:min(len(found), outlinesKept)])
	for _, o := range found[len(kept):] {
		if len(kept) < 2*outlinesKept && !strings.Contains(string(o+o), "--") {
			kept = append(kept, o)
		}
	}
	outlineTable.bySize[n] = kept
	return kept
}

func (o outline) leastRotation() outline {
	least, twice := o, o+o
	for shift := range len(o) {
		least = min(least, twice[shift:shift+len(o)])
	}
	return least
}

// area returns the area inside an outline, rounded so that equal ones tie, or 0 if it touches itself.
func (o outline) area() float64 {
	turns := make([]float64, len(o))
	for i := range turns {
		if turns[i] = 60 * degree; o[i] == concave {
			turns[i] = -turns[i]
		}
	}
	points, area := walk(closed(turns, slices.Repeat([]float64{1}, len(o)))), 0.0
	for i, p := range points {
		area += Cross(p, points[(i+1)%len(o)]) / 2
		for _, q := range points[:i] {
			if Dot(p-q, p-q) < 0.25 {
				return 0
			}
		}
	}
	return math.Round(area * 100)
}
