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

type witness = consultedSet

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

// explain names the catalogs that were consulted, and gives the caveats.
func (a *app) explain(sets []*consultedSet) {
	var lines []string
	add := func(line string) {
		if !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	for _, c := range sets {
		for _, info := range c.set.Infos(catalog.Result{Rate: c.rates / max(c.probed, 1)}) {
			sample := ""
			if info.Sample {
				sample = ", a sample"
			}
			add(fmt.Sprintf("  %s: %s%s, %s, false-positive rate %.2g",
				info.Name, count(info.Count, "molecule"), sample, cmp.Or(info.Date, "undated"), info.Rate))
		}
	}
	for _, c := range sets {
		for _, note := range c.set.Notes(c.seen) {
			add(note)
		}
	}
	a.notef("consulted\n%s", strings.Join(lines, "\n"))
}
