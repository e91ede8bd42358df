package formula

import (
	"slices"
	"strings"
	"sync"
)

// part is a metal, an ion or a neutral ligand.
type part struct {
	smiles  string // for a metal, its symbol
	charge  int
	charges []int // the oxidation states of a metal
	alone   bool  // it is never beside another anion, so MnO4 is not read as oxides
}

var metals = map[string][]int{
	"Li": {1}, "Na": {1}, "K": {1}, "Rb": {1}, "Cs": {1}, "Be": {2}, "Mg": {2}, "Ca": {2}, "Sr": {2}, "Ba": {2},
	"Al": {3}, "Ga": {3}, "In": {3}, "Tl": {1, 3}, "Sn": {2, 4}, "Pb": {2, 4}, "Bi": {3}, "Sc": {3}, "Y": {3},
	"Ti": {3, 4}, "Zr": {4}, "Hf": {4}, "V": {3}, "Nb": {5}, "Ta": {5}, "Cr": {0, 2, 3}, "Mo": {0, 5}, "W": {0, 6},
	"Mn": {2, 3}, "Fe": {0, 2, 3}, "Ru": {2, 3}, "Co": {2, 3}, "Rh": {1, 2, 3}, "Ir": {1, 3}, "Ni": {0, 2},
	"Pd": {0, 2}, "Pt": {0, 2, 4}, "Cu": {1, 2}, "Ag": {1}, "Au": {1, 3}, "Zn": {2}, "Cd": {2}, "Hg": {2},
	"La": {3}, "Ce": {3, 4}, "Nd": {3}, "Sm": {2, 3}, "Eu": {2, 3}, "Gd": {3}, "Tb": {3}, "Dy": {3}, "Er": {3},
	"Yb": {3}, "Lu": {3},
}

// ions maps spellings, with spaces between them, to a SMILES.
var ions = map[string]string{
	"NH4": "[NH4+]", "Me4N NMe4": "C[N+](C)(C)C", "Et4N NEt4": "CC[N+](CC)(CC)CC",
	"Bu4N nBu4N NBu4": "CCCC[N+](CCCC)(CCCC)CCCC",

	"F": "[F-]", "Cl": "[Cl-]", "Br": "[Br-]", "I": "[I-]", "OH": "[OH-]", "SH HS": "[SH-]", "NH2": "[NH2-]",
	"CN": "[C-]#N", "SCN": "[S-]C#N", "OCN": "[O-]C#N", "N3": "[N-]=[N+]=[N-]",
	"NO2": "O=N[O-]", "NO3": "O=[N+]([O-])[O-]", "CO3": "O=C([O-])[O-]", "HCO3": "O=C([O-])O",
	"HCO2 HCOO": "O=C[O-]", "C2O4": "O=C([O-])C(=O)[O-]", "CH3COO CH3CO2": "CC(=O)[O-]", "CH3O OCH3": "C[O-]",
	"TFA CF3CO2 CF3COO O2CCF3 OCOCF3": "O=C([O-])C(F)(F)F", "CF3SO3": "O=S(=O)([O-])C(F)(F)F",
	"SO3": "O=S([O-])[O-]", "HSO3": "O=S([O-])O", "SO4": "O=S(=O)([O-])[O-]", "HSO4": "O=S(=O)([O-])O",
	"S2O3": "O=S([O-])([O-])=S", "S2O4": "O=S([O-])S(=O)[O-]", "S2O5": "O=S([O-])S(=O)(=O)[O-]",
	"S2O8": "O=S(=O)([O-])OOS(=O)(=O)[O-]", "SeO3": "O=[Se]([O-])[O-]", "SiO3": "O=[Si]([O-])[O-]",
	"PO4": "O=P([O-])([O-])[O-]", "HPO4": "O=P([O-])([O-])O", "H2PO4": "O=P([O-])(O)O",
	"P2O7": "O=P([O-])([O-])OP(=O)([O-])[O-]", "ClO OCl": "[O-]Cl", "ClO2": "O=Cl[O-]", "ClO3": "O=Cl(=O)[O-]",
	"ClO4": "O=Cl(=O)(=O)[O-]", "BrO3": "O=Br(=O)[O-]", "IO3": "O=I(=O)[O-]", "IO4": "O=I(=O)(=O)[O-]",
	"MnO4": "O=[Mn](=O)(=O)[O-]", "CrO4": "O=[Cr](=O)([O-])[O-]", "Cr2O7": "O=[Cr](=O)([O-])O[Cr](=O)(=O)[O-]",
	"MoO4": "O=[Mo](=O)([O-])[O-]", "WO4": "O=[W](=O)([O-])[O-]", "VO4": "O=[V]([O-])([O-])[O-]",
	"BF4": "F[B-](F)(F)F", "PF6": "F[P-](F)(F)(F)(F)F", "AsF6": "F[As-](F)(F)(F)(F)F", "SbF6": "F[Sb-](F)(F)(F)(F)F",
	"BH4": "[BH4-]", "AlH4": "[AlH4-]", "BH3CN": "[BH3-]C#N", "BH(OAc)3": "CC(=O)O[BH-](OC(C)=O)OC(C)=O",
	"BPh4": "c1ccccc1[B-](c1ccccc1)(c1ccccc1)c1ccccc1", "acac": "CC(=O)C=C(C)[O-]",
	"NTf2 TFSI": "O=S(=O)([N-]S(=O)(=O)C(F)(F)F)C(F)(F)F", "FSI": "O=S(=O)(F)[N-]S(=O)(=O)F",
}

