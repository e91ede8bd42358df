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
	cmd := &cobra.Command{
		Use:   "check [MOLECULE...]",
		Short: "Tell whether molecules are purchasable, patented or natural",
		Long: `Check looks up each molecule: a SMILES, a common name or a CAS number.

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
			witnesses, err := a.setsToCheck(kinds, names)
			if err != nil {
				return err
			}
			header := []string{"MOLECULE", "KIND", "VERDICT", "MATCH", "CATALOG"}
			if err := a.report(cmd.Context(), &in, header,
				func() reporter { return a.checker(witnesses, asJSON) }); err != nil {
				return err
			}
			a.explain(witnesses)
			return nil
		},
	}
	in.addFileFlag(cmd)
	cmd.Flags().StringSliceVar(&kinds, "kind", nil,
		"check only this `KIND`: purchasable, patented or natural; may be repeated")
	cmd.Flags().StringArrayVar(&names, "catalog", nil, "consult only this catalog, by `NAME` or file; may be repeated")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines")
	addMatchFlag(cmd)
	completeKinds(cmd, "kind")
	return cmd
}

// setsToCheck returns a set for each line that a molecule gets.
func (a *app) setsToCheck(kindNames, names []string) (sets []*witness, err error) {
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
			sets = append(sets, &witness{set: all.OfKind(kinds[i])})
		}
		return sets, err
	}
	set, err := a.named(names...)
	if err != nil {
		return nil, err
	}
	chosen := slices.DeleteFunc(set.Catalogs(), func(c *catalog.Catalog) bool {
		return len(kinds) > 0 && c.Info().Kind != "" && !slices.Contains(kinds, c.Info().Kind)
	})
	if len(chosen) == 0 {
		return nil, usagef("no catalog given with --catalog is of the kind %s", strings.Join(kindNames, " or "))
	}
	return []*witness{{set: catalog.NewSet(chosen...)}}, nil
}

func (a *app) checker(witnesses []*witness, asJSON bool) reporter {
	var reader recordReader
	known := make([][]catalog.Result, len(witnesses))
	return func(p *page, record *input.Record) error {
		m, start, shared := reader.readQuery(record), len(p.json), 0
		for i, w := range witnesses {
			r, err := w.set.Lookup(&reader.query, catalog.Match(a.settings.Match))
			if err != nil {
				p.failure = err
				return nil
			}
			m.err = reader.query.Err()
			w.see(&known[i], &r)
			switch {
			case !asJSON && m.err != nil:
				p.rows = append(p.rows, []string{m.input, "", string(r.Verdict), "", m.err.Error()})
				return m.err
			case !asJSON:
				name := ""
				if i == 0 {
					name = shown(m.input, r.Resolved)
				}
				p.rows = append(p.rows,
					[]string{name, string(cmp.Or(r.Kind, "-")), string(r.Verdict), string(r.Match), listingCell(&r)})
				continue
			case i == 0:
				p.beginObject(record, m)
				p.json = output.AppendField(output.AppendField(p.json, "smiles", r.SMILES), "resolved", r.Resolved)
				shared = len(p.json)
			default:
				p.json = append(p.json, p.json[start:shared]...)
			}
			p.json = appendVerdict(p.json, &r)
			p.endObject(m.err)
		}
		return m.err
	}
}

func appendVerdict(dst []byte, r *catalog.Result) []byte {
	dst = output.AppendField(dst, "kind", string(r.Kind))
	dst = output.AppendField(dst, "verdict", string(r.Verdict))
	dst = output.AppendField(dst, "match", string(r.Match))
	dst = output.AppendField(dst, "catalog", r.Catalog)
	dst = output.AppendField(dst, "id", r.ID)
	if r.Differs != 0 {
		list, _ := r.Differs.MarshalJSON() // a list of words always encodes
		dst = append(append(dst, `,"differs":`...), list...)
	}
	dst = output.AppendField(dst, "warning", r.Warning)
	if r.Rate > 0 {
		dst = strconv.AppendFloat(append(dst, `,"false_positive_rate":`...), r.Rate, 'g', -1, 64)
	}
	return dst
}

// listingCell says for people where a molecule is listed, and with what reservations.
func listingCell(r *catalog.Result) string {
	cell := r.Catalog + " " + r.ID
	if r.Differs != 0 {
		cell = strings.TrimSpace(cell) + " (differs: " + r.Differs.String() + ")"
	}
	if r.Warning != "" {
		cell = strings.TrimSpace(cell) + " warning: " + r.Warning
	}
	return strings.TrimSpace(cell)
}
