// Package molbloom reads the .bloom files of molbloom.
package molbloom

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

const headerSize = 18 // BLOOM, a version, the probes in 32 bits, the size in 64

var le = binary.LittleEndian

// File is an open filter. The file records nothing but its bits, so the rest comes from those and its name.
type File struct {
	Description
	Rate float64 // for one key

	data   []byte
	size   uint64 // in bits
	probes uint32
	rates  [16]float64 // for a few keys
	scheme *scheme.Scheme
}

// Description is what is known of a filter's source.
type Description struct {
	Kind, Source, Date string
	Count              uint64
}

// published describes molbloom's own filters.
var published = map[string]Description{
	"zinc20":            {Kind: "purchasable", Count: 1_006_651_037, Date: "2021-10", Source: "ZINC20, through molbloom"},
	"zinc-instock":      {Kind: "purchasable", Count: 9_227_726, Source: "ZINC20 in stock, through molbloom"},
	"zinc-instock-mini": {Kind: "purchasable", Count: 9_227_726, Source: "ZINC20 in stock, through molbloom"},
	"surechembl":        {Kind: "patented", Count: 30_892_168, Source: "SureChEMBL, through molbloom"},
}

// Is reports whether data starts as a .bloom file does.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte("BLOOM")) }

// Open checks a file's bytes, which it keeps. name is the file's, without its endings.
func Open(data []byte, name string, aromatic bool) (*File, error) {
	if len(data) < headerSize {
		return nil, fmt.Errorf("%w: it is cut off within its header", probe.ErrDamaged)
	}
	if version := data[5]; version != 1 && version != 2 {
		return nil, fmt.Errorf("this .bloom file has version %d, and molsieve reads versions 1 and 2", version)
	}
	f := &File{data: data[headerSize:], probes: le.Uint32(data[6:]), size: le.Uint64(data[10:])}
	if f.scheme = scheme.MolbloomKekule; aromatic {
		f.scheme = scheme.MolbloomAromatic
	}
	const mostProbes = 1024
	switch {
	case f.size/8 != uint64(len(f.data)):
		return nil, fmt.Errorf("%w: its header states %d bytes of filter, but %d follow; fetch it again", probe.ErrDamaged, f.size/8, len(f.data))
	case f.size < 8 || f.probes == 0 || f.probes > mostProbes:
		return nil, fmt.Errorf("%w: its header states %d bits and %d probes", probe.ErrDamaged, f.size, f.probes)
	}
	var count float64
	f.Rate, count = f.estimate()
	for keys := range f.rates {
		f.rates[keys] = f.rateFor(keys)
	}
	f.Description = published[strings.TrimPrefix(strings.ToLower(name), "molbloom-")]
	f.Count = cmp.Or(f.Count, uint64(count))
	return f, nil
}

// estimate returns the rate for one key and the number of keys, from a sample of the bits.
func (f *File) estimate() (rate, count float64) {
	const pieces, pieceSize = 32, 16 << 10
	var set, seen float64
	for start := 0; start < len(f.data); start += max(pieceSize, len(f.data)/pieces) {
		for _, b := range f.data[start:min(start+pieceSize, len(f.data))] {
			set, seen = set+float64(bits.OnesCount8(b)), seen+8
		}
	}
	probes := float64(f.probes)
	return math.Pow(set/seen, probes), math.Round(-float64(f.size) / probes * math.Log1p(-min(set, seen-1)/seen))
}

func (f *File) rateFor(keys int) float64 {
	return probe.RoundRate(-math.Expm1(float64(max(keys, 1)) * math.Log1p(-f.Rate)))
}

// Verify has nothing to check.
func (f *File) Verify() error { return nil }

func (f *File) has(key scheme.Key) bool {
	for range f.probes {
		// The file drops the bits of a last, partial byte, so those prove nothing.
		if i := key.Hash % f.size; i/8 < uint64(len(f.data)) && f.data[i/8]>>(i%8)&1 == 0 {
			return false
		}
		key.Hash += key.Step
	}
	return true
}

// Find probes every string under which the molecule may be stored.
func (f *File) Find(q *probe.Query) (probe.Hit, error) {
	keys := q.Consult(f.scheme)
	exact, badExact := keys.At(scheme.Exact)
	parent, badParent := keys.At(scheme.Parent)
	h := probe.Hit{Level: probe.Absent, Undecided: !keys.Complete(), NoRacemates: true}
	if probed := len(exact) + len(parent); probed < len(f.rates) {
		h.Rate = f.rates[probed]
	} else {
		h.Rate = f.rateFor(probed)
	}
	if slices.ContainsFunc(exact, f.has) {
		h.Level = scheme.Exact
	} else if slices.ContainsFunc(parent, f.has) {
		h.Level = scheme.Parent
	}
	return h, cmp.Or(badExact, badParent)
}
