package main

import (
	"log"
	"maps"
	"slices"
)

// reportAgreement prints, for each source, how many of its names another source has too, and for how
// many of those some other source gives the same substance.
func (n *nameTable) reportAgreement() {
	type tally struct{ names, shared, agreed int }
	tallies, dropped := map[source]*tally{}, 0
	for key, claims := range n.claims {
		if len(n.meanings(key)) == 0 {
			dropped++
		}
		if derived := n.derived[key]; derived != nil {
			claims = append(slices.Clip(claims), claim{derived, opsin, title})
		}
		for i, c := range claims {
			if slices.ContainsFunc(claims[:i], func(o claim) bool { return o.source == c.source }) {
				continue
			}
			if tallies[c.source] == nil {
				tallies[c.source] = new(tally)
			}
			t := tallies[c.source]
			t.names++
			if slices.ContainsFunc(claims, func(o claim) bool { return o.source != c.source }) {
				t.shared++
			}
			if n.votes(key, c.compound) > 1 {
				t.agreed++
			}
		}
	}
	for _, s := range slices.Sorted(maps.Keys(tallies)) {
		t := tallies[s]
		log.Printf("%s: %d names, %d shared with another source, %d (%.1f%%) of those agreed",
			s, t.names, t.shared, t.agreed, 100*float64(t.agreed)/float64(t.shared))
	}
	log.Printf("%d disputed names are dropped", dropped)
}
