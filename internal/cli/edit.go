package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/bulk"
)

func (a *app) editCommand(remove bool) *cobra.Command {
	var in inputs
	verb, short, report := "add", "Add molecules to a catalog", "added %s; %s listed already"
	if remove {
		verb, short = "remove", "Remove molecules from a catalog; their salts and isomers stay"
		report = "removed %s; %s not listed"
	}
	cmd := &cobra.Command{
		Use:   verb + " NAME|FILE [SMILES...] [-i FILE]",
		Short: short,
		Long: short + ".\nThe catalog must have been built with " +
			"--filter counting, --filter cuckoo, --records or --similarity.",
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			path := a.store().PathOf(args[0])
			if err := a.takeMolecules(&in, args[1:]); err != nil {
				return err
			}
			if path == "" {
				return fmt.Errorf("%q is no installed catalog and no file", args[0])
			}
			editor, err := catalog.Edit(path)
			if err != nil {
				return err
			}
			defer editor.Close()
			if warning := editor.Warning(); warning != "" {
				a.notef("warning: %s", warning)
			}
			var changed int64
			feeder := bulk.Feeder{Threads: a.threads(), Rejects: &in.rejects, NewBatch: editor.NewBatch}
			if columns := editor.Columns(); !remove && len(columns) > 0 {
				in.AllColumns, feeder.Keeper = true, &bulk.Keeper{Columns: columns, Optional: columns}
			}
			err = a.reading(&in, false, func() error {
				feeder.Use = func(batch *catalog.Batch) (err error) {
					var n int
					if remove {
						n = editor.RemoveBatch(batch)
					} else {
						n, err = editor.AddBatch(batch)
					}
					changed += int64(n)
					return err
				}
				return feeder.Feed(cmd.Context(), a.source(&in))
			})
			if err = cmp.Or(err, in.rejects.CheckMajority()); err != nil {
				return err
			}
			if feeder.Keeper != nil && changed > 0 && len(feeder.Keeper.Missing()) > 0 {
				a.notef("the new records lack %s, which the input does not have",
					strings.Join(feeder.Keeper.Missing(), ", "))
			}
			info, err := editor.Finish(cmd.Context())
			if err == nil {
				unchanged := in.rejects.Records - in.rejects.Bad - changed
				a.notef(report+". It now has %s", count(changed, "molecule"), thousands(unchanged), describe(info))
			}
			return err
		},
	}
	in.addFileFlag(cmd)
	return cmd
}

func (a *app) mergeCommand() *cobra.Command {
	var flags labelFlags
	var path string
	cmd := &cobra.Command{
		Use:   "merge NAME|FILE... -o OUT.sieve",
		Short: "Join catalogs into one",
		Long: `Merge joins catalogs that were built apart. Their false-positive rates add up, unless
all were built with the same --capacity (for the whole), or all with --records.`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			label, err := flags.parse()
			if err != nil {
				return err
			}
			parts, err := a.store().Find(args...)
			if err != nil {
				return err
			}
			if slices.ContainsFunc(parts.Infos(), func(info catalog.Info) bool { return info.Path == "" }) {
				return errors.New("the starter set is built in, and is always consulted; " +
					"merge files or installed catalogs")
			}
			info, err := catalog.Merge(cmd.Context(), path, label, parts.Catalogs()...)
			if err != nil {
				return err
			}
			a.notef("wrote %s: %s", path, describe(info))
			indexed := func(info catalog.Info) bool { return info.Indexed > 0 }
			if !indexed(info) && slices.ContainsFunc(parts.Infos(), indexed) {
				a.notef("it has no similarity index, because only some of its parts have one")
			}
			return nil
		},
	}
	flags.add(cmd)
	flags.addCredits(cmd)
	cmd.Flags().StringVarP(&path, "output", "o", "", "the catalog `FILE` to write")
	_ = cmd.MarkFlagRequired("output")
	return cmd
}
