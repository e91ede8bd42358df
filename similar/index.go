package similar

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"math/bits"
	"slices"
)

// Index holds fingerprints for search, in bytes that may be mapped from a file.
// It is safe for concurrent use.
//
// The bytes start with the number of bins and the entries in each. Bin B holds the fingerprints
// with B bits set, ordered by the bit count of their folds, in four columns.
type Index struct {
	bins   []bin
	verify func(offset, length int) error
	count  int
}

type bin struct {
	offset, count int
	folds         []byte // the fingerprint XORed down to 128 bits
	halves        []byte // the low half of its 256-bit fold; XOR with the above gives the high half
	ids           []byte
	bits          []byte // B numbers of 16 bits
}

const (
	foldSize = 16
	idSize   = 4
)

func entrySize(bitCount int) int { return 2*foldSize + idSize + 2*bitCount }

// fold is a fingerprint XORed down to 256 bits.
type fold [4]uint64

func foldOf(fp Fingerprint) (f fold) {
	for _, bit := range fp {
		f[bit/64%4] ^= 1 << (bit % 64)
	}
	return f
}

func (f fold) narrow() [2]uint64 { return [2]uint64{f[0] ^ f[2], f[1] ^ f[3]} }

func countBits(f [2]uint64) int { return bits.OnesCount64(f[0]) + bits.OnesCount64(f[1]) }

func foldAt(column []byte, i int) [2]uint64 {
	entry := column[i*foldSize:][:foldSize]
	return [2]uint64{binary.LittleEndian.Uint64(entry), binary.LittleEndian.Uint64(entry[8:])}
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

// WriteIndex writes the index of count fingerprints, with 8 bytes of memory for each.
// It asks get for each several times, and keeps none of them.
func WriteIndex(w io.Writer, count int, get func(id int) Fingerprint) error {
	if uint64(count) > math.MaxUint32 {
		return errors.New("a similarity index holds at most four billion molecules")
	}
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

var errMalformed = errors.New("the similarity index is malformed")

// OpenIndex returns the index that [WriteIndex] wrote, and neither copies nor changes data.
// If verify is not nil, it is called for each range of data before that is read.
func OpenIndex(data []byte, verify func(offset, length int) error) (*Index, error) {
	if verify == nil {
		verify = func(int, int) error { return nil }
	}
	if len(data) < 4 {
		return nil, errMalformed
	}
	if err := verify(0, min(len(data), 4*(Bits+2))); err != nil {
		return nil, err
	}
	bins := binary.LittleEndian.Uint32(data)
	offset := 4 + 4*int(bins)
	if bins > Bits+1 || offset > len(data) {
		return nil, errMalformed
	}
	x := &Index{bins: make([]bin, bins), verify: verify}
	take := func(size int) []byte {
		offset += size
		return data[offset-size : offset]
	}
	for bitCount := range x.bins {
		count := binary.LittleEndian.Uint32(data[4+4*bitCount:])
		if uint64(count)*uint64(entrySize(bitCount)) > uint64(len(data)-offset) {
			return nil, errMalformed
		}
		b, n := &x.bins[bitCount], int(count)
		b.offset, b.count, x.count = offset, n, x.count+n
		b.folds, b.halves, b.ids, b.bits = take(n*foldSize), take(n*foldSize), take(n*idSize), take(n*2*bitCount)
	}
	if offset != len(data) {
		return nil, errMalformed
	}
	return x, nil
}

// Len returns the number of fingerprints.
func (x *Index) Len() int { return x.count }
