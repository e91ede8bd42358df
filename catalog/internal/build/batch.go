package build

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
	"github.com/molsieve/molsieve/similar"
)

// Batch does the costly part of adding molecules: their keys and fingerprints. The zero value is
// for the default options.
type Batch struct {
	options Options

	Molecules []Molecule
	unread    uint64
	entries   []byte

	text, rows    []byte
	resolver      resolve.Resolver
	molecule      scheme.Molecule
	fingerprinter similar.Fingerprinter
	fingerprint   similar.Fingerprint
}

// NewBatch returns an empty batch for a file with these options.
func NewBatch(o Options) Batch { return Batch{options: o} }

var le = binary.LittleEndian

// Molecule is one that has its keys.
type Molecule struct {
	scheme.Hashes
	entry int // where that starts, if records are kept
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
	return b.AddReading(reading, id, nil)
}

// AddReading adds a molecule that a resolver has read. id may be empty; details are a JSON object, or nothing.
func (b *Batch) AddReading(reading resolve.Reading, id string, details []byte) error {
	if b.options.Records {
		b.text = append(b.text[:0], id...)
		b.rows = sieve.Row{ID: b.text, Details: details}.Append(b.rows[:0])
		if len(b.rows) > maxRowBytes {
			b.rows = sieve.Row{ID: b.text[:min(len(id), maxRowBytes)]}.Append(b.rows[:0]) // the molecule must stay
		}
	}
	return b.addRows(reading, b.rows)
}

func (b *Batch) addRows(reading resolve.Reading, rows []byte) error {
	o := &b.options
	b.molecule.Load(reading.Molecule, reading.SMILES)
	hashes, err := b.molecule.Hashes(cmp.Or(o.Scheme, scheme.Newest), o.ExactOnly)
	switch {
	case err != nil || !o.Similarity:
	case o.Parents:
		b.fingerprint, err = probe.AppendParentFingerprint(b.fingerprint[:0], &b.fingerprinter, &b.molecule)
	default:
		b.fingerprint = b.fingerprinter.AppendMolecule(b.fingerprint[:0], reading.Molecule)
	}
	if err != nil {
		b.unread++
		return err
	}
	b.Molecules = append(b.Molecules, Molecule{hashes, len(b.entries)})
	if o.Records {
		b.text = reading.AppendSMILES(b.text[:0])
		smiles := b.text
		if end := bytes.IndexAny(smiles, " \t\r\n"); end >= 0 && !reading.Molecule.HasGroups() {
			smiles = smiles[:end] // a CXSMILES suffix then says nothing that the keys hold
		}
		b.entries = appendEntry(b.entries, hashes, b.fingerprint, smiles, rows)
	}
	return nil
}

func (b *Batch) entryOf(m Molecule) entry {
	e := entry(b.entries[m.entry:])
	return e[:e.size()]
}

// Reset empties the batch.
func (b *Batch) Reset() { b.Molecules, b.entries, b.unread = b.Molecules[:0], b.entries[:0], 0 }
