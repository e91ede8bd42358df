package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

// noisyRate is the false-positive rate from which a catalog's hits get a warning.
const noisyRate = 0.005

const claimsCaveat = "A claim may name a compound as a mere reagent, and none of this is legal status."

// fullCatalogs names what to install for each kind.
var fullCatalogs = map[Kind]string{Purchasable: "mcule-instock", Patented: "surechembl", Natural: "coconut"}

// Notes returns the caveats that a reader needs for these results of the set's lookups,
// each once. Results that repeat a verdict, match and catalogs add nothing.
func (s *Set) Notes(results []Result) (notes []string) {
	seen := func(test func(Result) bool) bool { return slices.ContainsFunc(results, test) }
	verdict := func(v Verdict) bool { return seen(func(r Result) bool { return r.Verdict == v }) }
	add := func(format string, args ...any) { notes = append(notes, fmt.Sprintf(format, args...)) }
	if len(s.problems) > 0 {
		add("%d installed catalog(s) could not be opened, so no miss is certain; "+
			"`molsieve catalog verify` says which.", len(s.problems))
	}
	complete := slices.ContainsFunc(s.catalogs, s.isComplete)
	switch {
	case !verdict(Unknown) || complete:
	case s.kind == Purchasable:
		add("For purchasable, unknown means absent from a sample, which proves nothing. "+
			"`molsieve catalog install %s` installs a full catalog; "+
			"`molsieve catalog install zinc-instock` a larger one.", fullCatalogs[s.kind])
	case fullCatalogs[s.kind] != "":
		add("For %s, unknown means absent from a sample, which proves nothing. "+
			"`molsieve catalog install %s` installs a full catalog.", s.kind, fullCatalogs[s.kind])
	default:
		add("unknown means absent from a sample, which proves nothing. " +
			"`molsieve catalog install recommended` installs full catalogs.")
	}
	if verdict(No) {
		add("no means absent from the catalogs consulted, as of their dates; other sources may list the molecule.")
	}
	if verdict(Related) {
		add("related means listed only in another form: another stereoisomer, tautomer or salt, " +
			"or without stereochemistry.")
	}
	if seen(func(r Result) bool { return r.Verdict == Yes && r.Match != Exact }) {
		add("A parent match may be listed as another salt or protonation state; " +
			"a skeleton match as a stereoisomer or tautomer.")
	}
	switch {
	case s.kind == Patented:
		add("Patented means extracted from a patent document, not claimed or in force. " +
			"A miss does not show freedom to operate: generic claims cover unlisted molecules.")
	case s.kind == Purchasable && verdict(Yes):
		add("Purchasable means listed as on sale at the catalog's date; confirm stock before ordering.")
	case s.kind == Natural && verdict(Yes):
		add("Natural-product databases hold some synthetic compounds too.")
	}
	anyHit := verdict(Yes) || verdict(Related)
	missed := verdict(No) || verdict(Unknown)
	for _, c := range s.catalogs {
		name := c.info.Name
		hit := seen(func(r Result) bool { return r.Catalog == name || r.Also.has(name) })
		if note := c.hitNote(); hit && note != "" {
			add("%s", note)
		}
		if slices.Contains(c.columns, "first_date") && slices.Contains(c.columns, "in_claims") && anyHit {
			add("In %s, first_date is the date of publication, not of priority. "+claimsCaveat, name)
		}
		if c.info.Subset && c.info.Kind == Patented {
			add("%s has only the compounds found in the text of claims, so a miss may still be in a patent, "+
				"or under a generic claim. "+claimsCaveat, name)
		}
		if c.info.Filter == Molbloom && c.info.Sample {
			add("%s is %s, and holds too few molecules to be that, so it counts as a sample.", name, c.info.Source)
		}
		if c.info.Rate >= noisyRate {
			add("%s is noisy: it gives a false hit for %.2g%% of absent molecules or more, "+
				"as each spelling probed adds to the rate. Confirm its hits.", name, 100*c.info.Rate)
		}
		if verdict(No) && c.info.Unread > 0 && !c.info.Sample {
			add("%s lacks %d record(s) of its source, which could not be read.", name, c.info.Unread)
		}
		switch {
		case !missed:
		case c.info.Filter == Molbloom:
			add("%s has no skeleton level: a miss does not rule out a listed stereoisomer, tautomer or salt.", name)
			if verdict(Unknown) {
				add("In %s, a molecule with more than %d Kekulé forms is unknown if none of those probed hits.",
					name, scheme.MaxKekuleForms)
			}
		case len(c.info.Levels) == 1:
			add("%s holds exact keys only: a miss does not rule out a listed salt, stereoisomer or tautomer.", name)
		}
		if len(c.info.Levels) == 1 && !c.info.Sample && verdict(Unknown) {
			add("With match set to parent or skeleton, a miss in %s is unknown.", name)
		}
	}
	return notes
}

// SearchNotes returns the caveats for a similarity search of the set: what it leaves out.
func (s *Set) SearchNotes() (notes []string) {
	var skipped []string
	complete := false
	for _, c := range s.catalogs {
		switch {
		case c.neighbors == nil:
			skipped = append(skipped, c.info.Name)
		case c.info.Indexed < c.info.Count:
			notes = append(notes, fmt.Sprintf("Of %s, only the %d Enamine building blocks are searched.",
				c.info.Name, c.info.Indexed))
		default:
			complete = complete || s.isComplete(c)
		}
	}
	if len(skipped) > 0 {
		notes = append(notes, "Not searched, for lack of a similarity index: "+strings.Join(skipped, ", ")+".")
	}
	if !complete {
		notes = append(notes, fmt.Sprintf("Only a sample was searched, so nearer molecules may exist. "+
			"`molsieve catalog install %s --similarity` installs a full index.",
			cmp.Or(fullCatalogs[s.kind], "NAME")))
	}
	return notes
}
