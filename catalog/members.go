package catalog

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

// members lists the molecules of a build: 32 bytes each in memory, and their records on disk.
type members struct {
	list    []member
	spool   *safefile.File // nil if no structures are kept
	records *bufio.Writer
	size    uint64
}

func newMembers(path string, structures bool) (m *members, err error) {
	m = new(members)
	if structures {
		m.spool, err = safefile.Scratch(path)
		m.records = bufio.NewWriterSize(m.spool, 1<<18)
	}
	return m, err
}

func (m *members) add(batch *Batch) (err error) {
	for _, molecule := range batch.molecules {
		m.list = append(m.list, member{molecule.Hashes, m.size + molecule.record})
	}
	if m.spool != nil {
		m.size += uint64(len(batch.records))
		_, err = m.records.Write(batch.records)
	}
	return err
}

// distinct keeps the first of each molecule, in the order in which they came.
func (m *members) distinct() []member {
	slices.SortFunc(m.list, func(a, b member) int { return cmp.Or(cmp.Compare(a.Exact, b.Exact), cmp.Compare(a.record, b.record)) })
	m.list = slices.CompactFunc(m.list, func(a, b member) bool { return a.Exact == b.Exact })
	if m.spool != nil {
		slices.SortFunc(m.list, func(a, b member) int { return cmp.Compare(a.record, b.record) })
	}
	return m.list
}

func (m *members) writeStructures(out *sieve.Writer) (s *sieve.Structures, err error) {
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
	section(&s.Ends, func(w io.Writer) error { return writeNumbers(w, numbers) })
	section(&s.Gates, func(w io.Writer) error {
		gates := numbers[1:]
		for i, molecule := range m.list {
			gates[i] = gateEntry(molecule.Gate(), uint32(i))
		}
		slices.Sort(gates)
		return writeNumbers(w, gates)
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

func writeNumbers(w io.Writer, numbers []uint64) error {
	buffer := make([]byte, 0, 8*min(len(numbers), 8192))
	for chunk := range slices.Chunk(numbers, 8192) {
		buffer = buffer[:0]
		for _, n := range chunk {
			buffer = le.AppendUint64(buffer, n)
		}
		if _, err := w.Write(buffer); err != nil {
			return err
		}
	}
	return nil
}
