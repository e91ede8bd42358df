package tools

import (
	"context"

	"github.com/molsieve/molsieve/catalog"
)

func listCatalogs() Tool {
	return Tool{
		Name: "list_catalogs", Title: "List the catalogs",
		Description: "List the catalogs that the other tools consult, with their sources, sizes, dates and error rates. Call it " +
			"to say what an answer rests on, to learn why a verdict is unknown, or to choose a catalog for find_similar.",
		handle: func(_ context.Context, set *catalog.Set, _ arguments) (any, error) {
			notes := []string{}
			for _, kind := range catalog.Kinds() {
				notes = appendNew(notes, set.OfKind(kind).Notes([]catalog.Result{{Verdict: catalog.Unknown}})...)
			}
			return map[string]any{"catalogs": set.Infos(), "notes": notes}, nil
		},
	}.withSchemas(properties{}, object(properties{"notes": notesSchema(), "catalogs": listOf(object(properties{
		"name":                text(""),
		"kind":                text("purchasable, patented or natural; absent for a user's own list."),
		"count":               typed("integer", "Molecules."),
		"date":                text(""),
		"sample":              typed("boolean", "A miss in a sample proves nothing."),
		"source":              text(""),
		"license":             text(""),
		"false_positive_rate": typed("number", "The chance of a hit for an absent molecule."),
		"levels":              listOf(text(""), "The levels at which it can match."),
		"filter":              text(""),
		"similarity_count":    typed("integer", "The molecules that find_similar can search."),
		"bytes":               typed("integer", ""),
	}, "name", "count", "sample", "false_positive_rate"), "")}, "catalogs"))
}
