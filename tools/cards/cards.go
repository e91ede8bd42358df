// Package cards shows results as cards with drawings. One template serves both a self-contained
// HTML report ([Page.WriteHTML]) and an MCP App ([App], which fetches [Page.Part]).
package cards

import (
	"cmp"
	"maps"
	"slices"

	"github.com/molsieve/molsieve/catalog"
)

// A page keeps this many cards, or fewer if their neighbours bring it to maxMolecules. More would
// be slow to open.
const (
	maxCards     = 5000
	maxMolecules = 3 * maxCards
)

// Page is the results of one run or call. All its texts are shown as text, whatever they hold.
type Page struct {
	Title    string
	Catalogs []catalog.Info // those consulted
	Notes    []string       // caveats

	cards     []Card
	molecules int // on the cards, with neighbours
	total     int // of the cards added, kept or not
	counts    []count
	removed   []count
}

// Card is one molecule, and what was found out about it.
type Card struct {
	Input    string `json:"input"`              // as given
	ID       string `json:"id,omitempty"`       // in the input file
	SMILES   string `json:"smiles,omitempty"`   // what is drawn
	Resolved string `json:"resolved,omitempty"` // the compound that a name was taken for
	Warning  string `json:"warning,omitempty"`
	Error    string `json:"error,omitempty"` // why it is invalid

	// A filter's decision: kept, rejected, undecided, provisional, duplicate or invalid.
	Outcome string `json:"outcome,omitempty"`
	Reason  string `json:"reason,omitempty"`
	Rule    string `json:"rule,omitempty"` // the one that removed it, as in "require purchasable"

	Verdicts []Verdict `json:"-"`
	// Neighbors, if it is not nil, makes this the card of a search, though it may have found none.
	Neighbors []Neighbor `json:"-"`
}

// Verdict is the answer to one question, with its evidence.
type Verdict struct {
	Question string   `json:"question"` // a kind of catalog, or a list's name
	Verdict  string   `json:"verdict"`
	Record            // the best listing, if there is one
	Also     []Record `json:"also,omitempty"` // the further ones
}

// Neighbor is a listed molecule near the card's.
type Neighbor struct {
	Similarity float64 `json:"similarity"`
	Record
}

// Record is a catalog's entry, as far as the catalog keeps it.
type Record struct {
	Catalog string            `json:"catalog,omitempty"`
	Match   string            `json:"match,omitempty"`
	Differs []string          `json:"differs,omitempty"`
	ID      string            `json:"id,omitempty"`
	Listed  string            `json:"listed,omitempty"` // its SMILES
	URL     string            `json:"url,omitempty"`    // a link, if it is http or https
	Details map[string]string `json:"details,omitempty"`
}

type count struct {
	Group string `json:"group"` // a question, or empty for outcomes
	Label string `json:"label"`
	Count int    `json:"count"`
}

// Checked returns the card for one molecule's results, a verdict for each.
func Checked(results ...catalog.Result) Card {
	var card Card
	for _, r := range results {
		card.Input, card.SMILES, card.Resolved = r.Input, cmp.Or(card.SMILES, r.SMILES), r.Resolved
		card.Warning, card.Error = cmp.Or(card.Warning, r.Warning), cmp.Or(card.Error, r.Error)
		if r.Verdict != catalog.Invalid {
			card.Verdicts = append(card.Verdicts, verdictOf(r))
		}
	}
	return card
}

// Counted is a quicker [Checked], for a page that is [Page.Full].
func Counted(results ...catalog.Result) Card {
	card := Card{Verdicts: make([]Verdict, len(results))}
	for i := range results {
		card.Error, card.Verdicts[i] = cmp.Or(card.Error, results[i].Error), bareVerdict(&results[i])
	}
	return card
}

func bareVerdict(r *catalog.Result) Verdict {
	return Verdict{Question: cmp.Or(string(r.Kind), "listed"), Verdict: string(r.Verdict)}
}

func verdictOf(r catalog.Result) Verdict {
	v := bareVerdict(&r)
	for i, l := range r.Listings() {
		details := maps.Collect(l.Details.All())
		record := Record{l.Catalog, string(l.Match), l.Differs.Names(), l.ID, l.Listed, l.URL, details}
		if i == 0 {
			v.Record = record
		} else {
			v.Also = append(v.Also, record)
		}
	}
	return v
}

// Judged returns the card for a molecule's judgement under rules.
func Judged(j catalog.Judgement, rules []catalog.Rule) Card {
	card := Checked(j.Results...)
	for i := range card.Verdicts {
		card.Verdicts[i].Question = rules[i].Name
	}
	card.Outcome, card.Rule = Outcome(j, rules)
	if j.Outcome == catalog.Unreadable {
		card.Error, card.Verdicts = j.Reason, nil
	}
	return card
}

// Outcome returns a card's Outcome, and its Rule: the first that rejected the molecule, or else that
// left it undecided. No rule is said to have removed a provisional molecule.
func Outcome(j catalog.Judgement, rules []catalog.Rule) (outcome, rule string) {
	if j.Provisional {
		return "provisional", ""
	}
	for i, r := range j.Results {
		label, breaking := "require ", catalog.No
		if rules[i].Exclude {
			label, breaking = "exclude ", catalog.Yes
		}
		switch {
		case j.Outcome == catalog.Rejected && r.Verdict == breaking:
			return string(j.Outcome), label + rules[i].Name
		case j.Outcome == catalog.Undecided && r.Verdict != catalog.Yes && r.Verdict != catalog.No:
			return string(j.Outcome), label + rules[i].Name + " (undecided)"
		}
	}
	return string(j.Outcome), ""
}

// Searched returns the card for a query and its hits.
func Searched(input, smiles string, hits []catalog.Neighbor) Card {
	card := Card{Input: input, SMILES: smiles, Neighbors: []Neighbor{}}
	for _, hit := range hits {
		card.Neighbors = append(card.Neighbors,
			Neighbor{hit.Similarity, Record{Catalog: hit.Catalog, ID: hit.ID, Listed: hit.SMILES, URL: hit.URL}})
	}
	return card
}

// Add counts a card, and keeps it if the page has room. It is not safe for concurrent use.
func (p *Page) Add(card Card) {
	for _, tag := range card.tags() {
		p.counts = tally(p.counts, tag)
	}
	if card.Rule != "" {
		p.removed = tally(p.removed, count{Label: card.Rule})
	}
	if !p.Full() {
		p.cards, p.molecules = append(p.cards, card), p.molecules+1+len(card.Neighbors)
	}
	p.total++
}

// Full reports whether further cards are only counted. They then need no more than their Outcome and
// Rule, or else their Error and verdicts.
func (p *Page) Full() bool { return len(p.cards) == maxCards || p.molecules >= maxMolecules }

// tags returns the counts that a card belongs to.
func (c *Card) tags() []count {
	switch {
	case c.Outcome != "":
		return []count{{Label: c.Outcome}}
	case c.Error != "":
		return []count{{Label: "invalid"}}
	case len(c.Neighbors) > 0:
		return []count{{Label: "with neighbours"}}
	case c.Neighbors != nil:
		return []count{{Label: "without neighbours"}}
	}
	tags := make([]count, len(c.Verdicts))
	for i, v := range c.Verdicts {
		tags[i] = count{Group: v.Question, Label: v.Verdict}
	}
	return tags
}

func tally(counts []count, tag count) []count {
	i := slices.IndexFunc(counts, func(c count) bool { return c.Group == tag.Group && c.Label == tag.Label })
	if i < 0 {
		i, counts = len(counts), append(counts, tag)
	}
	counts[i].Count++
	return counts
}
