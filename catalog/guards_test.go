package catalog

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/molsieve/molsieve/catalog/internal/sieve"
	"github.com/molsieve/molsieve/similar"
)

func merged(t *testing.T, paths ...string) (*Set, error) {
	var parts []*Catalog
	for _, path := range paths {
		parts = append(parts, open(t, path))
	}
	path := filepath.Join(t.TempDir(), "all.sieve")
	if _, err := Merge(context.Background(), path, Label{}, parts...); err != nil {
		return nil, err
	}
	return NewSet(open(t, path)), nil
}

func TestAMergeClaimsNoMoreThanItsWeakestPart(t *testing.T) {
	for _, o := range []BuildOptions{{}, {Capacity: 100}, {Similarity: true}} {
		o.Date = "2026-01-01"
		complete := buildTemp(t, o, chain(1))
		o.Date, o.Sample = "2020-01-01", true
		sample := buildTemp(t, o, chain(2))
		for _, parts := range [][]string{{complete, sample}, {sample, complete}} {
			set := must(merged(t, parts...))
			if r := lookup(set, chain(3), ""); r.Verdict != Unknown || set.Infos()[0].Date != "2020-01-01" {
				t.Errorf("%+v from %+v", r, set.Infos())
			}
		}
	}
}

func TestAnEditedSampleStaysOne(t *testing.T) {
	for _, o := range []BuildOptions{{Filter: Cuckoo}, {Filter: Counting}, {Similarity: true}} {
		o.Sample = true
		path := buildTemp(t, o, chain(1))
		change(path, chains(2, 4), chains(1, 2))
		if r := lookup(NewSet(open(t, path)), chain(9), ""); r.Verdict != Unknown {
			t.Errorf("%+v: %+v", o, r)
		}
	}
}

// damagedLarge builds a file too large to be checked when it is opened, and changes a byte of it.
func damagedLarge(t *testing.T, o BuildOptions, molecules []string, place func(*sieve.File) uint64) string {
	data := must(os.ReadFile(buildTemp(t, o, molecules...)))
	data[place(must(sieve.Open(data)))] ^= 1
	path := writeFile(t, "damaged.sieve", data)
	if !open(t, path).file.Mapped() {
		t.Fatal("the file is too small for this test")
	}
	return path
}

func inFilter(f *sieve.File) uint64 { return f.Layers[0][0].Offset + f.Layers[0][0].Size/2 }

func TestDamageIsNeverGivenNewChecksums(t *testing.T) {
	path := damagedLarge(t, BuildOptions{Capacity: 2_500_000}, stock, inFilter)
	if _, err := merged(t, buildTemp(t, BuildOptions{}, "C"), path); !errors.Is(err, ErrDamaged) {
		t.Errorf("merge: %v", err)
	}
	store := NewStore(StoreOptions{Dir: t.TempDir()})
	_, err := store.Install("mine", "", bytes.NewReader(must(os.ReadFile(path))))
	if !errors.Is(err, ErrDamaged) || len(store.Paths("mine")) > 0 {
		t.Errorf("install: %v", err)
	}
	path = damagedLarge(t, BuildOptions{Filter: Counting, Capacity: 700_000}, stock, inFilter)
	if e, err := Edit(path); !errors.Is(err, ErrDamaged) {
		t.Errorf("edit: %v", err)
		e.Close()
	}
}

func TestTheSimilarityIndexIsCheckedAsItIsRead(t *testing.T) {
	// The damage lies in a block that holds nothing but the index.
	inIndex := func(f *sieve.File) uint64 { return f.Index().Offset + f.Index().Size/2 }
	set := NewSet(open(t, damagedLarge(t, BuildOptions{Similarity: true, Capacity: 2_500_000}, chains(1, 1500), inIndex)))
	if _, err := set.SimilarTo(similar.Options{}, must(similar.Morgan(chain(5)))); !errors.Is(err, ErrDamaged) {
		t.Error(err)
	}
}

func TestAStoreSeesAFileChangeInAnUnchangedFolder(t *testing.T) {
	o, long := BuildOptions{Label: Label{Kind: Natural, Date: "2020"}, Filter: Cuckoo}, time.Now().Add(-time.Hour)
	path := buildTemp(t, o, chain(1234))
	dir := filepath.Dir(path)
	must(0, errors.Join(os.Chtimes(path, long, long), os.Chtimes(dir, long, long)))
	store := NewStore(StoreOptions{Dir: dir})
	if before := store.Set(); store.Set() != before {
		t.Fatal("the folder is read at each call, so this test shows nothing")
	}
	before := store.Set()
	if must(0, os.Chtimes(path, long, long.Add(time.Minute))); store.Set().catalogs[0] == before.catalogs[0] {
		t.Error("a new time at the same size went unnoticed")
	}
	must(0, os.WriteFile(path, must(os.ReadFile(buildTemp(t, o, chain(1235)))), 0o666))
	if r := must(store.Set().Check(chain(1235), Natural)); r.Verdict != Yes {
		t.Errorf("%+v", r)
	}
}
