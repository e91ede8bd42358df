package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/install"
)

func (a *app) updateCommand() *cobra.Command {
	var in inputs
	var place sourceFlags
	cmd := &cobra.Command{
		Use:   "update [NAME...]",
		Short: "Renew installed catalogs from their sources (default: all)",
		Long: `Update installs each catalog again, with the options that it was built with, if its source
has a newer release or it has an older key scheme. Your own files are left alone.`,
		RunE: func(cmd *cobra.Command, names []string) error {
			store := a.store()
			set := store.Set()
			if len(names) > 0 {
				var err error
				if set, err = a.store().Find(names...); err != nil {
					return err
				}
			}
			installed := slices.DeleteFunc(set.Catalogs(), func(c *catalog.Catalog) bool {
				return !slices.Contains(store.Paths(c.Info().Name), c.Info().Path)
			})
			switch {
			case len(installed) == 0:
				a.notef("there is no installed catalog to update; `molsieve catalog list` names those on offer")
			case len(installed) > 1 && place.from != "" && !install.IsFolderOrMirror(place.from):
				return usagef("--from with a file suits one catalog at a time")
			}
			return a.reading(&in, false, func() error {
				failures := set.Err()
				for i := 0; i < len(installed) && cmd.Context().Err() == nil; i++ {
					failures = errors.Join(failures, a.update(cmd.Context(), installed[i], place, &in))
				}
				return failures
			})
		},
	}
	in.addRejectFlags(cmd)
	place.add(cmd)
	return cmd
}

func (a *app) update(ctx context.Context, old *catalog.Catalog, place sourceFlags, in *inputs) error {
	name := old.Info().Name
	_ = old.Close() // Windows cannot replace a mapped file
	source, known := install.SourceOf(install.Sources(a.settings.Sources), old.Info())
	if !known {
		a.notef("%s was not built from a known source, so it stays as it is", name)
		return nil
	}
	a.showTerms("updating "+name, source)
	source, options := a.installOptions(source, place, in)
	switch info, err := install.Update(ctx, source, old, options); {
	case errors.Is(err, install.ErrCurrent):
		a.notef("%s is up to date: its source has no release after %s", name, old.Info().Date)
	case err != nil:
		return fmt.Errorf("%s was not updated: %w", name, err)
	default:
		a.notef("updated %s, dated %s: %s; %s", name, cmp.Or(info.Date, "unknown"), describe(info), coverage(info))
	}
	return nil
}
