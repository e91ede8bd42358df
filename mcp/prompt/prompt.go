// Package prompt holds the server's one prompt, which a Claude Desktop bundle must declare too.
package prompt

import (
	"cmp"
	"strings"
)

// The prompt. Its template has the placeholders of a bundle's manifest.
const (
	Name        = "recommend_molecules"
	Description = "Recommend molecules for a goal, filter them, and replace those that fail."
	Template    = `Recommend ${arguments.count} molecules for this goal: ${arguments.goal}

They must be: ${arguments.rules}.

1. Propose about three times as many candidates as are needed. Give well-known compounds by name, and others as SMILES.
2. Call filter_molecules once on all of them, with those rules and with suggest set to 3.
3. Repair the invalid ones from their errors, and check that any with a warning was read as you meant it. If too few ` +
		`are kept or provisional, try suggestions that still serve the goal, or new ideas, and filter again. ` +
		`Stop after three rounds.
4. Present a shortlist, with each molecule's catalog, id and link where the reply has them. First the kept ones, ` +
		`which passed every rule. Then the provisional ones, marked as such: they are listed wherever that is ` +
		`required, but what they must not be was checked against a sample only. If it is still short, add other ` +
		`undecided ones as unverified, with the reason.
5. Say what the answer rests on, and pass on the notes, with any way to install a full catalog. Never call a ` +
		`molecule new or free to use. Most well-known compounds appear in some patent, even where none covers them: ` +
		`if that rejected the best candidates, name them and say so.`
)

// Argument is one of the prompt's arguments. One without a default is required.
type Argument struct{ Name, Description, Default string }

// Arguments are all of them.
var Arguments = []Argument{
	{"goal", "What the molecules are for.", ""},
	{"rules", `Such as "purchasable and not patented". Default: purchasable.`, "purchasable"},
	{"count", "How many to recommend. Default: 5.", "5"},
}

// Text fills the template.
func Text(values map[string]string) string {
	var pairs []string
	for _, a := range Arguments {
		pairs = append(pairs, "${arguments."+a.Name+"}", cmp.Or(values[a.Name], a.Default))
	}
	return strings.NewReplacer(pairs...).Replace(Template)
}
