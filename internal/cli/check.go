package cli

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/input"
	"github.com/molsieve/molsieve/internal/output"
)

func (a *app) checkCommand() *cobra.Command {
	var in inputs
	var kinds, names []string
	var asJSON bool
	var html htmlReport
	cmd := &cobra.Command{
		Use:   "check [MOLECULE...]",
		Short: "Tell whether molecules are purchasable, patented or natural",
		Long: `Check looks up each molecule: a SMILES or InChI, a name, abbreviation or formula, or a
CAS number.

  yes      listed
  related  only another stereoisomer or tautomer is listed
  no       absent from a full catalog
  unknown  absent from a sample, such as the starter set
  invalid  not readable as a molecule`,
		Example: `  molsieve check 'CC(=O)Oc1ccccc1C(=O)O' morphine 64-17-5
  molsieve check -i candidates.csv --kind purchasable --json
  molsieve check CCO --catalog stock.sieve`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := a.takeMolecules(&in, args); err != nil {
				return err
			}
			sets, err := a.setsToCheck(kinds, names)
			if err != nil {
				return err
			}
			header := []string{"MOLECULE", "KIND", "VERDICT", "MATCH", "CATALOG"}
			newReporter := func() reporter { return a.checker(sets, asJSON, &html) }
			return html.around(cmd.Context(), "Check", &in, func() error {
				if err := a.reportWithCards(cmd.Context(), &in, header, &html, newReporter); err != nil {
					return err
				}
				a.explain(sets, &html)
				return nil
			})
		},
	}
	in.addFileFlag(cmd)
	cmd.Flags().StringSliceVar(&kinds, "kind", nil,
		"check only this `KIND`: purchasable, patented or natural; may be repeated")
	cmd.Flags().StringArrayVar(&names, "catalog", nil, "consult only this catalog, by `NAME` or file; may be repeated")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines")
	html.addFlag(cmd)
	addMatchFlag(cmd)
	completeKinds(cmd, "kind")
	return cmd
}

// setsToCheck returns a set for each line that a molecule gets.
func (a *app) setsToCheck(kindNames, names []string) (sets []*consultedSet, err error) {
	kinds, err := parseKinds(kindNames)
	if err != nil {
		return nil, err
	}
	if len(names) == 0 {
		all, err := whole(a.store().Set())
		if len(kinds) == 0 {
			kinds = catalog.Kinds()
		}
		for i := 0; i < len(kinds) && err == nil; i++ {
			sets = append(sets, &consultedSet{set: all.OfKind(kinds[i])})
		}
		return sets, err
	}
	set, err := a.store().Find(names...)
	if err != nil {
		return nil, err
	}
	chosen := slices.DeleteFunc(set.Catalogs(), func(c *catalog.Catalog) bool {
		return len(kinds) > 0 && c.Info().Kind != "" && !slices.Contains(kinds, c.Info().Kind)
	})
	if len(chosen) == 0 {
		return nil, usagef("no catalog given with --catalog is of the kind %s", strings.Join(kindNames, " or "))
	}
	return []*consultedSet{{set: catalog.NewSet(chosen...)}}, nil
}

func (a *app) checker(sets []*consultedSet, asJSON bool, html *htmlReport) reporter {
	var reader recordReader
	known, results := make([][]catalog.Result, len(sets)), make([]catalog.Result, len(sets))
	return func(p *page, record *input.Record) error {
		m := reader.readQuery(record)
		for _, c := range sets {
			c.set.Prefetch(&reader.query) // the probes then run while the first lookup writes the SMILES
		}
		for i, c := range sets {
			if results[i], p.failure = c.set.Lookup(&reader.query, catalog.Match(a.settings.Match)); p.failure != nil {
				return nil
			}
			c.see(&known[i], &results[i])
		}
		if m.err = reader.query.Err(); asJSON {
			p.addVerdictLines(record, m, results)
		} else {
			p.addVerdictRows(m, results)
		}
		if html.isWanted() {
			p.cards = append(p.cards, html.checked(&reader, record, results))
		}
		return m.err
	}
}

