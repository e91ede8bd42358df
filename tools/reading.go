package tools

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/molsieve/molsieve/catalog"
)

// reading is how an input was taken. Every tool's row starts with it.
type reading struct {
	Input    string `json:"input"`
	Resolved string `json:"resolved,omitempty"`
	Warning  string `json:"warning,omitempty"`
	Error    string `json:"error,omitempty"`
}

func withReading(p properties) properties {
	p["input"] = text("As given.")
	p["resolved"] = text("The compound that a name or other identifier was taken for.")
	p["warning"] = text("The input has another reading, or states something that the lookup ignores.")
	p["error"] = text("Why it is invalid.")
	return p
}

// readingOf describes a query. A lookup can add to its warning, so the results are given too.
func readingOf(q *catalog.Query, input string, results ...catalog.Result) reading {
	if err := q.Err(); err != nil {
		return reading{Input: input, Error: err.Error()}
	}
	var added []string
	for _, r := range results {
		added = appendNew(added, strings.TrimPrefix(strings.TrimPrefix(r.Warning, q.Warning()), "; "))
	}
	return reading{Input: input, Resolved: q.Resolved(), Warning: joinParts("; ", q.Warning(), joinParts("; ", added...))}
}

func readingIn(r catalog.Result) reading { return reading{r.Input, r.Resolved, r.Warning, r.Error} }

// line writes a molecule for a summary, with whatever more there is to say of it in braces.
func (r reading) line(remarks ...string) string {
	all := []string{labelled("taken for ", r.Resolved), labelled("warning: ", r.Warning), r.Error}
	if remark := joinParts("; ", append(all, remarks...)...); remark != "" {
		return oneLine(r.Input) + " {" + oneLine(remark) + "}"
	}
	return oneLine(r.Input)
}

// oneLine keeps a molfile, or any other input, from passing for several lines of a summary.
func oneLine(s string) string {
	if s == "" || strings.ContainsFunc(s, unicode.IsControl) {
		return strconv.Quote(s)
	}
	return s
}

// answerIn is a verdict with its catalog.
func answerIn(r catalog.Result) string { return string(r.Verdict) + labelled(" in ", r.Catalog) }

// evidenceFor puts each listing in a few words: "stock, id V12, parent match, differs: salt".
func evidenceFor(results []catalog.Result) (evidence []string) {
	for _, r := range results {
		if r.Catalog != "" {
			evidence = append(evidence, joinParts(", ", r.Catalog, particularsOf(r.Listings()[0])))
		}
		evidence = append(evidence, furtherListings(r)...)
	}
	return evidence
}

// furtherListings names every other catalog, but only the first few ids of each, so that a row stays short.
func furtherListings(r catalog.Result) (further []string) {
	const mostIDs = 3
	catalogs, ids := []string{r.Catalog}, map[string]int{r.Catalog: 1}
	for l := range r.Also.All() {
		if catalogs = appendNew(catalogs, l.Catalog); ids[l.Catalog] < mostIDs {
			further = append(further, joinParts(", ", l.Catalog, particularsOf(l)))
		}
		ids[l.Catalog]++
	}
	for _, name := range catalogs {
		if ids[name] > mostIDs {
			further = append(further, fmt.Sprintf("%s, %d more ids", name, ids[name]-mostIDs))
		}
	}
	return further
}

// notable returns the hits that have particulars.
func notable(results []catalog.Result) []catalog.Result {
	return slices.DeleteFunc(slices.Clone(results), func(r catalog.Result) bool { return particulars(r) == "" })
}

// particulars is what there is to say of a hit besides its first catalog.
func particulars(r catalog.Result) string {
	if r.Catalog == "" {
		return ""
	}
	return joinParts("; ", particularsOf(r.Listings()[0]), labelled("also in ", strings.Join(furtherListings(r), "; ")))
}

// particularsOf leaves out the listed form of an exact match, which is the molecule that was asked for.
func particularsOf(l catalog.Listing) string {
	match, listed := "", ""
	if l.Match != catalog.Exact {
		match, listed = string(l.Match)+" match", labelled("listed as ", l.Listed)
	}
	differs := labelled("differs: ", strings.Join(l.Differs.Names(), " and "))
	return joinParts(", ", labelled("id ", l.ID), match, differs, listed, l.Details.String(), l.URL)
}

// withListing adds the fields of a [catalog.Listing].
func withListing(p properties) properties {
	levels := []catalog.Match{catalog.Exact, catalog.Parent, catalog.Skeleton, catalog.None}
	p["catalog"] = text("The catalog that lists it.")
	p["match"] = oneOf("The finest level at which it is listed.", levels...)
	p["differs"] = listOf(oneOf("", "salt", "tautomer", "stereo"), "How the listing differs, where known.")
	p["id"] = text("Its id there, if the catalog keeps records.")
	p["listed"] = text("The SMILES of the form that is listed.")
	p["url"] = text("The page of that record.")
	p["details"] = typed("object", "The record's further columns.")
	return p
}

func evidenceSchema(which string) schema {
	return listOf(text(""), "For "+which+": the catalog, the id there, how the listing differs and its form "+
		"if it does, the record's details, and its page.")
}

func labelled(label, value string) string {
	if value == "" {
		return ""
	}
	return label + value
}

// joinParts joins those that are not empty.
func joinParts(between string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return part == "" }), between)
}
