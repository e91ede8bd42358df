// Samples writes pages into a folder, for .ci/browser: each as a report, and as the parts that the App
// fetches. The verdicts and records in them are made up, to show every kind of card.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/tools/cards"
)

var catalogs = []catalog.Info{
	{Name: "stockroom", Kind: catalog.Purchasable, Count: 18_204, Date: "2026-11-02", Rate: 1e-4},
	{Name: "patent-sample", Kind: catalog.Patented, Count: 120_000, Date: "2016-09-01", Rate: 1e-4, Sample: true},
}

const (
	naproxen  = "COc1ccc2cc([C@H](C)C(=O)O)ccc2c1"
	celecoxib = "Cc1ccc(cc1)-c1cc(nn1-c1ccc(cc1)S(N)(=O)=O)C(F)(F)F"
	markup    = `</script><!--<img src=x onerror="document.title='broken'">`
)

func filtered(molecules int) *cards.Page {
	record := cards.Record{Catalog: "stockroom", Match: "exact", ID: "S-104", URL: "https://example.org/S-104",
		Details: map[string]string{"shelf": "B4"}}
	yes := cards.Verdict{Question: "purchasable", Verdict: "yes", Record: record}
	record.Listed, record.Match, record.Differs = strings.Replace(naproxen, "@", "@@", 1), "skeleton", []string{"stereo"}
	related := cards.Verdict{Question: "purchasable", Verdict: "related", Record: record}
	patented := cards.Verdict{Question: "patented", Verdict: "yes",
		Record: cards.Record{Catalog: "patent-sample", Match: "parent"}}
	unknown := cards.Verdict{Question: "patented", Verdict: "unknown"}
	no := cards.Verdict{Question: "purchasable", Verdict: "no"}
	natural := cards.Verdict{Question: "natural", Verdict: "unknown"}
	kinds := []cards.Card{
		{SMILES: "C[C@]12CC[C@H]3[C@@H](CCC4=CC(=O)CC[C@]34C)[C@@H]1CC[C@@H]2O", Outcome: "kept",
			Verdicts: []cards.Verdict{yes}},
		{SMILES: naproxen, Outcome: "rejected", Rule: "require purchasable",
			Reason:   "only another isomer is purchasable",
			Verdicts: []cards.Verdict{related, unknown}},
		{Input: "169590-42-5", Resolved: "celecoxib", SMILES: celecoxib, Outcome: "rejected", Rule: "exclude patented",
			Verdicts: []cards.Verdict{yes, patented, natural}},
		{SMILES: "CN1CC[C@]23c4c5ccc(O)c4O[C@H]2[C@@H](O)C=C[C@H]3[C@H]1C5", Outcome: "provisional",
			Verdicts: []cards.Verdict{yes, unknown}},
		{SMILES: "C[C@H](N)[C@H](O)c1ccccc1.Cl |&1:1,3|", Outcome: "rejected", Rule: "require purchasable",
			Warning: "the input has another reading", Verdicts: []cards.Verdict{no, unknown}},
		{Input: "C1CC", Outcome: "invalid", Error: "ring bond 1 is never closed"},
	}
	p := &cards.Page{Title: "Filter of candidates.csv", Catalogs: catalogs,
		Notes: []string{"patent-sample is a sample."}}
	for i := range molecules {
		card := kinds[i%len(kinds)]
		if card.ID = fmt.Sprintf("M-%04d", i+1); card.Input == "" {
			card.Input = card.SMILES
		}
		p.Add(card)
	}
	return p
}

func searched() *cards.Page {
	var hits []catalog.Neighbor
	for i, change := range [][2]string{{"Cc1", "Clc1"}, {"S(N)", "S(C)"}, {"C(F)(F)F", "C(F)F"},
		{"Cc1ccc", "COc1ncc"}, {"Cc1", "c1"}} {
		hits = append(hits, catalog.Neighbor{
			SMILES: strings.Replace(celecoxib, change[0], change[1], 1), ID: fmt.Sprint("S-", 200+i),
			Similarity: 0.8 - 0.05*float64(i), Catalog: "stockroom",
		})
	}
	p := &cards.Page{Title: "Neighbours", Catalogs: catalogs[:1]}
	p.Add(cards.Searched("celecoxib", celecoxib, hits))
	p.Add(cards.Searched("[Xe]", "[Xe]", nil))
	return p
}

// awkward has markup in every text, and a link that is a script.
func awkward() *cards.Page {
	record := cards.Record{Catalog: markup, ID: markup, Listed: markup, URL: "javascript:document.title='broken'",
		Details: map[string]string{markup: markup}}
	p := &cards.Page{Title: markup, Notes: []string{markup}, Catalogs: []catalog.Info{{Name: markup, Date: markup}}}
	p.Add(cards.Card{
		Input: strings.Repeat("C", 500), ID: markup, SMILES: "CCO", Resolved: markup, Warning: markup,
		Reason: markup, Rule: markup,
		Verdicts: []cards.Verdict{{Question: markup, Verdict: "related", Record: record, Also: []cards.Record{record}}},
	})
	p.Add(cards.Card{Input: markup, Error: markup, Neighbors: []cards.Neighbor{{Record: record}}})
	return p
}

func main() {
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	write := func(name string, data []byte) { check(os.WriteFile(filepath.Join(os.Args[1], name), data, 0o666)) }
	pages := map[string]*cards.Page{"filter": filtered(120), "large": filtered(5200), "similar": searched(),
		"awkward": awkward()}
	for name, page := range pages {
		var report bytes.Buffer
		check(page.WriteHTML(context.Background(), &report))
		write(name+".html", report.Bytes())
		_, app := cards.App(name)
		write(name+"-app.html", []byte(app))
		for first := 0; name != "large"; {
			part, err := page.Part(context.Background(), first)
			check(err)
			write(fmt.Sprintf("%s-%d.json", name, first), part)
			var more struct{ Next int }
			check(json.Unmarshal(part, &more))
			if first = more.Next; first == 0 {
				break
			}
		}
	}
}
