// Package molbloom reads the .bloom files of molbloom.
package molbloom

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"math"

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
	form   scheme.Form

	zeroRun int // so many zero bytes are damage
}

// Is reports whether data starts as a .bloom file does.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte("BLOOM")) }

// Options say how a file is opened.
type Options struct {
	Name       string // the file's, without its endings
	Aromatic   bool   // probe aromatic keys, whatever the file seems to hold
	CheckWhole bool
}

// Open checks a file's bytes, which it keeps.
func Open(data []byte, o Options) (*File, error) {
	if len(data) < headerSize {
		return nil, damaged("it is cut off within its header")
	}
	if version := data[5]; version != 1 && version != 2 {
		return nil, fmt.Errorf("this .bloom file has version %d, and molsieve reads versions 1 and 2", version)
	}
	f := &File{data: data[headerSize:], probes: le.Uint32(data[6:]), size: le.Uint64(data[10:])}
	const mostProbes = 1024
	switch {
	case f.size/8 != uint64(len(f.data)):
		return nil, damaged("its header states %d bytes of filter, but %d follow", f.size/8, len(f.data))
	case f.size < 8 || f.probes == 0 || f.probes > mostProbes:
		return nil, damaged("its header states %d bits and %d probes", f.size, f.probes)
	}
	fill, err := f.measureFill(o.CheckWhole)
	if err != nil {
		return nil, err
	}
	f.Rate, f.zeroRun = math.Pow(fill, float64(f.probes)), impossibleRun(fill)
	for keys := range f.rates {
		f.rates[keys] = f.rateFor(keys)
	}
	isPublished, err := f.describe(o.Name, f.keysFor(fill))
	if isPublished {
		if form := f.detectForm(); form != scheme.KekuleForm || !o.Aromatic {
			f.form = form
		}
	}
	return f, err
}

func (f *File) rateFor(keys int) float64 {
	return probe.RoundRate(-math.Expm1(float64(max(keys, 1)) * math.Log1p(-f.Rate)))
}

// Verify checks that the whole file is evenly filled.
func (f *File) Verify() error {
	_, err := f.measureFill(true)
	return err
}

func (f *File) has(key scheme.Key) (bool, error) {
	for range f.probes {
		// The file drops the bits of a last, partial byte, so those prove nothing.
		if i := key.Hash % f.size; i/8 < uint64(len(f.data)) && f.data[i/8]>>(i%8)&1 == 0 {
			if f.data[i/8] == 0 {
				return false, f.checkZero(int(i / 8))
			}
			return false, nil
		}
		key.Hash += key.Step
	}
	return true, nil
}

func (f *File) hasAny(keys []scheme.Key) (found bool, err error) {
	for i := 0; i < len(keys) && !found && err == nil; i++ {
		found, err = f.has(keys[i])
	}
	return found, err
}

// Find probes every string under which the molecule may be stored.
func (f *File) Find(q *probe.Query) (probe.Hit, error) {
	keys := q.MolbloomKeys(f.form)
	exact, badExact := keys.At(scheme.Exact)
	parent, badParent := keys.At(scheme.Parent)
	h := probe.Hit{Level: probe.Absent, Undecided: !keys.Complete(), NoRacemates: true}
	if probed := len(exact) + len(parent); probed < len(f.rates) {
		h.Rate = f.rates[probed]
	} else {
		h.Rate = f.rateFor(probed)
	}
	found, err := f.hasAny(exact)
	if found {
		h.Level = scheme.Exact
	} else if err == nil {
		if found, err = f.hasAny(parent); found {
			h.Level = scheme.Parent
		}
	}
	return h, cmp.Or(badExact, badParent, err)
}
