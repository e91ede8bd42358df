package resolve

import (
	"fmt"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
)

func TestWhatModelsSend(t *testing.T) {
	for text, want := range map[string]struct{ smiles, name string }{
		" CCO\n":              {"CCO", ""},
		`"CCO"`:               {"CCO", ""},
		"`CCO`":               {"CCO", ""},
		"```smiles\nCCO\n```": {"CCO", ""},
		"SMILES: 'CCO'":       {"CCO", ""},
		"**CCO**":             {"CCO", ""},
		"\u200bCCO\u00a0":     {"CCO", ""},
		"CO":                  {"CO", ""},
		"SMILES: NBS":         {"NBS", ""},
		"Ethanol":             {"CCO", "ethanol"},
		"ACETIC  ACID":        {"CC(O)=O", "acetic acid"},
		"“aspirin”":           {"CC(=O)Oc1ccccc1C(O)=O", "acetylsalicylic acid"},
		"1,4–dioxane":         {"C1COCCO1", "1,4-dioxane"},
		"64-17-5":             {"CCO", "ethanol"},
		"CAS No. 64-17-5":     {"CCO", "ethanol"},
	} {
		keys, _ := canon.KeysOf(want.smiles)
		if m, err := new(Resolver).Resolve(text); string(m.Exact) != keys.Exact || m.Name != want.name {
			t.Errorf("%q gives %s, %q, %v", text, m.Exact, m.Name, err)
		}
	}
}

// reading is the molecule that a text should give, and a part of its warning.
type reading struct{ smiles, warning string }

func checkReadings(t *testing.T, cases map[string]reading) {
	t.Helper()
	for text, want := range cases {
		got, err := new(Resolver).Read(text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
			continue
		}
		keys, _ := canon.KeysOf(string(got.AppendSMILES(nil)))
		wanted, _ := canon.KeysOf(want.smiles)
		if keys.Exact != wanted.Exact || !strings.Contains(got.Warning, want.warning) ||
			want.warning == "" && got.Warning != "" {
			t.Errorf("%q gives %s, with the warning %q", text, keys.Exact, got.Warning)
		}
	}
}

const (
	aniline   = "Nc1ccccc1"
	metformin = "CN(C)C(=N)NC(N)=N"
)

func TestSecondReadingsAreNamed(t *testing.T) {
	checkReadings(t, map[string]reading{
		"NBS":      {"O=C1CCC(=O)N1Br", "also a valid SMILES"},
		"`PCC`":    {"O=[Cr](=O)([O-])Cl.c1cc[nH+]cc1", "also a valid SMILES"},
		"BrCN":     {"N#CBr", "also a valid SMILES"},
		"CO":       {"CO", "carbon monoxide"},
		"PBB":      {"PBB", "abbreviation"},
		"CCO":      {"CCO", ""},
		"picoline": {"Cc1ccccn1", "3-methylpyridine"},
		"DBU":      {"C1CCC2=NCCCN2CC1", ""},
		"DME":      {"COCCOC", "dimethyl ether"},
		"thf":      {"C1CCOC1", "abbreviation THF"},
		"CsI":      {"[Cs+].[I-]", ""},
		"CSI":      {"O=C=NS(=O)(=O)Cl", "also a valid SMILES"},
		"NiS":      {"[Ni+2].[S-2]", ""},
		"Brufen":   {"CC(C)Cc1ccc(C(C)C(=O)O)cc1", ""},
		"Gladem":   {"CN[C@H]1CC[C@@H](c2ccc(Cl)c(Cl)c2)c2ccccc21", "one source"},
	})
	if got, err := new(Resolver).ReadStructure("NBS"); err != nil || got.SMILES != "NBS" || got.Warning != "" {
		t.Errorf("as a structure, NBS gives %+v, %v", got, err)
	}
}