// addVerdictLines writes what a molecule's lines share only once, and copies it.
func (p *page) addVerdictLines(record *input.Record, m molecule, results []catalog.Result) {
	start := len(p.json)
	p.beginObject(record, m)
	p.json = output.AppendField(p.json, "smiles", results[0].SMILES)
	p.json = output.AppendField(p.json, "resolved", results[0].Resolved)
	shared := len(p.json)
	for i := range results {
		if i > 0 {
			p.json = append(p.json, p.json[start:shared]...)
		}
		p.json = appendVerdict(p.json, &results[i])
		p.endObject(m.err)
	}
}

func appendVerdict(dst []byte, r *catalog.Result) []byte {
	dst = output.AppendField(dst, "kind", string(r.Kind))
	dst = output.AppendField(dst, "verdict", string(r.Verdict))
	dst = output.AppendField(dst, "match", string(r.Match))
	if r.Catalog != "" {
		dst = appendEvidence(output.AppendField(dst, "catalog", r.Catalog),
			&catalog.Listing{Differs: r.Differs, ID: r.ID, Listed: r.Listed, URL: r.URL, Details: r.Details})
	}
	if !r.Also.IsZero() {
		before := `,"also":[`
		for l := range r.Also.All() {
			dst = output.AppendJSON(append(append(dst, before...), `{"catalog":`...), l.Catalog)
			dst, before = append(appendEvidence(output.AppendField(dst, "match", string(l.Match)), &l), '}'), ","
		}
		dst = append(dst, ']')
	}
	dst = output.AppendField(dst, "warning", r.Warning)
	if r.Rate > 0 {
		dst = strconv.AppendFloat(append(dst, `,"false_positive_rate":`...), r.Rate, 'g', -1, 64)
	}
	return dst
}

func appendEvidence(dst []byte, l *catalog.Listing) []byte {
	dst = output.AppendField(dst, "id", l.ID)
	if l.Differs != 0 {
		list, _ := l.Differs.MarshalJSON() // a list of words always encodes
		dst = append(append(dst, `,"differs":`...), list...)
	}
	dst = output.AppendField(output.AppendField(dst, "listed", l.Listed), "url", l.URL)
	if !l.Details.IsZero() {
		object, _ := l.Details.MarshalJSON() // it is kept as JSON
		dst = append(append(dst, `,"details":`...), object...)
	}
	return dst
}

// addVerdictRows gives each listing a row.
func (p *page) addVerdictRows(m molecule, results []catalog.Result) {
	if m.err != nil {
		p.rows = append(p.rows, []string{m.input, "", string(catalog.Invalid), "", m.err.Error()})
		return
	}
	name := shown(m.input, results[0].Resolved)
	for _, r := range results {
		row := []string{name, string(cmp.Or(r.Kind, "-")), string(r.Verdict), string(r.Match), ""}
		p.rows, name = append(p.rows, row), ""
		for i, l := range r.Listings() {
			if i == 0 {
				row[4] = listingCell(l)
			} else {
				p.rows = append(p.rows, []string{"", "", "", string(l.Match), listingCell(l)})
			}
		}
		if r.Warning != "" {
			row[4] = strings.TrimSpace(row[4] + " warning: " + r.Warning)
		}
	}
}

// listingCell says for people where a molecule is listed, and in what form if not in its own.
func listingCell(l catalog.Listing) string {
	cell := strings.TrimSpace(l.Catalog + " " + l.ID)
	if l.Differs != 0 {
		cell += " (differs: " + l.Differs.String() + ")"
	}
	if l.Listed != "" && l.Match != catalog.Exact {
		cell += " listed as " + l.Listed
	}
	if !l.Details.IsZero() {
		cell += " [" + l.Details.String() + "]"
	}
	return strings.TrimSpace(cell + " " + l.URL)
}
