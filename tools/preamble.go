package tools

import (
	"net/url"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/catalog"
)

// grounds are what a reply says once: the catalogs consulted, the caveats, and where to confirm.
type grounds struct {
	Catalogs []consulted `json:"catalogs"`
	Notes    []string    `json:"notes"`
	Links    []string    `json:"links,omitempty"`
}

type consulted struct {
	Name   string  `json:"name"`
	Count  uint64  `json:"count"`
	Date   string  `json:"date,omitempty"`
	Sample bool    `json:"sample"`
	Rate   float64 `json:"false_positive_rate"`
}

func newGrounds() grounds { return grounds{Catalogs: []consulted{}, Notes: []string{}} }

func withGrounds(p properties) properties {
	p["catalogs"] = listOf(object(properties{
		"name":                text(""),
		"count":               typed("integer", "Molecules."),
		"date":                text(""),
		"sample":              typed("boolean", "A miss in a sample proves nothing."),
		"false_positive_rate": typed("number", "The chance of a hit for an absent molecule."),
	}, "name", "count", "sample", "false_positive_rate"), "The catalogs consulted.")
	p["notes"] = notesSchema()
	p["links"] = listOf(text(""), "Where a person can confirm a hit. Replace any {smiles} with the percent-encoded SMILES.")
	return p
}

var confirmAt = map[catalog.Kind]string{
	catalog.Purchasable: "https://zinc20.docking.org/substances/search/?q=",
	catalog.Patented:    "https://pubchem.ncbi.nlm.nih.gov/#query=",
	catalog.Natural:     "https://coconut.naturalproducts.net/search?type=exact&q=",
}

// add enters a set that gave these results.
func (g *grounds) add(set *catalog.Set, results []catalog.Result) {
	const mostLinks = 3
	for _, info := range set.Infos(results...) {
		g.Catalogs = appendNew(g.Catalogs, consulted{info.Name, info.Count, info.Date, info.Sample, info.Rate})
	}
	g.Notes = appendNew(g.Notes, set.Notes(results)...)
	var links []string
	for _, r := range results {
		if site := confirmAt[r.Kind]; r.Catalog != "" && site != "" {
			if links = append(links, site+strings.ReplaceAll(url.QueryEscape(r.SMILES), "+", "%20")); len(links) > mostLinks {
				links = []string{site + "{smiles}"}
				break
			}
		}
	}
	g.Links = appendNew(g.Links, links...)
}

func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
