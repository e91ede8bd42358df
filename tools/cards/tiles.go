package cards

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/depict"
)

// view is what the template's script is given.
type view struct {
	Title    string            `json:"title"`
	Total    int               `json:"total"` // of cards, kept or not
	Size     int               `json:"size"`  // the number of tiles in all parts
	Counts   []count           `json:"counts,omitempty"`
	Removed  []count           `json:"removed,omitempty"`
	Catalogs []catalog.Info    `json:"catalogs,omitempty"`
	Notes    []string          `json:"notes,omitempty"`
	Tiles    []json.RawMessage `json:"tiles"`
	Next     int               `json:"next,omitempty"` // the first tile that did not fit
}

// tile is a card, or one of the neighbours that follow their card.
type tile struct {
	*Card
	Tags     []string       `json:"tags,omitempty"`
	Verdicts []drawnVerdict `json:"verdicts,omitempty"`
	Hits     *int           `json:"hits,omitempty"`
	Neighbor *Neighbor      `json:"neighbor,omitempty"`
	Of       string         `json:"of,omitempty"` // the neighbour's query
	SVG      string         `json:"svg,omitempty"`
}

type drawnVerdict struct {
	Verdict
	SVG string `json:"svg,omitempty"` // of the listed form, where that differs
}

// view draws the tiles from first on, until they would pass a number of bytes. It takes at least one.
func (p *Page) view(ctx context.Context, first, room int) (view, error) {
	v := view{p.Title, p.total, p.molecules, p.counts, p.removed, p.Catalogs, p.Notes, []json.RawMessage{}, 0}
	var artist artist
	next := 0
	for i := range p.cards {
		for place := range 1 + len(p.cards[i].Neighbors) {
			if next++; next <= first {
				continue
			}
			if err := ctx.Err(); err != nil {
				return view{}, err
			}
			data, err := marshal(artist.tile(&p.cards[i], place))
			if err != nil {
				return view{}, fmt.Errorf("the card of %.60q: %w", p.cards[i].Input, err)
			}
			if room -= len(data) + 1; room < 0 && len(v.Tiles) > 0 {
				v.Next = next - 1
				return v, nil
			}
			v.Tiles = append(v.Tiles, data)
		}
	}
	return v, nil
}

// marshal leaves < and > as they are, since escapes would make a drawing a third larger.
func marshal(value any) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return bytes.TrimSpace(out.Bytes()), err
}

// artist makes tiles, and lays each card's molecule out once for all of them.
type artist struct {
	resolver resolve.Resolver
	card     *Card
	query    *depict.Drawing
}

// draw returns nil for a text that is no structure.
func (a *artist) draw(smiles string) *depict.Drawing {
	reading, _ := a.resolver.ReadStructure(smiles)
	if smiles == "" || reading.Molecule == nil {
		return nil
	}
	return depict.New(reading.Molecule)
}

// beside draws a listed molecule, turned like the query, with what differs highlighted.
func (a *artist) beside(listed string) string {
	drawing := a.draw(listed)
	if drawing != nil && a.query != nil {
		drawing.CompareWith(a.query)
	}
	return svgOf(drawing)
}

// svgOf leaves out a drawing that would not fit in a chat host's reply; its tile says so.
func svgOf(drawing *depict.Drawing) string {
	const largest = 60_000
	if drawing == nil {
		return ""
	}
	if svg := drawing.SVG(depict.Inline); len(svg) <= largest {
		return string(svg)
	}
	return ""
}

// tile returns a card's own tile at place 0, and after that its neighbours'.
func (a *artist) tile(card *Card, place int) tile {
	if a.card != card {
		a.card, a.query = card, a.draw(card.SMILES)
	}
	if place > 0 {
		neighbor := &card.Neighbors[place-1]
		return tile{Neighbor: neighbor, Of: fmt.Sprintf("%.100s", cmp.Or(card.ID, card.Input)),
			SVG: a.beside(neighbor.Listed)}
	}
	t := tile{Card: card, SVG: svgOf(a.query)}
	for _, tag := range card.tags() {
		t.Tags = append(t.Tags, tag.Group+":"+tag.Label)
	}
	if card.Neighbors != nil {
		t.Hits = new(len(card.Neighbors))
	}
	for _, v := range card.Verdicts {
		drawn := drawnVerdict{Verdict: v}
		if v.Verdict == string(catalog.Related) || len(v.Differs) > 0 {
			drawn.SVG = a.beside(v.Listed)
		}
		t.Verdicts = append(t.Verdicts, drawn)
	}
	return t
}
