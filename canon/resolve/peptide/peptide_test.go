package peptide

import (
	"fmt"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
)

func TestPeptides(t *testing.T) {
	for text, want := range map[string]string{
		"Gly-Gly":            "NCC(=O)NCC(O)=O",
		"H-Asp-Phe-OMe":      "COC(=O)[C@H](Cc1ccccc1)NC(=O)[C@@H](N)CC(=O)O",
		"ALA-PRO":            "C[C@H](N)C(=O)N1CCC[C@H]1C(=O)O",
		"D-Ala":              "C[C@@H](N)C(=O)O",
		"DL-Ala":             "CC(N)C(=O)O",
		"beta-Ala-His":       "NCCC(=O)N[C@@H](Cc1c[nH]cn1)C(=O)O",
		"Ac-Thr-NH2":         "CC(=O)N[C@H](C(N)=O)[C@@H](C)O",
		"Boc-Ile-OH":         "CC[C@H](C)[C@H](NC(=O)OC(C)(C)C)C(=O)O",
		"Z-Glu(O-tBu)-OH":    "CC(C)(C)OC(=O)CC[C@H](NC(=O)OCc1ccccc1)C(=O)O",
		"Fmoc-D-Cys(Trt)-OH": "O=C(N[C@H](CSC(c1ccccc1)(c1ccccc1)c1ccccc1)C(=O)O)OCC1c2ccccc2-c2ccccc21",
		"H-Hyp-OH":           "O=C(O)[C@@H]1C[C@@H](O)CN1",
		"cyclo(Pro-Gly)":     "O=C1NCC(=O)N2CCC[C@@H]12",
		"pGlu-Trp":           "O=C1CC[C@@H](C(=O)N[C@@H](Cc2c[nH]c3ccccc23)C(=O)O)N1",
	} {
		smiles, ok := SMILES(text)
		got, err := canon.KeysOf(smiles)
		if keys, _ := canon.KeysOf(want); !ok || got.Exact != keys.Exact {
			t.Errorf("%s gives %q, %v", text, smiles, err)
		}
	}
}

func TestEveryResidueTakesEveryGroup(t *testing.T) {
	for code, residue := range residues {
		for group := range sideGroups {
			text := "Fmoc-" + code + "(" + group + ")-Pro-AMC"
			smiles, ok := SMILES(text)
			if _, err := canon.KeysOf(smiles); ok != strings.Contains(residue, "*") || ok && err != nil {
				t.Errorf("%s gives %q, %v", text, smiles, err)
			}
		}
	}
}

func TestOtherTextIsNoPeptide(t *testing.T) {
	for _, text := range []string{"", "Met", "Boc-OH", "H-", "Ala-Xyz", "Ala--Gly",
		"Lys(Foo)-OH", "Lys(Boc-OH", "Ala-D", "cyclo()", "cyclo(H-Ala)"} {
		if smiles, ok := SMILES(text); ok {
			t.Errorf("%q gives %s", text, smiles)
		}
	}
}

func ExampleSMILES() {
	fmt.Println(SMILES("Gly-Ala"))
	// Output: NCC(=O)N[C@@H](C)C(=O)O true
}
