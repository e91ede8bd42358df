package sieve

import (
	"io"
	"sync"

	"github.com/klauspost/compress/zstd"
)

const (
	// blockRecords are compressed together. A hit unpacks them all, and fewer would compress poorly.
	blockRecords = 32
	// maxUnpacked is more than a block of the largest records takes.
	maxUnpacked = 128 << 20
)

var unpacker = sync.OnceValue(func() *zstd.Decoder {
	// Only an invalid option is an error.
	d, _ := zstd.NewReader(nil, zstd.WithDecoderConcurrency(0), zstd.WithDecoderMaxMemory(maxUnpacked))
	return d
})

// unpack returns the records of a block, in buffer's room.
func (f *File) unpack(block uint64, buffer *[]byte) ([]byte, error) {
	packed, err := f.between(f.Records.Ends, f.Records.Blocks, block)
	if err != nil {
		return nil, err
	}
	// The decoder is shared, and would not come back from a fault in a mapped file.
	*buffer = append((*buffer)[:0], packed...)
	plain, err := unpacker().DecodeAll(*buffer, (*buffer)[len(packed):])
	if err != nil {
		return nil, damaged("a block of its records cannot be unpacked (%v)", err)
	}
	if need := len(packed) + len(plain); cap(*buffer) < need {
		*buffer = make([]byte, 0, 2*need)
	}
	return plain, nil
}

// BlockWriter compresses records into blocks.
type BlockWriter struct {
	out           io.Writer
	packer        *zstd.Encoder
	plain, packed []byte
	count         int
	ends          []uint64
}

// NewBlockWriter starts the blocks of a file.
func NewBlockWriter(out io.Writer) (*BlockWriter, error) {
	packer, err := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithEncoderCRC(false))
	return &BlockWriter{out: out, packer: packer, ends: []uint64{0}}, err
}

// Add adds the next record.
func (w *BlockWriter) Add(r Record) error {
	if w.plain, w.count = append(w.plain, r...), w.count+1; w.count < blockRecords {
		return nil
	}
	return w.flush()
}

func (w *BlockWriter) flush() error {
	w.packed = w.packer.EncodeAll(w.plain, w.packed[:0])
	w.plain, w.count = w.plain[:0], 0
	w.ends = append(w.ends, w.ends[len(w.ends)-1]+uint64(len(w.packed)))
	_, err := w.out.Write(w.packed)
	return err
}

// Finish writes the last block, and returns where each starts and ends.
func (w *BlockWriter) Finish() (ends []uint64, err error) {
	if w.count > 0 {
		err = w.flush()
	}
	return w.ends, err
}
