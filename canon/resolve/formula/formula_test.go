package formula

import (
	"fmt"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
)

func TestFormulasOfOneSubstance(t *testing.T) {
	for text, want := range map[string]string{
		"K2CO3":       "[K+].[K+].[O-]C([O-])=O",
		"NaHCO3":      "[Na+].OC([O-])=O",
		"FeCO3":       "[Fe+2].[O-]C([O-])=O",
		"Fe2O3":       "[Fe+3].[Fe+3].[O-2].[O-2].[O-2]",
		"CuI":         "[Cu+].[I-]",
		"CuBr2":       "[Cu+2].[Br-].[Br-]",
		"Pd(OAc)2":    "[Pd+2].CC([O-])=O.CC([O-])=O",
		"(NH4)2SO4":   "[NH4+].[NH4+].[O-]S([O-])(=O)=O",
		"KMnO4":       "[K+].[O-][Mn](=O)(=O)=O",
		"t-BuOK":      "[K+].CC(C)(C)[O-]",
		"KOtBu":       "[K+].CC(C)(C)[O-]",
		"PhCO2Na":     "[Na+].[O-]C(=O)c1ccccc1",
		"Ni(CO)4":     "[Ni]" + strings.Repeat(".[C-]#[O+]", 4),
		"Et3N":        "CCN(CC)CC",
		"NEt3":        "CCN(CC)CC",
		"MeI":         "CI",
		"BnBr":        "BrCc1ccccc1",
		"PhCN":        "N#Cc1ccccc1",
		"TMSCl":       "C[Si](C)(C)Cl",
		"Et3SiH":      "CC[SiH](CC)CC",
		"EtOAc":       "CCOC(C)=O",
		"PhB(OH)2":    "OB(O)c1ccccc1",
		"(EtO)3P":     "CCOP(OCC)OCC",
		"P(OEt)3":     "CCOP(OCC)OCC",
		"POCl3":       "O=P(Cl)(Cl)Cl",
		"CH3COOH":     "CC(O)=O",
		"CF3CO2Et":    "CCOC(=O)C(F)(F)F",
		"PhSO3H":      "OS(=O)(=O)c1ccccc1",
		"(CH3)2CHOH":  "CC(C)O",
		"CH3(CH2)3Br": "CCCCBr",
		"C6H5CHO":     "O=Cc1ccccc1",
		"i-PrMgBr":    "CC(C)[Mg]Br",
		"H2O":         "O",
	} {
		smiles, ok := SMILES(text)
		got, err := canon.KeysOf(smiles)
		if keys, _ := canon.KeysOf(want); !ok || got.Exact != keys.Exact {
			t.Errorf("%s gives %q, %v", text, smiles, err)
		}
	}
}

func TestFormulasOfNoneOrSeveral(t *testing.T) {
	for _, text := range []string{
		"", "C2H6O", "C6H12O6", "CH4O2", "CH3", "NaCO3", "NaCl2", "Fe3O4", "Et2N", "Et4N",
		"Me", "Na", "NaK", "OH-", "MeO-",
		"MeSOMe", "Ph2POMe", // an oxide or an ester
		"CCl1", "Pd(OAc", "()", "Na0Cl", "((((((Na)30)30)30)30)30)Cl", strings.Repeat("CO", 30),
	} {
		if smiles, ok := SMILES(text); ok {
			t.Errorf("%q gives %s", text, smiles)
		}
	}
}

func FuzzSMILES(f *testing.F) {
	for _, seed := range []string{"Pd2(dba)3", "(CH3)3COCO2Et", "[Ir(cod)Cl]2", "TMSCN"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if smiles, ok := SMILES(text); ok {
			if _, err := canon.KeysOf(smiles); err != nil && !strings.Contains(err.Error(), "limit") {
				t.Errorf("%q gives %s: %v", text, smiles, err)
			}
		}
	})
}

func ExampleSMILES() {
	fmt.Println(SMILES("CsF"))
	// Output: [Cs+].[F-] true
}
