package build

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"math"
	"slices"

	"github.com/molsieve/molsieve/catalog/internal/safefile"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

const (
	// A molecule keeps no more of its source's rows than this, since each hit on it reads them all.
	maxRows     = 10_000
	maxRowBytes = 1 << 20

	// dropped stands in for a repeat's offset, to say that the entry itself does not count.
	dropped = math.MaxUint64
)

// entry is a molecule on its way to the file: four hashes, the sizes of the next two parts (u32 each),
// its fingerprint and its record.
type entry []byte

const entryHead = 40

func appendEntry(dst []byte, h scheme.Hashes, bits []uint16, smiles, rows []byte) []byte {
	start := len(dst)
	for _, hash := range [...]uint64{h.Exact, h.Parent, h.Isomer, h.Skeleton} {
		dst = le.AppendUint64(dst, hash)
	}
	dst = le.AppendUint32(le.AppendUint32(dst, uint32(2*len(bits))), 0)
	for _, bit := range bits {
		dst = le.AppendUint16(dst, bit)
	}
	before := len(dst)
	dst = sieve.AppendRecord(dst, smiles, rows)
	le.PutUint32(dst[start+36:], uint32(len(dst)-before))
	return dst
}

func (e entry) hashes() scheme.Hashes {
	return scheme.Hashes{
		Exact: le.Uint64(e), Parent: le.Uint64(e[8:]), Isomer: le.Uint64(e[16:]), Skeleton: le.Uint64(e[24:]),
	}
}

func (e entry) size() int            { return entryHead + int(le.Uint32(e[32:])) + int(le.Uint32(e[36:])) }
func (e entry) bits() []byte         { return e[entryHead:][:le.Uint32(e[32:])] }
func (e entry) record() sieve.Record { return sieve.Record(e[entryHead+len(e.bits()) : e.size()]) }

// readEntry reads the next entry into the room of another.
func readEntry(in io.Reader, e entry) (entry, error) {
	e = slices.Grow(e[:0], entryHead)[:entryHead]
	if _, err := io.ReadFull(in, e); err != nil {
		return e, err
	}
	e = slices.Grow(e, e.size()-entryHead)[:e.size()]
	_, err := io.ReadFull(in, e[entryHead:])
	return e, err
}

// spool holds the entries of a build on disk, so that memory does not grow with them.
type spool struct {
	file    *safefile.File
	out     *bufio.Writer
	size    uint64
	removed map[uint64]uint64 // by exact hash: the entries before this offset no longer count

	byExact sorter // each entry's exact hash and offset
	repeats sorter // an entry's offset, and that of a later one of its molecule, or dropped
}

func newSpool(path string) (*spool, error) {
	file, err := safefile.Scratch(path)
	return &spool{
		file: file, out: bufio.NewWriterSize(file, 1<<18), removed: map[uint64]uint64{},
		byExact: sorter{beside: path}, repeats: sorter{beside: path},
	}, err
}

func (s *spool) add(e entry) error {
	if err := s.byExact.add(e.hashes().Exact, s.size); err != nil {
		return err
	}
	s.size += uint64(len(e))
	_, err := s.out.Write(e)
	return err
}

// findRepeats ends the adding, and counts the distinct molecules.
func (s *spool) findRepeats() (count uint64, err error) {
	defer s.byExact.discard()
	all, first, rows := s.byExact.sorted(), pair{}, 0
	for err = s.out.Flush(); all.more() && err == nil; {
		switch p := all.take(); {
		case p.value < s.removed[p.key]:
			err = s.repeats.add(p.value, dropped)
		case count == 0 || p.key != first.key:
			first, rows, count = p, 1, count+1
		default:
			if rows++; rows <= 10*maxRows { // some will prove to be the same row again
				err = s.repeats.add(first.value, p.value)
			}
			err = cmp.Or(err, s.repeats.add(p.value, dropped))
		}
	}
	return count, cmp.Or(err, all.err)
}

// cursor reads the first entry of each molecule, in the order in which they came.
type cursor struct {
	entry
	later []uint64 // the offsets of the molecule's other entries

	ctx     context.Context
	spool   *spool
	in      *bufio.Reader
	offset  uint64
	repeats *merger
	err     error

	other        entry
	rows, joined []byte
}

func (s *spool) start(ctx context.Context) *cursor {
	in := bufio.NewReaderSize(io.NewSectionReader(s.file, 0, int64(s.size)), 1<<18)
	return &cursor{ctx: ctx, spool: s, in: in, repeats: s.repeats.sorted()}
}

// next reports whether it has read another molecule. If not, err may say why.
func (c *cursor) next() bool {
	for c.offset < c.spool.size && c.err == nil {
		for c.later = c.later[:0]; c.repeats.more() && c.repeats.peek().key == c.offset; {
			c.later = append(c.later, c.repeats.take().value)
		}
		c.entry, c.err = readEntry(c.in, c.entry)
		c.offset, c.err = c.offset+uint64(len(c.entry)), cmp.Or(c.err, c.repeats.err, c.ctx.Err())
		if c.err == nil && !slices.Contains(c.later, dropped) {
			return true
		}
	}
	return false
}

// wholeRecord returns the molecule's record with the distinct rows of all its entries.
func (c *cursor) wholeRecord() (_ sieve.Record, err error) {
	if len(c.later) == 0 {
		return c.record(), nil
	}
	seen := map[string]bool{}
	c.rows = c.rows[:0]
	addRows := func(e entry) {
		for row := range e.record().Rows() {
			rows := row.Append(c.rows)
			if added := rows[len(c.rows):]; !seen[string(added)] && len(seen) < maxRows && len(c.rows) < maxRowBytes {
				seen[string(added)], c.rows = true, rows
			}
		}
	}
	addRows(c.entry)
	for _, offset := range c.later {
		at := io.NewSectionReader(c.spool.file, int64(offset), int64(c.spool.size-offset))
		if c.other, err = readEntry(at, c.other); err != nil {
			return nil, err
		}
		addRows(c.other)
	}
	smiles, _ := c.record().Parts()
	c.joined = sieve.AppendRecord(c.joined[:0], smiles, c.rows)
	return c.joined, nil
}

func (s *spool) discard() {
	s.file.Discard()
	s.byExact.discard()
	s.repeats.discard()
}
