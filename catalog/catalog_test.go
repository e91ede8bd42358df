package catalog

import (
	"bytes"
	"context"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/similar"
)

var stock = []string{"C[C@H](N)C(=O)O", "CN(C)C(=N)NC(=N)N.Cl", "O=c1cccc[nH]1", "CC(Cl)CO"}

func checkVerdicts(t *testing.T, name string, set *Set) {
	t.Helper()
	for _, c := range []struct {
		query   string
		loosest Match
		verdict Verdict
		match   Match
	}{
		{"OC(=O)[C@@H](N)C", "", Yes, Exact},
		{"C[C@H]([NH3+])C(=O)[O-]", "", Yes, Parent},
		{"metformin", "", Yes, Parent},
		{"CN(C)C(=N)NC(=N)N.Br", "", Yes, Parent},
		{"CN(C)C(=N)NC(=N)N", Exact, Related, Parent},
		{"CC(N)C(=O)O", "", Yes, Skeleton},
		{"Oc1ccccn1", "", Yes, Skeleton},
		{"Oc1ccccn1", Parent, Related, Skeleton},
		{"C[C@@H](N)C(=O)O", "", Related, Skeleton},
		{"C[C@H](Cl)CO", "", Related, Skeleton},
		{"C[C@@H](N)C(=O)O", Skeleton, Yes, Skeleton},
		{"CCCCCCF", "", No, None},
		{"C1CC", "", Invalid, None},
		{"*CC", "", Invalid, None},
	} {
		if r := lookup(set, c.query, c.loosest); r.Verdict != c.verdict || r.Match != c.match || (r.Error != "") != (r.Verdict == Invalid) {
			t.Errorf("%s, %s at %q: %+v", name, c.query, c.loosest, r)
		}
	}
}

func TestVerdicts(t *testing.T) {
	for name, o := range everyShape {
		checkVerdicts(t, name, NewSet(open(t, buildTemp(t, o, stock...))))
	}
	sample := open(t, buildTemp(t, BuildOptions{Label: Label{Sample: true}}, stock...))
	if r := lookup(NewSet(sample), "CCCCCCF", ""); r.Verdict != Unknown {
		t.Errorf("a miss in a sample: %+v", r)
	}
	if r := lookup(NewSet(sample, open(t, buildTemp(t, BuildOptions{}, "C"))), "CCCCCCF", ""); r.Verdict != No {
		t.Errorf("a miss in a sample and a full catalog: %+v", r)
	}
	exact := NewSet(open(t, buildTemp(t, BuildOptions{ExactOnly: true}, stock...)))
	miss := lookup(exact, "CC(N)C(=O)O", "")
	if lookup(exact, stock[0], "").Match != Exact || miss.Verdict != No || !strings.Contains(strings.Join(exact.Notes([]Result{miss}), ""), "exact keys only") {
		t.Errorf("exact keys alone: %+v", miss)
	}
}

// Every later release must open these files, and answer alike. Never build them again.
func TestFormat1StaysReadable(t *testing.T) {
	for name := range everyShape {
		c := open(t, filepath.Join("testdata", "format1-"+name+".sieve"))
		if info := c.Info(); info.Count != 4 || info.Kind != Purchasable || info.Date != "2026-12-20" {
			t.Errorf("%s: %+v", name, info)
		}
		checkVerdicts(t, name, NewSet(c))
	}
	var q Query
	_ = q.Read("CC(Cl)CCO")
	hits := must(NewSet(open(t, "testdata/format1-similarity.sieve")).Similar(similar.Options{Top: 1}, &q))
	if hits[0].ID != "id3" || hits[0].Similarity != similar.Tanimoto(must(similar.Morgan("CC(Cl)CCO")), must(similar.Morgan(stock[3]))) {
		t.Errorf("%+v", hits)
	}
}

func TestNoFalseNegativesAndTheStatedRate(t *testing.T) {
	skipIfShort(t)
	members, absent := chains(1, 6000), chains(6000, 16_000)
	for name, o := range everyShape {
		o.Rate = 0.02
		c := open(t, buildTemp(t, o, slices.Concat(members, members[:500])...))
		info, set := c.Info(), NewSet(c)
		if found := countMatches(set, members, Exact); found != len(members) || info.Count > uint64(found) || info.Count < uint64(found)-10 {
			t.Errorf("%s finds %d members, and counts %d", name, found, info.Count)
		}
		hits, want := float64(countMatches(set, absent, Skeleton)), info.Rate*float64(len(absent))
		if info.Rate > o.Rate || math.Abs(hits-want) > 4*math.Sqrt(want)+1 {
			t.Errorf("%s: %g false positives, at a stated rate of %g", name, hits, info.Rate)
		}
	}
}

func TestAnUnfinishedBuildLeavesTheOldCatalog(t *testing.T) {
	path := buildTemp(t, BuildOptions{}, stock...)
	before := must(os.ReadFile(path))
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	b := must(NewBuilder(path, BuildOptions{Similarity: true}))
	_ = b.Add("CCC", "")
	_, err := b.Finish(cancelled)
	if err == nil || !bytes.Equal(before, must(os.ReadFile(path))) || len(must(os.ReadDir(filepath.Dir(path)))) != 1 {
		t.Error("no error, a changed file, or litter")
	}
}

