package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/catalog"
)

func (a *app) openOptions() catalog.OpenOptions {
	return catalog.OpenOptions{AromaticKeys: a.settings.Molbloom.Keys == "aromatic"}
}

func (a *app) store() *catalog.Store {
	return catalog.NewStore(catalog.StoreOptions{
		Dir: a.settings.DataDir, Files: a.settings.Catalogs, OpenOptions: a.openOptions(),
	})
}

// whole fails if a catalog that belongs in the set is broken, so that no run quietly goes without it.
func whole(set *catalog.Set) (*catalog.Set, error) {
	if err := set.Err(); err != nil {
		return nil, fmt.Errorf("%w\n`molsieve catalog uninstall NAME` removes an installed catalog", err)
	}
	return set, nil
}

func parseKinds(names []string) (kinds []catalog.Kind, err error) {
	for _, name := range names {
		kind, err := catalog.ParseKind(name)
		if err != nil {
			return nil, usageError{err}
		}
		if !slices.Contains(kinds, kind) {
			kinds = append(kinds, kind)
		}
	}
	return kinds, nil
}

func completeWith(cmd *cobra.Command, flag string, values ...string) {
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

func completeKinds(cmd *cobra.Command, flags ...string) {
	for _, flag := range flags {
		completeWith(cmd, flag, "purchasable", "patented", "natural")
	}
}

func addMatchFlag(cmd *cobra.Command) {
	cmd.Flags().String("match", "", "the loosest `LEVEL` that counts as yes: exact, parent, skeleton, or auto, "+
		"which is any that keeps the stereochemistry asked for (default: auto)")
	bindSetting(cmd.Flags(), "match", "match")
	completeWith(cmd, "match", "auto", "exact", "parent", "skeleton")
}
