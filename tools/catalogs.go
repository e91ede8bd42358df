package tools

import (
	"context"

	"github.com/molsieve/molsieve/catalog"
)

func listCatalogs(store *catalog.Store, installer Installer) Tool {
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
		handle: func(context.Context, *catalog.Set, arguments) (any, error) {
			return describeCatalogs(store, installer), nil
		},
	}.withSchemas(properties{}, object(properties{
		"notes":    notesSchema(),
		"installs": listOf(object(installSchema(), "name", "state", "percent"), "Those begun by install_catalog."),
		"catalogs": listOf(object(entry, "name", "count", "sample", "false_positive_rate"), ""),
	}, "catalogs"))
}

type catalogsReply struct {
	Notes    []string       `json:"notes"`
	Installs []Install      `json:"installs,omitempty"`
	Catalogs []catalog.Info `json:"catalogs"`
}

func (r catalogsReply) caveats() []string { return r.Notes }

func describeCatalogs(store *catalog.Store, installer Installer) catalogsReply {
	reply := catalogsReply{Notes: []string{}}
	if installer != nil {
		reply.Installs = installer.Installs()
	}
	set := store.Set() // after the installs, so that it holds any that is said to be finished
	reply.Catalogs = set.Infos()
	for _, install := range reply.Installs {
		reply.Notes = appendNew(reply.Notes, installNotes[install.State])
	}
	for _, kind := range catalog.Kinds() {
		reply.Notes = appendNew(reply.Notes, set.OfKind(kind).Notes([]catalog.Result{{Verdict: catalog.Unknown}})...)
	}
	return reply
}
