package tools

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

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
		"url":        text("The page of its record."),
	}, "smiles", "id", "similarity")
}

// neighbors searches, and rounds the similarities: further digits only cost a model's context.
func neighbors(set *catalog.Set, o similar.Options, q *catalog.Query) ([]catalog.Neighbor, error) {
	near, err := set.Similar(o, q)
	for i := range near {
		near[i].Similarity = math.Round(1000*near[i].Similarity) / 1000
	}
	return near, err
}

func neighborText(n catalog.Neighbor) string {
	where := joinParts(", ", n.Catalog, labelled("id ", n.ID), n.URL)
	return fmt.Sprintf("%s (similarity %g, %s)", n.SMILES, n.Similarity, where)
}

func findSimilar() Tool {
	result := object(withReading(properties{"hits": listOf(neighborSchema(), "Best first.")}), "input", "hits")
	return Tool{
		Name: "find_similar", Title: "Find the nearest listed molecules",
		Description: "Finds the listed molecules most similar to each query, with their ids: by default purchasable ones, " +
			"as replacements for a molecule that cannot be bought. It searches only catalogs with a similarity index, " +
			"those for which list_catalogs gives a similarity_count. Similar structures need not act alike.",
		handle: nearest, HasCards: true,
	}.withSchemas(properties{
		"smiles":    smilesSchema(),
		"catalog":   text("A kind, or a name from list_catalogs. Default: purchasable."),
		"top":       typed("integer", "The most hits for each query. Default 5.").with("minimum", 1).with("maximum", maxTop),
		"threshold": typed("number", "The least similarity. Default 0.").with("minimum", 0).with("maximum", 1),
	}, object(withPreamble(properties{"results": listOf(result, "One for each query, in order.")}), "results"))
}

type similarReply struct {
	preamble
	Results []similarResult `json:"results"`
}

type similarResult struct {
	reading
	Hits []catalog.Neighbor `json:"hits"`

	smiles string
}

func nearest(ctx context.Context, all *catalog.Set, args arguments) (any, error) {
	top, badTop := args.whole("top", defaultTop, 1, maxTop)
	threshold, badThreshold := args.number("threshold", 0, 0, 1)
	set, err := all.Named(cmp.Or(args.text("catalog"), string(catalog.Purchasable)))
	if err = cmp.Or(badTop, badThreshold, err); err != nil {
		return nil, err
	}
	if queries := len(args.list("smiles")); queries <= MaxMolecules && queries*top > maxHits {
		return nil, fmt.Errorf("%d queries with top %d are over the limit of 10,000 hits in one call; "+
			"lower top, or split the list", queries, top)
	}
	indexed, err := set.Searchable()
	if err != nil {
		return nil, err
	}
	reply := similarReply{preamble: preamble{Notes: append(set.SearchNotes(), similarityNote)}}
	kinds := map[string]catalog.Kind{}
	for _, info := range indexed.Infos() {
		searched := consulted{Name: info.Name, Kind: info.Kind, Count: info.Indexed, Date: info.Date, Sample: info.Sample}
		reply.Catalogs, kinds[info.Name] = append(reply.Catalogs, searched), info.Kind
	}
	var listed []catalog.Result
	err = args.eachMolecule(ctx, func(q *catalog.Query, input string) (err error) {
		result := similarResult{readingOf(q, input), []catalog.Neighbor{}, q.SMILES()}
		if q.Err() == nil {
			result.Hits, err = neighbors(indexed, similar.Options{Top: top, Threshold: threshold}, q)
		}
		for _, hit := range result.Hits {
			listed = append(listed, catalog.Result{SMILES: hit.SMILES, Catalog: hit.Catalog, Kind: kinds[hit.Catalog]})
		}
		reply.Results = append(reply.Results, result)
		return err
	})
	reply.addLinks(listed)
	return reply, err
}

func (r similarReply) summary(int) string {
	lines := r.lines()
	for _, result := range r.Results {
		lines = append(lines, fmt.Sprintf("\n%s has %d hits:", result.line(), len(result.Hits)))
		for _, hit := range result.Hits {
			lines = append(lines, oneLine(neighborText(hit)))
		}
	}
	return strings.Join(lines, "\n")
}
