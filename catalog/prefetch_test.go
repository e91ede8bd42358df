package catalog

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon/resolve"
)

func TestPrefetchChangesNoAnswer(t *testing.T) {
	sets := map[string]*Set{
		"starter":  Starter(),
		"exact":    NewSet(open(t, buildTemp(t, BuildOptions{ExactOnly: true}, stock...))),
		"scheme 1": NewSet(open(t, "testdata/format1-bloom.sieve")),
		"molbloom": NewSet(open(t, "testdata/molbloom.bloom")),
	}
	for name, o := range everyShape {
		sets[name] = NewSet(open(t, buildTemp(t, o, stock...)))
	}
	sixGroups := strings.Repeat("[C@H](F)[C@H](Cl)", 6)
	texts := slices.Concat(stock, chains(0, 20), []string{
		"C1CC", "", "CC(N)C(=O)O.Cl", "C" + sixGroups + "O |&1:1,3,&2:5,7,&3:9,11,&4:13,15,&5:17,19,&6:21,23|",
	})
	var resolver resolve.Resolver
	var q Query
	for name, set := range sets {
		for _, text := range texts {
			reading, err := resolver.Read(text)
			q.Load(text, reading, err)
			set.Prefetch(&q)
			if got, want := must(set.Lookup(&q, "")), lookup(set, text, ""); got != want {
				t.Errorf("%s, %s:\n got %+v\nwant %+v", name, text, got, want)
			}
		}
	}
}

func TestPrefetchLeavesAClosedCatalogToTheLookup(t *testing.T) {
	c := open(t, buildTemp(t, BuildOptions{}, stock...))
	set := NewSet(c)
	var q Query
	set.Prefetch(&q)
	if err := errors.Join(q.Read("CCO"), c.Close()); err != nil {
		t.Fatal(err)
	}
	set.Prefetch(&q)
	if _, err := set.Lookup(&q, ""); !errors.Is(err, os.ErrClosed) {
		t.Errorf("got %v", err)
	}
}
