package scheme1

import (
	"slices"
	"sync"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/ions"
	"github.com/molsieve/molsieve/canon/internal/valence"
	"github.com/molsieve/molsieve/canon/smiles"
)

// role is what a component is to its mixture.
type role struct {
	tier  ions.Tier
	stays bool // is kept whatever else is there
	metal bool // is a lone metal atom or ion
}

var counterIons struct {
	sync.Once
	tiers map[string]ions.Tier // by skeleton key
}

func loadCounterIons() {
	counterIons.tiers = make(map[string]ions.Tier)
	var w Keyer
	var reader smiles.Reader
	var m graph.Molecule
	for text, tier := range ions.Listed(ions.CounterIons) {
		if err := reader.Read([]byte(text), &m); err != nil {
			panic("canon: the embedded list of counter-ions is broken: " + err.Error())
		}
		w.Load(&m)
		skeleton, _ := w.Skeleton() // none is that symmetric
		counterIons.tiers[string(skeleton)] = tier
	}
}

// roleOf returns the role of a neutralised component with the given skeleton key.
func roleOf(m *graph.Molecule, skeleton []byte) role {
	if first := m.Atoms[0]; len(m.Atoms) == 1 && first.Element.IsMetal() {
		return role{tier: ions.Inorganic, stays: !valence.IsSaltMetal(first.Element) || first.Isotope != 0, metal: true}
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
		return role{tier: ions.Inorganic, stays: true}
	}
	return role{tier: ions.Active}
}

// stripCounterIons returns the parts that make up the parent.
func stripCounterIons(parts []part) []part {
	var top, topOfRest ions.Tier
	for _, p := range parts {
		top = max(top, p.tier)
		if !p.metal {
			topOfRest = max(topOfRest, p.tier)
		}
	}
	// Beside metals alone, water or an alcohol was the anion: a hydroxide or an alkoxide.
	return slices.DeleteFunc(parts, func(p part) bool {
		return !p.stays && p.tier != top && (p.tier != topOfRest || p.tier == ions.Proton)
	})
}
