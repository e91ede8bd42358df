package build

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/similar"
)

// Batch does the costly part of adding molecules: their keys and fingerprints. The zero value is
// for the default options.
type Batch struct {
	scheme                *scheme.Scheme
	exactOnly, structures bool

	Molecules []Molecule
	unread    uint64
	records   []byte // for each: the numbers of bits and of text bytes, the bits, the text

	text          []byte
	resolver      resolve.Resolver
	molecule      scheme.Molecule
	fingerprinter similar.Fingerprinter
	fingerprint   similar.Fingerprint
}

// NewBatch returns an empty batch for a file with these options.
func NewBatch(o Options) Batch {
	return Batch{scheme: o.Scheme, exactOnly: o.ExactOnly, structures: o.Structures}
}

var le = binary.LittleEndian

// Molecule is one that has its keys.
type Molecule struct {
	scheme.Hashes
	record uint64 // where its record starts, if structures are kept
}

var errWildcard = errors.New("* is a wildcard, so this is a pattern or a fragment; only a whole molecule can be listed")

// Add reads a SMILES or a molfile, and never a name. id may be empty.
func (b *Batch) Add(text, id string) error {
	reading, err := b.resolver.ReadStructure(text)
	if err != nil {
		b.unread++
		if errors.Is(err, resolve.ErrWildcard) {
			return errWildcard
		}
		return err
	}
	return b.AddReading(reading, id)
}

// AddReading adds a molecule that a resolver has read, for instance from its name. id may be empty.
func (b *Batch) AddReading(reading resolve.Reading, id string) error {
	b.molecule.Load(reading.Molecule, reading.SMILES)
	hashes, err := b.molecule.Hashes(cmp.Or(b.scheme, scheme.Newest), b.exactOnly)
	if err != nil {
		b.unread++
		return err
	}
	m := Molecule{hashes, uint64(len(b.records))}
	if b.structures {
		b.fingerprint = b.fingerprinter.AppendMolecule(b.fingerprint[:0], reading.Molecule)
		b.text = reading.AppendSMILES(b.text[:0])
		smiles := b.text
		if !reading.Molecule.HasGroups() {
			smiles = bytes.Fields(smiles)[0] // a CXSMILES suffix then says nothing that the keys hold
		}
		b.records = le.AppendUint16(b.records, uint16(len(b.fingerprint)))
		b.records = le.AppendUint32(b.records, uint32(len(smiles)+1+len(id)))
		for _, bit := range b.fingerprint {
			b.records = le.AppendUint16(b.records, bit)
		}
		b.records = append(append(append(b.records, smiles...), 0), id...)
	}
	b.Molecules = append(b.Molecules, m)
	return nil
}

// Reset empties the batch.
func (b *Batch) Reset() { b.Molecules, b.records, b.unread = b.Molecules[:0], b.records[:0], 0 }

// splitRecord returns the parts of the record at the start of data.
func splitRecord(data []byte) (bits, text []byte) {
	bitsEnd := 6 + 2*int(le.Uint16(data))
	return data[6:bitsEnd], data[bitsEnd:][:le.Uint32(data[2:])]
}
