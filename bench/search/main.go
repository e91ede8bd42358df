// Search times the similarity index on one thread, for similarity.py. It checks its hits against
// a plain search, which also shows what each bound and each fold width is worth.
//
//	search MOLECULES QUERIES DUMP
//
// It prints JSON, and writes every fingerprint to DUMP, as 256 bytes with the high bit first.
package main

import (
	"bufio"
	"encoding/json"
	"log"
	"math/bits"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/molsieve/molsieve/similar"
)

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func read(path string) (all []similar.Fingerprint) {
	var f similar.Fingerprinter
	var buffer similar.Fingerprint
	for _, smiles := range strings.Fields(string(must(os.ReadFile(path)))) {
		buffer, _ = f.Append(buffer[:0], []byte(smiles)) // an unreadable one has no bits
		all = append(all, slices.Clone(buffer))
	}
	return all
}

func dump(path string, all []similar.Fingerprint) {
	file := must(os.Create(path))
	out := bufio.NewWriter(file)
	for _, fp := range all {
		var row [similar.Bits / 8]byte
		for _, bit := range fp {
			row[bit/8] |= 0x80 >> (bit % 8)
		}
		must(out.Write(row[:]))
	}
	must(0, out.Flush())
	must(0, file.Close())
}

// fold XORs a fingerprint down to the width of dst. At full width that changes nothing.
func fold(dst []uint64, fp similar.Fingerprint) []uint64 {
	for _, bit := range fp {
		dst[int(bit/64)%len(dst)] ^= 1 << (bit % 64)
	}
	return dst
}

func foldAll(all []similar.Fingerprint, words int) []uint64 {
	folds := make([]uint64, words*len(all))
	for i, fp := range all {
		fold(folds[i*words:(i+1)*words], fp)
	}
	return folds
}

func distance(a, b []uint64) (n int) {
	b = b[:len(a)]
	for i := range a {
		n += bits.OnesCount64(a[i] ^ b[i])
	}
	return n
}

const fullWords = similar.Bits / 64

// plain is a search over whole fingerprints, sorted by bit count.
type plain struct {
	starts []int // by bit count
	whole  []uint64
}

// search uses the bit-count bound, and then that of the folds, if they have any words.
func (p plain) search(query similar.Fingerprint, threshold float64, folds []uint64, words int) (hits, compared int) {
	whole, folded := fold(make([]uint64, fullWords), query), fold(make([]uint64, max(words, 1)), query)
	for count := range len(p.starts) - 1 {
		sum, reach := len(query)+count, -1
		for d := max(count-len(query), len(query)-count); d < sum && float64(sum-d)/float64(sum+d) >= threshold; d += 2 {
			reach = d
		}
		for i := p.starts[count]; i < p.starts[count+1] && reach >= 0; i++ {
			if words == 0 || distance(folded, folds[i*words:]) <= reach {
				if compared++; distance(whole, p.whole[i*fullWords:]) <= reach {
					hits++
				}
			}
		}
	}
	return hits, compared
}

type measurement struct {
	Width     int // of the fold: 0 for none, and -1 for molsieve's index
	Threshold float64
	Top       int
	Millis    float64 // a query
	Scanned   float64 // the share of whole fingerprints compared
	Hits      int
}

func main() {
	all, queries := read(os.Args[1]), read(os.Args[2])
	slices.SortStableFunc(all, func(a, b similar.Fingerprint) int { return len(a) - len(b) })
	dump(os.Args[3], all)
	index, p := must(similar.NewIndex(all)), plain{whole: foldAll(all, fullWords)}
	for count := range len(all[len(all)-1]) + 2 {
		start, _ := slices.BinarySearchFunc(all, count, func(fp similar.Fingerprint, count int) int { return len(fp) - count })
		p.starts = append(p.starts, start)
	}
	var results []measurement
	measure := func(m measurement, search func(similar.Fingerprint) (hits, compared int)) int {
		runtime.GC()
		start := time.Now()
		for _, query := range queries {
			hits, compared := search(query)
			m.Hits, m.Scanned = m.Hits+hits, m.Scanned+float64(compared)/float64(len(all)*len(queries))
		}
		m.Millis = 1000 * time.Since(start).Seconds() / float64(len(queries))
		results = append(results, m)
		return m.Hits
	}
	ours := func(o similar.Options) int {
		return measure(measurement{Width: -1, Threshold: o.Threshold, Top: o.Top}, func(query similar.Fingerprint) (int, int) {
			return len(must(index.Search(o, query))), 0
		})
	}
	ours(similar.Options{Top: 10})
	hits := map[float64]int{}
	for _, threshold := range []float64{0.4, 0.5, 0.6, 0.7, 0.8, 0.9} {
		hits[threshold] = ours(similar.Options{Threshold: threshold})
	}
	for _, words := range []int{0, 1, 2, 4, 8} {
		var folds []uint64
		if words > 0 {
			folds = foldAll(all, words)
		}
		for threshold, want := range hits {
			if got := measure(measurement{Width: 64 * words, Threshold: threshold}, func(query similar.Fingerprint) (int, int) {
				return p.search(query, threshold, folds, words)
			}); got != want {
				log.Fatalf("at %g the index has %d hits, and the plain search %d", threshold, want, got)
			}
		}
	}
	must(0, json.NewEncoder(os.Stdout).Encode(results))
}
