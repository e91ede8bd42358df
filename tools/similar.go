package tools

import (
	"cmp"
	"context"
	"fmt"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/similar"
)

const (
	defaultTop = 5
	maxTop     = 100
	maxHits    = 10_000 // in a reply

	similarityNote = "Similarity is Tanimoto on Morgan fingerprints (radius 2, 2,048 bits). It ignores stereochemistry, " +
		"and below about 0.4 molecules have little in common."
)

func neighborSchema() schema {
	return object(properties{
		"smiles":     text(""),
		"id":         text("The vendor's or database's id; empty if there is none."),
		"similarity": typed("number", "From 0 to 1."),
		"catalog":    text(""),
	}, "smiles", "id", "similarity")
}

func findSimilar() Tool {
	return Tool{
		Name: "find_similar", Title: "Find the nearest listed molecules",
		Description: "Find the listed molecules that are most similar to each query; by default, purchasable ones. Call it to replace " +
			"a molecule that cannot be bought, or with catalog \"patented\" to see how near a structure is to patented matter.",
		handle: nearest,
	}.withSchemas(properties{
		"smiles":    smilesSchema(),
		"catalog":   text("A kind (purchasable, patented, natural) or a name from list_catalogs. Default: purchasable."),
		"top":       typed("integer", "The most hits for each query. Default 5.").with("minimum", 1).with("maximum", maxTop),
		"threshold": typed("number", "The least similarity. Default 0.").with("minimum", 0).with("maximum", 1),
	}, object(withGrounds(properties{"results": listOf(object(properties{
		"input":    text(""),
		"resolved": resolvedSchema(),
		"hits":     listOf(neighborSchema(), "Best first."),
		"error":    text("Why the query is invalid."),
	}, "input", "hits"), "One for each query, in order.")}), "results"))
}

type similarResult struct {
	Input    string             `json:"input"`
	Resolved string             `json:"resolved,omitempty"`
	Hits     []catalog.Neighbor `json:"hits"`
	Error    string             `json:"error,omitempty"`
}

func nearest(ctx context.Context, all *catalog.Set, args arguments) (any, error) {
	top, badTop := args.whole("top", defaultTop, 1, maxTop)
	threshold, badThreshold := args.number("threshold", 0, 0, 1)
	set, err := all.Named(cmp.Or(args.text("catalog"), string(catalog.Purchasable)))
	if err = cmp.Or(badTop, badThreshold, err); err != nil {
		return nil, err
	}
	if queries := len(args.list("smiles")); queries <= MaxMolecules && queries*top > maxHits {
		return nil, fmt.Errorf("%d queries with top %d are over the limit of 10,000 hits in one call", queries, top)
	}
	indexed, err := set.Searchable()
	if err != nil {
		return nil, err
	}
	reply := struct {
		Results []similarResult `json:"results"`
		grounds
	}{grounds: newGrounds()}
	for _, info := range indexed.Infos() {
		reply.Catalogs = append(reply.Catalogs, consulted{Name: info.Name, Count: info.Indexed, Date: info.Date, Sample: info.Sample})
	}
	reply.Notes = append(set.SearchNotes(), similarityNote)
	err = args.eachMolecule(ctx, func(q *catalog.Query, input string, unreadable error) (err error) {
		result := similarResult{Input: input, Resolved: q.Resolved(), Hits: []catalog.Neighbor{}}
		if unreadable != nil {
			result.Error = unreadable.Error()
		} else {
			result.Hits, err = indexed.Similar(similar.Options{Top: top, Threshold: threshold}, q)
		}
		reply.Results = append(reply.Results, result)
		return err
	})
	return reply, err
}