// ligands are read only in a parenthesis of their own, so that CO3 is never three carbonyls.
var ligands = map[string]string{
	"PPh3": triphenylphosphine, "Ph3P": triphenylphosphine, "PtBu3": tributylphosphine, "tBu3P": tributylphosphine,
	"PCy3": "C1CCCCC1P(C1CCCCC1)C1CCCCC1", "dba": "O=C(/C=C/c1ccccc1)/C=C/c1ccccc1",
	"cod": cyclooctadiene, "COD": cyclooctadiene, "bpy": "c1ccc(-c2ccccn2)nc1", "phen": "c1cnc2c(c1)ccc1cccnc12",
	"dppe": diphenylphosphino + "CC" + "P(c1ccccc1)c1ccccc1", "dppp": diphenylphosphino + "CCC" + "P(c1ccccc1)c1ccccc1",
	"MeCN": "CC#N", "CH3CN": "CC#N", "PhCN": "N#Cc1ccccc1", "NH3": "N", "CO": "[C-]#[O+]",
}

const (
	diphenylphosphino  = "c1ccccc1P(c1ccccc1)"
	triphenylphosphine = diphenylphosphino + "c1ccccc1"
	tributylphosphine  = "CC(C)(C)P(C(C)(C)C)C(C)(C)C"
	cyclooctadiene     = `C1=C\CC/C=C\CC/1`
)

var saltSymbols = sync.OnceValue(func() map[string][]part {
	symbols := map[string][]part{
		"H": {{smiles: "[H-]", charge: -1, alone: true}},
		"O": {{smiles: "[O-2]", charge: -2, alone: true}},
		"S": {{smiles: "[S-2]", charge: -2, alone: true}},
	}
	add := func(smiles string, spellings ...string) {
		for _, spelling := range spellings {
			charge := strings.Count(smiles, "+]") - strings.Count(smiles, "-]")
			symbols[spelling] = []part{{smiles: smiles, charge: charge}}
		}
	}
	for symbol, charges := range metals {
		symbols[symbol] = []part{{smiles: symbol, charges: charges}}
	}
	for spellings, smiles := range ions {
		add(smiles, strings.Fields(spellings)...)
	}
	for name, group := range groups {
		add("[O-]"+group, "O"+name, name+"O")
		add("[S-]"+group, "S"+name, name+"S")
		add("[O-]C(=O)"+group, name+"CO2", name+"COO")
	}
	return symbols
})

// readSalt returns the structures in which one kind of cation balances the anions.
func readSalt(text string) (found []string) {
	s := splitter[[]part]{symbols: saltSymbols()}
	s.inside = func(text string) (ways [][]part) {
		if smiles, ok := ligands[text]; ok {
			return [][]part{{{smiles: smiles}}}
		}
		s.split(text, nil, func(items []counted[[]part]) { ways = append(ways, expand(items)) })
		return ways
	}
	s.split(text, nil, func(items []counted[[]part]) {
		if smiles, ok := balance(expand(items)); ok {
			found = append(found, smiles)
		}
	})
	if s.steps > maxSteps {
		return nil
	}
	return found
}

// expand repeats each item by its count. Past maxParts it stops, and balance refuses the result.
func expand(items []counted[[]part]) (parts []part) {
	for _, item := range items {
		for i := 0; i < item.count && len(parts) <= maxParts; i++ {
			parts = append(parts, item.value...)
		}
	}
	return parts
}

func balance(parts []part) (string, bool) {
	var metal part
	var others []string
	metalCount, charge, alone := 0, 0, false
	cations, anions := map[string]bool{}, map[string]bool{}
	for _, p := range parts {
		switch {
		case p.charges != nil:
			metal, metalCount, cations[p.smiles] = p, metalCount+1, true
			continue
		case p.charge > 0:
			cations[p.smiles] = true
		case p.charge < 0:
			anions[p.smiles] = true
		}
		others, charge, alone = append(others, p.smiles), charge+p.charge, alone || p.alone
	}
	if len(cations) != 1 || len(others) == 0 || len(parts) > maxParts || alone && len(anions) > 1 {
		return "", false
	}
	if metalCount == 0 {
		return strings.Join(others, "."), charge == 0
	}
	state := -charge / metalCount
	if charge%metalCount != 0 || !slices.Contains(metal.charges, state) {
		return "", false
	}
	ion := "[" + metal.smiles + [...]string{"", "+", "+2", "+3", "+4", "+5", "+6"}[state] + "]"
	return strings.Join(append(slices.Repeat([]string{ion}, metalCount), others...), "."), true
}
