package tools_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/tools"
)

func TestEveryToolPassesOnTheEvidence(t *testing.T) {
	const listed, asked, page = "BrCCCCC[C@H](F)C1CC1", "BrCCCCC[C@@H](F)C1CC1", "https://example.org/a0"
	dir := t.TempDir()
	for name, ids := range map[string]int{"a": 5, "b": 1} {
		b := must(catalog.NewBuilder(filepath.Join(dir, name+".sieve"), catalog.BuildOptions{
			Label: catalog.Label{Kind: catalog.Natural}, Similarity: true, IDURL: "https://example.org/{id}",
		}))
		for i := range ids {
			must(0, b.Add(listed, fmt.Sprint(name, i)))
		}
		must(b.Finish(t.Context()))
	}
	box := tools.New(catalog.NewStore(catalog.StoreOptions{Dir: dir}))
	one := `"smiles": "` + asked + `"}`
	evidence := call(t, box, "check_molecules", "{"+one).Results[0].Evidence
	if len(evidence) != 5 || evidence[0] != "a, id a0, skeleton match, differs: stereo, listed as "+listed+", "+page ||
		!strings.HasPrefix(evidence[3], "b, id b0") || evidence[4] != "a, 2 more ids" {
		t.Errorf("%q", evidence)
	}
	got := call(t, box, "filter_molecules", `{"require": "natural", `+one).Undecided[0]
	if !slices.Equal(got.Evidence, evidence) {
		t.Errorf("%+v", got)
	}
	if text := call(t, box, "is_natural_product", "{"+one).raw.Text; !strings.Contains(text, `"id":"a4"`) {
		t.Error(text)
	}
	many := `"smiles": ` + string(must(json.Marshal(append(druglike(), asked)))) + "}"
	for name, options := range map[string]string{"is_natural_product": "{", "find_similar": `{"catalog": "a", `} {
		if r := call(t, box, name, options+many).raw; r.Text == string(r.JSON) || !strings.Contains(r.Text, page) {
			t.Errorf("the summary of %s: %.500s", name, r.Text)
		}
	}
}
