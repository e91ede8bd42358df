package similar

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// Index holds fingerprints for search, in bytes that may be mapped from a file.
// It is safe for concurrent use.
type Index struct {
	data     []byte
	verify   func(offset, length int) error
	count    int
	segments []segment
	bins     []bin // set in their place for the folded layout
}

// segment is up to segmentSize fingerprints, in order of their bit counts. Its bytes are
//
//   - for each bit count from the least to the most, where its run of entries ends (u16);
//   - for each bit, where its list starts (u32), and how many entries have it (u16);
//   - each entry's ID (u32);
//   - the lists: a bitmap of the entries for a common bit, and their places (u16) for a rare one.
type segment struct {
	offset, size int
	count        int
	least, most  int // bit counts
}

const (
	// marker starts and ends the bytes. No folded index has so many bins.
	marker = "\x02\x00IX"
	// segmentSize keeps the counters of a search in the processor's first cache.
	segmentSize = 1 << 14
	// commonShare is the part of the entries from which a bit gets a bitmap. From 1/16 that is the
	// smaller form, and it is the faster one well before.
	commonShare = 32

	listEntrySize  = 6
	tableEntrySize = 10 // of a segment: its size (u32), then its count, least and most (u16)
)

var le = binary.LittleEndian

func (g *segment) words() int    { return (g.count + 63) / 64 }
func (g *segment) runsSize() int { return 2 * (g.most - g.least + 1) }
func (g *segment) idsStart() int { return g.runsSize() + Bits*listEntrySize }

func (g *segment) isCommon(entries int) bool { return entries*commonShare >= g.count }

// listSize returns the bytes of the list of a bit that so many entries have.
func (g *segment) listSize(entries int) int {
	if g.isCommon(entries) {
		return 8 * g.words()
	}
	return 2 * entries
}

func (fp Fingerprint) check() error {
	for i, bit := range fp {
		if bit >= Bits || i > 0 && bit <= fp[i-1] {
			return fmt.Errorf("a fingerprint's bit numbers must rise and stay below %d", Bits)
		}
	}
	return nil
}

// NewIndex returns an index in memory. A hit's ID is its place in fingerprints.
func NewIndex(fingerprints []Fingerprint) (*Index, error) {
	var data bytes.Buffer
	if err := WriteIndex(&data, len(fingerprints), func(id int) Fingerprint { return fingerprints[id] }); err != nil {
		return nil, err
	}
	return OpenIndex(data.Bytes(), nil)
}

// WriteIndex writes the index of count fingerprints. It asks get for each once, in order, and needs
// memory only for about a million at a time.
func WriteIndex(w io.Writer, count int, get func(id int) Fingerprint) error {
	return writeIndex(w, count, batchSize, get)
}

var errMalformed = errors.New("the similarity index is malformed")

// OpenIndex returns the index that [WriteIndex] wrote, in this or any earlier release, and neither copies
// nor changes data. If verify is not nil, it is called for each range of data before that is read.
func OpenIndex(data []byte, verify func(offset, length int) error) (*Index, error) {
	if verify == nil {
		verify = func(int, int) error { return nil }
	}
	if len(data) < len(marker) {
		return nil, errMalformed
	}
	if err := verify(0, len(marker)); err != nil {
		return nil, err
	}
	if !bytes.HasPrefix(data, []byte(marker)) {
		return openFolded(data, verify)
	}
	x := &Index{data: data, verify: verify}
	return x, x.readTable()
}

// readTable reads the end of the bytes: an entry for each segment, their number (u32) and the marker.
func (x *Index) readTable() error {
	end := len(x.data) - 4 - len(marker)
	if end < len(marker) {
		return errMalformed
	}
	if err := x.verify(end, len(x.data)-end); err != nil {
		return err
	}
	size := int64(le.Uint32(x.data[end:])) * tableEntrySize
	if !bytes.HasSuffix(x.data, []byte(marker)) || size > int64(end-len(marker)) {
		return errMalformed
	}
	start, offset := end-int(size), len(marker)
	if err := x.verify(start, int(size)); err != nil {
		return err
	}
	for table := x.data[start:end]; len(table) > 0; table = table[tableEntrySize:] {
		g := segment{
			offset: offset, size: int(le.Uint32(table)),
			count: int(le.Uint16(table[4:])), least: int(le.Uint16(table[6:])), most: int(le.Uint16(table[8:])),
		}
		if g.count == 0 || g.count > segmentSize || g.least > g.most || g.most > Bits ||
			g.size < g.idsStart()+idSize*g.count || g.size > start-offset {
			return errMalformed
		}
		x.segments, x.count, offset = append(x.segments, g), x.count+g.count, offset+g.size
	}
	if offset != start {
		return errMalformed
	}
	return nil
}

// read returns checked bytes from within a segment.
func (x *Index) read(g *segment, offset, size int) ([]byte, error) {
	if offset < 0 || offset > g.size-size {
		return nil, errMalformed
	}
	return x.data[g.offset+offset:][:size], x.verify(g.offset+offset, size)
}

// Len returns the number of fingerprints.
func (x *Index) Len() int { return x.count }
