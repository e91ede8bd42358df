package sieve

import (
	"bytes"

	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/similar"
)

// GateEntry files a record under the top half of its gate hash.
func GateEntry(gate uint64, record uint32) uint64 { return gate>>32<<32 | uint64(record) }

// Record returns a stored molecule as its source wrote it.
func (f *File) Record(i uint64) (smiles, id []byte, err error) {
	ends, err := f.Read(f.Structures.Ends, 8*i, 16)
	if err != nil {
		return nil, nil, err
	}
	text, err := f.Read(f.Structures.Text, le.Uint64(ends), le.Uint64(ends[8:])-le.Uint64(ends))
	smiles, id, _ = bytes.Cut(text, []byte{0})
	return smiles, id, err
}

// confirm compares the query's keys with those of the stored molecules behind its gate.
func (f *File) confirm(q *probe.Query, gate uint64) (probe.Hit, error) {
	best, gates := probe.Hit{Level: probe.Absent}, f.Structures.Gates
	place, _, err := f.lowerBound(gates, 8, GateEntry(gate, 0))
	for ; err == nil && 8*place < gates.Size && best.Level != scheme.Exact; place++ {
		var entry, smiles, id []byte
		if entry, err = f.Read(gates, 8*place, 8); err != nil || le.Uint64(entry)>>32 != gate>>32 {
			break
		}
		if smiles, id, err = f.Record(uint64(le.Uint32(entry))); err != nil {
			break
		}
		var h probe.Hit
		if h, err = f.compare(q, smiles); h.Rank() < best.Rank() {
			best = h
			best.ID = string(id)
		}
	}
	return best, err
}

// OpenIndex returns the similarity index, which checks each bin before it reads it.
func (f *File) OpenIndex() (*similar.Index, error) {
	section := f.Structures.Index
	return similar.OpenIndex(f.Unchecked(section), func(offset, size int) error {
		return f.Check(section.Offset+uint64(offset), uint64(size))
	})
}
