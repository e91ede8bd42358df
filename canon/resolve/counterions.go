package resolve

import (
	"strings"
	"sync"
)

// addend is what the name of a salt or solvate adds to a compound.
type addend struct {
	smiles string // an acid in its neutral form
	kind   addendKind
}

type addendKind uint8

const (
	saltAcid  addendKind = iota
	esterAcid            // its name may as well mean an ester
	halide               // its name means a salt only after a cation's
	cation
	solvent
)

// addendWords maps words, with spaces between them, to a SMILES.
var addendWords = map[addendKind]map[string]string{
	saltAcid: {
		"hydrochloride hcl": "Cl", "hydrobromide hbr": "Br", "hydroiodide hydriodide hi": "I", "hydrofluoride hf": "F",
		"mesylate mesilate methanesulfonate msoh": "CS(=O)(=O)O", "esylate esilate": "CCS(=O)(=O)O",
		"besylate besilate benzenesulfonate": "O=S(=O)(O)c1ccccc1", "tosylate tosilate tsoh": "Cc1ccc(S(=O)(=O)O)cc1",
		"triflate trifluoromethanesulfonate tfoh": "O=S(=O)(O)C(F)(F)F", "trifluoroacetate tfa": "O=C(O)C(F)(F)F",
		"maleate": `O=C(O)/C=C\C(=O)O`, "fumarate": "O=C(O)/C=C/C(=O)O", "malate": "O=C(O)CC(O)C(=O)O",
		"tartrate bitartrate": "O=C(O)C(O)C(O)C(=O)O", "citrate": "O=C(O)CC(O)(CC(=O)O)C(=O)O",
		"oxalate":           "O=C(O)C(=O)O",
		"perchlorate hclo4": "O=Cl(=O)(=O)O", "bisulfate bisulphate h2so4": "O=S(=O)(O)O", "h3po4": "O=P(O)(O)O",
		"gluconate":        "OC[C@@H](O)[C@@H](O)[C@H](O)[C@@H](O)C(=O)O",
		"pamoate embonate": "O=C(O)c1cc2ccccc2c(Cc2c(O)c(C(=O)O)cc3ccccc23)c1O",
	},
	esterAcid: {
		"acetate": "CC(=O)O", "formate": "O=CO", "lactate": "CC(O)C(=O)O", "succinate": "O=C(O)CCC(=O)O",
		"benzoate": "O=C(O)c1ccccc1", "sulfate sulphate": "O=S(=O)(O)O", "phosphate": "O=P(O)(O)O",
		"nitrate": "O=[N+]([O-])O",
	},
	halide: {
		"fluoride": "F", "chloride": "Cl", "bromide": "Br", "iodide": "I", "hydroxide": "O", "carbonate": "O=C(O)O",
	},
	cation: {
		"lithium": "[Li+]", "sodium na": "[Na+]", "potassium": "[K+]", "rubidium": "[Rb+]", "caesium cesium": "[Cs+]",
		"magnesium": "[Mg+2]", "calcium": "[Ca+2]", "strontium": "[Sr+2]", "barium": "[Ba+2]", "zinc": "[Zn+2]",
		"silver": "[Ag+]", "ammonium": "[NH4+]", "tetrabutylammonium": "CCCC[N+](CCCC)(CCCC)CCCC",
		"tetraethylammonium": "CC[N+](CC)(CC)CC", "tetramethylammonium": "C[N+](C)(C)C",
	},
	solvent: {"hydrate h2o": "O"},
}

// variableMetals are those whose name comes with an oxidation state.
var variableMetals = map[string]string{
	"titanium": "Ti", "chromium": "Cr", "manganese": "Mn", "iron": "Fe", "cobalt": "Co", "nickel": "Ni", "copper": "Cu",
	"zinc": "Zn", "ruthenium": "Ru", "rhodium": "Rh", "palladium": "Pd", "silver": "Ag", "platinum": "Pt", "gold": "Au",
	"mercury": "Hg", "indium": "In", "thallium": "Tl", "tin": "Sn", "lead": "Pb", "bismuth": "Bi", "scandium": "Sc",
	"yttrium": "Y", "lanthanum": "La", "cerium": "Ce", "samarium": "Sm", "europium": "Eu", "gadolinium": "Gd",
	"ytterbium": "Yb", "zirconium": "Zr",
}

var addends = sync.OnceValue(func() map[string]addend {
	all := map[string]addend{}
	for kind, table := range addendWords {
		for words, smiles := range table {
			for word := range strings.FieldsSeq(words) {
				all[word] = addend{smiles, kind}
			}
		}
	}
	return all
})

// multipliers count a fraction as one, which the parent key cannot tell from it.
var multipliers = map[string]int{
	"hemi": 1, "mono": 1, "sesqui": 1, "di": 2, "bis": 2, "tri": 3, "tetra": 4, "penta": 5, "hexa": 6, "hepta": 7,
	"octa": 8, "nona": 9, "deca": 10, "dodeca": 12,
}

// findAddend reads a word such as dihydrochloride. The count is 0 if the word states none.
func findAddend(word string) (added addend, count int, ok bool) {
	word = strings.ToLower(word)
	if added, ok = addends()[word]; ok {
		return added, 0, true
	}
	for prefix, count := range multipliers {
		if rest, found := strings.CutPrefix(word, prefix); found {
			if added, ok = addends()[rest]; ok {
				return added, count, true
			}
		}
	}
	return addend{}, 0, false
}
