package catalog

import (
	"bytes"
	"compress/gzip"
	"io"
	"runtime"
	"slices"
	"strconv"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/molsieve/molsieve/catalog/internal/starter"
	"github.com/molsieve/molsieve/similar"
)

// Starter returns the catalogs that are built in. All are samples, so they never answer [No].
func Starter() *Set { return starterSet() }

var starterSet = sync.OnceValue(func() *Set {
	var catalogs []*Catalog
	var problems []error
	files := [][]byte{starter.Purchasable, starter.Reagents, starter.Patented, starter.Natural, starter.WellKnown}
	for _, data := range files {
		c := new(Catalog)
		if err := c.openSieve(data, false); err != nil {
			problems = append(problems, err)
			continue
		}
		if len(catalogs) == 0 {
			c.neighbors = sync.OnceValues(indexBlocks)
			c.info.Indexed = countBlocks()
		}
		catalogs = append(catalogs, c)
	}
	set := NewSet(catalogs...)
	set.problems = problems
	return set
})

func countBlocks() (count uint64) {
	if text, err := gzip.NewReader(bytes.NewReader(starter.Blocks)); err == nil {
		count, _ = strconv.ParseUint(text.Comment, 10, 64)
	}
	return count
}

// indexBlocks makes the starter set's similarity index when it is first needed. Stored, it
// would be ten times the size of the structures.
func indexBlocks() (*neighbors, error) {
	packed, err := gzip.NewReader(bytes.NewReader(starter.Blocks))
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(packed)
	if err != nil {
		return nil, err
	}
	lines := slices.Collect(bytes.Lines(text))
	record := func(i uint64) (smiles, id []byte, err error) {
		smiles, id, _ = bytes.Cut(bytes.TrimSpace(lines[i]), []byte{'\t'})
		return smiles, id, nil
	}
	fingerprints := make([]similar.Fingerprint, len(lines))
	var workers errgroup.Group
	for worker, all := 0, runtime.GOMAXPROCS(0); worker < all; worker++ {
		workers.Go(func() (err error) {
			var f similar.Fingerprinter
			var bits similar.Fingerprint
			for i := worker * len(lines) / all; i < (worker+1)*len(lines)/all && err == nil; i++ {
				smiles, _, _ := record(uint64(i))
				bits, err = f.Append(bits[:0], smiles)
				fingerprints[i] = slices.Clone(bits)
			}
			return err
		})
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	index, err := similar.NewIndex(fingerprints)
	return &neighbors{index, record}, err
}
