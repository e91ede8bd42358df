package tools

import (
	"context"

	"github.com/molsieve/molsieve/catalog"
)

func listCatalogs() Tool {
	entry := consultedProperties()
	entry["source"], entry["license"], entry["filter"] = text(""), text(""), text("")
	entry["levels"] = listOf(text(""), "The levels at which it can match.")
	entry["similarity_count"] = typed("integer", "The molecules that find_similar can search.")
	entry["bytes"] = typed("integer", "")
	return Tool{
		Name: "list_catalogs", Title: "List the catalogs",
		Description: "Lists the catalogs that the other tools consult, the user's own included, with their " +
			"sources, sizes, dates and error rates, and says how to install full ones. " +
			"Their names serve in filter_molecules and find_similar.",
		handle: describeCatalogs,
	}.withSchemas(properties{}, object(properties{
		"notes":    notesSchema(),
		"catalogs": listOf(object(entry, "name", "count", "sample", "false_positive_rate"), ""),
	}, "catalogs"))
}

type catalogsReply struct {
	Notes    []string       `json:"notes"`
	Catalogs []catalog.Info `json:"catalogs"`
}

func describeCatalogs(_ context.Context, set *catalog.Set, _ arguments) (any, error) {
	reply := catalogsReply{[]string{}, set.Infos()}
	for _, kind := range catalog.Kinds() {
		reply.Notes = appendNew(reply.Notes, set.OfKind(kind).Notes([]catalog.Result{{Verdict: catalog.Unknown}})...)
	}
	return reply, nil
}
