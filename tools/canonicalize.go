package tools

import (
	"context"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog"
)

func canonicalizeSMILES() Tool {
	return Tool{
		Name: "canonicalize_smiles", Title: "Validate and canonicalise molecules",
		Description: "Validate molecules and give their canonical keys. Call it to check a SMILES that you wrote, to get the SMILES " +
			"of a common name or CAS number, or to tell whether two strings are the same molecule: they are if their keys are equal.",
		handle: canonicalize,
	}.withSchemas(properties{"smiles": smilesSchema()}, object(properties{"results": listOf(object(properties{
		"input":    text(""),
		"resolved": resolvedSchema(),
		"exact":    text("The canonical SMILES."),
		"parent":   text("The canonical SMILES without counter-ions, solvents and charges from protons."),
		"skeleton": text("A key, and no SMILES, that also ignores stereochemistry and tautomers."),
		"error":    text("Why it is invalid."),
	}, "input"), "One for each molecule, in order.")}, "results"))
}

type keysResult struct {
	Input    string `json:"input"`
	Resolved string `json:"resolved,omitempty"`
	Exact    string `json:"exact,omitempty"`
	Parent   string `json:"parent,omitempty"`
	Skeleton string `json:"skeleton,omitempty"`
	Error    string `json:"error,omitempty"`
}

func canonicalize(ctx context.Context, _ *catalog.Set, args arguments) (any, error) {
	molecules, err := args.molecules()
	if err != nil {
		return nil, err
	}
	var resolver resolve.Resolver
	results := make([]keysResult, len(molecules))
	for i, input := range molecules {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		m, err := resolver.Resolve(input)
		if results[i] = (keysResult{input, m.Name, string(m.Exact), string(m.Parent), string(m.Skeleton), ""}); err != nil {
			results[i].Error = err.Error()
		}
	}
	return map[string]any{"results": results}, nil
}
