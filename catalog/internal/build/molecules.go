package build

import (
	"bufio"
	"cmp"
	"io"
	"slices"

	"github.com/edsrzf/mmap-go"

	"github.com/molsieve/molsieve/catalog/internal/safefile"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
	"github.com/molsieve/molsieve/similar"
)

// moleculeList holds the molecules of a build: 32 bytes each in memory, and their records on disk.
type moleculeList struct {
	list    []Molecule
	spool   *safefile.File // nil if no structures are kept
	records *bufio.Writer
	size    uint64
	removed map[uint64]int // by exact hash: the entries before this place no longer count
}

func newMoleculeList(path string, structures bool) (m *moleculeList, err error) {
	m = &moleculeList{removed: map[uint64]int{}}
	if structures {
		m.spool, err = safefile.Scratch(path)
		m.records = bufio.NewWriterSize(m.spool, 1<<18)
	}
	return m, err
}

func (m *moleculeList) add(batch *Batch) (err error) {
	for _, molecule := range batch.Molecules {
		m.list = append(m.list, Molecule{molecule.Hashes, m.size + molecule.record})
	}
	if m.spool != nil {
		m.size += uint64(len(batch.records))
		_, err = m.records.Write(batch.records)
	}
	return err
}

// ExactHashes returns the exact hashes so far, in order, of a builder that knows its molecules.
func (b *Builder) ExactHashes() []uint64 {
	hashes := make([]uint64, len(b.molecules.list))
	for i, m := range b.molecules.list {
		hashes[i] = m.Exact
	}
	slices.Sort(hashes)
	return hashes
}

// Remove takes a molecule out of a builder that knows its molecules. It may be added again.
func (b *Builder) Remove(exact uint64) { b.molecules.removed[exact] = len(b.molecules.list) }

// distinct keeps the first of each molecule, in the order in which they came.
func (m *moleculeList) distinct() []Molecule {
	kept := m.list[:0]
	for i, molecule := range m.list {
		if i >= m.removed[molecule.Exact] {
			kept = append(kept, molecule)
		}
	}
	slices.SortFunc(kept, func(a, b Molecule) int {
		return cmp.Or(cmp.Compare(a.Exact, b.Exact), cmp.Compare(a.record, b.record))
	})
	m.list = slices.CompactFunc(kept, func(a, b Molecule) bool { return a.Exact == b.Exact })
	if m.spool != nil {
		slices.SortFunc(m.list, func(a, b Molecule) int { return cmp.Compare(a.record, b.record) })
	}
	return m.list
}

func (m *moleculeList) writeStructures(out *sieve.Writer) (s *sieve.Structures, err error) {
	if err := m.records.Flush(); err != nil {
		return nil, err
	}
	var records mmap.MMap
	if m.size > 0 {
		if records, err = mmap.Map(m.spool.File, mmap.RDONLY, 0); err != nil {
			return nil, err
		}
		defer func() { _ = records.Unmap() }()
	}
	s = new(sieve.Structures)
	section := func(to *sieve.Section, fill func(io.Writer) error) {
		if err == nil {
			*to, err = out.Section(fill)
		}
	}
	numbers := make([]uint64, len(m.list)+1)
	section(&s.Text, func(w io.Writer) error {
		for i, molecule := range m.list {
			_, text := splitRecord(records[molecule.record:])
			numbers[i+1] = numbers[i] + uint64(len(text))
			if _, err := w.Write(text); err != nil {
				return err
			}
		}
		return nil
	})
	section(&s.Ends, func(w io.Writer) error { return sieve.WriteNumbers(w, numbers) })
	section(&s.Gates, func(w io.Writer) error {
		gates := numbers[1:]
		for i, molecule := range m.list {
			gates[i] = sieve.GateEntry(molecule.Gate(), uint32(i))
		}
		slices.Sort(gates)
		return sieve.WriteNumbers(w, gates)
	})
	var fp similar.Fingerprint
	section(&s.Index, func(w io.Writer) error {
		return similar.WriteIndex(w, len(m.list), func(id int) similar.Fingerprint {
			bits, _ := splitRecord(records[m.list[id].record:])
			for fp = fp[:0]; len(bits) > 0; bits = bits[2:] {
				fp = append(fp, le.Uint16(bits))
			}
			return fp
		})
	})
	return s, err
}
