package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/bulk"
)

// labelFlags say what a new catalog is.
type labelFlags struct {
	catalog.Label
	kind string
}

func (l *labelFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&l.kind, "kind", "",
		"what being listed means, as a `KIND`: purchasable, patented or natural (default: none)")
	flags.StringVar(&l.Name, "name", "", "the catalog's `NAME` (default: the file's)")
	flags.StringVar(&l.Date, "date", "", "the `DATE` of the source's release")
	flags.BoolVar(&l.Sample, "sample", false, "the source is only a part of what exists, so a miss is unknown")
	completeKinds(cmd, "kind")
}

func (l *labelFlags) addCredits(cmd *cobra.Command) {
	cmd.Flags().StringVar(&l.Source, "source", "", "`TEXT` that says where the molecules came from")
	cmd.Flags().StringVar(&l.License, "license", "", "the `TERMS` of the source")
}

func (l *labelFlags) parse() (_ catalog.Label, err error) {
	if l.kind != "" {
		if l.Kind, err = catalog.ParseKind(l.kind); err != nil {
			return l.Label, usageError{err}
		}
	}
	return l.Label, nil
}

// mostKept leaves room in a record for the columns that a source adds.
const mostKept = 50

// buildFlags shape a new catalog.
type buildFlags struct {
	label          labelFlags
	options        catalog.BuildOptions
	levels, filter string
	keep           []string
}

func (b *buildFlags) add(cmd *cobra.Command) {
	b.label.add(cmd)
	flags := cmd.Flags()
	flags.Float64Var(&b.options.Rate, "fpr", catalog.DefaultRate, "the false-positive rate `P`")
	flags.StringVar(&b.levels, "levels", "all", "the `LEVELS` to store: all, or exact for half the size")
	flags.StringVar(&b.filter, "filter", "bloom",
		"the filter `TYPE`: bloom, fuse (smallest), scalable (one pass), counting or cuckoo (can be changed)")
	flags.BoolVar(&b.options.Similarity, "similarity", false,
		"keep records and fingerprints, for similarity search")
	flags.BoolVar(&b.options.Parents, "parents", false,
		"with --similarity, fingerprint parents, so that salts and protonation states score alike")
	flags.BoolVar(&b.options.Records, "records", false,
		"keep each molecule's id and structure, so that a hit is confirmed and shows its evidence")
	flags.StringArrayVar(&b.keep, "keep", nil, "keep this `COLUMN` in the records too; may be repeated")
	flags.StringVar(&b.options.IDURL, "id-url", "",
		"the `PATTERN` of a record's page, as in 'https://example.org/{id}'")
	flags.Uint64Var(&b.options.Capacity, "capacity", 0,
		"size the filter for `N` molecules: room to add, or parts that merge at no cost")
	flags.IntVar(&b.options.Shards, "shards", 0, "split the filter into `N` shards, a power of two (default: by size)")
	completeWith(cmd, "levels", "all", "exact")
	completeWith(cmd, "filter", "bloom", "fuse", "scalable", "counting", "cuckoo")
}

func (b *buildFlags) parse() (o catalog.BuildOptions, err error) {
	o = b.options
	o.Records = o.Records || o.Similarity || len(b.keep) > 0 || o.IDURL != ""
	var distinct []string
	for _, name := range b.keep {
		if !slices.Contains(distinct, name) {
			distinct = append(distinct, name)
		}
	}
	b.keep = distinct
	o.Filter, o.ExactOnly = catalog.Filter(strings.ToLower(b.filter)), strings.EqualFold(b.levels, "exact")
	if o.Label, err = b.label.parse(); err != nil {
		return o, err
	}
	switch err := o.Check(); {
	case !o.ExactOnly && !strings.EqualFold(b.levels, "all"):
		return o, usagef("--levels is %q; use all or exact", b.levels)
	case o.Rate == 0:
		return o, usagef("--fpr cannot be 0; --records gives answers without false positives")
	case len(b.keep) > mostKept || slices.Contains(b.keep, ""):
		return o, usagef("--keep takes a column's name or number, up to %d times", mostKept)
	case o.Parents && !o.Similarity:
		return o, usagef("--parents needs --similarity")
	case err != nil:
		return o, usageError{err}
	}
	return o, nil
}

