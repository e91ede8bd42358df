package sieve

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"io"
	"slices"

	"github.com/zeebo/xxh3"

	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

var le = binary.LittleEndian

// Writer writes a file front to back, so that it needs no seeking and little memory.
type Writer struct {
	out    *bufio.Writer
	prefix []byte
	size   uint64
	block  []byte
	sums   []byte
}

// NewWriter starts a file of keys in a scheme, without records.
func NewWriter(w io.Writer, keys *scheme.Scheme) *Writer { return NewWriterOf(FilterFormat, w, keys) }

// NewWriterOf starts a file of a format.
func NewWriterOf(format uint32, w io.Writer, keys *scheme.Scheme) *Writer {
	s := &Writer{out: bufio.NewWriterSize(w, 1<<18), block: make([]byte, 0, blockSize)}
	s.prefix = le.AppendUint32(le.AppendUint32([]byte(magic), format), uint32(keys.Number))
	_, _ = s.Write(s.prefix) // buffered; a later write reports any error
	return s
}

// Write adds to the body.
func (w *Writer) Write(data []byte) (int, error) {
	for rest := data; len(rest) > 0; {
		n := min(len(rest), blockSize-len(w.block))
		if w.block, rest = append(w.block, rest[:n]...), rest[n:]; len(w.block) == blockSize {
			w.endBlock()
		}
	}
	w.size += uint64(len(data))
	return w.out.Write(data)
}

func (w *Writer) endBlock() {
	w.sums, w.block = le.AppendUint64(w.sums, xxh3.Hash(w.block)), w.block[:0]
}

// Section returns the range of what fill writes.
func (w *Writer) Section(fill func(io.Writer) error) (Section, error) {
	start := w.size
	err := fill(w)
	return Section{start, w.size - start}, err
}

// WriteShard writes a filter's bytes, and returns its description with their range.
func (w *Writer) WriteShard(s Shard, data []byte) (Shard, error) {
	s.Section = Section{w.size, uint64(len(data))}
	_, err := w.Write(data)
	return s, err
}

// salt ties a block's checksum to its place and its file, so that a block fails even if it
// came with its checksum from elsewhere.
func salt(content, block uint64) uint64 { return content + block*0x9e3779b97f4a7c15 }

// Finish writes the checksums, the description and the footer.
func (w *Writer) Finish(m Meta) error {
	if len(w.block) > 0 {
		w.endBlock()
	}
	m.Content = xxh3.Hash(w.sums)
	for i := 0; i < len(w.sums); i += 8 {
		le.PutUint64(w.sums[i:], le.Uint64(w.sums[i:])^salt(m.Content, uint64(i/8)))
	}
	tail, err := tailOf(m, w.prefix, w.size)
	if err != nil {
		return err
	}
	_, _ = w.out.Write(w.sums) // Flush reports any error
	_, _ = w.out.Write(tail)
	return w.out.Flush()
}

// tailOf returns a description and its footer.
func tailOf(m Meta, prefix []byte, bodySize uint64) ([]byte, error) {
	tail, err := json.Marshal(m)
	tail = le.AppendUint64(le.AppendUint64(tail, bodySize), uint64(len(tail)))
	return append(le.AppendUint64(tail, xxh3.HashSeed(tail, xxh3.Hash(prefix))), endMagic...), err
}

// Relabelled returns the bytes that give the file another label, and the offset from which they
// replace all the rest.
func (f *File) Relabelled(l Label) (tail []byte, offset int64, err error) {
	m := f.Meta
	m.Label = l
	tail, err = tailOf(m, f.body[:prefixSize], uint64(len(f.body)))
	return tail, int64(len(f.body) + len(f.sums)), err
}

// WriteNumbers writes 64-bit numbers.
func WriteNumbers(w io.Writer, numbers []uint64) error {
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

// WriteMembers writes the sorted exact hashes of a changeable filter, and enters them in the description.
func (w *Writer) WriteMembers(hashes []uint64, m *Meta) error {
	section, err := w.Section(func(w io.Writer) error { return WriteNumbers(w, hashes) })
	m.Members = &section
	return err
}
