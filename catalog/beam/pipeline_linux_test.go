package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/molsieve/molsieve/catalog"
)

func TestTheCatalogEqualsTheSingleMachineBuild(t *testing.T) {
	once := func(_ beam.Scope, c beam.PCollection) beam.PCollection { return c }
	// Prism does not retry, so every bundle's output is delivered twice, as after a retry.
	twice := func(s beam.Scope, c beam.PCollection) beam.PCollection { return beam.Flatten(s, c, c) }
	for name, c := range map[string]struct {
		filter  catalog.Filter
		deliver func(beam.Scope, beam.PCollection) beam.PCollection
	}{"bloom": {catalog.Bloom, once}, "fuse": {catalog.Fuse, once}, "retried": {catalog.Bloom, twice}} {
		ctx, dir := context.Background(), t.TempDir()
		j := job{Output: filepath.Join(dir, "beam.sieve"), BuildOptions: catalog.BuildOptions{
			Label: catalog.Label{Name: "all", Kind: catalog.Purchasable, Date: "2026-01-02"}, Filter: c.filter, Rate: 1e-4, Shards: 4,
		}}
		b, err := catalog.NewBuilder(filepath.Join(dir, "local.sieve"), j.BuildOptions)
		if err != nil {
			t.Fatal(err)
		}
		for file := range 3 {
			text := "smiles id\nC1CC bad\n"
			for n := 4000 * file; n < 4000*file+6000; n++ {
				smiles := "Br" + strings.NewReplacer("0", "C", "1", "[C@H](F)").Replace(fmt.Sprintf("%b", n)) + "C[NH3+].[Cl-]"
				text, err = text+smiles+" x\n", errors.Join(err, b.Add(smiles, ""))
			}
			err = errors.Join(err, os.WriteFile(filepath.Join(dir, fmt.Sprint(file, ".smi")), []byte(text), 0o666))
		}
		b.SetUnread(3)
		info, finishing := b.Finish(ctx)
		_, running := beam.Run(ctx, "prism", j.pipeline(filepath.Join(dir, "*.smi"), c.deliver))
		if err := errors.Join(err, finishing, running, j.removeParts(ctx)); err != nil {
			t.Fatal(err)
		}
		local, _ := os.ReadFile(info.Path)
		distributed, _ := os.ReadFile(j.Output)
		if entries, _ := os.ReadDir(dir); info.Count != 14_000 || !bytes.Equal(local, distributed) || len(entries) != 5 {
			t.Errorf("%s: %d and %d bytes for %d molecules, in a folder of %v", name, len(local), len(distributed), info.Count, entries)
		}
	}
}
