package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/molsieve/molsieve/catalog"
)

// consultedSet is a set with one result of each sort that it gave, which is all that its notes need.
type consultedSet struct {
	set  *catalog.Set
	mu   sync.Mutex
	seen []catalog.Result

	rates, probed float64 // the sum and number of the rates that results state
}

// see enters a result. known is the caller's own list of what it has entered, which spares the lock.
func (c *consultedSet) see(known *[]catalog.Result, r *catalog.Result) {
	if r.Rate > 0 {
		c.mu.Lock()
		c.rates, c.probed = c.rates+r.Rate, c.probed+1
		c.mu.Unlock()
	}
	for i := range *known {
		if k := &(*known)[i]; k.Verdict == r.Verdict && k.Match == r.Match && k.Catalog == r.Catalog {
			return
		}
	}
	*known = append(*known, *r)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.seen = append(c.seen, *r)
}

// basisOf returns the catalogs that were consulted, and the caveats, each once.
func basisOf(sets []*consultedSet) (catalogs []catalog.Info, notes []string) {
	for _, c := range sets {
		for _, info := range c.set.Infos(catalog.Result{Rate: c.rates / max(c.probed, 1)}) {
			isSame := func(other catalog.Info) bool { return other.Name == info.Name && other.Path == info.Path }
			if !slices.ContainsFunc(catalogs, isSame) {
				catalogs = append(catalogs, info)
			}
		}
		for _, note := range c.set.Notes(c.seen) {
			if !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
	}
	return catalogs, notes
}

// explain gives them on standard error, and in the report.
func (a *app) explain(sets []*consultedSet, html *htmlReport) {
	html.Catalogs, html.Notes = basisOf(sets)
	var lines []string
	for _, info := range html.Catalogs {
		sample := ""
		if info.Sample {
			sample = ", a sample"
		}
		lines = append(lines, fmt.Sprintf("  %s: %s%s, %s, false-positive rate %.2g",
			info.Name, count(info.Count, "molecule"), sample, cmp.Or(info.Date, "undated"), info.Rate))
	}
	a.notef("consulted\n%s", strings.Join(append(lines, html.Notes...), "\n"))
}