func (a *app) buildCommand() *cobra.Command {
	var in inputs
	var flags buildFlags
	var path string
	cmd := &cobra.Command{
		Use:   "build FILE... -o OUT.sieve",
		Short: "Make a catalog from files of molecules",
		Long: `Build makes a catalog from SMILES, CSV, TSV, SDF, Parquet, JSON Lines or xlsx files,
which may be compressed or archived; - is standard input.

Names and CAS numbers are resolved only with --names, which makes a catalog of an
inventory and lists the rows that it could not resolve.`,
		Example: `  molsieve build stock.csv -o stock.sieve --kind purchasable --similarity
  molsieve build stock.csv -o stock.sieve --records --keep price --id-url 'https://example.org/{id}'
  molsieve build inventory.xlsx --names -o lab.sieve
  molsieve catalog install stock.sieve`,
		RunE: func(cmd *cobra.Command, args []string) error {
			in.files = append(in.files, args...)
			if len(in.files) == 0 {
				return usagef("give the files to build from; - reads standard input")
			}
			o, err := flags.parse()
			if err = cmp.Or(err, in.checkOutputs(path)); err != nil {
				return err
			}
			if o.Source == "" {
				o.Source = filepath.Base(in.files[0])
				if len(in.files) > 1 {
					o.Source += fmt.Sprintf(" and %d more", len(in.files)-1)
				}
			}
			b, err := catalog.NewBuilder(path, o)
			if err != nil {
				return err
			}
			defer b.Close()
			in.NoIDs, in.AllColumns, in.TempDir = !o.Records, len(flags.keep) > 0, filepath.Dir(path)
			bar := a.newBar(false)
			feeder := bulk.Feeder{Threads: a.threads(), Names: in.Names, Rejects: &in.rejects, NewBatch: b.NewBatch}
			if len(flags.keep) > 0 {
				feeder.Keeper = &bulk.Keeper{Columns: flags.keep}
			}
			feeder.Use = func(batch *catalog.Batch) error {
				bar.show(-1, func() string { return count(in.rejects.Records, "record") })
				return b.AddBatch(batch)
			}
			in.rejects.ShowAll = in.Names && in.rejectsFile == ""
			if err := a.reading(&in, false,
				func() error { return feeder.Feed(cmd.Context(), a.source(&in)) }); err != nil {
				return err
			}
			if err := a.checkBuilt(&in); err != nil {
				return err
			}
			if k := feeder.Keeper; k != nil {
				if missing := k.Missing(); len(missing) > 0 {
					return fmt.Errorf("cannot keep %q: no record has that field", missing[0])
				}
				b.SetColumns(k.Names()...)
			}
			b.SetUnread(uint64(in.rejects.Bad))
			info, err := b.Finish(cmd.Context())
			if err == nil {
				a.notef("wrote %s from %s: %s", path, count(in.rejects.Records, "record"), describe(info))
			}
			return err
		},
	}
	in.addFileFlag(cmd)
	flags.add(cmd)
	flags.label.addCredits(cmd)
	cmd.Flags().StringVarP(&path, "output", "o", "", "the catalog `FILE` to write")
	cmd.Flags().BoolVar(&in.Names, "names", false,
		"resolve names and CAS numbers too, and list those that are not known")
	_ = cmd.MarkFlagRequired("output")
	return cmd
}

// checkBuilt fails if too little was read. Much of an inventory may be unknown, and the rest still of use.
func (a *app) checkBuilt(in *inputs) error {
	if !in.Names || in.rejects.Bad == in.rejects.Records {
		err := in.rejects.CheckMajority()
		if err != nil && !in.Names && in.rejects.Records > 0 {
			return fmt.Errorf("%w\nNames and CAS numbers are resolved only with --names", err)
		}
		return err
	}
	if in.rejects.Bad > 0 {
		a.notef("the catalog lacks those rows, and answers no for them: give them a SMILES column, " +
			"or build with --sample, so that a miss is unknown")
	}
	return nil
}

func describe(info catalog.Info) string {
	return fmt.Sprintf("%s, %s, false-positive rate %.2g", count(info.Count, "molecule"), byteSize(info.Size),
		info.Rate)
}
