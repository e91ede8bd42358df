package tools

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/similar"
)

const maxSuggestions = 10

func filterMolecules() Tool {
	kinds := func(description string) schema { return listOf(oneOf("", catalog.Kinds()...), description) }
	candidates := func(description string, required ...string) schema {
		return listOf(object(properties{
			"input":       text(""),
			"smiles":      text("The canonical SMILES."),
			"resolved":    resolvedSchema(),
			"reason":      text(""),
			"suggestions": listOf(neighborSchema(), "The nearest purchasable molecules that no rule rejects."),
		}, append(required, "input", "smiles")...), description)
	}
	return Tool{
		Name: "filter_molecules", Title: "Filter candidate molecules by rules",
		Description: "Filter a list of candidate molecules by rules, such as purchasable and not patented " +
			`({"require": ["purchasable"], "exclude": ["patented"]}). Call it on your candidates before you recommend any. ` +
			"It drops duplicates across spellings and gives each rejection its reason. Molecules under undecided have not " +
			"passed: say so if you mention them. Set suggest to get purchasable replacements for those that are not kept.",
		handle: filter,
	}.withSchemas(properties{
		"smiles":  smilesSchema(),
		"require": kinds("What a molecule must be."),
		"exclude": kinds("What a molecule must not be."),
		"match":   matchSchema(),
		"suggest": typed("integer", "How many replacements to suggest for each molecule that is not kept. Default 0.").
			with("minimum", 0).with("maximum", maxSuggestions),
	}, object(withGrounds(properties{
		"kept":       candidates("These passed every rule."),
		"rejected":   candidates("These broke a rule.", "reason"),
		"undecided":  candidates("For these, the catalogs could not settle a rule.", "reason"),
		"invalid":    listOf(object(properties{"input": text(""), "error": text("")}, "input", "error"), ""),
		"duplicates": listOf(object(properties{"input": text(""), "same_as": text("The earlier input.")}, "input", "same_as"), ""),
	}), "kept", "rejected", "undecided", "invalid", "duplicates", "catalogs", "notes"))
}

type filterReply struct {
	Kept       []candidate `json:"kept"`
	Rejected   []candidate `json:"rejected"`
	Undecided  []candidate `json:"undecided"`
	Invalid    []candidate `json:"invalid"`
	Duplicates []candidate `json:"duplicates"`
	grounds
}

type candidate struct {
	Input       string             `json:"input"`
	SMILES      string             `json:"smiles,omitempty"`
	Resolved    string             `json:"resolved,omitempty"`
	Reason      string             `json:"reason,omitempty"`
	Error       string             `json:"error,omitempty"`
	SameAs      string             `json:"same_as,omitempty"`
	Suggestions []catalog.Neighbor `json:"suggestions,omitempty"`
}

func filter(ctx context.Context, set *catalog.Set, args arguments) (any, error) {
	rules, badRules := set.Rules(args.list("require"), args.list("exclude"))
	match, badMatch := catalog.ParseMatch(args.text("match"))
	suggestions, badCount := args.whole("suggest", 0, 0, maxSuggestions)
	if err := cmp.Or(badRules, badMatch, badCount); err != nil {
		return nil, err
	}
	none := []candidate{}
	reply := filterReply{none, none, none, none, none, newGrounds()}
	lists := map[catalog.Outcome]*[]candidate{catalog.Kept: &reply.Kept, catalog.Rejected: &reply.Rejected, catalog.Undecided: &reply.Undecided}
	results, firstInput, stock := make([][]catalog.Result, len(rules)), map[string]string{}, set.OfKind(catalog.Purchasable)
	err := args.eachMolecule(ctx, func(q *catalog.Query, input string, unreadable error) error {
		if unreadable != nil {
			reply.Invalid = append(reply.Invalid, candidate{Input: input, Error: unreadable.Error()})
			return nil
		}
		if first, seen := firstInput[q.SMILES()]; seen {
			reply.Duplicates = append(reply.Duplicates, candidate{Input: input, SameAs: first})
			return nil
		}
		firstInput[q.SMILES()] = input
		j, err := catalog.Judge(q, match, rules...)
		if err != nil {
			return err
		}
		for i, r := range j.Results {
			results[i] = append(results[i], r)
		}
		c := candidate{Input: input, SMILES: q.SMILES(), Resolved: q.Resolved(), Reason: j.Reason}
		if j.Outcome != catalog.Kept && suggestions > 0 {
			c.Suggestions, err = suggest(stock, q, suggestions, match, rules)
		}
		*lists[j.Outcome] = append(*lists[j.Outcome], c)
		return err
	})
	for i, rule := range rules {
		reply.add(rule.Set, results[i])
	}
	if len(rules) == 0 {
		reply.Notes = append(reply.Notes, "No rule was given, so no catalog was consulted: kept means only readable and distinct.")
	}
	if suggestions > 0 {
		reply.Notes = append(reply.Notes, "Suggestions are purchasable, but may be undecided under other rules: filter them too. "+similarityNote)
	}
	return reply, err
}

// suggest returns the nearest molecules in stock, other than the query, that no rule rejects.
func suggest(stock *catalog.Set, q *catalog.Query, count int, match catalog.Match, rules []catalog.Rule) (kept []catalog.Neighbor, err error) {
	const spare = 50 // near neighbours of a patented molecule are often patented too
	near, err := stock.Similar(similar.Options{Top: count + spare, Threshold: 0.01}, q)
	other := queries.Get().(*catalog.Query)
	defer queries.Put(other)
	for i := 0; i < len(near) && len(kept) < count && err == nil; i++ {
		if other.Read(near[i].SMILES) != nil || other.SMILES() == q.SMILES() {
			continue
		}
		var j catalog.Judgement
		if j, err = catalog.Judge(other, match, rules...); j.Outcome != catalog.Rejected {
			kept = append(kept, near[i])
		}
	}
	return kept, err
}

func (r filterReply) summary() string {
	var s summary
	for i, list := range [][]candidate{r.Kept, r.Rejected, r.Undecided, r.Invalid, r.Duplicates} {
		for _, c := range list {
			group := strings.TrimSpace([]string{"kept", "rejected as", "undecided as", "invalid", "duplicate"}[i] + " " + c.Reason)
			remark := c.Error
			for _, n := range c.Suggestions {
				remark += fmt.Sprintf("try %s (%.2f) ", n.SMILES, n.Similarity)
			}
			s.add(group, c.Input, c.Resolved, remark)
		}
	}
	return s.text(r.grounds)
}
