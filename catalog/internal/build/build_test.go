package build

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/bloom"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// madeUp returns the hashes of molecules that need not exist.
func madeUp(count int) (all []Molecule) {
	for n := range uint64(count) {
		hash := bloom.XXH3.Sum(le.AppendUint64(nil, n)) &^ 3
		all = append(all, Molecule{Hashes: scheme.Hashes{Exact: hash, Skeleton: hash | 2}})
	}
	return all
}

func start(path string, o Options, molecules []Molecule) *Builder {
	o.Scheme, o.Rate = scheme.Newest, 1e-4
	b := must(New(path, o))
	for chunk := range slices.Chunk(molecules, 100) {
		must(0, b.AddBatch(&Batch{Molecules: chunk}))
	}
	return b
}

// written returns a file's bytes, and checks that no scratch file is left.
func written(t *testing.T, o Options, molecules []Molecule) []byte {
	path := filepath.Join(t.TempDir(), "test.sieve")
	b := start(path, o, molecules)
	must(0, must(b.Finish(context.Background())).Commit())
	if b.Close(); len(must(os.ReadDir(filepath.Dir(path)))) != 1 {
		t.Error("a scratch file was left")
	}
	return must(os.ReadFile(path))
}

func TestSpillingToDiskChangesNoByte(t *testing.T) {
	molecules, o := madeUp(3000), Options{Filter: sieve.Bloom, Shards: 4}
	inMemory := written(t, o, molecules)
	defer func(size int) { runSize = size }(runSize)
	runSize = 500
	if slices.Reverse(molecules); !bytes.Equal(inMemory, written(t, o, molecules)) {
		t.Error("the files differ")
	}
}

func TestSpillingRecordsChangesNoByte(t *testing.T) {
	build := func() []byte {
		path := filepath.Join(t.TempDir(), "test.sieve")
		b := start(path, Options{Filter: sieve.Bloom, Records: true, Similarity: true}, nil)
		defer b.Close()
		batch := NewBatch(b.Options)
		for i := range 900 {
			must(0, batch.Add("O"+strings.Repeat("C", i*7%30)+strings.Repeat("S", i%11), fmt.Sprint(i%500)))
		}
		must(0, b.AddBatch(&batch))
		out := must(b.Finish(context.Background()))
		if must(0, out.Commit()); out.Meta.Count != 330 {
			t.Errorf("%d molecules", out.Meta.Count)
		}
		return must(os.ReadFile(path))
	}
	inMemory := build()
	defer func(size int) { runPairs = size }(runPairs)
	if runPairs = 45; !bytes.Equal(inMemory, build()) {
		t.Error("the files differ")
	}
}

func TestScalableWritesFullStagesOut(t *testing.T) {
	defer func(size int) { heldStages = size }(heldStages)
	heldStages = 0
	molecules := madeUp(35_000)
	f := must(sieve.Open(written(t, Options{Filter: sieve.Scalable}, molecules)))
	if len(f.Layers) != 2 {
		t.Fatalf("%d layers", len(f.Layers))
	}
	for _, m := range molecules {
		for _, hash := range m.Append(nil) {
			if !f.Filters[0][0].MayContainHash(hash) && !f.Filters[1][0].MayContainHash(hash) {
				t.Fatalf("%x is missing", hash)
			}
		}
	}
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "test.sieve")
	must(0, os.WriteFile(path, []byte("old"), 0o666))
	b := start(path, Options{Filter: sieve.Bloom}, madeUp(10))
	_ = b.out.file.Close()
	_, err := b.Finish(context.Background())
	b.Close()
	if err == nil || string(must(os.ReadFile(path))) != "old" || len(must(os.ReadDir(filepath.Dir(path)))) != 1 {
		t.Error("no error, a changed file, or litter")
	}
}
