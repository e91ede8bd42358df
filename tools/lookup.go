package tools

import (
	"context"

	"github.com/molsieve/molsieve/catalog"
)

const verdictHelp = " Send all candidates in one call. Verdicts: yes (listed), related (only another stereoisomer or tautomer is), " +
	"no (absent from a full catalog), unknown (absent from a sample, which proves nothing), invalid (the error says how to repair it)."

func isPurchasable() Tool {
	return lookupTool(catalog.Purchasable, Tool{
		Name: "is_purchasable", Title: "Check if molecules can be bought",
		Description: "Check whether molecules are listed by chemical vendors. Call it before you recommend a compound, reagent or " +
			"starting material that someone would have to buy." + verdictHelp,
	})
}

func isPatented() Tool {
	return lookupTool(catalog.Patented, Tool{
		Name: "is_patented", Title: "Check if molecules appear in patents",
		Description: "Check whether molecules appear in patent documents. Call it when you propose a structure and prior disclosure " +
			"matters. It says nothing of claims or freedom to operate." + verdictHelp,
	})
}

func isNaturalProduct() Tool {
	return lookupTool(catalog.Natural, Tool{
		Name: "is_natural_product", Title: "Check if molecules are natural products",
		Description: "Check whether molecules are known natural products. Call it before you say that a compound occurs in nature." + verdictHelp,
	})
}

type lookupReply struct {
	Results []catalog.Result `json:"results"`
	grounds
}

func lookupTool(kind catalog.Kind, t Tool) Tool {
	t.handle = func(ctx context.Context, all *catalog.Set, args arguments) (any, error) {
		match, err := catalog.ParseMatch(args.text("match"))
		if err != nil {
			return nil, err
		}
		set, reply := all.OfKind(kind), lookupReply{grounds: newGrounds()}
		err = args.eachMolecule(ctx, func(q *catalog.Query, _ string, _ error) error {
			result, err := set.Lookup(q, match)
			reply.Results = append(reply.Results, result)
			return err
		})
		reply.add(set, reply.Results)
		return reply, err
	}
	result := object(properties{
		"input":               text(""),
		"smiles":              text("The canonical SMILES."),
		"resolved":            resolvedSchema(),
		"kind":                oneOf("", kind),
		"verdict":             oneOf("", catalog.Yes, catalog.Related, catalog.No, catalog.Unknown, catalog.Invalid),
		"match":               oneOf("The finest level at which it is listed.", catalog.Exact, catalog.Parent, catalog.Skeleton, catalog.None),
		"catalog":             text("The catalog that lists it."),
		"id":                  text("Its id there, if the catalog keeps ids."),
		"error":               text("Why it is invalid."),
		"false_positive_rate": typed("number", "For this molecule, in a molbloom filter."),
	}, "input", "verdict", "match")
	return t.withSchemas(
		properties{"smiles": smilesSchema(), "match": matchSchema()},
		object(withGrounds(properties{"results": listOf(result, "One for each molecule, in order.")}), "results", "catalogs", "notes"),
	)
}

func (r lookupReply) summary() string {
	var s summary
	for _, result := range r.Results {
		group := string(result.Verdict)
		if result.Catalog != "" {
			group += " (" + string(result.Match) + " match in " + result.Catalog + ")"
		}
		s.add(group, result.Input, result.Resolved, result.Error)
	}
	return s.text(r.grounds)
}
