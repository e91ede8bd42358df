package catalog

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

func change(path string, add, remove []string) Info {
	e := must(Edit(path))
	defer e.Close()
	batch := e.NewBatch()
	for _, m := range add {
		_ = batch.Add(m, "")
	}
	must(e.AddBatch(batch))
	for _, m := range remove {
		_ = batch.Add(m, "")
	}
	e.RemoveBatch(batch)
	return must(e.Finish(context.Background()))
}

// Hundreds of isomers and salts share keys, the filter is far too small, adds repeat, and
// removals miss. A plain set says what must be listed.
func TestEditsNeverCostAMember(t *testing.T) {
	skipIfShort(t)
	pool := chains(1, 200)
	for n := range 256 {
		pool = append(pool, stereoisomer(n), stereoisomer(n%20)+strings.Repeat(".Cl", 1+n/20))
	}
	for _, o := range []BuildOptions{{Filter: Counting, Capacity: 20}, {Filter: Cuckoo, Capacity: 20}, {Filter: Cuckoo}, {Similarity: true}} {
		o.Rate = 1e-7
		random, listed := rand.New(rand.NewPCG(1, 2)), map[string]bool{}
		for _, m := range pool[:300] {
			listed[m] = true
		}
		path := buildTemp(t, o, pool[:300]...)
		for round := range 5 {
			var add, remove []string
			for range 300 {
				add, remove = append(add, pool[random.IntN(len(pool))]), append(remove, pool[random.IntN(len(pool))])
			}
			for _, m := range add {
				listed[m] = true
			}
			for _, m := range remove {
				delete(listed, m)
			}
			info := change(path, add, remove)
			c := open(t, path)
			if info.Count != uint64(len(listed)) || info.Rate > o.Rate {
				t.Errorf("%+v, round %d: %+v for %d members", o, round, info, len(listed))
			}
			for _, m := range pool {
				if r := lookup(NewSet(c), m, ""); (r.Match == Exact) != listed[m] {
					t.Fatalf("%+v, round %d: %+v", o, round, r)
				}
			}
		}
		if change(path, nil, pool); countMatches(NewSet(open(t, path)), pool, Skeleton) != 0 {
			t.Errorf("%+v: keys outlive their last molecule", o)
		}
	}
}

func TestEditorsTakeTurns(t *testing.T) {
	path, all := buildTemp(t, BuildOptions{Filter: Cuckoo}, "C"), chains(1, 81)
	var editors sync.WaitGroup
	for part := range slices.Chunk(all, 10) {
		editors.Go(func() { change(path, part, nil) })
	}
	if editors.Wait(); countMatches(NewSet(open(t, path)), all, Exact) != len(all) {
		t.Error("an update was lost")
	}
}

func TestAFixedFilterSaysHowToGetAChangeableOne(t *testing.T) {
	if _, err := Edit(buildTemp(t, BuildOptions{}, "C")); err == nil || !strings.Contains(err.Error(), "--filter cuckoo") {
		t.Error(err)
	}
}

// whileEditing runs write while an editor has the file open, and adds a molecule with that editor.
func whileEditing(path, molecule string, write func()) {
	e := must(Edit(path))
	done := make(chan struct{})
	go func() {
		defer close(done)
		write()
	}()
	select { // a writer that takes no lock is done long before
	case <-done:
	case <-time.After(300 * time.Millisecond):
	}
	batch := e.NewBatch()
	_ = batch.Add(molecule, "")
	must(e.AddBatch(batch))
	must(e.Finish(context.Background()))
	<-done
}

func TestAnEditorDoesNotEraseABuild(t *testing.T) {
	path := buildTemp(t, BuildOptions{Filter: Cuckoo}, chain(1))
	whileEditing(path, chain(2), func() { buildAt(t, path, BuildOptions{}, chain(3)) })
	if r := lookup(NewSet(open(t, path)), chain(3), ""); r.Verdict != Yes {
		t.Errorf("%+v", r)
	}
}

func TestAMergeIntoAPartKeepsWhatAnEditorAdded(t *testing.T) {
	o := BuildOptions{Similarity: true}
	path := buildTemp(t, o, chain(1))
	own, other := open(t, path), open(t, buildTemp(t, o, chain(3)))
	whileEditing(path, chain(2), func() { must(Merge(context.Background(), path, Label{}, own, other)) })
	if found := countMatches(NewSet(open(t, path)), chains(1, 4), Exact); found != 3 {
		t.Errorf("%d of 3 molecules are left", found)
	}
}

func TestWaitingForAnEditorCanBeCancelled(t *testing.T) {
	path := buildTemp(t, BuildOptions{Similarity: true}, "C")
	defer must(Edit(path)).Close()
	ctx, cancel := context.WithTimeout(context.Background(), 30*time.Millisecond)
	defer cancel()
	if _, err := Merge(ctx, path, Label{}, open(t, path)); !errors.Is(err, context.DeadlineExceeded) {
		t.Error(err)
	}
}

func TestFalsePositivesNeitherCostNorBlockAMember(t *testing.T) {
	members, others := chains(1, 1500), chains(1500, 3000)
	for _, filter := range []Filter{Cuckoo, Counting} {
		path := buildTemp(t, BuildOptions{Filter: filter, ExactOnly: true, Rate: 0.2, Capacity: 1500}, members...)
		if countMatches(NewSet(open(t, path)), others, Exact) < 50 {
			t.Fatal("the filter is too good for this test")
		}
		if info := change(path, nil, others); info.Count != uint64(len(members)) {
			t.Errorf("%s: removing absent molecules left %d", filter, info.Count)
		}
		change(path, others, nil)
		info := change(path, nil, members)
		if found := countMatches(NewSet(open(t, path)), others, Exact); found != len(others) || int(info.Count) != found {
			t.Errorf("%s: %d of %d are found, and %d counted", filter, found, len(others), info.Count)
		}
	}
}

func copyOfFixture(t *testing.T, shape string) string {
	return writeFile(t, "old.sieve", must(os.ReadFile("testdata/format1-"+shape+".sieve")))
}

func TestOnlyACatalogWithoutMembersWarns(t *testing.T) {
	old := copyOfFixture(t, "cuckoo")
	change(old, []string{chain(1)}, stock[:1])
	if set := NewSet(open(t, old)); countMatches(set, append(stock[1:], chain(1)), Exact) != 4 {
		t.Error("the edit of an old catalog lost a member")
	}
	for path, warns := range map[string]bool{
		old: true, copyOfFixture(t, "counting"): true, copyOfFixture(t, "similarity"): false,
		buildTemp(t, BuildOptions{Filter: Cuckoo}, "C"): false, buildTemp(t, BuildOptions{Filter: Cuckoo}): false,
	} {
		e := must(Edit(path))
		if e.Close(); (e.Warning() != "") != warns {
			t.Errorf("%s: %q", path, e.Warning())
		}
	}
}

func TestAnEditThatChangesNothingLeavesTheFile(t *testing.T) {
	for _, o := range []BuildOptions{{Filter: Cuckoo}, {Filter: Counting}, {Similarity: true}} {
		o.Date = "2020-01-01"
		path := buildTemp(t, o, stock...)
		before := must(os.Stat(path))
		info := change(path, []string{stock[0], chain(1)}, chains(1, 3))
		if info.Date != o.Date || !os.SameFile(before, must(os.Stat(path))) {
			t.Errorf("%+v", info)
		}
		if info := change(path, nil, stock[:1]); info.Date != today() {
			t.Errorf("a real change: %+v", info)
		}
	}
}
