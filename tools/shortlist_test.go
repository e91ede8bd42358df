package tools_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/tools"
)

func TestCheckMolecules(t *testing.T) {
	r := call(t, stockedToolbox(t), "check_molecules", `{"against": ["ethanol", "CC(=O)[O-].[Na+]"],
		"smiles": ["FC1CC1CCCCCCCBr", "BrCCCCC[C@@H](F)C1CC1", "C("]}`)
	for i, want := range []string{
		"yes yes unknown no [all-purchasable, id V1 all-patented]",
		"related no unknown no [all-purchasable, id V3, skeleton match",
		"invalid invalid invalid invalid []",
	} {
		row := r.Results[i]
		got := fmt.Sprintln(row.Purchasable, row.Patented, row.Natural, row.InList, row.Evidence)
		if !strings.HasPrefix(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	r = call(t, tools.New(nil), "check_molecules", `{"against": ["ethanol", "CC(=O)[O-].[Na+]", "CC(N"],
		"smiles": ["OCC", "acetic acid", "CCN"]}`)
	if ethanol, acid := r.Results[0], r.Results[1]; ethanol.InList != "yes" || acid.SMILES == "" ||
		acid.Evidence[len(acid.Evidence)-1] != "against, id CC(=O)[O-].[Na+], parent match, differs: salt" {
		t.Errorf("%s", r.raw.JSON)
	}
	if r.Results[2].InList != "unknown" || r.AgainstProblems[0].Input != "CC(N" {
		t.Errorf("an unreadable entry must leave a miss in doubt: %s", r.raw.JSON)
	}
	if r := call(t, tools.New(nil), "check_molecules", `{"smiles": "C", "against": []}`); r.Results[0].InList != "" {
		t.Errorf("%s", r.raw.JSON)
	}
}

func TestAFreshInstallGivesAProvisionalShortlist(t *testing.T) {
	r := call(t, tools.New(nil), "filter_molecules", `{"require": ["purchasable"], "exclude": ["patented"],
		"smiles": ["CC(C)(C)c1ccc2occ(CC(=O)Nc3ccccc3F)c2c1", "FC1CC1CCCCCCBr", "ethanol"]}`)
	sold, absent := r.Undecided[0], r.Undecided[1]
	if !sold.Provisional || fmt.Sprint(sold.Verdicts) != "map[patented:unknown purchasable:yes]" || absent.Provisional ||
		r.Rejected[0].Provisional || r.Rejected[0].Verdicts["patented"] != "yes" || len(r.Kept) > 0 ||
		!strings.Contains(r.Notes[0], "provisional") {
		t.Errorf("%s", r.raw.JSON)
	}
}

func TestRulesNameTheUsersCatalogs(t *testing.T) {
	r := call(t, stockedToolbox(t), "filter_molecules",
		`{"require": ["All-Mine"], "suggest": 1, "smiles": ["FC1CC1CCCCCCN", "FC1CC1CCCCCCCBr"]}`)
	if kept := r.Kept[0]; kept.Verdicts["all-mine"] != "yes" || r.Rejected[0].Suggestions[0].ID != "V1" ||
		kept.Evidence[0] != "all-mine, id V0, parent match, differs: salt, listed as FC1CC1CCCCCC[NH3+].[Cl-]" {
		t.Errorf("%s", r.raw.JSON)
	}
}

func TestSuggestionsAreNearAndRounded(t *testing.T) {
	const far, near = "FC(F)(F)[Ge](Br)(I)[Se]C#P", "CC(=O)Nc1ccc(OC2CC2F)cc1"
	molecules := fmt.Sprintf(`"smiles": [%q, %q]`, far, near)
	r := call(t, tools.New(nil), "filter_molecules", `{"require": "purchasable", "suggest": 10, `+molecules+`}`)
	hits := call(t, tools.New(nil), "find_similar", `{`+molecules+`}`).Results
	if len(r.Undecided[0].Suggestions) > 0 || len(r.Undecided[1].Suggestions) == 0 || len(hits[0].Hits) == 0 {
		t.Errorf("%s", r.raw.JSON)
	}
	for _, n := range append(r.Undecided[1].Suggestions, hits[1].Hits...) {
		if n.Similarity < 0.4 || n.Similarity != math.Round(1000*n.Similarity)/1000 {
			t.Errorf("%+v", n)
		}
	}
}
