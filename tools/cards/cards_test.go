package cards

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/catalog"
)

type parsedView struct {
	view
	Tiles []tile `json:"tiles"`
}

func parse(t *testing.T, data string) (v parsedView) {
	t.Helper()
	if err := json.Unmarshal([]byte(data), &v); err != nil {
		t.Fatal(err)
	}
	return v
}

func report(t *testing.T, p *Page) (string, parsedView) {
	t.Helper()
	var out strings.Builder
	if err := p.WriteHTML(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	_, data, _ := strings.Cut(out.String(), `id="data">`)
	data, _, _ = strings.Cut(data, "</script>")
	return out.String(), parse(t, data)
}

const markup = `</script><!--<script>{{script}}"'<img src=x onerror=alert(1)>`

func TestUsersTextCannotLeaveTheData(t *testing.T) {
	p := &Page{Title: markup, Notes: []string{markup}}
	p.Add(Card{Input: markup, SMILES: markup, Error: markup})
	text, v := report(t, p)
	if strings.Count(text, "</script>") != 2 || strings.Contains(text, "<!--") ||
		strings.Count(text, `"use strict"`) != 1 {
		t.Error("the text changed the page's structure")
	}
	if v.Title != markup || v.Tiles[0].Input != markup || v.Tiles[0].SVG != "" {
		t.Errorf("%+v", v)
	}
}

func TestCardsPastTheLimitAreCounted(t *testing.T) {
	var p Page
	for range maxCards {
		p.Add(Card{Outcome: "kept"})
	}
	p.Add(Card{Outcome: "rejected", Rule: "exclude patented"})
	_, v := report(t, &p)
	if len(v.Tiles) != maxCards || v.Total != maxCards+1 ||
		!slices.Equal(v.Counts, []count{{"", "kept", maxCards}, {"", "rejected", 1}}) ||
		!slices.Equal(v.Removed, []count{{"", "exclude patented", 1}}) {
		t.Errorf("%d tiles of %d, %v, %v", len(v.Tiles), v.Total, v.Counts, v.Removed)
	}
}

func TestAListedFormIsDrawnWhereItDiffers(t *testing.T) {
	card := Checked(
		catalog.Result{SMILES: "C[C@H](N)C(=O)O", Kind: catalog.Purchasable, Verdict: catalog.Related,
			Catalog: "stock", Differs: catalog.Stereo, Listed: "C[C@@H](N)C(=O)O"},
		catalog.Result{SMILES: "C[C@H](N)C(=O)O", Kind: catalog.Natural, Verdict: catalog.Yes,
			Catalog: "herbs", Listed: "C[C@H](N)C(=O)O"},
	)
	var p Page
	p.Add(card)
	p.Add(Checked(catalog.Result{Input: "C1", Verdict: catalog.Invalid, Error: "a ring is open"}))
	_, v := report(t, &p)
	const highlight = "#fd8"
	if got := v.Tiles[0]; strings.Contains(got.SVG, highlight) || !strings.Contains(got.Verdicts[0].SVG, highlight) ||
		got.Verdicts[1].SVG != "" || !slices.Equal(got.Verdicts[0].Differs, []string{"stereo"}) {
		t.Errorf("%+v", got)
	}
	if want := []count{{"purchasable", "related", 1}, {"natural", "yes", 1},
		{"", "invalid", 1}}; !slices.Equal(v.Counts, want) {
		t.Error(v.Counts)
	}
}

func TestPartsHoldEachTileOnceWithinAHostsLimit(t *testing.T) {
	var p Page
	var want, got []string
	for query := range 3 {
		var hits []catalog.Neighbor
		want = append(want, fmt.Sprint(query))
		for i := range 100 {
			hits = append(hits, catalog.Neighbor{SMILES: "Oc1ccccc1N", ID: fmt.Sprint(query, i)})
			want = append(want, hits[i].ID)
		}
		p.Add(Searched(fmt.Sprint(query), "Oc1ccccc1", hits))
	}
	for first := 0; len(got) == 0 || first > 0; {
		part, err := p.Part(t.Context(), first)
		if escaped, _ := json.Marshal(string(part)); err != nil || len(escaped) > 150_000 {
			t.Fatal(len(escaped), err)
		}
		v := parse(t, string(part))
		for _, tile := range v.Tiles {
			if tile.Neighbor != nil {
				got = append(got, tile.Neighbor.ID)
			} else {
				got = append(got, tile.Input)
			}
		}
		first = v.Next
	}
	if !slices.Equal(got, want) {
		t.Error(got)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := p.Part(ctx, 0); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestEachToolHasItsOwnApp(t *testing.T) {
	uri, text := App("find_similar")
	if other, _ := App("check_molecules"); uri == other || !strings.HasPrefix(uri, "ui://") ||
		!strings.Contains(text, `"tool":"find_similar"`) || strings.Contains(text, "{{") {
		t.Error(uri, text)
	}
}
