package catalog

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

const molbloomHeader = 18 // BLOOM, a version, the probes in 32 bits, the size in 64

// molbloomFile looks molecules up in one of molbloom's .bloom files.
type molbloomFile struct {
	data   []byte
	size   uint64 // in bits
	probes uint32
	rate   float64     // for one key
	rates  [16]float64 // for a few keys
	scheme *scheme.Scheme
}

// publishedFilters describes molbloom's own filters, whose files record nothing but their bits.
var publishedFilters = map[string]Info{
	"zinc20":            {Kind: Purchasable, Count: 1_006_651_037, Date: "2021-10", Source: "ZINC20, through molbloom"},
	"zinc-instock":      {Kind: Purchasable, Count: 9_227_726, Source: "ZINC20 in stock, through molbloom"},
	"zinc-instock-mini": {Kind: Purchasable, Count: 9_227_726, Source: "ZINC20 in stock, through molbloom"},
	"surechembl":        {Kind: Patented, Count: 30_892_168, Source: "SureChEMBL, through molbloom"},
}

func isMolbloom(data []byte) bool { return bytes.HasPrefix(data, []byte("BLOOM")) }

func (c *Catalog) openMolbloom(data []byte, o OpenOptions) error {
	if len(data) < molbloomHeader {
		return fmt.Errorf("%w: it is cut off within its header", ErrDamaged)
	}
	if version := data[5]; version != 1 && version != 2 {
		return fmt.Errorf("this .bloom file has version %d, and molsieve reads versions 1 and 2", version)
	}
	f := &molbloomFile{data: data[molbloomHeader:], probes: le.Uint32(data[6:]), size: le.Uint64(data[10:])}
	if f.scheme = scheme.MolbloomKekule; o.AromaticKeys {
		f.scheme = scheme.MolbloomAromatic
	}
	const mostProbes = 1024
	switch {
	case f.size/8 != uint64(len(f.data)):
		return fmt.Errorf("%w: its header states %d bytes of filter, but %d follow; fetch it again", ErrDamaged, f.size/8, len(f.data))
	case f.size < 8 || f.probes == 0 || f.probes > mostProbes:
		return fmt.Errorf("%w: its header states %d bits and %d probes", ErrDamaged, f.size, f.probes)
	}
	var count float64
	f.rate, count = f.estimate()
	for keys := range f.rates {
		f.rates[keys] = f.rateFor(keys)
	}
	name, kind := nameAndKind(c.info.Path)
	info := publishedFilters[strings.TrimPrefix(strings.ToLower(name), "molbloom-")]
	info.Name, info.Kind, info.Count = name, cmp.Or(kind, info.Kind), cmp.Or(info.Count, uint64(count))
	info.Rate, info.Levels, info.Filter, info.Size, info.Path = roundRate(f.rate), []Match{Exact}, Molbloom, c.info.Size, c.info.Path
	c.backend, c.info = f, info
	return nil
}

// estimate returns the rate for one key and the number of keys, from a sample of the bits.
func (f *molbloomFile) estimate() (rate, count float64) {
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

func (f *molbloomFile) rateFor(keys int) float64 {
	return roundRate(-math.Expm1(float64(max(keys, 1)) * math.Log1p(-f.rate)))
}

func (f *molbloomFile) verify() error { return nil }

func (f *molbloomFile) has(key scheme.Key) bool {
	for range f.probes {
		// The file drops the bits of a last, partial byte, so those prove nothing.
		if i := key.Hash % f.size; i/8 < uint64(len(f.data)) && f.data[i/8]>>(i%8)&1 == 0 {
			return false
		}
		key.Hash += key.Step
	}
	return true
}

func (f *molbloomFile) find(q *Query) (hit, error) {
	keys := q.molecule.Consult(f.scheme)
	exact, badExact := keys.At(scheme.Exact)
	parent, badParent := keys.At(scheme.Parent)
	h := hit{match: None, undecided: !keys.Complete()}
	if probed := len(exact) + len(parent); probed < len(f.rates) {
		h.rate = f.rates[probed]
	} else {
		h.rate = f.rateFor(probed)
	}
	if slices.ContainsFunc(exact, f.has) {
		h.match = Exact
	} else if slices.ContainsFunc(parent, f.has) {
		h.match, h.differs = Parent, Salt
	}
	h.warnOfRacemate(q)
	return h, cmp.Or(badExact, badParent)
}
