package tools

import (
	"slices"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/similar"
)

const (
	maxSuggestions  = 10
	leastSuggestion = 0.4 // a molecule less similar than this is no replacement
	spareNeighbors  = 50  // near neighbours of a patented molecule are often patented too

	suggestionNote = "Suggestions are listed in the catalog that each names, but may be undecided under other rules. " +
		"None below a similarity of 0.4 is given, so a molecule may have none."
)

// suggester finds replacements among the purchasable catalogs, and those that a rule requires by name.
type suggester struct {
	stock *catalog.Set
	count int
	match catalog.Match
	rules []catalog.Rule
}

func newSuggester(all *catalog.Set, count int, match catalog.Match, rules []catalog.Rule) suggester {
	var stock []*catalog.Catalog
	for _, rule := range rules {
		if !rule.Exclude && !slices.Contains(catalog.Kinds(), catalog.Kind(rule.Name)) {
			stock = appendNew(stock, rule.Set.Catalogs()...)
		}
	}
	stock = appendNew(stock, all.OfKind(catalog.Purchasable).Catalogs()...)
	return suggester{catalog.NewSet(stock...), count, match, rules}
}

// suggest returns the nearest molecules, other than the query, that no rule rejects.
func (s suggester) suggest(q *catalog.Query) (kept []catalog.Neighbor, err error) {
	near, err := neighbors(s.stock, similar.Options{Top: s.count + spareNeighbors, Threshold: leastSuggestion}, q)
	other := queries.Get().(*catalog.Query)
	defer queries.Put(other)
	var resolver resolve.Resolver
	for i := 0; i < len(near) && len(kept) < s.count && err == nil; i++ {
		listed, unreadable := resolver.ReadStructure(near[i].SMILES) // never an abbreviation, as NBS would be
		other.Load(near[i].SMILES, listed, unreadable)
		if other.SMILES() == "" || other.SMILES() == q.SMILES() {
			continue
		}
		var j catalog.Judgement
		if j, err = catalog.Judge(other, s.match, s.rules...); j.Outcome != catalog.Rejected {
			kept = append(kept, near[i])
		}
	}
	return kept, err
}
