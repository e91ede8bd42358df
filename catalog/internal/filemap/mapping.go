package filemap

import (
	"errors"
	"os"

	"github.com/edsrzf/mmap-go"
)

const (
	sampleSize = 16 // the most that is compared without a call
	// headerSize covers the bytes that all files of a format share, and that so tell none apart.
	headerSize = 32
	// mostZeros bounds the search for a telling sample, in a filter that is nearly empty.
	mostZeros = 1 << 20
)

// mapping is a mapped file. A block's checksum is tested only once, so a file that is overwritten
// in place would be trusted with its new bytes. Asking the system at each lookup would cost more
// than the lookup, so three places in memory are watched instead.
type mapping struct {
	data mmap.MMap

	// marked is a private copy of the first page, with one byte changed. cp first cuts the file to
	// nothing, at which Linux drops even such copies. So the mark goes, whatever is then written.
	marked mmap.MMap
	mark   byte

	// A writer that does not cut the file meets the head first. The tail holds a .sieve file's checksum.
	head, tail sample
}

type sample struct {
	place *[sampleSize]byte
	bytes [sampleSize]byte
}

func sampleOf(data []byte) sample {
	place := (*[sampleSize]byte)(data)
	return sample{place, *place}
}

func mapFile(file *os.File) (m *mapping, err error) {
	m = new(mapping)
	if m.marked, err = mmap.MapRegion(file, 1, mmap.COPY, 0, 0); err != nil {
		return nil, err
	}
	if m.data, err = mmap.Map(file, mmap.RDONLY, 0); err != nil {
		return nil, errors.Join(err, m.marked.Unmap())
	}
	err = catchFault(func() error {
		if len(m.data) <= smallFile {
			return errChanged
		}
		m.mark = ^m.marked[0]
		m.marked[0] = m.mark
		head := headerSize
		for head < mostZeros && m.data[head] == 0 {
			head++
		}
		m.head, m.tail = sampleOf(m.data[head:]), sampleOf(m.data[len(m.data)-sampleSize:])
		return nil
	}, func() bool { return false })
	if err != nil {
		return nil, errors.Join(err, m.unmap())
	}
	return m, nil
}

func (m *mapping) unmap() error {
	data, marked := m.data, m.marked // Unmap clears its receiver
	return errors.Join(data.Unmap(), marked.Unmap())
}

func (m *mapping) intact() bool {
	return m.marked[0] == m.mark && *m.head.place == m.head.bytes && *m.tail.place == m.tail.bytes
}

// read looks at the watched places after the reading, so that no change can come between the two.
func (m *mapping) read(read func() error) error {
	return catchFault(func() error {
		if err := read(); m.intact() {
			return err
		}
		return errChanged
	}, func() bool { return m.read(func() error { return nil }) != nil })
}