func TestStructuresGiveIDsAndNeighbors(t *testing.T) {
	set := NewSet(open(t, buildTemp(t, BuildOptions{Similarity: true}, stock...)), open(t, buildTemp(t, BuildOptions{Similarity: true}, "OCC(C)Cl", "CCCO")))
	if r := lookup(set, "metformin", ""); r.ID != "id1" {
		t.Errorf("%+v", r)
	}
	var q Query
	_ = q.Read("CC(Cl)CO")
	if hits := must(set.Similar(similar.Options{Top: 2}, &q)); len(hits) != 2 || hits[0].Similarity != 1 || hits[1].Similarity == 1 {
		t.Errorf("%+v", hits)
	}
	if _, err := NewSet(open(t, buildTemp(t, BuildOptions{}, "C"))).Similar(similar.Options{}, &q); err == nil || !strings.Contains(err.Error(), "--similarity") {
		t.Errorf("without an index: %v", err)
	}
}

func TestMerge(t *testing.T) {
	skipIfShort(t)
	members, absent := chains(1, 3001), chains(5000, 15_000)
	for name, c := range map[string]struct {
		options  BuildOptions
		mostRate float64
	}{
		"layers":     {BuildOptions{Rate: 0.01}, 0.03},
		"fuse":       {BuildOptions{Rate: 0.01, Filter: Fuse}, 0.03},
		"union":      {BuildOptions{Rate: 0.01, Capacity: 3000, Shards: 2}, 0.01},
		"structures": {BuildOptions{Similarity: true}, 0},
	} {
		var parts []*Catalog
		for part := range slices.Chunk(members, 1000) {
			parts = append(parts, open(t, buildTemp(t, c.options, part...)))
		}
		path := filepath.Join(t.TempDir(), "all.sieve")
		info, set := must(Merge(context.Background(), path, Label{}, parts...)), NewSet(open(t, path))
		hits, want := float64(countMatches(set, absent, Skeleton)), info.Rate*float64(len(absent))
		if countMatches(set, members, Exact) != 3000 || info.Count != 3000 || info.Rate > c.mostRate || math.Abs(hits-want) > 4*math.Sqrt(want) {
			t.Errorf("%s: %+v, with %g false positives", name, info, hits)
		}
	}
	for _, odd := range []BuildOptions{{ExactOnly: true}, {Filter: Cuckoo}, {Label: Label{Kind: Natural}}} {
		if _, err := Merge(context.Background(), filepath.Join(t.TempDir(), "x"), Label{}, open(t, buildTemp(t, BuildOptions{}, "C")), open(t, buildTemp(t, odd, "N"))); err == nil {
			t.Errorf("%+v was merged", odd)
		}
	}
}

func TestJudgeNeverKeepsWhatIsUndecided(t *testing.T) {
	full := NewSet(open(t, buildTemp(t, BuildOptions{}, stock...)))
	sample := NewSet(open(t, buildTemp(t, BuildOptions{Label: Label{Sample: true}}, stock[2])))
	for query, want := range map[string]Outcome{stock[0]: Undecided, stock[2]: Rejected, "CCCF": Rejected, "C(": Unreadable} {
		var q Query
		_ = q.Read(query)
		if j := must(Judge(&q, "", Rule{"stock", full, false}, Rule{"sample", sample, true})); j.Outcome != want || j.Reason == "" {
			t.Errorf("%s: %+v", query, j)
		}
	}
}

func TestExactKeysSayNoOnlyAtALevelThatTheySee(t *testing.T) {
	const parent, salt, otherSalt = "CN(C)C(=N)NC(=N)N", "CN(C)C(=N)NC(=N)N.Cl", "CCCN.Br"
	for name, path := range map[string]string{
		"filter":     buildTemp(t, BuildOptions{ExactOnly: true}, parent, "CCCN.Cl"),
		"structures": buildTemp(t, BuildOptions{ExactOnly: true, Similarity: true}, parent, "CCCN.Cl"),
		"molbloom":   molbloomFixture,
	} {
		set := NewSet(open(t, path))
		for _, c := range []struct {
			query   string
			loosest Match
			verdict Verdict
			match   Match
		}{
			{parent, Parent, Yes, Exact}, {salt, Parent, Yes, Parent}, {salt, "", Yes, Parent}, {salt, Exact, Related, Parent},
			{otherSalt, Exact, No, None}, {otherSalt, "", No, None},
			{otherSalt, Parent, Unknown, None}, {"CCCN", Parent, Unknown, None}, {"CCCN", Skeleton, Unknown, None},
		} {
			if r := lookup(set, c.query, c.loosest); r.Verdict != c.verdict || r.Match != c.match {
				t.Errorf("%s, at %q: %+v", name, c.loosest, r)
			}
		}
		if r := lookup(set, otherSalt, ""); name == "filter" && set.Infos(r)[0].Rate < 1.9*set.Infos()[0].Rate {
			t.Errorf("the second probe is not counted: %+v", r)
		}
	}
}

func TestManyQueriesFindWhatOneSearchDoes(t *testing.T) {
	c := open(t, buildTemp(t, BuildOptions{Similarity: true}, chains(1, 300)...))
	var queries []similar.Fingerprint
	for _, text := range chains(5000, 5100) {
		queries = append(queries, must(similar.Morgan("N"+text[2:])))
	}
	index := must(c.neighbors()).index
	for _, o := range []similar.Options{{Top: 1}, {Top: 25}, {Threshold: 0.5}, {Top: 1000}} {
		got, want := must(searchInChunks(index, o, queries)), must(index.Search(o, queries...))
		if len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("%+v: got %v, want %v", o, got, want)
		}
	}
}

func TestABuilderCountsWhatItRefuses(t *testing.T) {
	b := must(NewBuilder(filepath.Join(t.TempDir(), "test.sieve"), BuildOptions{}))
	for _, text := range []string{"CCO", "C(", "*C"} {
		_ = b.Add(text, "")
	}
	if info := open(t, must(b.Finish(context.Background())).Path).Info(); info.Unread != 2 || info.Count != 1 {
		t.Errorf("%+v", info)
	}
}
