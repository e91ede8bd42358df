package catalog

import (
	"bytes"
	"fmt"

	"github.com/molsieve/molsieve/catalog/internal/sieve"
	"github.com/molsieve/molsieve/similar"
)

// gateEntry files a record under the top half of its gate hash.
func gateEntry(gate uint64, record uint32) uint64 { return gate>>32<<32 | uint64(record) }

// record returns a stored molecule as its source wrote it.
func (s *sieveFile) record(i uint64) (smiles, id []byte, err error) {
	ends, err := s.Read(s.Structures.Ends, 8*i, 16)
	if err != nil {
		return nil, nil, err
	}
	text, err := s.Read(s.Structures.Text, le.Uint64(ends), le.Uint64(ends[8:])-le.Uint64(ends))
	smiles, id, _ = bytes.Cut(text, []byte{0})
	return smiles, id, err
}

// confirm compares the query's keys with those of the stored molecules behind its gate.
func (s *sieveFile) confirm(q *Query, gate uint64) (hit, error) {
	best, gates := hit{match: None}, s.Structures.Gates
	place, _, err := s.lowerBound(gates, 8, gateEntry(gate, 0))
	for ; err == nil && 8*place < gates.Size && best.match != Exact; place++ {
		var entry, smiles, id []byte
		if entry, err = s.Read(gates, 8*place, 8); err != nil || le.Uint64(entry)>>32 != gate>>32 {
			break
		}
		if smiles, id, err = s.record(uint64(le.Uint32(entry))); err != nil {
			break
		}
		var h hit
		if h, err = q.compare(s.Scheme, smiles); h.rank() < best.rank() && (h.match == Exact || !s.ExactOnly) {
			best = h
			best.id = string(id)
		}
	}
	return best, err
}

func (s *sieveFile) openNeighbors() (*neighbors, error) {
	section := s.Structures.Index
	index, err := similar.OpenIndex(s.Unchecked(section), func(offset, size int) error {
		return s.Check(section.Offset+uint64(offset), uint64(size))
	})
	return &neighbors{index, s.record}, err
}

// addStructures adds every stored molecule to a builder.
func (s *sieveFile) addStructures(b *Builder) error {
	batch := b.NewBatch()
	for i := range s.Count {
		smiles, id, err := s.record(i)
		if err != nil {
			return err
		}
		if err := batch.Add(string(smiles), string(id)); err != nil {
			return fmt.Errorf("%w: a stored molecule is unreadable: %w", sieve.ErrDamaged, err)
		}
		if err := b.AddBatch(batch); err != nil {
			return err
		}
	}
	return nil
}
