package graph

import "strings"

// Element is an atomic number.
type Element uint8

// The elements that chemical rules name.
const (
	Wildcard   Element = 0 // * in SMILES
	Hydrogen   Element = 1
	Boron      Element = 5
	Carbon     Element = 6
	Nitrogen   Element = 7
	Oxygen     Element = 8
	Fluorine   Element = 9
	Silicon    Element = 14
	Phosphorus Element = 15
	Sulfur     Element = 16
	Chlorine   Element = 17
	Arsenic    Element = 33
	Selenium   Element = 34
	Bromine    Element = 35
	Tellurium  Element = 52
	Iodine     Element = 53
)

var symbols = strings.Fields(`* H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar
	K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr
	Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe
	Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn
	Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv Ts Og`)

// bySymbol is indexed by the capital, then by the small letter from 1, or 0 for none.
var bySymbol = func() (table [26][27]Element) {
	for z, symbol := range symbols[1:] {
		second := 0
		if len(symbol) == 2 {
			second = int(symbol[1]-'a') + 1
		}
		table[symbol[0]-'A'][second] = Element(z + 1)
	}
	return table
}()

// ElementOf returns the element with a symbol such as "C" or "Cl".
func ElementOf(symbol []byte) (Element, bool) {
	var e Element
	switch {
	case len(symbol) == 0 || symbol[0]-'A' >= 26:
	case len(symbol) == 1:
		e = bySymbol[symbol[0]-'A'][0]
	case len(symbol) == 2 && symbol[1]-'a' < 26:
		e = bySymbol[symbol[0]-'A'][symbol[1]-'a'+1]
	}
	return e, e != 0
}

// String returns the element's symbol.
func (e Element) String() string {
	if int(e) >= len(symbols) {
		return "?"
	}
	return symbols[e]
}

// outerElectrons is set for the non-metals and metalloids, and 0 for every metal.
var outerElectrons = [256]int8{
	1: 1, 2: 8,
	5: 3, 6: 4, 7: 5, 8: 6, 9: 7, 10: 8,
	14: 4, 15: 5, 16: 6, 17: 7, 18: 8,
	32: 4, 33: 5, 34: 6, 35: 7, 36: 8,
	51: 5, 52: 6, 53: 7, 54: 8,
	85: 7, 86: 8,
}

// IsMetal reports whether e is a metal. Metalloids (B, Si, Ge, As, Sb, Te) are not.
func (e Element) IsMetal() bool { return e != Wildcard && outerElectrons[e] == 0 }

// OuterElectrons returns the valence electrons of a non-metal or metalloid, and 0 for a metal.
func (e Element) OuterElectrons() int { return int(outerElectrons[e]) }
