package valence

import "github.com/molsieve/molsieve/canon/graph"

var (
	mobileHydrogenHolders = [256]bool{
		graph.Nitrogen: true, graph.Oxygen: true, graph.Sulfur: true, graph.Selenium: true, graph.Tellurium: true,
	}
	saltMetals = [256]bool{3: true, 11: true, 19: true, 37: true, 55: true, 12: true, 20: true, 38: true, 56: true}
)

// HoldsMobileHydrogen reports whether e is one of the elements between which a proton moves freely.
func HoldsMobileHydrogen(e graph.Element) bool { return mobileHydrogenHolders[e] }

// IsSaltMetal reports whether e is an alkali or alkaline earth metal, other than beryllium.
func IsSaltMetal(e graph.Element) bool { return saltMetals[e] }

// IsHalogen reports whether e is fluorine, chlorine, bromine or iodine.
func IsHalogen(e graph.Element) bool {
	return e == graph.Fluorine || e == graph.Chlorine || e == graph.Bromine || e == graph.Iodine
}

// IsClosedShell reports whether valence is a usual one for an atom, and no radical's.
func IsClosedShell(e graph.Element, charge int8, valence int) bool {
	lowest, highest, ok := e.Valences(charge)
	return ok && lowest <= valence && valence <= highest && (valence-lowest)%2 == 0
}
