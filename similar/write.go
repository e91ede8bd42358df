package similar

import (
	"errors"
	"io"
	"math"
	"slices"
)

// batchSize is how many fingerprints are sorted together. That is enough for a segment to hold only one
// or two bit counts, so sorting them all at once would prune no better.
const batchSize = 64 * segmentSize

// indexWriter holds a batch of fingerprints, and writes it as segments.
type indexWriter struct {
	out   io.Writer
	first int      // the ID of the batch's first
	bits  []uint16 // the fingerprints, end to end
	ends  []uint32 // from 0

	order          []uint32
	segment, table []byte
}

func writeIndex(out io.Writer, count, batchSize int, get func(id int) Fingerprint) error {
	if uint64(count) > math.MaxUint32 {
		return errors.New("a similarity index holds at most four billion molecules")
	}
	const mostBits = 64 << 20 // so that large molecules take no more memory than small ones
	w := indexWriter{out: out, ends: make([]uint32, 1, 1+min(count, batchSize))}
	w.bits = make([]uint16, 0, min(64*min(count, batchSize), mostBits))
	_, err := io.WriteString(out, marker)
	for id := 0; id < count && err == nil; id++ {
		fp := get(id)
		if err := fp.check(); err != nil {
			return err
		}
		w.bits = append(w.bits, fp...)
		w.ends = append(w.ends, uint32(len(w.bits)))
		if len(w.ends) > batchSize || len(w.bits) > mostBits-Bits || id == count-1 {
			err = w.writeBatch()
		}
	}
	if err == nil {
		_, err = out.Write(append(le.AppendUint32(w.table, uint32(len(w.table)/tableEntrySize)), marker...))
	}
	return err
}

func (w *indexWriter) fingerprint(i uint32) Fingerprint { return w.bits[w.ends[i]:w.ends[i+1]] }

// writeBatch orders the batch by bit count, with a counting sort, and cuts it into segments.
func (w *indexWriter) writeBatch() error {
	count := uint32(len(w.ends) - 1)
	var next [Bits + 2]uint32
	for i := range count {
		next[len(w.fingerprint(i))+1]++
	}
	for n := range Bits {
		next[n+1] += next[n]
	}
	w.order = slices.Grow(w.order[:0], int(count))[:count]
	for i := range count {
		place := &next[len(w.fingerprint(i))]
		w.order[*place] = i
		*place++
	}
	for entries := range slices.Chunk(w.order, segmentSize) {
		if err := w.writeSegment(entries); err != nil {
			return err
		}
	}
	w.first, w.bits, w.ends = w.first+int(count), w.bits[:0], w.ends[:1]
	return nil
}

func (w *indexWriter) writeSegment(entries []uint32) error {
	g := segment{count: len(entries), least: len(w.fingerprint(entries[0]))}
	g.most = len(w.fingerprint(entries[g.count-1]))
	var holders, next [Bits]int
	var runs [Bits + 1]int
	for _, i := range entries {
		runs[len(w.fingerprint(i))]++
		for _, bit := range w.fingerprint(i) {
			holders[bit]++
		}
	}
	data, end := w.segment[:0], 0
	for _, run := range runs[g.least : g.most+1] {
		end += run
		data = le.AppendUint16(data, uint16(end))
	}
	g.size = g.idsStart() + idSize*g.count
	for bit, n := range holders {
		data = le.AppendUint16(le.AppendUint32(data, uint32(g.size)), uint16(n))
		next[bit], g.size = g.size, g.size+g.listSize(n)
	}
	for _, i := range entries {
		data = le.AppendUint32(data, uint32(w.first)+i)
	}
	data = append(data, make([]byte, g.size-len(data))...)
	for place, i := range entries {
		for _, bit := range w.fingerprint(i) {
			if g.isCommon(holders[bit]) {
				data[next[bit]+place/8] |= 1 << (place % 8)
			} else {
				le.PutUint16(data[next[bit]:], uint16(place))
				next[bit] += 2
			}
		}
	}
	w.segment, w.table = data, le.AppendUint32(w.table, uint32(g.size))
	for _, n := range [...]int{g.count, g.least, g.most} {
		w.table = le.AppendUint16(w.table, uint16(n))
	}
	_, err := w.out.Write(data)
	return err
}
