// Billion puts a billion keys in one Bloom filter, and probes it beside bits-and-blooms/bloom.
// It needs 6 GB of memory.
package main

import (
	"encoding/binary"
	"flag"
	"fmt"
	"log"
	"math"
	"time"

	peer "github.com/bits-and-blooms/bloom/v3"

	"github.com/molsieve/molsieve/bloom"
)

const (
	rate   = 1e-4
	sample = 4_000_000
	batch  = 1_000_000
)

func main() {
	count := flag.Uint64("keys", 1e9, "the number of keys")
	flag.Parse()
	if *count < sample || *count%batch != 0 {
		log.Fatal("-keys must be a whole number of millions, and at least 4")
	}
	params, err := bloom.ForRate(*count, rate)
	if err != nil {
		log.Fatal(err)
	}
	filter, err := bloom.New(params)
	if err != nil {
		log.Fatal(err)
	}
	var buffer [8]byte
	key := func(i uint64) []byte { return binary.LittleEndian.AppendUint64(buffer[:0], i) }
	hashes := make([]uint64, batch)
	hashAll := func(first, step uint64) []uint64 {
		for i := range hashes {
			hashes[i] = params.Hasher.Sum(key(first + uint64(i)*step))
		}
		return hashes
	}
	start := time.Now()
	for first := uint64(0); first < *count; first += batch {
		filter.AddHashes(hashAll(first, 1))
	}
	fmt.Printf("%d keys in %d bits took %.0f s; the fill gives a rate of %.3g\n\n", *count, params.Bits, time.Since(start).Seconds(), filter.Reader().EstimateRate())

	// The peer gets the same size, probes and fill, and then the sample of members.
	words, step := make([]uint64, params.Bits/64), *count/sample
	for i := range words {
		words[i] = binary.LittleEndian.Uint64(filter.Bytes()[8*i:])
	}
	other := peer.From(words, uint(params.Probes))
	for i := range uint64(sample) {
		other.Add(key(i * step))
	}

	fmt.Println("| Keys | Hits | Batched, ns | Single, ns | bits-and-blooms, ns | Ratio to batched |\n|---|---|---|---|---|---|")
	var answers []bool
	for name, first := range map[string]uint64{"members": 0, "absent": *count + batch} {
		hits, batched := timed(batch, func(i uint64) (hits int) {
			answers = filter.Reader().MayContainHashes(answers[:0], hashAll(first+i*step, step))
			for _, answer := range answers {
				hits += one(answer)
			}
			return hits
		})
		_, single := timed(1, func(i uint64) int { return one(filter.Reader().MayContain(key(first + i*step))) })
		_, theirs := timed(1, func(i uint64) int { return one(other.Test(key(first + i*step))) })
		fmt.Printf("| %d %s | %d | %.0f | %.0f | %.0f | %.1f |\n", sample, name, hits, batched, single, theirs, theirs/batched)
	}
	fmt.Printf("\nThe target rate gives %.0f ± %.0f false hits.\n", rate*sample, math.Sqrt(rate*sample))
}

func one(b bool) int {
	if b {
		return 1
	}
	return 0
}

// timed runs probe over the sample, and returns its hits and the nanoseconds for a key.
func timed(size uint64, probe func(i uint64) int) (hits int, each float64) {
	start := time.Now()
	for i := uint64(0); i < sample; i += size {
		hits += probe(i)
	}
	return hits, float64(time.Since(start).Nanoseconds()) / sample
}
