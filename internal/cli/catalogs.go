package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/catalog"
)

func (a *app) openOptions() catalog.OpenOptions {
	return catalog.OpenOptions{AromaticKeys: a.settings.Molbloom.Keys == "aromatic"}
}

func (a *app) store() *catalog.Store {
	return catalog.NewStore(catalog.StoreOptions{Dir: a.settings.DataDir, Files: a.settings.Catalogs, OpenOptions: a.openOptions()})
}

// whole fails if a catalog that belongs in the set is broken, so that no run quietly goes without it.
func whole(set *catalog.Set) (*catalog.Set, error) {
	if err := set.Err(); err != nil {
		return nil, fmt.Errorf("%w\n`molsieve catalog uninstall NAME` removes an installed catalog", err)
	}
	return set, nil
}

// looksLikePath tells a missing file from an unknown name.
func looksLikePath(name string) bool {
	return strings.ContainsAny(name, `/\`) || strings.HasSuffix(name, ".sieve") || strings.HasSuffix(name, ".bloom")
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
	cmd.Flags().String("match", "", "the loosest `LEVEL` that counts as yes: exact, parent, skeleton, or auto, which is any that keeps the stereochemistry asked for (default: auto)")
	bindSetting(cmd.Flags(), "match", "match")
	completeWith(cmd, "match", "auto", "exact", "parent", "skeleton")
}

// witness keeps one result of each sort that a set gave, which is all that its notes need.
type witness struct {
	set  *catalog.Set
	mu   sync.Mutex
	seen []catalog.Result

	rates, probed float64 // the sum and number of the rates that results state
}

// see enters a result. known is the caller's own list of what it has entered, which spares the lock.
func (w *witness) see(known *[]catalog.Result, r *catalog.Result) {
	if r.Rate > 0 {
		w.mu.Lock()
		w.rates, w.probed = w.rates+r.Rate, w.probed+1
		w.mu.Unlock()
	}
	for i := range *known {
		if k := &(*known)[i]; k.Verdict == r.Verdict && k.Match == r.Match && k.Catalog == r.Catalog {
			return
		}
	}
	*known = append(*known, *r)
	w.mu.Lock()
	defer w.mu.Unlock()
	w.seen = append(w.seen, *r)
}

// explain names the catalogs that were consulted, and gives the caveats.
func (a *app) explain(witnesses []*witness) {
	var lines []string
	add := func(line string) {
		if !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	for _, w := range witnesses {
		for _, info := range w.set.Infos(catalog.Result{Rate: w.rates / max(w.probed, 1)}) {
			sample := ""
			if info.Sample {
				sample = ", a sample"
			}
			add(fmt.Sprintf("  %s: %s%s, %s, false-positive rate %.2g", info.Name, count(info.Count, "molecule"), sample, cmp.Or(info.Date, "undated"), info.Rate))
		}
	}
	for _, w := range witnesses {
		for _, note := range w.set.Notes(w.seen) {
			add(note)
		}
	}
	a.notef("consulted\n%s", strings.Join(lines, "\n"))
}

func (a *app) pathOf(name string) string { return a.store().PathOf(name) }

func (a *app) named(names ...string) (*catalog.Set, error) { return a.store().Find(names...) }
