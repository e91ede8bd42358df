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
		"NBS":                 {"NBS", ""},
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

func TestRefusalsNameWhatWasSent(t *testing.T) {
	for text, want := range map[string]string{
		"InChI=1S/CH4/h1H4":           "an InChI,",
		"BSYNRYMUTXBXSQ-UHFFFAOYSA-N": "InChIKey",
		"[C][=C][Ring1][C]":           "SELFIES",
		"[C][C][O]":                   "SELFIES",
		"C9H8O4":                      "formula",
		"H₂O":                         "formula",
		"NaCl":                        "[Cl-].[Na+]",
		"CCO.CC(=O)O>>CCOC(C)=O":      "reaction",
		"*CC":                         "wildcard",
		"[#6]C[R1]":                   "pattern",
		"CO is what I want":           "prose",
		"xylene":                      "p-xylene (",
		"unobtainamide":               "not in the built-in table",
		"64-17-4":                     "check digit",
		"none":                        "not in the built-in table",
		"C11":                         "to itself",
		"`C1CC`":                      "ring bond 1",
		"":                            "empty",
	} {
		if m, err := new(Resolver).Resolve(text); err == nil || !strings.Contains(err.Error(), want) || m.Exact != nil {
			t.Errorf("%q gives %s, %v; want %q", text, m.Exact, err, want)
		}
	}
}

func TestTheTableIsWholeAndInThisScheme(t *testing.T) {
	names, compounds := pieces()
	count := 0
	for _, p := range compounds {
		count += len(p.lines())
		smiles, _, _ := strings.Cut(p.lines()[0], "\t")
		if keys, err := canon.KeysOf(smiles); keys.Exact != smiles {
			t.Errorf("%s has the key %s, %v", smiles, keys.Exact, err)
		}
	}
	if count < 20_000 {
		t.Errorf("only %d compounds", count)
	}
	for _, p := range names {
		for _, line := range []string{p.lines()[0], p.lines()[len(p.lines())-1]} {
			if name, _, _ := strings.Cut(line, "\t"); len(lookUp(name)) != strings.Count(line, "\t") {
				t.Errorf("%q is not found", name)
			}
		}
	}
}

func ExampleResolver_Resolve() {
	var r Resolver
	m, _ := r.Resolve("CAS 64-17-5")
	fmt.Println(m.Name, m.SMILES)
	// Output: ethanol CCO
}
