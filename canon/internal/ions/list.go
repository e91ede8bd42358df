package ions

import (
	_ "embed"
	"iter"
	"strings"
)

// Tier ranks components by how likely they are to be the substance that is meant.
// A parent keeps those of the highest tier present, so something always remains.
type Tier uint8

// The tiers, lowest first.
const (
	Proton Tier = iota
	Water
	Solvent
	Inorganic
	CommonAcid
	SaltFormer
	RareAcid // more often the substance than an amine beside it is
	Active   // on no list
	Carrier  // only a heading: a salt former that stays with its anion
)

// CounterIons is the list of key scheme 1, to which later ones add.
//
//go:embed counterions.txt
var CounterIons string

var headings = map[string]Tier{
	"proton:": Proton, "water:": Water, "solvents:": Solvent, "inorganic:": Inorganic,
	"common-acids:": CommonAcid, "salt-formers:": SaltFormer, "rare-acids:": RareAcid, "carriers:": Carrier,
}

// Listed yields each SMILES of a list, with the tier of its heading.
func Listed(list string) iter.Seq2[string, Tier] {
	return func(yield func(string, Tier) bool) {
		var current Tier
		for line := range strings.Lines(list) {
			first, _, _ := strings.Cut(strings.TrimSpace(line), " ")
			if tier, ok := headings[first]; ok {
				current = tier
			} else if first != "" && first[0] != '#' && !yield(first, current) {
				return
			}
		}
	}
}
