package graph

import "github.com/molsieve/molsieve/canon/internal/scratch"

// Valences returns the lowest and highest valence of a closed-shell atom of e with the
// given charge; those between them go in steps of two. A charged atom bonds like the
// neutral one with as many electrons. For metals and wildcards, which have no rule,
// ok is false.
func (e Element) Valences(charge int8) (lowest, highest int, ok bool) {
	if outerElectrons[e] == 0 {
		return 0, 0, false
	}
	electrons := int(outerElectrons[e]) - int(charge)
	switch {
	case e == Hydrogen && charge < 0:
		return 0, 2, true // a bridging hydride
	case electrons <= 2 && e > Fluorine: // stripped this far, it bonds like a metal
		return 0, 0, false
	case electrons <= 0 || electrons > 8:
		return 0, 0, true
	case electrons <= 4:
		return electrons, electrons, true
	}
	lowest = 8 - electrons
	switch {
	case e < Silicon: // no expanded octet in the second row
		return lowest, lowest, true
	case electrons == 5:
		return lowest, 5 + scratch.Bit(charge < 0), true
	case electrons == 6:
		return lowest, 6, true
	case electrons == 7 && (charge < 0 || e >= Tellurium):
		return lowest, 5, true
	case electrons == 8 && e > Bromine:
		return lowest, 6, true
	}
	return lowest, lowest, true
}

// ImplicitHydrogens returns how many hydrogens bring an atom of e whose bond orders add up
// to bonds to its next usual valence: none if it is past them all, or has no rule.
func (e Element) ImplicitHydrogens(charge int8, bonds int) int {
	lowest, highest, ok := e.Valences(charge)
	switch {
	case !ok || bonds >= highest:
		return 0
	case bonds <= lowest:
		return lowest - bonds
	}
	return (bonds - lowest) & 1
}
