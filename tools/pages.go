package tools

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/tools/cards"
)

// CardsTool returns the tool from which an MCP App fetches its cards: [cards.PartTool]. It is not for a
// model. It answers the call that is shown again, so that the server keeps no one's molecules.
func (b *Toolbox) CardsTool() Tool {
	t := Tool{
		Name: cards.PartTool, Title: "Fetch the cards of a call",
		Description: "Only for molsieve's own page in a chat: its drawings, as markup.",
		handle:      b.partOfPage, store: b.tools[0].store,
	}
	input := properties{"tool": text(""), "arguments": typed("object", ""), "first": typed("integer", "")}
	return t.withSchemas(input, nil)
}

// shownReply is the reply of a tool that has cards.
type shownReply interface{ page() *cards.Page }

func (b *Toolbox) partOfPage(ctx context.Context, set *catalog.Set, args arguments) (any, error) {
	shown, _ := b.Tool(args.text("tool"))
	if !shown.HasCards {
		return nil, fmt.Errorf("%.40q is no tool that has cards", args.text("tool"))
	}
	first, err := args.whole("first", 0, 0, math.MaxInt32)
	if err != nil {
		return nil, err
	}
	result, err := shown.run(ctx, set, args["arguments"])
	if err != nil {
		return nil, err
	}
	part, err := result.(shownReply).page().Part(ctx, first)
	return json.RawMessage(part), err
}

func (p preamble) newPage() *cards.Page {
	page := &cards.Page{Notes: p.Notes}
	for _, c := range p.Catalogs {
		page.Catalogs = append(page.Catalogs,
			catalog.Info{Name: c.Name, Kind: c.Kind, Count: c.Count, Date: c.Date, Sample: c.Sample, Rate: c.Rate})
	}
	return page
}

// onCard says on a card how its input was taken. A molblock goes by its SMILES.
func (r reading) onCard(card cards.Card, smiles string) cards.Card {
	card.Input, card.SMILES, card.Resolved, card.Warning, card.Error = r.Input, smiles, r.Resolved, r.Warning, r.Error
	if smiles != "" && strings.Contains(strings.TrimSpace(r.Input), "\n") {
		card.Input = smiles
	}
	return card
}

func (r checkReply) page() *cards.Page {
	page := r.newPage()
	for _, row := range r.Results {
		card := cards.Checked(row.results...)
		if row.InList != "" && row.Error == "" {
			inList := &card.Verdicts[len(card.Verdicts)-1]
			inList.Question, inList.Listed = "in the list", r.inventory[inList.ID]
		}
		page.Add(row.onCard(card, card.SMILES))
	}
	return page
}

// page puts the shortlist first, since a chat shows only a few cards at a time.
func (r filterReply) page() *cards.Page {
	page := r.newPage()
	provisional := slices.DeleteFunc(slices.Clone(r.Undecided), func(c candidate) bool { return !c.Provisional })
	others := slices.DeleteFunc(slices.Clone(r.Undecided), func(c candidate) bool { return c.Provisional })
	for _, c := range slices.Concat(r.Kept, provisional, others, r.Rejected, r.Invalid) {
		card := cards.Judged(c.judgement, r.rules)
		if len(c.Suggestions) > 0 {
			card.Neighbors = cards.Searched("", "", c.Suggestions).Neighbors
		}
		page.Add(c.onCard(card, c.SMILES))
	}
	for _, c := range r.Duplicates {
		page.Add(c.onCard(cards.Card{Outcome: "duplicate", Reason: "the same as " + c.SameAs}, c.duplicated))
	}
	return page
}

func (r similarReply) page() *cards.Page {
	page := r.newPage()
	for _, result := range r.Results {
		var card cards.Card
		if result.Error == "" {
			card = cards.Searched("", "", result.Hits)
		}
		page.Add(result.onCard(card, result.smiles))
	}
	return page
}
