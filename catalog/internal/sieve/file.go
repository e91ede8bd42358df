package sieve

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/zeebo/xxh3"

	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

// ErrDamaged reports a file that was cut or altered.
var ErrDamaged = probe.ErrDamaged

func damaged(format string, args ...any) error {
	return fmt.Errorf("%w: %s; install or build it again", ErrDamaged, fmt.Sprintf(format, args...))
}

// File is an open container. It checks each block before its first use, and is safe for
// concurrent use.
type File struct {
	Meta
	Scheme *scheme.Scheme

	Filters [][]Filter // by layer and shard

	openings   [][]opening // of those
	twoProbes  float64     // the false-positive rate of a lookup that probes the parent too
	body, sums []byte
	checked    []atomic.Uint64 // a bit for each block
	unchecked  atomic.Int64
}

// IsSieve reports whether data starts as a .sieve file does.
func IsSieve(data []byte) bool { return bytes.HasPrefix(data, []byte(magic)) }

// Open checks the frame and the description of a file's bytes, which it keeps.
func Open(data []byte) (*File, error) {
	if !IsSieve(data) || len(data) < prefixSize {
		return nil, damaged("it does not start as a catalog does")
	}
	format := le.Uint32(data[8:])
	if format != FilterFormat && format != RecordFormat {
		return nil, fmt.Errorf("the catalog has file format %d, and this molsieve reads formats up to %d: "+
			"upgrade molsieve", format, RecordFormat)
	}
	keys, err := scheme.Numbered(le.Uint32(data[12:]))
	if err != nil {
		return nil, err
	}
	if len(data) < prefixSize+footerSize || !bytes.HasSuffix(data, []byte(endMagic)) {
		return nil, damaged("its end is missing, as if it were cut off")
	}
	size := uint64(len(data) - footerSize)
	bodySize, metaSize := le.Uint64(data[size:]), le.Uint64(data[size+8:])
	blocks := (bodySize + blockSize - 1) / blockSize
	if bodySize < prefixSize || bodySize > size || metaSize > maxMeta || bodySize+8*blocks+metaSize != size {
		return nil, damaged("its length is not the one that it states")
	}
	if xxh3.HashSeed(data[size-metaSize:size+16], xxh3.Hash(data[:prefixSize])) != le.Uint64(data[size+16:]) {
		return nil, damaged("its description fails its checksum")
	}
	f := &File{Scheme: keys, body: data[:bodySize], sums: data[bodySize : size-metaSize]}
	f.checked = make([]atomic.Uint64, (blocks+63)/64)
	f.unchecked.Store(int64(blocks))
	if err := json.Unmarshal(data[size-metaSize:size], &f.Meta); err != nil {
		return nil, damaged("its description is unreadable (%v)", err)
	}
	if !f.isConsistent() || (format == RecordFormat) != (f.Records != nil) {
		return nil, damaged("its description is impossible")
	}
	f.twoProbes = probe.RoundRate(f.Rate() * (2 - f.Rate()))
	return f, f.openFilters()
}

func (f *File) openFilters() error {
	f.Filters, f.openings = make([][]Filter, len(f.Layers)), make([][]opening, len(f.Layers))
	for i, layer := range f.Layers {
		for _, shard := range layer {
			data := f.Unchecked(shard.Section)
			filter, badFilter := shard.Open(data)
			first, badOpening := shard.opening(data)
			if err := cmp.Or(badFilter, badOpening); err != nil {
				return fmt.Errorf("%w: %w", ErrDamaged, err)
			}
			f.Filters[i], f.openings[i] = append(f.Filters[i], filter), append(f.openings[i], first)
		}
	}
	return nil
}

func (f *File) isConsistent() bool {
	sections := []Section{f.Stash}
	if f.Members != nil {
		sections = append(sections, *f.Members)
	}
	if s := f.Structures; s != nil {
		sections = append(sections, s.Text, s.Ends, s.Gates, s.Index)
	}
	if r := f.Records; r != nil {
		blocks := (f.Count + blockRecords - 1) / blockRecords
		if f.Structures != nil || f.Count > math.MaxUint32 || r.Gates.Size != 8*f.Count || r.Ends.Size != 8*(blocks+1) {
			return false
		}
		if sections = append(sections, r.Blocks, r.Ends, r.Gates); r.Index != nil {
			sections = append(sections, *r.Index)
		}
	}
	for _, layer := range f.Layers {
		if bits.OnesCount(uint(len(layer))) != 1 || len(layer) > MaxShards {
			return false
		}
		for _, shard := range layer {
			if sections = append(sections, shard.Section); shard.Rate < 0 || shard.Rate > 1 {
				return false
			}
		}
	}
	left := uint64(len(f.body))
	for _, s := range sections {
		if s.Size > left || s.Offset > uint64(len(f.body))-s.Size {
			return false
		}
		left -= s.Size
	}
	return len(f.Layers) > 0
}

// Unchecked returns a section's bytes. The caller must [File.Check] each part that it reads.
func (f *File) Unchecked(s Section) []byte { return f.body[s.Offset:][:s.Size:s.Size] }

// Read returns checked bytes from within a section.
func (f *File) Read(s Section, offset, size uint64) ([]byte, error) {
	if size > s.Size || offset > s.Size-size {
		return nil, damaged("it points outside itself")
	}
	return f.body[s.Offset+offset:][:size], f.Check(s.Offset+offset, size)
}

// AllChecked reports whether no block is left to check.
func (f *File) AllChecked() bool { return f.unchecked.Load() == 0 }

// Verify checks every block.
func (f *File) Verify() error { return f.Check(0, uint64(len(f.body))) }

// Check checks the blocks that a range of the body touches.
func (f *File) Check(offset, size uint64) error {
	end := min(offset+size, uint64(len(f.body)))
	for block := offset / blockSize; block*blockSize < end && !f.AllChecked(); block++ {
		word, bit := &f.checked[block/64], uint64(1)<<(block%64)
		if word.Load()&bit != 0 {
			continue
		}
		data := f.body[block*blockSize : min((block+1)*blockSize, uint64(len(f.body)))]
		if xxh3.Hash(data)^salt(f.Content, block) != le.Uint64(f.sums[8*block:]) {
			return damaged("the block at byte %d fails its checksum", block*blockSize)
		}
		if word.Or(bit)&bit == 0 {
			f.unchecked.Add(-1)
		}
	}
	return nil
}

// ReadMembers returns what [Writer.WriteMembers] wrote.
func (f *File) ReadMembers() ([]uint64, error) {
	data, err := f.Read(*f.Members, 0, f.Members.Size)
	hashes := make([]uint64, len(data)/8)
	for i := range hashes {
		hashes[i] = le.Uint64(data[8*i:])
	}
	if err == nil && (uint64(len(hashes)) != f.Count || !slices.IsSorted(hashes)) {
		err = damaged("its list of members is impossible")
	}
	return hashes, err
}
