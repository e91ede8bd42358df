package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/input"
	"github.com/molsieve/molsieve/internal/output"
	"github.com/molsieve/molsieve/similar"
	"github.com/molsieve/molsieve/tools/cards"
)

type search struct {
	inputs
	options         similar.Options
	names           []string
	weights         []float64
	asJSON, nearAny bool
	set             *catalog.Set
	html            htmlReport
}

var searchHeader = []string{"QUERY", "SIMILARITY", "SMILES", "ID", "CATALOG"}

func (a *app) similarCommand() *cobra.Command {
	var s search
	cmd := &cobra.Command{
		Use:   "similar [MOLECULE...]",
		Short: "Find the nearest listed molecules",
		Long: `Similar finds the listed molecules nearest to each query, by Tanimoto similarity of
Morgan fingerprints (radius 2, 2,048 bits). By default it searches the purchasable
catalogs that have a similarity index.`,
		Example: `  molsieve similar 'CC(=O)Nc1ccc(OC2CC2)cc1' --top 5
  molsieve similar -i leads.smi --catalog surechembl --threshold 0.7 --json`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("threshold") && !cmd.Flags().Changed("top") {
				s.options.Top = 0
			}
			if err := a.takeMolecules(&s.inputs, args); err != nil {
				return err
			}
			run := func() error { return a.search(cmd.Context(), &s) }
			return s.html.around(cmd.Context(), "Neighbours", &s.inputs, run)
		},
	}
	s.addFileFlag(cmd)
	s.html.addFlag(cmd)
	flags := cmd.Flags()
	flags.StringArrayVar(&s.names, "catalog", []string{"purchasable"}, "search this catalog, by `NAME`, "+
		"kind or file; may be repeated")
	flags.IntVar(&s.options.Top, "top", 10, "print at most `N` hits for each query, or 0 for all; "+
		"with --threshold alone, all")
	flags.Float64Var(&s.options.Threshold, "threshold", 0, "the least similarity `T`, from 0 to 1")
	flags.Float64SliceVar(&s.weights, "tversky", nil, "use Tversky similarity with the weights `A,B` on the query's "+
		"and the hit's own bits")
	flags.BoolVar(&s.nearAny, "any", false, "take all the molecules as one query, and find those nearest to any")
	flags.BoolVar(&s.asJSON, "json", false, "print JSON Lines")
	return cmd
}

func (a *app) search(ctx context.Context, s *search) error {
	if len(s.weights) == 2 {
		s.options.Tversky = (*[2]float64)(s.weights)
	} else if len(s.weights) > 0 {
		return usagef("--tversky takes two weights, as in --tversky 0.9,0.1")
	}
	if err := s.options.Check(); err != nil {
		return usageError{err}
	}
	all, err := a.store().Find(s.names...)
	if err == nil {
		s.set, err = all.Searchable()
	}
	if err == nil && s.nearAny {
		err = a.searchAny(ctx, s)
	} else if err == nil {
		err = a.reportWithCards(ctx, &s.inputs, searchHeader, &s.html, s.newReporter)
	}
	if err != nil {
		return err
	}
	var searched []string
	for _, info := range s.set.Infos() {
		searched = append(searched, fmt.Sprintf("%s (%s, %s)", info.Name, count(info.Indexed, "molecule"), info.Date))
		info.Count, info.Rate = info.Indexed, 0 // a search has no false hits
		s.html.Catalogs = append(s.html.Catalogs, info)
	}
	s.html.Notes = append(s.html.Notes, all.SearchNotes()...)
	a.notef("searched %s\n%s", strings.Join(searched, ", "), strings.Join(all.SearchNotes(), "\n"))
	return nil
}

func (s *search) newReporter() reporter {
	var reader recordReader
	return func(p *page, record *input.Record) error {
		m, hits := reader.readQuery(record), []catalog.Neighbor{}
		if m.err == nil {
			hits, p.failure = s.set.Similar(s.options, &reader.query)
		}
		s.print(p, record, m, m.Name, hits)
		if s.html.isWanted() {
			p.cards = append(p.cards, reader.onCard(cards.Searched("", "", hits), record))
		}
		return m.err
	}
}

func (s *search) print(p *page, record *input.Record, m molecule, resolved string, hits []catalog.Neighbor) {
	switch name := shown(m.input, resolved); {
	case s.asJSON:
		list, _ := json.Marshal(hits) // strings and finite numbers always encode
		p.beginObject(record, m)
		p.json = append(append(output.AppendField(p.json, "resolved", resolved), `,"hits":`...), list...)
		p.json = output.AppendField(p.json, "warning", m.Warning)
		p.endObject(m.err)
	case m.err != nil:
		p.rows = append(p.rows, []string{name, "invalid: " + m.err.Error()})
	case len(hits) == 0:
		p.rows = append(p.rows, []string{name, "no hits"})
	default:
		for _, hit := range hits {
			row := []string{name, fmt.Sprintf("%.3f", hit.Similarity), hit.SMILES, hit.ID, hit.Catalog + " " + hit.URL}
			p.rows, name = append(p.rows, row), ""
		}
	}
}

func (a *app) searchAny(ctx context.Context, s *search) error {
	var reader recordReader
	var queries []catalog.Target
	var texts []string
	err := a.reading(&s.inputs, false, func() error {
		err := a.source(&s.inputs)(func(record *input.Record) error {
			m := reader.readQuery(record)
			target, err := s.set.Target(&reader.query)
			if err == nil {
				queries, texts = append(queries, target), append(texts, m.input)
			}
			return errors.Join(s.rejects.Count(record, err), ctx.Err())
		})
		if err == nil && len(queries) == 0 {
			return errors.New("there is no readable molecule to search with")
		}
		return err
	})
	if err != nil {
		return err
	}
	hits, err := s.set.Nearest(s.options, queries...)
	if err != nil {
		return err
	}
	s.html.Add(cards.Searched("the nearest to any of "+count(len(queries), "molecule"), "", hits))
	var p page
	s.print(&p, new(input.Record), molecule{input: strings.Join(texts, " ")}, "", hits)
	_, err = a.stdout.Write(p.json)
	return errors.Join(err, (&columns{out: a.stdout, header: searchHeader}).write(p.rows))
}
