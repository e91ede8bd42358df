package tools

import (
	"context"
	"fmt"
	"strings"

	"github.com/molsieve/molsieve/catalog"
)

func checkMolecules() Tool {
	row := object(withReading(properties{
		"smiles":      text("The canonical SMILES, where the input was a name or other identifier."),
		"purchasable": verdictSchema(""),
		"patented":    verdictSchema(""),
		"natural":     verdictSchema(""),
		"in_list":     verdictSchema("The verdict among the molecules in against."),
		"evidence":    evidenceSchema("each hit"),
	}), "input", "purchasable", "patented", "natural")
	return Tool{
		Name: "check_molecules", Title: "Check molecules against every catalog",
		Description: "Tells in one call, with a short row for each molecule, whether it can be bought, appears in patent " +
			"documents and is a natural product. With against, it also tells whether it is in that list, such as an " +
			"inventory from the chat, however either is spelled." + verdictHelp,
		handle: check, HasCards: true,
	}.withSchemas(properties{
		"smiles": smilesSchema(),
		"match":  matchSchema(),
		"against": listOf(text(""), "A further list to look in, written like smiles. It is not stored.").
			with("maxItems", MaxMolecules),
	}, object(withPreamble(properties{
		"results": listOf(row, "One for each molecule, in order."),
		"against_problems": listOf(object(withReading(properties{}), "input"),
			"The entries of against that are invalid, or have a warning."),
	}), "results", "catalogs", "notes"))
}

type checkReply struct {
	preamble
	AgainstProblems []reading  `json:"against_problems,omitempty"`
	Results         []checkRow `json:"results"`

	inventory map[string]string // the SMILES of each entry of against
}

type checkRow struct {
	reading
	SMILES      string          `json:"smiles,omitempty"`
	Purchasable catalog.Verdict `json:"purchasable"`
	Patented    catalog.Verdict `json:"patented"`
	Natural     catalog.Verdict `json:"natural"`
	InList      catalog.Verdict `json:"in_list,omitempty"`
	Evidence    []string        `json:"evidence,omitempty"`

	results []catalog.Result // in the order of the verdicts
}

func check(ctx context.Context, all *catalog.Set, args arguments) (any, error) {
	match, err := catalog.ParseMatch(args.text("match"))
	if err != nil {
		return nil, err
	}
	reply := checkReply{preamble: newPreamble()}
	sets := []*catalog.Set{all.OfKind(catalog.Purchasable), all.OfKind(catalog.Patented), all.OfKind(catalog.Natural)}
	if against := args.list("against"); len(against) > MaxMolecules {
		return nil, fmt.Errorf("against has %d molecules, over the limit of 1,000; "+
			"`molsieve build` makes a catalog of a longer list, which filter_molecules can name", len(against))
	} else if len(against) > 0 {
		inventory, err := reply.readInventory(ctx, against)
		if err != nil {
			return nil, err
		}
		sets = append(sets, inventory)
	}
	bySet := make([][]catalog.Result, len(sets))
	err = args.eachMolecule(ctx, func(q *catalog.Query, input string) (err error) {
		var found [4]catalog.Result
		for i, set := range sets {
			if found[i], err = set.Lookup(q, match); err != nil {
				return err
			}
			bySet[i] = append(bySet[i], found[i])
		}
		row := checkRow{
			reading: readingOf(q, input, found[:]...), Evidence: evidenceFor(found[:]), results: found[:len(sets)],
			Purchasable: found[0].Verdict, Patented: found[1].Verdict, Natural: found[2].Verdict, InList: found[3].Verdict,
		}
		if row.Resolved != "" {
			row.SMILES = q.SMILES()
		}
		reply.Results = append(reply.Results, row)
		return nil
	})
	for i, set := range sets {
		reply.add(set, bySet[i])
	}
	return reply, err
}

// readInventory makes a set of the user's list, and enters what could not be read of it.
func (r *checkReply) readInventory(ctx context.Context, texts []string) (*catalog.Set, error) {
	inventory, entries, err := catalog.NewInventory(ctx, "against", texts)
	if err != nil {
		return nil, err
	}
	r.inventory = map[string]string{}
	for _, entry := range entries {
		r.inventory[entry.Input] = entry.SMILES
		if entry.Error != "" || entry.Warning != "" {
			r.AgainstProblems = append(r.AgainstProblems, readingIn(entry))
		}
		if entry.Error != "" {
			r.Notes = appendNew(r.Notes, "Some of against could not be read, so a miss in it is unknown and not no. "+
				"Repairing or leaving out those entries settles it.")
		}
	}
	return catalog.NewSet(inventory), nil
}

func (r checkReply) summary(jsonSize int) string {
	var s summary
	for _, problem := range r.AgainstProblems {
		s.add("problems in against", problem)
	}
	questions := []string{"purchasable", "patented", "natural", "in_list"}
	for _, row := range r.Results {
		var answers []string
		for i, result := range row.results {
			answers = append(answers, questions[i]+" "+answerIn(result))
		}
		s.add(strings.Join(answers, ", "), row.reading, evidenceFor(notable(row.results))...)
	}
	return s.text(r.preamble, jsonSize)
}
