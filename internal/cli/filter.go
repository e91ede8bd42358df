package cli

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/interrupt"
	"github.com/molsieve/molsieve/internal/output"
)

type filter struct {
	inputs
	require, exclude []string
	path             string
	keepUndecided    bool
	keepProvisional  bool
	pictures         bool
	html             htmlReport

	rules     []catalog.Rule
	annotate  bool // there are no rules, so the verdicts only inform
	consulted []*consultedSet
	tally     tally
}

func (a *app) filterCommand() *cobra.Command {
	var f filter
	cmd := &cobra.Command{
		Use:   "filter -i FILE",
		Short: "Keep the rows of a file whose molecules pass rules",
		Long: `Filter writes the rows that pass every rule, with their other columns and a verdict
column for each rule. A row whose verdict is unknown or related is undecided, and is
left out. Without rules, every readable row gets all three verdicts.

An undecided row is provisional if it passes as far as the installed catalogs can
tell: it meets every --require, and is absent from the samples behind an --exclude.

The output has the format of its name's ending (.csv, .tsv, .smi, .jsonl, .json, .sdf,
.parquet or .xlsx, with or without .gz, .zst or .xz), or else that of the input.
In an .sdf file, a row that had no coordinates gets them.`,
		Example: "  molsieve filter -i candidates.csv --require purchasable --exclude patented -o kept.csv",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			run := func() error { return a.filter(cmd.Context(), &f) }
			return f.html.around(cmd.Context(), "Filter", &f.inputs, run, f.path)
		},
	}
	f.addFileFlag(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&f.require, "require", nil,
		"keep only molecules of this `KIND`, or in this catalog; may be repeated")
	flags.StringSliceVar(&f.exclude, "exclude", nil,
		"drop molecules of this `KIND`, or in this catalog; may be repeated")
	flags.StringVarP(&f.path, "output", "o", "", "write to this `FILE` (default: standard output)")
	flags.BoolVar(&f.keepUndecided, "keep-undecided", false, "write undecided rows too")
	flags.BoolVar(&f.keepProvisional, "keep-provisional", false,
		"write provisional rows too, and mark them in a column")
	flags.BoolVar(&f.pictures, "pictures", false, "put a drawing in each row of an .xlsx output")
	f.html.addFlag(cmd)
	addMatchFlag(cmd)
	completeKinds(cmd, "require", "exclude")
	_ = cmd.MarkFlagRequired("input")
	return cmd
}

func (a *app) parseRules(f *filter) error {
	f.annotate = len(f.require)+len(f.exclude) == 0
	if f.annotate {
		f.require = []string{"purchasable", "patented", "natural"}
	}
	rules, err := a.store().Rules(f.require, f.exclude)
	if errors.Is(err, catalog.ErrBadRule) {
		return usageError{err}
	}
	for _, rule := range rules {
		f.rules, f.consulted = append(f.rules, rule), append(f.consulted, &consultedSet{set: rule.Set})
	}
	return err
}

func (a *app) filter(ctx context.Context, f *filter) error {
	if err := a.parseRules(f); err != nil {
		return err
	}
	f.AllColumns, f.Names = true, true
	if f.Reactions {
		return usagef("filter keeps or drops whole rows, so it cannot split reactions; use check --reactions")
	}
	if err := f.checkOutputs(f.path); err != nil {
		return err
	}
	var out interface {
		io.Writer
		Commit() error
	} = flushed{bufio.NewWriterSize(interrupt.Writer(ctx, a.stdout), 64<<10)}
	o := output.Options{Name: f.path, Added: f.addedColumns(), Pictures: f.pictures, Notice: a.notice, Context: ctx}
	if f.path != "" && f.path != "-" {
		file, err := output.CreateContext(ctx, f.path)
		if err != nil {
			return err
		}
		defer file.Discard()
		if old, err := os.Stat(f.path); err != nil || old.Mode().IsRegular() {
			o.TempDir = filepath.Dir(f.path) // which must have room for the rows in any case
		}
		out = file
	}
	table, err := output.NewTable(out, o)
	if err != nil {
		return usageError{err}
	}
	defer table.Discard()
	if err := a.reading(&f.inputs, false, func() error { return a.filterRows(ctx, f, table) }); err != nil {
		return err
	}
	if err := table.Close(); err != nil {
		return err
	}
	if err := out.Commit(); err != nil {
		return err
	}
	a.explain(f.consulted, &f.html)
	a.notef("%s", f.summary())
	return nil
}

// addedColumns names the cells that [sifter.keep] gives a row.
func (f *filter) addedColumns() (names []string) {
	for _, rule := range f.rules {
		names = append(names, rule.Name)
	}
	if f.keepProvisional {
		names = append(names, "provisional")
	}
	return names
}

type flushed struct{ *bufio.Writer }

func (f flushed) Commit() error { return f.Flush() }
