package cli

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/input"
	"github.com/molsieve/molsieve/internal/output"
)

type filter struct {
	inputs
	require, exclude []string
	path             string
	keepUndecided    bool

	rules     []catalog.Rule
	annotate  bool // there are no rules, so the verdicts only inform
	witnesses []*witness
	outcomes  map[catalog.Outcome]int64
	undecided map[string]int64 // by reason
}

func (a *app) filterCommand() *cobra.Command {
	var f filter
	cmd := &cobra.Command{
		Use:   "filter -i FILE",
		Short: "Keep the rows of a file whose molecules pass rules",
		Long: `Filter writes the rows that pass every rule, with their other columns and a verdict
column for each rule. A row whose verdict is unknown or related is undecided, and is
left out. Without rules, every readable row gets all three verdicts.

The output has the format of its name's ending (.csv, .tsv, .smi, .jsonl, .sdf or
.xlsx, with or without .gz), or else that of the input.`,
		Example: "  molsieve filter -i candidates.csv --require purchasable --exclude patented -o kept.csv",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return a.filter(cmd.Context(), &f) },
	}
	f.addFileFlag(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&f.require, "require", nil, "keep only molecules of this `KIND`, or in this catalog; may be repeated")
	flags.StringSliceVar(&f.exclude, "exclude", nil, "drop molecules of this `KIND`, or in this catalog; may be repeated")
	flags.StringVarP(&f.path, "output", "o", "", "write to this `FILE` (default: standard output)")
	flags.BoolVar(&f.keepUndecided, "keep-undecided", false, "write undecided rows too")
	addMatchFlag(cmd)
	completeKinds(cmd, "require", "exclude")
	_ = cmd.MarkFlagRequired("input")
	return cmd
}

func (a *app) parseRules(f *filter) error {
	if f.annotate = len(f.require)+len(f.exclude) == 0; f.annotate {
		f.require = []string{"purchasable", "patented", "natural"}
	}
	rules, err := a.store().Rules(f.require, f.exclude)
	if errors.Is(err, catalog.ErrBadRule) {
		return usageError{err}
	}
	for _, rule := range rules {
		f.rules, f.witnesses = append(f.rules, rule), append(f.witnesses, &witness{set: rule.Set})
	}
	return err
}

func (a *app) filter(ctx context.Context, f *filter) error {
	if err := a.parseRules(f); err != nil {
		return err
	}
	f.AllColumns, f.outcomes, f.undecided = true, map[catalog.Outcome]int64{}, map[string]int64{}
	if f.Reactions {
		return usagef("filter keeps or drops whole rows, so it cannot split reactions; use check --reactions")
	}
	if err := cmp.Or(f.expandFiles(), f.refuseOverwrite(f.path)); err != nil {
		return err
	}
	var out interface {
		io.Writer
		Commit() error
	} = flushed{bufio.NewWriter(a.stdout)}
	if f.path != "" && f.path != "-" {
		file, err := output.Create(f.path)
		if err != nil {
			return err
		}
		defer file.Discard()
		out = file
	}
	var added []string
	for _, rule := range f.rules {
		added = append(added, rule.Name)
	}
	table, err := output.NewTable(out, f.path, added)
	if err != nil {
		return usageError{err}
	}
	if err := a.reading(&f.inputs, false, func() error { return a.filterRows(ctx, f, table) }); err != nil {
		return err
	}
	if err := errors.Join(table.Close(), out.Commit()); err != nil {
		return err
	}
	a.explain(f.witnesses)
	a.notef("%s", f.summary())
	return nil
}

type flushed struct{ *bufio.Writer }

func (f flushed) Commit() error { return f.Flush() }

type judged struct {
	molecule
	catalog.Judgement
	failure error
}

func (a *app) filterRows(ctx context.Context, f *filter, table *output.Table) error {
	type state struct {
		reader recordReader
		rows   []judged
	}
	known := make([][]catalog.Result, len(f.rules))
	return input.Process(ctx, a.threads(), a.source(&f.inputs), func() *state { return new(state) },
		func(s *state, records []input.Record) {
			s.rows = s.rows[:0]
			for i := range records {
				row := judged{molecule: s.reader.readQuery(&records[i])}
				row.Judgement, row.failure = catalog.Judge(&s.reader.query, catalog.Match(a.settings.Match), f.rules...)
				row.err = s.reader.query.Err()
				s.rows = append(s.rows, row)
			}
		},
		func(s *state, records []input.Record) error {
			for i, row := range s.rows {
				if err := cmp.Or(row.failure, table.Begin(&records[i]), f.rejects.Count(&records[i], row.err)); err != nil {
					return err
				}
				var verdicts []string
				for k := range row.Results {
					f.witnesses[k].see(&known[k], &row.Results[k])
					verdicts = append(verdicts, string(row.Results[k].Verdict))
				}
				if !f.admit(row.Judgement) {
					continue
				}
				if row.input == records[i].Whole {
					records[i].Cells = []string{row.input}
				}
				if err := table.Write(&records[i], row.input, verdicts); err != nil {
					return err
				}
			}
			return nil
		})
}

// admit counts a judgement, and reports whether its row is written.
func (f *filter) admit(j catalog.Judgement) bool {
	if f.annotate && j.Outcome != catalog.Unreadable {
		j.Outcome = catalog.Kept
	}
	if f.outcomes[j.Outcome]++; j.Outcome == catalog.Undecided {
		f.undecided[j.Reason]++
	}
	return j.Outcome == catalog.Kept || j.Outcome == catalog.Undecided && f.keepUndecided
}

func (f *filter) summary() string {
	lines := []string{fmt.Sprintf("%s: %s kept, %s rejected, %s undecided, %s invalid", count(f.rejects.Records, "row"),
		thousands(f.outcomes[catalog.Kept]), thousands(f.outcomes[catalog.Rejected]),
		thousands(f.outcomes[catalog.Undecided]), thousands(f.outcomes[catalog.Unreadable]))}
	for _, reason := range slices.Sorted(maps.Keys(f.undecided)) {
		lines = append(lines, fmt.Sprintf("  %s undecided because %s", thousands(f.undecided[reason]), reason))
	}
	if len(f.undecided) > 0 && !f.keepUndecided {
		lines = append(lines, "Undecided rows were left out; --keep-undecided writes them too.")
	}
	return strings.Join(lines, "\n")
}