func TestNames(t *testing.T) {
	checkReadings(t, map[string]reading{
		"lorazepam":                   {"O=C1Nc2ccc(Cl)cc2C(c2ccccc2Cl)=NC1O", ""},
		"nicotine":                    {"CN1CCC[C@H]1c1cccnc1", ""},
		"alanine":                     {"C[C@H](N)C(=O)O", ""},
		"γ-Butyrolactone":             {"O=C1CCCO1", ""},
		"Hünig’s base":                {"CCN(C(C)C)C(C)C", ""},
		"Tylenol®":                    {"CC(=O)Nc1ccc(O)cc1", ""},
		"m-CPBA":                      {"O=C(OO)c1cccc(Cl)c1", ""},
		"thieno[3,2-b]thiophene":      {"c1cc2sccc2s1", ""},
		"4-iodobenzoate":              {"OC(=O)c1ccc(I)cc1", ""},
		"ethyl benzene":               {"CCc1ccccc1", ""},
		"phenyl acetate":              {"CC(=O)Oc1ccccc1", ""},
		"H₂O":                         {"O", ""},
		"Enamine-3":                   {"S=C=Nc1ccccc1", ""},
		"Boc-β-Ala-OH":                {"CC(C)(C)OC(=O)NCCC(=O)O", ""},
		"CAS RN: 62-53-3":             {aniline, ""},
		"(S)-ibuprofen":               {"CC(C)Cc1ccc([C@H](C)C(=O)O)cc1", ""},
		"rac-nicotine":                {"CN1CCCC1c1cccnc1", ""},
		"(+)-apremilast":              {"CCOc1cc(C(CS(C)(=O)=O)N2C(=O)c3cccc(NC(C)=O)c3C2=O)ccc1OC", "without that"},
		"InChI=1S/CH4O/c1-2/h2H,1H3":  {"CO", ""},
		"1S/CH4O/c1-2/h2H,1H3":        {"CO", ""},
		"QNAYBMKLOCPYGJ-UWTATZPHSA-N": {"C[C@@H](N)C(=O)O", ""},
		"InChIKey=" + anilineInChIKey: {aniline, ""},
	})
}

const anilineInChIKey = "PAYRUJLWNCNPSJ-UHFFFAOYSA-N"

func TestSalts(t *testing.T) {
	checkReadings(t, map[string]reading{
		"metformin HCl":                       {metformin + ".Cl", ""},
		"metformin dihydrobromide trihydrate": {metformin + ".Br.Br.O.O.O", ""},
		"EDC·HCl":                             {"CCN=C=NCCCN(C)C.Cl", ""},
		"aniline.2HCl":                        {aniline + ".Cl.Cl", ""},
		"BCl3.SMe2":                           {"ClB(Cl)Cl.CSC", ""},
		"CCN·HCl":                             {"CCN.Cl", ""},
		"LiOH•H2O":                            {"[Li+].[OH-].O", ""},
		"4-bromobenzoic acid, sodium salt":    {"[Na+].[O-]C(=O)c1ccc(Br)cc1", ""},
		"barium 4-bromobenzoate":              {"[Ba+2]" + strings.Repeat(".[O-]C(=O)c1ccc(Br)cc1", 2), ""},
		"gadolinium(III) tosylate":            {"[Gd+3]" + strings.Repeat(".Cc1ccc(cc1)S([O-])(=O)=O", 3), ""},
		"choline mesylate":                    {"C[N+](C)(C)CCO.CS([O-])(=O)=O", ""},
		"tyramine succinate":                  {"NCCc1ccc(O)cc1.OC(=O)CCC(O)=O", "if it is an ester"},
	})
}

func TestLabels(t *testing.T) {
	checkReadings(t, map[string]reading{
		"aniline, 99%, 500 mL":                 {aniline, ""},
		"Aniline (ACS reagent, ≥99.5%)":        {aniline, ""},
		"freshly distilled aniline":            {aniline, ""},
		"aniline (CAS 62-53-3), 1 L":           {aniline, ""},
		"aniline (lot 7)":                      {aniline, `"lot 7" is not known`},
		"n-BuLi 2.5 M in hexanes":              {"[Li]CCCC", ""},
		"NaH (60% dispersion in mineral oil)":  {"[Na+].[H-]", ""},
		"4 M HCl in dioxane":                   {"Cl", ""},
		"metformin HCl 500 mg":                 {metformin + ".Cl", ""},
		"THF, anhydrous, contains 250 ppm BHT": {"C1CCOC1", ""},
		"tetrahydrofuran (THF)":                {"C1CCOC1", ""},
		"DME (dimethyl ether)":                 {"COC", ""},
	})
}

