package canon_test

import (
	"bufio"
	"compress/gzip"
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/internal/respell"
)

var corpora = flag.String("corpora", "", "a pattern of .smi.gz files, for TestCorpora and the benchmarks")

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

// checkInvariants checks what must hold for every molecule, and reports whether it was readable.
func checkInvariants(t testing.TB, text string, random *rand.Rand, spellings int) bool {
	t.Helper()
	want, err := canon.KeysOf(text)
	if err != nil {
		return false
	}
	for range spellings {
		other, err := respell.SMILES(text, random)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := canon.KeysOf(other); got != want {
			t.Errorf("%s and its respelling %s differ:\n%+v\n%+v, %v", text, other, want, got, err)
			return true
		}
	}
	if got, err := canon.KeysOf(want.Exact); got != want {
		t.Errorf("the exact key of %s is no fixed point:\n%+v\n%+v, %v", text, want, got, err)
	}
	want.Exact = want.Parent
	if got, err := canon.KeysOf(want.Parent); got.Exact != want.Parent || got.Parent != want.Parent ||
		got.Skeleton != want.Skeleton || got.Stereo != want.Stereo {
		t.Errorf("the parent key of %s is no fixed point:\n%+v\n%+v, %v", text, want, got, err)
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
			t.Logf("%d of %d molecules read and respelled", read, len(lines))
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
