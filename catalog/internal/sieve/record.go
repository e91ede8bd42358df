package sieve

import (
	"encoding/binary"
	"iter"
)

// Record is a stored molecule: two fields, its SMILES and its rows. A field is a length, as a
// varint, and so many bytes.
type Record []byte

// Row is one line of the source that lists a molecule. Its three fields follow one another.
type Row struct {
	ID      []byte
	IDURL   []byte // in place of the file's, after a merge
	Details []byte // a JSON object, or nothing
}

// AppendField appends a field.
func AppendField[T ~string | ~[]byte](dst []byte, field T) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(field))), field...)
}

// CutField splits off the field at the start of data, and reports whether it is whole.
func CutField(data []byte) (field, rest []byte, whole bool) {
	size, n := binary.Uvarint(data)
	if n <= 0 || size > uint64(len(data)-n) {
		return nil, nil, false
	}
	return data[n:][:size], data[n:][size:], true
}

// Append appends the row's fields.
func (r Row) Append(dst []byte) []byte {
	return AppendField(AppendField(AppendField(dst, r.ID), r.IDURL), r.Details)
}

// AppendRecord appends a record of a SMILES and its encoded rows.
func AppendRecord(dst, smiles, rows []byte) []byte {
	return AppendField(AppendField(dst, smiles), rows)
}

// Parts returns the SMILES as the source wrote it, and the encoded rows.
func (r Record) Parts() (smiles, rows []byte) {
	smiles, rest, _ := CutField(r)
	rows, _, _ = CutField(rest)
	return smiles, rows
}

// Rows yields the rows, in the order of the source.
func (r Record) Rows() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for _, rest := r.Parts(); len(rest) > 0; {
			var row Row
			row.ID, rest, _ = CutField(rest)
			row.IDURL, rest, _ = CutField(rest)
			row.Details, rest, _ = CutField(rest)
			if !yield(row) {
				return
			}
		}
	}
}

// ID returns the id of the first row.
func (r Record) ID() []byte {
	_, rows := r.Parts()
	id, _, _ := CutField(rows)
	return id
}

// cutRecord splits off the record at the start of data, and reports whether it is whole.
func cutRecord(data []byte) (r Record, rest []byte, whole bool) {
	_, rest, _ = CutField(data)
	_, rest, whole = CutField(rest)
	return data[:len(data)-len(rest)], rest, whole
}
