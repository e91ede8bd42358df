package tools_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/tools"
)

var update = flag.Bool("update", false, "write the schema snapshots")

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestSnapshots(t *testing.T) {
	box := tools.NewWithInstaller(nil, stalledInstaller{})
	for _, tool := range append(box.Tools(), box.CardsTool()) {
		got, path := append(must(json.MarshalIndent(tool, "", "  ")), '\n'), filepath.Join("testdata", tool.Name+".json")
		if *update {
			_ = os.WriteFile(path, got, 0o666)
		}
		if want, _ := os.ReadFile(path); !bytes.Equal(got, want) {
			t.Errorf("%s changed. Released clients depend on it; if this only adds, run go test ./tools -update", tool.Name)
		}
	}
}

// stockedToolbox has a full purchasable catalog, a full patented one, and a list of the user's.
func stockedToolbox(t *testing.T) *tools.Toolbox {
	dir := t.TempDir()
	for kind, molecules := range map[catalog.Kind][]string{
		catalog.Purchasable: {"FC1CC1CCCCCCBr", "FC1CC1CCCCCCCBr", "FC1CC1CCCCCCCCBr", "BrCCCCC[C@H](F)C1CC1"},
		catalog.Patented:    {"FC1CC1CCCCCCCBr"},
		"":                  {"FC1CC1CCCCCC[NH3+].[Cl-]", "FC1CC1CCCCCCBr"},
	} {
		name := "all-" + cmp.Or(string(kind), "mine") + ".sieve"
		options := catalog.BuildOptions{Label: catalog.Label{Kind: kind}, Similarity: kind != catalog.Patented}
		b := must(catalog.NewBuilder(filepath.Join(dir, name), options))
		for i, m := range molecules {
			_ = b.Add(m, fmt.Sprint("V", i))
		}
		must(b.Finish(context.Background()))
	}
	return tools.New(catalog.NewStore(catalog.StoreOptions{Dir: dir}))
}

type entry struct {
	Input, SMILES, Verdict, Resolved, Reason, Error, Exact, ID string
	Warning, Purchasable, Patented, Natural                    string
	InList                                                     string `json:"in_list"`
	Provisional                                                bool
	Similarity                                                 float64
	Scheme                                                     int
	Verdicts                                                   map[string]string
	Differs, Evidence                                          []string
	Hits, Suggestions                                          []entry
}

type reply struct {
	Results, Kept, Rejected, Undecided, Invalid, Duplicates, Catalogs []entry
	Notes, Links                                                      []string
	AgainstProblems                                                   []entry `json:"against_problems"`
	raw                                                               tools.Reply
}

// call also checks the reply against the tool's output schema.
func call(t *testing.T, box *tools.Toolbox, name, arguments string) (r reply) {
	t.Helper()
	tool, _ := box.Tool(name)
	r.raw = must(tool.Call(context.Background(), json.RawMessage(arguments)))
	// The schema is closed here, so that a field which it does not declare fails.
	closed := strings.ReplaceAll(string(tool.OutputSchema), `"properties":`, `"additionalProperties":false,"properties":`)
	if err := errors.Join(validate(closed, string(r.raw.JSON)), json.Unmarshal(r.raw.JSON, &r)); err != nil {
		t.Fatal(err)
	}
	return r
}

func validate(schema, value string) error {
	compiler := jsonschema.NewCompiler()
	_ = compiler.AddResource("mem:schema", must(jsonschema.UnmarshalJSON(strings.NewReader(schema))))
	return compiler.MustCompile("mem:schema").Validate(must(jsonschema.UnmarshalJSON(strings.NewReader(value))))
}

func TestLookups(t *testing.T) {
	r := call(t, tools.New(nil), "is_natural_product",
		`{"smiles": ["Quinine", "FC1CC1CCCCCCBr", "C1CC", 7, null, "OC(=O)/C=C/C(O)=O"]}`)
	var verdicts []string
	for _, result := range r.Results {
		verdicts = append(verdicts, result.Verdict)
	}
	if fmt.Sprint(verdicts) != "[yes unknown invalid invalid invalid yes]" || r.Results[0].Resolved != "quinine" ||
		len(r.Catalogs) != len(catalog.Starter().OfKind(catalog.Natural).Catalogs()) ||
		!strings.Contains(strings.Join(r.Notes, ""), "catalog install coconut") ||
		!strings.Contains(r.Links[1], "%2FC%3DC%2F") {
		t.Errorf("%s", r.raw.JSON)
	}
	for _, arguments := range []string{
		`{"smiles": "CCO"}`, `{"smiles": "[\"CCO\"]", "match": null}`, `{"smiles": ["CCO"], "match": "Exact"}`,
	} {
		if r := call(t, tools.New(nil), "is_purchasable",
			arguments); len(r.Results) != 1 || r.Results[0].Verdict != "yes" ||
			r.raw.Text != string(r.raw.JSON) {
			t.Errorf("%s: %s", arguments, r.raw.JSON)
		}
	}
	if r := call(t, stockedToolbox(t), "is_patented",
		`{"smiles": "FC1CC1CCCCCCBr"}`); r.Results[0].Verdict != "no" ||
		strings.Contains(r.raw.Text, "novel") {
		t.Errorf("%s", r.raw.JSON)
	}
}

