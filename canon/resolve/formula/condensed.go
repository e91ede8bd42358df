package formula

import (
	"slices"
	"strings"
	"sync"
)

// groups are the organic groups that have a symbol. Each SMILES starts at the atom that bonds.
var groups = map[string]string{
	"Me": "C", "Et": "CC", "Pr": "CCC", "nPr": "CCC", "iPr": "C(C)C", "Bu": "CCCC", "nBu": "CCCC", "iBu": "CC(C)C",
	"sBu": "C(C)CC", "tBu": "C(C)(C)C", "Cy": "C1CCCCC1", "Ph": "c1ccccc1", "Bn": "Cc1ccccc1",
	"PMB": "Cc1ccc(OC)cc1", "C6F5": "c1c(F)c(F)c(F)c(F)c1F",
	"Ac": "C(C)=O", "Bz": "C(=O)c1ccccc1", "Piv": "C(=O)C(C)(C)C", "Boc": "C(=O)OC(C)(C)C",
	"Cbz": "C(=O)OCc1ccccc1", "Alloc": "C(=O)OCC=C", "Fmoc": "C(=O)OCC1c2ccccc2-c2ccccc21",
	"Ms": "S(C)(=O)=O", "Ts": "S(=O)(=O)c1ccc(C)cc1", "Tf": "S(=O)(=O)C(F)(F)F",
	"TMS": "[Si](C)(C)C", "TES": "[Si](CC)(CC)CC", "TBS": "[Si](C)(C)C(C)(C)C", "TBDMS": "[Si](C)(C)C(C)(C)C",
	"TIPS": "[Si](C(C)C)(C(C)C)C(C)C", "TBDPS": "[Si](c1ccccc1)(c1ccccc1)C(C)(C)C",
}

// endings are the other symbols with one bond.
var endings = map[string]string{
	"H": "[H]", "F": "F", "Cl": "Cl", "Br": "Br", "I": "I", "Li": "[Li]", "CN": "C#N", "N3": "N=[N+]=[N-]",
	"NO2": "[N+](=O)[O-]", "CHO": "C=O", "NCO": "N=C=O", "NCS": "N=C=S", "Bpin": "B1OC(C)(C)C(C)(C)O1",
}

// centres are the symbols with several bonds.
var centres = map[string]unit{
	"C": {"C", 4}, "Si": {"[Si]", 4}, "Sn": {"[Sn]", 4}, "N": {"N", 3}, "P": {"P", 3}, "B": {"B", 3},
	"Al": {"[Al]", 3}, "O": {"O", 2}, "S": {"S", 2}, "Se": {"[Se]", 2}, "Mg": {"[Mg]", 2}, "Zn": {"[Zn]", 2},
	"CO": {"C(=O)", 2}, "SO": {"S(=O)", 2}, "SO2": {"S(=O)(=O)", 2}, "PO": {"P(=O)", 3},
}

// unit is a piece of a structure: a SMILES to which branches can be appended, and its open bonds.
type unit struct {
	smiles string
	bonds  int
}

var condensedSymbols = sync.OnceValue(func() map[string]unit {
	symbols := map[string]unit{}
	for _, table := range []map[string]string{groups, endings} {
		for symbol, smiles := range table {
			symbols[symbol] = unit{smiles, 1}
		}
	}
	for symbol, centre := range centres {
		symbols[symbol] = centre
	}
	return symbols
})

// readCondensed returns the structures in which each valence is filled by single bonds.
func readCondensed(text string) (found []string) {
	s := splitter[unit]{symbols: condensedSymbols()}
	s.inside = func(text string) (ways []unit) {
		if text == "CH2" {
			return []unit{methylene}
		}
		s.split(text, nil, func(items []counted[unit]) {
			if smiles, ok := chain(items, true); ok {
				ways = append(ways, unit{smiles, 1})
			}
		})
		return ways
	}
	s.split(spellOut.Replace(text), nil, func(items []counted[unit]) {
		if smiles, ok := chain(items, false); ok {
			found = append(found, smiles)
		}
	})
	if s.steps > maxSteps {
		return nil
	}
	return found
}

// spellOut turns the ends of acids and esters into two centres.
var spellOut = strings.NewReplacer("CO2", "COO", "SO3", "SO2O")

var methylene = unit{"C([H])([H])", 2}

// chain joins the centres in their order. Each takes the groups that follow it, and the first also
// those before it. With open, one bond stays free, at the start of the SMILES.
func chain(items []counted[unit], open bool) (string, bool) {
	var backbone []unit
	var leading []string
	for _, item := range items {
		switch last := len(backbone) - 1; {
		case item.value.bonds > 1 && item.count > 1 && item.value != methylene:
			return "", false
		case item.value.bonds > 1:
			backbone = append(backbone, slices.Repeat([]unit{item.value}, item.count)...)
		case last < 0:
			leading = append(leading, slices.Repeat([]string{item.value.smiles}, item.count)...)
		default:
			backbone[last].smiles += strings.Repeat("("+item.value.smiles+")", item.count)
			backbone[last].bonds -= item.count
		}
	}
	if len(backbone) == 0 {
		return joinGroups(leading, open)
	}
	for _, group := range leading {
		backbone[0].smiles += "(" + group + ")"
		backbone[0].bonds--
	}
	for i := 1; i < len(backbone); i++ {
		backbone[i-1].bonds--
		backbone[i].bonds--
	}
	// A group bonds through its first centre, as (OEt) does, or through its last, as (EtO) does.
	if open && backbone[0].bonds == 0 {
		slices.Reverse(backbone)
	}
	if open {
		backbone[0].bonds--
	}
	var smiles strings.Builder
	for _, centre := range backbone {
		if centre.bonds != 0 || smiles.Len() > maxSMILES {
			return "", false
		}
		smiles.WriteString(centre.smiles)
	}
	return smiles.String(), true
}

// maxSMILES stops counts within counts from multiplying without bound.
const maxSMILES = 2000

// joinGroups makes a molecule of two groups, as MeI, or a group of one, as (TMS).
func joinGroups(groups []string, open bool) (string, bool) {
	switch {
	case open && len(groups) == 1:
		return groups[0], true
	case !open && len(groups) == 2:
		return withRingBond(groups[0]) + "." + withRingBond(groups[1]), true
	}
	return "", false
}

// withRingBond opens or closes a bond at a group's first atom, since neither of two groups can be
// written backwards.
func withRingBond(smiles string) string {
	end := 1
	switch {
	case smiles[0] == '[':
		end = strings.IndexByte(smiles, ']') + 1
	case strings.HasPrefix(smiles, "Cl"), strings.HasPrefix(smiles, "Br"):
		end = 2
	}
	return smiles[:end] + "9" + smiles[end:]
}
