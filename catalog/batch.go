package catalog

import (
	"bytes"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
	"github.com/molsieve/molsieve/similar"
)

// Batch does the costly part of adding molecules, so that it can run on many cores: each
// goroutine fills a batch of its own, and one hands them over in turn.
type Batch struct {
	exactOnly, structures bool

	molecules []member
	records   []byte // for each: the numbers of bits and of text bytes, the bits, the text

	text          []byte
	workspace     canon.Workspace
	fingerprinter similar.Fingerprinter
	fingerprint   similar.Fingerprint
}

// member is a molecule in a catalog that is being built.
type member struct {
	sieve.Hashes
	record uint64 // where its record starts, if structures are kept
}

// Add reads a SMILES, and never a name. id may be empty.
func (b *Batch) Add(text, id string) error {
	b.text = append(b.text[:0], text...)
	smiles := b.text
	hashes, err := sieve.HashesOf(&b.workspace, smiles, b.exactOnly)
	if err != nil {
		return err
	}
	m := member{hashes, uint64(len(b.records))}
	if b.structures {
		if b.fingerprint, err = b.fingerprinter.Append(b.fingerprint[:0], smiles); err != nil {
			return err
		}
		smiles = bytes.Fields(smiles)[0] // without a CXSMILES suffix, which the keys ignore
		b.records = le.AppendUint32(le.AppendUint16(b.records, uint16(len(b.fingerprint))), uint32(len(smiles)+1+len(id)))
		for _, bit := range b.fingerprint {
			b.records = le.AppendUint16(b.records, bit)
		}
		b.records = append(append(append(b.records, smiles...), 0), id...)
	}
	b.molecules = append(b.molecules, m)
	return nil
}

func (b *Batch) reset() { b.molecules, b.records = b.molecules[:0], b.records[:0] }

// splitRecord returns the parts of the record at the start of data.
func splitRecord(data []byte) (bits, text []byte) {
	bitsEnd := 6 + 2*int(le.Uint16(data))
	return data[6:bitsEnd], data[bitsEnd:][:le.Uint32(data[2:])]
}
