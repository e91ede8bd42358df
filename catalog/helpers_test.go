package catalog

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// chain returns a molecule whose skeleton no other number gives.
func chain(n int) string {
	var text strings.Builder
	for text.WriteString("Br"); n > 0; n /= 4 {
		text.WriteString([]string{"C", "C(C)", "C(F)", "C(Cl)"}[n%4])
	}
	return text.String() + "CO"
}

func chains(from, to int) (all []string) {
	for n := from; n < to; n++ {
		all = append(all, chain(n))
	}
	return all
}

// stereoisomer returns one of the 256 stereoisomers of one skeleton.
func stereoisomer(n int) string {
	text := "Br"
	for bit := range 8 {
		text += fmt.Sprintf("[C%sH](O)", "@@"[:1+n>>bit&1])
	}
	return text + "CN"
}

func buildAt(t testing.TB, path string, o BuildOptions, molecules ...string) string {
	t.Helper()
	b := must(NewBuilder(path, o))
	defer b.Close()
	for i, m := range molecules {
		if err := b.Add(m, fmt.Sprint("id", i)); err != nil {
			t.Fatal(err)
		}
	}
	must(b.Finish(context.Background()))
	return path
}

func buildTemp(t testing.TB, o BuildOptions, molecules ...string) string {
	return buildAt(t, filepath.Join(t.TempDir(), "test.sieve"), o, molecules...)
}

func open(t testing.TB, path string) *Catalog {
	c := must(Open(path, OpenOptions{}))
	t.Cleanup(func() { _ = c.Close() })
	return c
}

func lookup(s *Set, text string, loosest Match) Result {
	q := queries.Get().(*Query)
	defer queries.Put(q)
	_ = q.Read(text)
	return must(s.Lookup(q, loosest))
}

func countMatches(s *Set, molecules []string, match Match) (count int) {
	for _, m := range molecules {
		if lookup(s, m, "").Match.looseness() <= match.looseness() {
			count++
		}
	}
	return count
}

var everyShape = map[string]BuildOptions{
	"bloom": {}, "shards": {Shards: 8}, "fuse": {Filter: Fuse}, "scalable": {Filter: Scalable},
	"counting": {Filter: Counting}, "cuckoo": {Filter: Cuckoo}, "similarity": {Similarity: true},
}

// skipIfShort keeps long tests that use one goroutine out of the race detector's run.
func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("long, and not concurrent")
	}
}
