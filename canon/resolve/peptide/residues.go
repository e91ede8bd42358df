package peptide

// residues are the L forms, from N to C. A * stands where a side chain is protected.
// Residues use ring numbers 1 and 2, and protecting groups 3 to 5.
var residues = map[string]string{
	"gly": "NCC(=O)",
	"ala": "N[C@@H](C)C(=O)",
	"val": "N[C@@H](C(C)C)C(=O)",
	"leu": "N[C@@H](CC(C)C)C(=O)",
	"ile": "N[C@@H]([C@@H](C)CC)C(=O)",
	"pro": "N(CCC1)[C@@H]1C(=O)",
	"phe": "N[C@@H](Cc1ccccc1)C(=O)",
	"tyr": "N[C@@H](Cc1ccc(O*)cc1)C(=O)",
	"trp": "N[C@@H](CC1=CN*c2ccccc12)C(=O)",
	"ser": "N[C@@H](CO*)C(=O)",
	"thr": "N[C@@H]([C@H](O*)C)C(=O)",
	"cys": "N[C@@H](CS*)C(=O)",
	"met": "N[C@@H](CCSC)C(=O)",
	"asp": "N[C@@H](CC(=O)O*)C(=O)",
	"glu": "N[C@@H](CCC(=O)O*)C(=O)",
	"asn": "N[C@@H](CC(=O)N*)C(=O)",
	"gln": "N[C@@H](CCC(=O)N*)C(=O)",
	"lys": "N[C@@H](CCCCN*)C(=O)",
	"arg": "N[C@@H](CCCNC(=N)N*)C(=O)",
	"his": "N[C@@H](CC1=CN*C=N1)C(=O)",

	"abu":     "N[C@@H](CC)C(=O)",
	"ahx":     "NCCCCCC(=O)",
	"aib":     "NC(C)(C)C(=O)",
	"betaala": "NCCC(=O)",
	"cha":     "N[C@@H](CC1CCCCC1)C(=O)",
	"cit":     "N[C@@H](CCCNC(N)=O)C(=O)",
	"dab":     "N[C@@H](CCN*)C(=O)",
	"dap":     "N[C@@H](CN*)C(=O)",
	"hyp":     "N(C[C@H](O*)C1)[C@@H]1C(=O)",
	"nle":     "N[C@@H](CCCC)C(=O)",
	"nva":     "N[C@@H](CCC)C(=O)",
	"orn":     "N[C@@H](CCCN*)C(=O)",
	"pglu":    "N(C(=O)CC1)[C@@H]1C(=O)",
	"phg":     "N[C@@H](c1ccccc1)C(=O)",
	"pra":     "N[C@@H](CC#C)C(=O)",
	"sar":     "N(C)CC(=O)",
	"sec":     "N[C@@H](C[SeH])C(=O)",
	"tle":     "N[C@@H](C(C)(C)C)C(=O)",
}

const (
	acetyl    = "C(C)=O"
	alloc     = "C(=O)OCC=C"
	benzoyl   = "C(=O)c3ccccc3"
	benzyl    = "Cc3ccccc3"
	boc       = "C(=O)OC(C)(C)C"
	cbz       = "C(=O)O" + benzyl
	fmoc      = "C(=O)OCC3c4ccccc4-c4ccccc43"
	tertButyl = "C(C)(C)C"
	tosyl     = "S(=O)(=O)c3ccc(C)cc3"
	trityl    = "C(c3ccccc3)(c3ccccc3)c3ccccc3"
)

var aminoCaps = map[string]string{
	"h": "", "h2n": "", "nh2": "", "ac": acetyl, "alloc": alloc, "boc": boc, "bz": benzoyl, "cbz": cbz, "z": cbz,
	"fmoc": fmoc, "for": "C=O", "tos": tosyl, "trt": trityl, "pal": "C(=O)CCCCCCCCCCCCCCC",
}

var carboxylCaps = map[string]string{
	"oh": "O", "cooh": "O", "nh2": "N", "nhme": "NC", "nme": "NC", "ome": "OC", "oet": "OCC", "oall": "OCC=C",
	"otbu": "O" + tertButyl, "obn": "O" + benzyl, "obzl": "O" + benzyl, "osu": "ON3C(=O)CCC3=O",
	"opfp": "Oc3c(F)c(F)c(F)c(F)c3F", "pna": "Nc3ccc([N+](=O)[O-])cc3", "amc": "Nc3ccc4c(C)cc(=O)oc4c3",
}

var sideGroups = map[string]string{
	"ac": acetyl, "acm": "CNC(C)=O", "all": "CC=C", "alloc": alloc, "bn": benzyl, "bzl": benzyl, "boc": boc,
	"cbz": cbz, "z": cbz, "fmoc": fmoc, "me": "C", "no2": "[N+](=O)[O-]", "tbu": tertButyl, "tfa": "C(=O)C(F)(F)F",
	"tos": tosyl, "trt": trityl, "po3h2": "P(=O)(O)O",
	"mtt": "C(c3ccccc3)(c3ccccc3)c3ccc(C)cc3",
	"mmt": "C(c3ccccc3)(c3ccccc3)c3ccc(OC)cc3",
	"dde": "C(C)=C3C(=O)CC(C)(C)CC3=O",
	"pbf": "S(=O)(=O)c3c(C)c(C)c4OC(C)(C)Cc4c3C",
	"pmc": "S(=O)(=O)c3c(C)c(C)c4OC(C)(C)CCc4c3C",
}
