package skeleton

import (
	"math/bits"
	"strconv"

	"github.com/molsieve/molsieve/canon/graph"
)

// formula writes molecular formulas: carbon, hydrogen, then the rest by atomic number.
type formula struct {
	counts [128]int32 // by element; all zero between calls
}

func (f *formula) append(dst []byte, m *graph.Molecule) []byte {
	var present [2]uint64
	var hydrogens int32
	for _, atom := range m.Atoms {
		e := atom.Element & 127
		f.counts[e]++
		present[e>>6] |= 1 << (e & 63)
		hydrogens += int32(atom.Hydrogens)
	}
	f.counts[graph.Hydrogen] += hydrogens
	dst = f.appendElement(f.appendElement(dst, graph.Carbon), graph.Hydrogen)
	for i, set := range present {
		for ; set != 0; set &= set - 1 {
			dst = f.appendElement(dst, graph.Element(64*i+bits.TrailingZeros64(set)))
		}
	}
	return dst
}

func (f *formula) appendElement(dst []byte, e graph.Element) []byte {
	count := f.counts[e]
	f.counts[e] = 0
	if count > 0 {
		dst = append(dst, e.String()...)
	}
	if count > 1 {
		dst = strconv.AppendInt(dst, int64(count), 10)
	}
	return dst
}