func TestFilterMolecules(t *testing.T) {
	r := call(t, stockedToolbox(t), "filter_molecules",
		`{"require": "purchasable", "exclude": ["patented"], "suggest": 2, "smiles":
		["FC1CC1CCCCCCBr", "BrCCCCCCC1CC1F", "FC1CC1CCCCCCCBr", "FC1CC1CCCCCCCCCBr", "BrCCCCC[C@@H](F)C1CC1", "C("]}`)
	if len(r.Kept) != 1 || len(r.Duplicates) != 1 || len(r.Rejected) != 2 || len(r.Undecided) != 1 || len(r.Invalid) != 1 {
		t.Fatalf("%s", r.raw.JSON)
	}
	if got := r.Rejected[1]; !strings.Contains(r.Rejected[0].Reason, "patented is yes") ||
		got.Reason != "purchasable is no" ||
		!strings.Contains(r.Undecided[0].Reason, "related") || got.Suggestions[0].ID != "V0" ||
		got.Suggestions[1].ID != "V2" {
		t.Errorf("%s", r.raw.JSON)
	}
	if r := call(t, tools.New(nil), "filter_molecules",
		`{"smiles": "FC1CC1CCCCCCBr", "exclude": "patented"}`); len(r.Kept) > 0 ||
		len(r.Undecided) != 1 {
		t.Errorf("a miss in a sample: %s", r.raw.JSON)
	}
}

func TestTheOtherTools(t *testing.T) {
	box := stockedToolbox(t)
	if r := call(t, box, "find_similar",
		`{"smiles": ["FC1CC1CCCCCCCl", "x"], "catalog": "all-purchasable", "top": "2"}`); len(r.Results[0].Hits) != 2 ||
		r.Results[1].Error == "" {
		t.Errorf("%s", r.raw.JSON)
	}
	if r := call(t, box, "canonicalize_smiles",
		`{"smiles": ["OCC", "ethanol", "C("]}`); r.Results[0].Exact != r.Results[1].Exact || r.Results[0].Scheme != 2 ||
		r.Results[2].Error == "" {
		t.Errorf("%s", r.raw.JSON)
	}
	if r := call(t, box, "list_catalogs",
		``); len(r.Catalogs) != 3+len(catalog.Starter().Catalogs()) ||
		strings.Contains(r.raw.Text, os.TempDir()) {
		t.Errorf("%s", r.raw.JSON)
	}
}

func TestBadCallsSayHowToMendThem(t *testing.T) {
	file := must(filepath.Abs("../catalog/testdata/format1-similarity.sieve"))
	for _, c := range [][3]string{
		{"is_patented", `{}`, "smiles is missing"},
		{"is_patented", `[1]`, "JSON object"},
		{"is_patented", `{"smile": "C"}`, "takes match, smiles"},
		{"is_patented", `{"smiles": "C", "match": "fuzzy"}`, "exact, parent or skeleton"},
		{"is_patented", `{"smiles": [` + strings.Repeat(`"C",`, 1000) + `"C"]}`, "limit of 1,000"},
		{"is_patented", `{"smiles": "` + strings.Repeat("C", 4<<20) + `"}`, "4 MiB"},
		{"filter_molecules", `{"smiles": "C", "require": ["cheap"]}`, "no kind"},
		{"filter_molecules", `{"smiles": "C", "require": "natural", "exclude": "natural"}`, "both"},
		{"filter_molecules", fmt.Sprintf(`{"smiles": "C", "require": %q}`, file), "no kind or catalog"},
		{"check_molecules", `{"smiles": "C", "against": [` + strings.Repeat(`"C",`, 1000) + `"C"]}`, "limit of 1,000"},
		{"find_similar", `{"smiles": "C", "top": 0.5}`, "whole number"},
		{"find_similar", `{"smiles": "C", "catalog": "patented"}`, "--similarity"},
		{"find_similar", fmt.Sprintf(`{"smiles": "C", "catalog": %q}`, file), "no catalog named"},
	} {
		tool, _ := tools.New(nil).Tool(c[0])
		if _, err := tool.Call(context.Background(), json.RawMessage(c[1])); err == nil ||
			!strings.Contains(err.Error(), c[2]) {
			t.Errorf("%.60s: got %v, want %s", c[1], err, c[2])
		}
	}
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	_, err := tools.New(nil).Tools()[0].Call(cancelled, json.RawMessage(`{"smiles": "C"}`))
	if !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled call: %v", err)
	}
}

func TestTheReplyFor200MoleculesFits(t *testing.T) {
	molecules := druglike()
	list := string(must(json.Marshal(molecules)))
	for name, rules := range map[string]string{
		"is_purchasable": "", "filter_molecules": `"require": ["purchasable"], "exclude": ["patented"], `,
	} {
		r := call(t, tools.New(nil), name, `{`+rules+`"smiles": `+list+`}`).raw
		if size := len(r.JSON) + len(r.Text); len(molecules) != 200 || size > 50_000 ||
			!strings.Contains(r.Text, "all others") {
			t.Errorf("%s: %d characters for %d molecules", name, size, len(molecules))
		}
	}
	if r := call(t, tools.New(nil), "check_molecules", `{"smiles": `+list+`}`).raw; len(r.JSON)+len(r.Text) > 40_000 {
		t.Errorf("check_molecules: %d and %d characters", len(r.JSON), len(r.Text))
	}
}

func druglike() []string { return strings.Fields(string(must(os.ReadFile("testdata/druglike.smi")))) }

func Example() {
	tool, _ := tools.New(nil).Tool("canonicalize_smiles")
	reply, _ := tool.Call(context.Background(), json.RawMessage(`{"smiles": ["C1CC"]}`))
	fmt.Println(reply.Text)
	// Output: {"results":[{"input":"C1CC","error":"position 2: ring bond 1 is never closed; each ring number must appear twice"}]}
}
