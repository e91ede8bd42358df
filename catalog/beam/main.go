// Beam builds a sharded catalog on an Apache Beam runner, from more molecules than one machine
// can read. The result equals that of `molsieve build` with the same --shards.
//
//	go run . -input 'zinc22/*.smi.gz' -output zinc22.sieve -kind purchasable -shards 4096
package main

import (
	"context"
	"errors"
	"flag"
	"log"
	"path"
	"strings"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/local"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism"

	"github.com/molsieve/molsieve/catalog"
)

func main() {
	var j job
	pattern := flag.String("input", "", "a pattern for the input files, in any format that molsieve reads")
	flag.StringVar(&j.Output, "output", "", "the catalog file to write")
	flag.StringVar(&j.Column, "column", "", "the structure column (default: found by header or content)")
	flag.IntVar(&j.Shards, "shards", 256, "a power of two up to 4096; a worker holds one shard's keys, at 8 bytes each")
	flag.Float64Var(&j.Rate, "fpr", catalog.DefaultRate, "the false-positive rate")
	flag.StringVar((*string)(&j.Filter), "filter", "bloom", "bloom or fuse")
	flag.BoolVar(&j.ExactOnly, "exact", false, "store exact keys only")
	flag.StringVar((*string)(&j.Kind), "kind", "", "purchasable, patented or natural")
	flag.StringVar(&j.Name, "name", "", "the catalog's name (default: the file's)")
	flag.StringVar(&j.Source, "source", "", "where the molecules came from")
	flag.StringVar(&j.License, "license", "", "the terms of the source")
	flag.StringVar(&j.Date, "date", time.Now().UTC().Format(time.DateOnly), "the date of the source's release")
	flag.Parse()
	beam.Init()
	if j.Name == "" {
		j.Name = strings.TrimSuffix(path.Base(j.Output), path.Ext(j.Output))
	}
	switch err := j.Check(); {
	case err != nil:
		log.Fatal(err)
	case *pattern == "" || j.Output == "":
		log.Fatal("-input and -output are needed")
	case j.Filter != catalog.Bloom && j.Filter != catalog.Fuse || j.Shards == 0 || j.Rate == 0:
		log.Fatal("the filter must be bloom or fuse, with shards and a rate above 0")
	}
	runner := *runners.Runner
	if runner == "" {
		runner = "prism"
	}
	ctx := context.Background()
	_, err := beam.Run(ctx, runner, j.pipeline(*pattern, func(_ beam.Scope, c beam.PCollection) beam.PCollection { return c }))
	if err = errors.Join(err, j.removeParts(ctx)); err != nil {
		log.Fatal(err)
	}
}