func TestRefusalsNameWhatWasSent(t *testing.T) {
	for text, want := range map[string]string{
		"InChI=1S/CH4/h1H9":           "InChI",
		"AAAAAAAAAAAAAA-UHFFFAOYSA-N": "InChIKey is not known",
		"[C][=C][Ring1][C]":           "SELFIES",
		"[C][C][O]":                   "SELFIES",
		"C9H8O4":                      "formula",
		"C2H6O":                       "formula",
		"CCO.CC(=O)O>>CCOC(C)=O":      "reaction",
		"*CC":                         "wildcard",
		"[#6]C[R1]":                   "pattern",
		"CO is what I want":           "prose",
		"xylene":                      "p-xylene (",
		"Entresto":                    "valsartan (",
		"PBS":                         "mixture",
		"polystyrene":                 "polymer",
		"aniline (pyridine)":          "two compounds",
		"aniline, 4-iodo-, 99%":       "not known",
		"cholesterol succinate 99%":   "not known",
		"lorazepam bromide":           "not known",
		"ibuprofin":                   "near spellings are ibuprofen",
		"XPhso":                       "near spellings are XPhos",
		"64-17-4":                     "check digit",
		"none":                        "not known",
		"C11":                         "to itself",
		"`C1CC`":                      "ring bond 1",
		"CCO.Na":                      "brackets",
		"":                            "empty",
	} {
		if m, err := new(Resolver).Resolve(text); err == nil || !strings.Contains(err.Error(), want) || m.Exact != nil {
			t.Errorf("%q gives %s, %v; want %q", text, m.Exact, err, want)
		}
	}
}

func TestAnUnknownNameGetsNoParserComplaint(t *testing.T) {
	for _, text := range []string{"unobtainamide", "Clopidogrelix", "XYZ-123", "2-florbo-3-quux",
		"Cocoa solids", "QQQ", "quuxo[3,2-b]furan", "(R)-zzyzxol"} {
		_, err := new(Resolver).Read(text)
		if err == nil || !strings.Contains(err.Error(), "not known") || strings.Contains(err.Error(), "position") {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestAnOrdinarySMILESAllocatesNothing(t *testing.T) {
	var r Resolver
	for _, text := range []string{"CCO", "CC(=O)Oc1ccccc1C(=O)O"} {
		if n := testing.AllocsPerRun(10, func() { _, _ = r.Read(text) }); n != 0 {
			t.Errorf("%s costs %v allocations", text, n)
		}
	}
}

// BenchmarkSecondReading shows what Read adds to ReadStructure, for a long SMILES and a short one.
func BenchmarkSecondReading(b *testing.B) {
	var r Resolver
	for _, text := range []string{"CC(=O)Oc1ccccc1C(=O)O", "CCO"} {
		for name, read := range map[string]func(string) (Reading, error){"Read": r.Read, "Structure": r.ReadStructure} {
			b.Run(name+"/"+text, func(b *testing.B) {
				for b.Loop() {
					_, _ = read(text)
				}
			})
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"aniline, 99% (CAS 62-53-3)", "CuSO4·5H2O", "iron(III) citrate",
		"(R)-Ala-Gly", "InChI=", "choline disodium salt"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got, err := new(Resolver).Read(text); err != nil {
			_ = err.Error()
		} else if len(got.Molecule.Atoms) == 0 {
			t.Errorf("%q gives no atoms and no error", text)
		}
	})
}

func ExampleResolver_Resolve() {
	var r Resolver
	m, _ := r.Resolve("CAS 64-17-5")
	fmt.Println(m.Name, m.SMILES)
	// Output: ethanol CCO
}
