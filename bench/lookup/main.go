// Lookup is molsieve's side of paper.py. It prints JSON: the false-positive rate of Bloom filters
// of the given sizes in bits, with each hasher, and the microseconds of each step of a lookup.
//
//	lookup MEMBERS ABSENT BITS...
package main

import (
	"bytes"
	"encoding/json"
	"log"
	"os"
	"strconv"
	"time"

	"github.com/molsieve/molsieve/bloom"
	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
)

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func filterOf(members [][]byte, p bloom.Params) *bloom.Reader {
	filter := must(bloom.New(p))
	for _, key := range members {
		filter.Add(key)
	}
	return filter.Reader()
}

func micros(molecules [][]byte, step func([]byte)) float64 {
	start := time.Now()
	for _, m := range molecules {
		step(m)
	}
	return 1e6 * time.Since(start).Seconds() / float64(len(molecules))
}

func main() {
	members, absent := bytes.Fields(must(os.ReadFile(os.Args[1]))), bytes.Fields(must(os.ReadFile(os.Args[2])))
	rates := map[string][]float64{}
	for name, hasher := range map[string]bloom.Hasher{"XXH3 (molsieve)": bloom.XXH3, "FNV": bloom.FNV} {
		for _, bits := range os.Args[3:] {
			p := must(bloom.ForSize(must(strconv.ParseUint(bits, 10, 64))/8, uint64(len(members))))
			p.Hasher = hasher
			filter, hits := filterOf(members, p), 0
			for _, key := range absent {
				if filter.MayContain(key) {
					hits++
				}
			}
			rates[name] = append(rates[name], float64(hits)/float64(len(absent)))
		}
	}
	var (
		reader    smiles.Reader
		molecule  graph.Molecule
		workspace canon.Workspace
	)
	filter := filterOf(members, must(bloom.ForRate(uint64(len(members)), 1e-4)))
	reading := micros(members, func(m []byte) { _ = reader.Read(m, &molecule) })
	keys := micros(members, func(m []byte) { _, _ = workspace.Keys(m) }) - reading
	probe := micros(members, func(m []byte) { filter.MayContain(m) })
	must(0, json.NewEncoder(os.Stdout).Encode(map[string]any{"rates": rates, "steps": []float64{reading, keys, probe}}))
}
