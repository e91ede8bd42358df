package tools

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog"
)

// keyScheme is that of new catalogs.
const keyScheme = canon.Scheme2

func canonicalizeSMILES() Tool {
	result := object(withReading(properties{
		"scheme":   typed("integer", "The key scheme. Only keys of one scheme can be compared."),
		"exact":    text("The canonical SMILES."),
		"parent":   text("The canonical SMILES without counter-ions, solvents and charges from protons."),
		"skeleton": text("A key, and no SMILES, that also ignores stereochemistry and tautomers."),
	}), "input")
	return Tool{
		Name: "canonicalize_smiles", Title: "Validate and canonicalise molecules",
		Description: "Validates molecules and gives their canonical keys. That finds a mistake in a SMILES, " +
			"gives the SMILES of a well-known name or CAS number, and tells whether two texts are one molecule: " +
			"they are if their keys are equal.",
		handle: canonicalize,
	}.withSchemas(
		properties{"smiles": smilesSchema()},
		object(properties{"results": listOf(result, "One for each molecule, in order.")}, "results"),
	)
}

type keysReply struct {
	Results []keysResult `json:"results"`
}

type keysResult struct {
	reading
	Scheme   canon.KeyScheme `json:"scheme,omitempty"`
	Exact    string          `json:"exact,omitempty"`
	Parent   string          `json:"parent,omitempty"`
	Skeleton string          `json:"skeleton,omitempty"`
}

func canonicalize(ctx context.Context, _ *catalog.Set, args arguments) (any, error) {
	molecules, badMolecules := args.molecules()
	keyer, badScheme := keyScheme.NewKeyer()
	if err := cmp.Or(badMolecules, badScheme); err != nil {
		return nil, err
	}
	var resolver resolve.Resolver
	var reply keysReply
	err := inTurn(ctx, molecules, func(input string) error {
		var keys canon.RawKeys
		read, err := resolver.Read(input)
		if err == nil {
			keyer.Load(read.Molecule)
			keys, err = keyer.Keys()
		}
		result := keysResult{
			reading{Input: input, Resolved: read.Name, Warning: read.Warning},
			keyScheme, string(keys.Exact), string(keys.Parent), string(keys.Skeleton),
		}
		if err != nil {
			result = keysResult{reading: reading{Input: input, Error: err.Error()}}
		}
		reply.Results = append(reply.Results, result)
		return nil
	})
	return reply, err
}

func (r keysReply) summary(int) string {
	lines := []string{fmt.Sprintf("Keys of scheme %d. A parent is given only where it is not the exact key.", keyScheme)}
	for _, k := range r.Results {
		if k.Parent == k.Exact {
			k.Parent = ""
		}
		lines = append(lines,
			k.line(labelled("exact ", k.Exact), labelled("parent ", k.Parent), labelled("skeleton ", k.Skeleton)))
	}
	return strings.Join(lines, "\n")
}
