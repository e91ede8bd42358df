package sieve

import (
	"bytes"

	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/similar"
)

// GateEntry files a record under the top half of its gate hash.
func GateEntry(gate uint64, record uint32) uint64 { return gate>>32<<32 | uint64(record) }

// between returns piece i of a section, whose pieces a table of offsets bounds.
func (f *File) between(offsets, section Section, i uint64) ([]byte, error) {
	ends, err := f.Read(offsets, 8*i, 16)
	if err != nil {
		return nil, err
	}
	return f.Read(section, le.Uint64(ends), le.Uint64(ends[8:])-le.Uint64(ends))
}

// readRecord returns a record of either format, which is valid until buffer is used again.
func (f *File) readRecord(i uint64, buffer *[]byte) (Record, error) {
	if s := f.Structures; s != nil {
		text, err := f.between(s.Ends, s.Text, i)
		smiles, id, _ := bytes.Cut(text, []byte{0})
		row := Row{ID: id}.Append((*buffer)[:0])
		*buffer = AppendRecord(row, smiles, row)
		return (*buffer)[len(row):], err
	}
	rest, err := f.unpack(i/blockRecords, buffer)
	var record Record
	for n := uint64(0); n <= i%blockRecords && err == nil; n++ {
		record, rest, err = nextRecord(rest)
	}
	return record, err
}

func nextRecord(block []byte) (record Record, rest []byte, err error) {
	record, rest, whole := cutRecord(block)
	if !whole {
		return nil, nil, damaged("a block lacks some of its records")
	}
	return record, rest, nil
}

// Record returns a stored molecule as its source wrote it, and its first id.
func (f *File) Record(i uint64) (smiles, id []byte, err error) {
	record, err := f.readRecord(i, new([]byte))
	smiles, _ = record.Parts()
	return smiles, record.ID(), err
}

// EachRecord passes every record to use, which must not keep it.
func (f *File) EachRecord(use func(Record) error) (err error) {
	var buffer, block []byte
	for i := uint64(0); i < f.Count && err == nil; i++ {
		var record Record
		if f.Records == nil {
			record, err = f.readRecord(i, &buffer)
		} else if i%blockRecords == 0 {
			block, err = f.unpack(i/blockRecords, &buffer)
		}
		if f.Records != nil && err == nil {
			record, block, err = nextRecord(block)
		}
		if err == nil {
			err = use(record)
		}
	}
	return err
}

// confirm compares the query's keys with those of the stored molecules behind its gate.
func (f *File) confirm(q *probe.Query, gate uint64) (probe.Hit, error) {
	best, gates := probe.Hit{Level: probe.Absent}, f.gates()
	place, _, err := f.lowerBound(gates, 8, GateEntry(gate, 0))
	for ; err == nil && 8*place < gates.Size && best.Level != scheme.Exact; place++ {
		var entry []byte
		if entry, err = f.Read(gates, 8*place, 8); err != nil || le.Uint64(entry)>>32 != gate>>32 {
			break
		}
		var record Record
		if record, err = f.readRecord(uint64(le.Uint32(entry)), &q.Buffer); err != nil {
			break
		}
		smiles, _ := record.Parts()
		var h probe.Hit
		if h, err = f.compare(q, smiles); h.Rank() < best.Rank() {
			best = h
			q.Record = append(q.Record[:0], record...)
		}
	}
	best.HasRecord = best.Level != probe.Absent
	return best, err
}

// OpenIndex returns the similarity index, which checks each part before it reads it.
func (f *File) OpenIndex() (*similar.Index, error) {
	section := *f.Index()
	return similar.OpenIndex(f.Unchecked(section), func(offset, size int) error {
		return f.Check(section.Offset+uint64(offset), uint64(size))
	})
}
