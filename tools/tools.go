// Package tools defines molsieve's agent tools once: their names, descriptions, schemas and
// handlers. Packages mcp and tools/langchain carry them to a model.
package tools

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/molsieve/molsieve/catalog"
)

// These bound one call, so that it ends soon and its reply stays readable.
const (
	MaxMolecules = 1000
	MaxRequest   = 4 << 20
	MaxReply     = 8 << 20 // the TypeScript SDK closes its connection on a message of 10 MiB
)

// Tool is one tool. Unless it downloads, it only reads, and only from this machine.
type Tool struct {
	Name, Title, Description  string
	InputSchema, OutputSchema json.RawMessage // a tool whose result is a picture has no output schema

	// HasCards says that [Toolbox.CardsTool] can show its results.
	HasCards bool `json:",omitempty"`
	// Downloads says that it reaches the network and writes files, so that a host should ask its user first.
	Downloads bool `json:",omitempty"`

	takes     []string // the names of its arguments
	handle    func(ctx context.Context, set *catalog.Set, args arguments) (any, error)
	store     *catalog.Store
	installer Installer // nil if there is none
}

// Call runs the tool on a JSON object. An error is worded for the model that made the call.
// An unreadable molecule is no error, but a part of the reply. It is safe for concurrent use.
func (t Tool) Call(ctx context.Context, input json.RawMessage) (Reply, error) {
	result, err := t.run(ctx, t.store.Set(), input)
	if err != nil {
		return Reply{}, shorten(err)
	}
	if noted, ok := result.(interface{ caveats() []string }); ok && t.installer != nil {
		offerInstall(noted.caveats(), t.installer)
	}
	return newReply(result)
}

func (t Tool) run(ctx context.Context, set *catalog.Set, input json.RawMessage) (any, error) {
	args, err := parseArguments(input, t.takes)
	if err != nil {
		return nil, err
	}
	return t.handle(ctx, set, args)
}

// Toolbox is the tools over one store of catalogs.
type Toolbox struct{ tools []Tool }

// New returns the tools that only read. With a nil store they answer from the starter set.
func New(store *catalog.Store) *Toolbox { return newToolbox(store, nil) }

func newToolbox(store *catalog.Store, installer Installer) *Toolbox {
	if store == nil {
		store = catalog.NewStore(catalog.StoreOptions{})
	}
	all := []Tool{
		isPurchasable(), isPatented(), isNaturalProduct(), filterMolecules(), findSimilar(), canonicalizeSMILES(),
		listCatalogs(store, installer), checkMolecules(), drawMolecules(),
	}
	if installer != nil {
		all = append(all, installCatalog(installer))
	}
	for i := range all {
		all[i].store, all[i].installer = store, installer
	}
	return &Toolbox{all}
}

// Tools returns every tool that is for a model.
func (b *Toolbox) Tools() []Tool { return slices.Clone(b.tools) }

// Tool returns the tool with a name.
func (b *Toolbox) Tool(name string) (Tool, bool) {
	i := slices.IndexFunc(b.tools, func(t Tool) bool { return t.Name == name })
	if i < 0 {
		return Tool{}, false
	}
	return b.tools[i], true
}
