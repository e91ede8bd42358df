package canon_test

import (
	"bufio"
	"compress/gzip"
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/respell"
	"github.com/molsieve/molsieve/canon/smiles"
)

var (
	corpora   = flag.String("corpora", "", "a pattern of .smi.gz files, for TestCorpora and the benchmarks")
	generated = flag.Int("generated", 2000, "how many molecules of each kind to generate")
)

func readGzipLines(t testing.TB, path string) []string {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	text, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	scanner := bufio.NewScanner(text)
	for scanner.Scan() {
		lines = append(lines, scanner.Text())
	}
	if err := scanner.Err(); err != nil {
		t.Fatal(err)
	}
	return lines
}

// allKeys is everything that a scheme makes of a molecule.
type allKeys struct {
	canon.Keys
	exactHash, parentHash, isomerHash, skeletonHash uint64
}

var keyers = map[canon.KeyScheme]*sync.Pool{canon.Scheme1: {}, canon.Scheme2: {}}

// keysIn makes the keys in an order that depends on the text's length, since none may rest on another.
func keysIn(scheme canon.KeyScheme, text string) (keys allKeys, err error) {
	var m graph.Molecule
	if err := new(smiles.Reader).Read([]byte(text), &m); err != nil {
		return keys, err
	}
	k, ok := keyers[scheme].Get().(*canon.Keyer)
	if !ok {
		k, _ = scheme.NewKeyer()
	}
	defer keyers[scheme].Put(k)
	k.Load(&m)
	key := func(to *string, level canon.Level) func() error {
		return func() error {
			key, err := k.Key(level)
			*to = string(key)
			return err
		}
	}
	hash := func(to *uint64, level canon.Level) func() error {
		return func() (err error) {
			*to, err = k.Hash(level)
			return err
		}
	}
	steps := []func() error{
		key(&keys.Exact, canon.Exact), hash(&keys.skeletonHash, canon.Skeleton), key(&keys.Parent, canon.Parent),
		hash(&keys.exactHash, canon.Exact), key(&keys.Skeleton, canon.Skeleton), hash(&keys.parentHash, canon.Parent),
		func() (err error) {
			keys.isomerHash, _ = k.IsomerHash()
			keys.Stereo, err = k.HasStereo()
			return err
		},
	}
	for i := range steps {
		if err := steps[(i+len(text))%len(steps)](); err != nil {
			return allKeys{}, err
		}
	}
	return keys, nil
}

// checkInvariants checks what must hold for every molecule, and reports whether it was readable.
func checkInvariants(t testing.TB, text string, random *rand.Rand, spellings int) bool {
	t.Helper()
	first := checkScheme(t, canon.Scheme1, text, random, spellings)
	return checkScheme(t, canon.Scheme2, text, random, spellings) && first
}

func checkScheme(t testing.TB, scheme canon.KeyScheme, text string, random *rand.Rand, spellings int) bool {
	t.Helper()
	want, err := keysIn(scheme, text)
	if err != nil {
		return false
	}
	for range spellings {
		other, err := respell.SMILES(text, random)
		if err == nil && scheme != canon.Scheme1 {
			other, err = respell.Racemate(other, random)
		}
		if err != nil {
			t.Fatal(err)
		}
		if got, err := keysIn(scheme, other); got != want {
			t.Errorf("scheme %d: %s and its respelling %s differ:\n%+v\n%+v, %v", scheme, text, other, want, got, err)
			return true
		}
	}
	if got, err := keysIn(scheme, want.Exact); got != want {
		t.Errorf("scheme %d: the exact key of %s is no fixed point:\n%+v\n%+v, %v", scheme, text, want, got, err)
	}
	want.Exact, want.exactHash = want.Parent, want.parentHash
	if got, err := keysIn(scheme, want.Parent); got != want {
		t.Errorf("scheme %d: the parent key of %s is no fixed point:\n%+v\n%+v, %v", scheme, text, want, got, err)
	}
	return true
}

func TestCorpora(t *testing.T) {
	if *corpora == "" {
		t.Skip("no -corpora given")
	}
	paths, _ := filepath.Glob(*corpora)
	if len(paths) == 0 {
		t.Fatalf("no file matches %s", *corpora)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			random, read := rand.New(rand.NewPCG(1, 2)), 0
			lines := readGzipLines(t, path)
			for _, line := range lines {
				if checkInvariants(t, strings.Fields(line)[0], random, 3) {
					read++
				}
			}
			t.Logf("%d of %d molecules read and respelled, with %d skeletons", read, len(lines), auditHashes(t, lines))
		})
	}
}

func benchmarkInput(b *testing.B) (molecules [][]byte) {
	path := "testdata/scheme1.tsv.gz"
	if *corpora != "" {
		path = *corpora
	}
	for _, line := range readGzipLines(b, path) {
		molecules = append(molecules, []byte(strings.Fields(line)[0]))
	}
	return molecules
}

func BenchmarkExact(b *testing.B) {
	molecules := benchmarkInput(b)
	var w canon.Workspace
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		_, _ = w.Exact(molecules[i%len(molecules)])
	}
}

func BenchmarkKeys(b *testing.B) {
	molecules := benchmarkInput(b)
	var w canon.Workspace
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		_, _ = w.Keys(molecules[i%len(molecules)])
	}
}

// BenchmarkScheme2 times what a lookup of an absent molecule needs, and what a build does.
func BenchmarkScheme2(b *testing.B) {
	molecules := benchmarkInput(b)
	k, _ := canon.Scheme2.NewKeyer()
	for _, work := range []struct {
		name string
		do   func()
	}{
		{"read", func() {}},
		{"absent", func() { _, _ = k.Hash(canon.Skeleton) }},
		{"stored", func() {
			_, _ = k.Hash(canon.Skeleton)
			_, _ = k.Hash(canon.Exact)
			_, _ = k.Hash(canon.Parent)
			_, _ = k.IsomerHash()
		}},
	} {
		b.Run(work.name, func(b *testing.B) {
			var reader smiles.Reader
			var m graph.Molecule
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if reader.Read(molecules[i%len(molecules)], &m) == nil {
					k.Load(&m)
					work.do()
				}
			}
		})
	}
}
