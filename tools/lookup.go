package tools

import (
	"context"

	"github.com/molsieve/molsieve/catalog"
)

// Descriptions say what a tool does, and do not direct the model: Anthropic's directory refuses those that do.
const verdictHelp = " Verdicts: yes (listed), related (listed only in another form, such as another stereoisomer), " +
	"no (absent from a full catalog), unknown (absent from a sample, which proves nothing), " +
	"invalid (the error says how to repair it). The built-in catalogs are samples, so no needs an installed one."

func isPurchasable() Tool {
	return lookupTool(catalog.Purchasable, Tool{
		Name: "is_purchasable", Title: "Check if molecules can be bought",
		Description: "Tells whether compounds, reagents or starting materials are listed in catalogs of what is sold. " +
			"It knows no prices or current stock." + verdictHelp,
	})
}

func isPatented() Tool {
	return lookupTool(catalog.Patented, Tool{
		Name: "is_patented", Title: "Check if molecules appear in patents",
		Description: "Tells whether molecules appear in patent documents, as most well-known compounds do. " +
			"It knows nothing of claims, expiry or freedom to operate." + verdictHelp,
	})
}

func isNaturalProduct() Tool {
	return lookupTool(catalog.Natural, Tool{
		Name: "is_natural_product", Title: "Check if molecules are natural products",
		Description: "Tells whether molecules are listed as natural products." + verdictHelp,
	})
}

type lookupReply struct {
	preamble
	Results []catalog.Result `json:"results"`
}

func lookupTool(kind catalog.Kind, t Tool) Tool {
	t.handle = func(ctx context.Context, all *catalog.Set, args arguments) (any, error) {
		match, err := catalog.ParseMatch(args.text("match"))
		if err != nil {
			return nil, err
		}
		set, reply := all.OfKind(kind), lookupReply{preamble: newPreamble()}
		err = args.eachMolecule(ctx, func(q *catalog.Query, _ string) error {
			result, err := set.Lookup(q, match)
			reply.Results = append(reply.Results, result)
			return err
		})
		reply.add(set, reply.Results)
		return reply, err
	}
	result := object(withListing(withReading(properties{
		"smiles":              text("The canonical SMILES."),
		"kind":                oneOf("", kind),
		"verdict":             verdictSchema(""),
		"false_positive_rate": typed("number", "For this molecule, in a molbloom filter."),
		"also": listOf(object(withListing(properties{}), "catalog", "match"),
			"Its further listings, the best first."),
	})), "input", "verdict", "match")
	output := withPreamble(properties{"results": listOf(result, "One for each molecule, in order.")})
	return t.withSchemas(
		properties{"smiles": smilesSchema(), "match": matchSchema()},
		object(output, "results", "catalogs", "notes"),
	)
}

func (r lookupReply) summary(jsonSize int) string {
	var s summary
	for _, result := range r.Results {
		s.add(answerIn(result), readingIn(result), particulars(result))
	}
	return s.text(r.preamble, jsonSize)
}
