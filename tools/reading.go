package tools

import (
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

// evidenceFor puts each hit in a few words: "stock, id V12, parent match, differs: salt".
func evidenceFor(results []catalog.Result) (evidence []string) {
	for _, r := range results {
		if r.Catalog != "" {
			evidence = append(evidence, joinParts(", ", r.Catalog, particulars(r)))
		}
	}
	return evidence
}

// notable returns the hits that have particulars.
func notable(results []catalog.Result) []catalog.Result {
	return slices.DeleteFunc(slices.Clone(results), func(r catalog.Result) bool { return particulars(r) == "" })
}

// particulars is what there is to say of a hit besides its catalog.
func particulars(r catalog.Result) string {
	match := ""
	if r.Match != catalog.None && r.Match != catalog.Exact {
		match = string(r.Match) + " match"
	}
	return joinParts(", ", labelled("id ", r.ID), match, labelled("differs: ", strings.Join(r.Differs.Names(), " and ")))
}

func evidenceSchema(which string) schema {
	return listOf(text(""), "For "+which+": the catalog, the id there, and how the listing differs, if it does.")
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
