package scheme1

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/valence"
	"github.com/molsieve/molsieve/canon/smiles"
)

// tier ranks components by how likely they are to be the substance that is meant.
// A parent keeps those of the highest tier present, so something always remains.
type tier uint8

const (
	proton tier = iota
	water
	solvent
	inorganic
	commonAcid
	saltFormer
	active
)

// role is what a component is to its mixture.
type role struct {
	tier  tier
	stays bool // is kept whatever else is there
	metal bool // is a lone metal atom or ion
}

//go:embed counterions.txt
var counterIonList string

var counterIons struct {
	sync.Once
	tiers map[string]tier // by skeleton key
}

func loadCounterIons() {
	headings := map[string]tier{
		"proton:": proton, "water:": water, "solvents:": solvent,
		"inorganic:": inorganic, "common-acids:": commonAcid, "salt-formers:": saltFormer,
	}
	counterIons.tiers = make(map[string]tier)
	var w Keyer
	var reader smiles.Reader
	var m graph.Molecule
	var current tier
	for line := range strings.Lines(counterIonList) {
		first, _, _ := strings.Cut(strings.TrimSpace(line), " ")
		if t, ok := headings[first]; ok {
			current = t
		} else if first != "" && first[0] != '#' {
			err := reader.Read([]byte(first), &m)
			var skeleton []byte
			if err == nil {
				w.Load(&m)
				skeleton, err = w.Skeleton()
			}
			if err != nil {
				panic("canon: the embedded list of counter-ions is broken: " + err.Error())
			}
			counterIons.tiers[string(skeleton)] = current
		}
	}
}

// roleOf returns the role of a neutralised component with the given skeleton key.
func roleOf(m *graph.Molecule, skeleton []byte) role {
	if first := m.Atoms[0]; len(m.Atoms) == 1 && first.Element.IsMetal() {
		return role{tier: inorganic, stays: !valence.IsSaltMetal(first.Element) || first.Isotope != 0, metal: true}
	}
	counterIons.Do(loadCounterIons)
	if t, ok := counterIons.tiers[string(skeleton)]; ok {
		return role{tier: t}
	}
	var charge int
	var carbon, metal, carbanion bool
	for _, atom := range m.Atoms {
		charge += int(atom.Charge)
		metal = metal || atom.Element.IsMetal()
		carbon = carbon || atom.Element == graph.Carbon
		carbanion = carbanion || atom.Element == graph.Carbon && atom.Charge < 0
	}
	// These are no free acids or bases in disguise: butyllithium, sodium borohydride and
	// potassium permanganate keep their cations.
	if !carbon && (metal || charge < 0) || carbanion && charge < 0 && !metal {
		return role{tier: inorganic, stays: true}
	}
	return role{tier: active}
}

// stripCounterIons returns the parts that make up the parent.
func stripCounterIons(parts []part) []part {
	var top, topOfRest tier
	for _, p := range parts {
		top = max(top, p.tier)
		if !p.metal {
			topOfRest = max(topOfRest, p.tier)
		}
	}
	// Beside metals alone, water or an alcohol was the anion: a hydroxide or an alkoxide.
	return slices.DeleteFunc(parts, func(p part) bool {
		return !p.stays && p.tier != top && (p.tier != topOfRest || p.tier == proton)
	})
}
