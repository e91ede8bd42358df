package tools

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/catalog"
)

// preamble is what a reply says once. It comes first, since hosts cut a long reply at its end.
type preamble struct {
	Notes    []string    `json:"notes"`
	Catalogs []consulted `json:"catalogs"`
	Links    []string    `json:"links,omitempty"`
}

type consulted struct {
	Name   string       `json:"name"`
	Kind   catalog.Kind `json:"kind,omitempty"`
	Count  uint64       `json:"count"`
	Date   string       `json:"date,omitempty"`
	Sample bool         `json:"sample"`
	Rate   float64      `json:"false_positive_rate"`
}

func newPreamble() preamble { return preamble{Notes: []string{}, Catalogs: []consulted{}} }

func (p preamble) caveats() []string { return p.Notes }

func consultedProperties() properties {
	return properties{
		"name":                text(""),
		"kind":                text("purchasable, patented or natural; absent for a user's own list."),
		"count":               typed("integer", "Molecules."),
		"date":                text(""),
		"sample":              typed("boolean", "A miss in a sample proves nothing."),
		"false_positive_rate": typed("number", "The chance of a hit for an absent molecule."),
	}
}

func withPreamble(p properties) properties {
	p["notes"] = notesSchema()
	p["catalogs"] = listOf(object(consultedProperties(), "name", "count", "sample", "false_positive_rate"),
		"The catalogs consulted.")
	p["links"] = listOf(text(""), "Where a person can confirm a hit. {smiles} stands for its percent-encoded SMILES.")
	return p
}

var confirmAt = map[catalog.Kind]string{
	catalog.Purchasable: "https://zinc20.docking.org/substances/search/?q=",
	catalog.Patented:    "https://pubchem.ncbi.nlm.nih.gov/#query=",
	catalog.Natural:     "https://coconut.naturalproducts.net/search?type=exact&q=",
}

// add enters a set that gave these results.
func (p *preamble) add(set *catalog.Set, results []catalog.Result) {
	for _, info := range set.Infos(results...) {
		p.Catalogs = appendNew(p.Catalogs, consulted{info.Name, info.Kind, info.Count, info.Date, info.Sample, info.Rate})
	}
	p.Notes = appendNew(p.Notes, set.Notes(results)...)
	p.addLinks(results)
}

// addLinks gives a few hits a link each, and many a pattern.
func (p *preamble) addLinks(results []catalog.Result) {
	const mostLinks = 3
	var links []string
	for _, r := range results {
		site := confirmAt[r.Kind]
		if r.Catalog == "" || site == "" {
			continue
		}
		if len(links) == mostLinks {
			links = []string{site + "{smiles}"}
			break
		}
		links = append(links, site+strings.ReplaceAll(url.QueryEscape(r.SMILES), "+", "%20"))
	}
	p.Links = appendNew(p.Links, links...)
}

// lines is the preamble of a summary.
func (p preamble) lines() []string {
	lines := slices.Clone(p.Notes)
	for _, c := range p.Catalogs {
		about := fmt.Sprintf("%d molecules", c.Count)
		if c.Sample {
			about = "a sample of " + about
		}
		about = joinParts(", ", string(c.Kind), about, c.Date, fmt.Sprintf("false-positive rate %g", c.Rate))
		lines = append(lines, fmt.Sprintf("Consulted %s: %s.", c.Name, about))
	}
	for _, link := range p.Links {
		lines = append(lines, "Confirm a hit at "+link)
	}
	return lines
}

func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
