package tools_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image/png"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/tools"
)

func TestDrawMolecules(t *testing.T) {
	tool, _ := tools.New(nil).Tool("draw_molecules")
	draw := func(molecules ...string) tools.Reply {
		return must(tool.Call(t.Context(), must(json.Marshal(map[string]any{"smiles": molecules}))))
	}
	many := draw(append([]string{"64-17-5", "C1CC", "*CC"}, druglike()...)...)
	size := must(png.DecodeConfig(bytes.NewReader(many.PNG)))
	if longest := max(size.Width, size.Height); longest > 1568 || longest < 1500 || tool.OutputSchema != nil {
		t.Errorf("%d by %d", size.Width, size.Height)
	}
	for _, want := range []string{"first 36 of the 203", `"resolved":"ethanol"`, "never closed", `{"input":"*CC"}`} {
		if !strings.Contains(many.Text, want) {
			t.Errorf("no %s in %s", want, many.Text)
		}
	}
	if bytes.Equal(draw("CCO").PNG, draw("CCN").PNG) || draw("C1CC").PNG != nil {
		t.Error("the picture does not follow the molecule")
	}
}

type tile struct {
	Input, Outcome, Rule, SVG string
	Neighbor                  *struct{ ID string }
	Verdicts                  []struct{ Question, Verdict, ID, SVG string }
}

func tilesOf(t *testing.T, box *tools.Toolbox, name, arguments string, first int) []tile {
	input := fmt.Sprintf(`{"tool": %q, "arguments": %s, "first": %d}`, name, arguments, first)
	var part struct{ Tiles []tile }
	must(0, json.Unmarshal([]byte(must(box.CardsTool().Call(t.Context(), []byte(input))).Text), &part))
	return part.Tiles
}

func TestTheCardsOfAFilterPutTheShortlistFirst(t *testing.T) {
	var got []string
	for _, tile := range tilesOf(t, stockedToolbox(t), "filter_molecules", `{"require": "purchasable",
		"exclude": "patented", "suggest": 1, "smiles": ["C(", "FC1CC1CCCCCCCBr", "FC1CC1CCCCCCBr", "BrCCCCCCC1CC1F",
		"BrCCCCC[C@@H](F)C1CC1", "FC1CC1CCCCCCCCCBr"]}`, 0) {
		if (tile.SVG == "") != (tile.Outcome == "invalid") {
			t.Errorf("%+v", tile)
		}
		if tile.Neighbor == nil {
			got = append(got, tile.Outcome+" "+tile.Rule)
		} else if len(got) == 3 {
			got = append(got, "try "+tile.Neighbor.ID)
		}
	}
	const want = "kept |undecided require purchasable (undecided)|rejected exclude patented|try V0|" +
		"rejected require purchasable|invalid |duplicate "
	if strings.Join(got, "|") != want {
		t.Error(strings.Join(got, "|"))
	}
}

func TestTheCardsOfACheckAndASearch(t *testing.T) {
	box := stockedToolbox(t)
	checked := tilesOf(t, box, "check_molecules",
		`{"smiles": ["FC1CC1CCCCCCBr", "acetic acid", "C("], "against": ["CC(=O)[O-].[Na+]"]}`, 0)
	if sold, inList := checked[0].Verdicts[0], checked[1].Verdicts[3]; sold.Question != "purchasable" || sold.ID != "V0" ||
		inList.Verdict != "yes" || !strings.Contains(inList.SVG, "Na") || len(checked[2].Verdicts) > 0 {
		t.Errorf("%+v", checked)
	}
	found := tilesOf(t, box, "find_similar", `{"smiles": ["FC1CC1CCCCCCBr", "C("], "top": 1}`, 1)
	if len(found) != 2 || found[0].Neighbor.ID != "V0" || found[1].Input != "C(" {
		t.Errorf("%+v", found)
	}
	for input, want := range map[string]string{
		`{"tool": "list_catalogs"}`: "no tool that has cards", `{}`: "no tool that has cards",
		`{"tool": "find_similar"}`: "smiles is missing", `{"tool": "find_similar", "first": -1}`: "whole number",
	} {
		if _, err := box.CardsTool().Call(t.Context(), []byte(input)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: %v", input, err)
		}
	}
}
