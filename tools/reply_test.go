package tools_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/tools"
)

func TestAStrictClientMaySendNullForAnyOption(t *testing.T) {
	box := tools.New(nil)
	for _, tool := range box.Tools() {
		var schema struct{ Properties map[string]any }
		must(0, json.Unmarshal(tool.InputSchema, &schema))
		if _, takesMolecules := schema.Properties["smiles"]; !takesMolecules || tool.OutputSchema == nil {
			continue
		}
		want := call(t, box, tool.Name, `{"smiles": ["CC(N)C(=O)O"]}`).raw.Text
		for _, match := range []any{nil, "auto"} {
			arguments := map[string]any{}
			for name := range maps.Keys(schema.Properties) {
				arguments[name] = map[string]any{"smiles": []string{"CC(N)C(=O)O"}, "match": match}[name]
			}
			sent := string(must(json.Marshal(arguments)))
			if err := validate(string(tool.InputSchema), sent); err != nil || call(t, box, tool.Name, sent).raw.Text != want {
				t.Errorf("%s with %s: %v", tool.Name, sent, err)
			}
		}
	}
}

// allene has stereochemistry that the keys do not hold.
const allene = "CC=[C@]=CCCF"

func TestEveryToolPassesOnAWarning(t *testing.T) {
	for _, name := range []string{
		"is_patented", "check_molecules", "filter_molecules", "find_similar", "canonicalize_smiles",
	} {
		r := call(t, tools.New(nil), name, `{"smiles": ["`+allene+`", "`+allene+`"]}`)
		if rows := slices.Concat(r.Results, r.Kept, r.Duplicates); rows[0].Warning == "" || rows[1].Warning == "" {
			t.Errorf("%s: %s", name, r.raw.JSON)
		}
	}
}

func TestTheTextOfALongReplyStandsAlone(t *testing.T) {
	box := stockedToolbox(t)
	molecules := append(druglike(), "FC1CC1CCCCCCBr", "ethanol", allene, "C1CC", "C\nyes (1):")
	for i := range 300 {
		molecules = append(molecules, fmt.Sprintf("[%dCH3]CCCCCCCCCCCCCCCCCCCCF", i+12))
	}
	list := `"smiles": ` + string(must(json.Marshal(molecules)))
	lookup := []string{"id V0", "https://zinc20", "Consulted all-purchasable"}
	for _, c := range []struct {
		name, options string
		want          []string
	}{
		{"is_purchasable", "", lookup},
		{"check_molecules", "", lookup},
		{"filter_molecules", `"require": "purchasable", "exclude": "natural", `, append(lookup, "undecided, provisional: ")},
		{"find_similar", `"top": 1, "catalog": "all-purchasable", `, lookup},
		{"canonicalize_smiles", "", []string{"exact CCO", "skeleton "}},
	} {
		r := call(t, box, c.name, `{`+c.options+list+`}`)
		first := bytes.HasPrefix(r.raw.JSON, []byte(`{"notes":`))
		if len(r.Notes) > 0 && (!first || !strings.HasPrefix(r.raw.Text, r.Notes[0])) {
			t.Errorf("%s: the notes are not first", c.name)
		}
		remarks := []string{"taken for ethanol", "warning: ", "never closed", `"C\nyes (1):"`}
		for _, want := range slices.Concat(c.want, r.Notes, remarks, molecules[:204]) {
			if !strings.Contains(r.raw.Text, want) || len(r.raw.Text) >= len(r.raw.JSON) {
				t.Errorf("%s: no %q in its %d characters", c.name, want, len(r.raw.Text))
			}
		}
	}
}

func TestAReplyNearTheCapDropsOnlyWhatItSaysTwice(t *testing.T) {
	box := tools.NewWithInstaller(nil, stalledInstaller{})
	wasLean := false
	for _, added := range []int{0, 10, 20, 30, 300} {
		molecules := druglike()[10:]
		for i := range added {
			molecules = append(molecules, fmt.Sprintf("[%dCH3]CCCCCCCCCCCCCCCCCCCCF", i+12))
		}
		r := call(t, box, "filter_molecules",
			`{"require": "purchasable", "exclude": "patented", "smiles": `+string(must(json.Marshal(molecules)))+`}`)
		for _, c := range r.Undecided {
			if c.Verdicts != nil {
				continue
			}
			wasLean = true
			if added == 0 || len(r.raw.JSON)+len(r.raw.Text) > 50_000 ||
				!strings.Contains(c.Reason, "purchasable is ") || !strings.Contains(c.Reason, "patented is ") {
				t.Fatalf("with %d more: %+v", added, c)
			}
		}
	}
	if !wasLean {
		t.Error("no reply was made leaner")
	}
}

func TestAnErrorDoesNotRepeatAHugeArgument(t *testing.T) {
	tool, _ := tools.New(nil).Tool("find_similar")
	_, err := tool.Call(
		context.Background(),
		json.RawMessage(`{"smiles": "C", "catalog": "`+strings.Repeat("x", 1e6)+`"}`),
	)
	if err == nil || len(err.Error()) > 10_000 {
		t.Errorf("%.100v", err)
	}
}
