package similar

import (
	"bufio"
	"encoding/binary"
	"io"
	"slices"
)

// writeFolded writes the layout that stored catalogs may have.
func writeFolded(w io.Writer, count int, get func(id int) Fingerprint) error {
	order, counts := make([]uint64, count), []uint32{}
	for id := range order {
		fp := get(id)
		if err := fp.check(); err != nil {
			return err
		}
		order[id] = uint64(len(fp))<<48 | uint64(countBits(foldOf(fp).narrow()))<<32 | uint64(id)
		counts = append(counts, make([]uint32, max(0, len(fp)+1-len(counts)))...)
		counts[len(fp)]++
	}
	slices.Sort(order)

	out, le := bufio.NewWriterSize(w, 1<<16), binary.LittleEndian
	_ = binary.Write(out, le, append([]uint32{uint32(len(counts))}, counts...)) // Flush reports any error
	columns := []func(dst []byte, id int) []byte{
		func(dst []byte, id int) []byte {
			f := foldOf(get(id)).narrow()
			return le.AppendUint64(le.AppendUint64(dst, f[0]), f[1])
		},
		func(dst []byte, id int) []byte {
			f := foldOf(get(id))
			return le.AppendUint64(le.AppendUint64(dst, f[0]), f[1])
		},
		func(dst []byte, id int) []byte { return le.AppendUint32(dst, uint32(id)) },
		func(dst []byte, id int) []byte {
			for _, bit := range get(id) {
				dst = le.AppendUint16(dst, bit)
			}
			return dst
		},
	}
	for _, n := range counts {
		for _, column := range columns {
			for _, entry := range order[:n] {
				_, _ = out.Write(column(out.AvailableBuffer(), int(uint32(entry))))
			}
		}
		order = order[n:]
	}
	return out.Flush()
}
