package bloom

import (
	"encoding/binary"
	"fmt"
	"sync/atomic"
	"unsafe"
)

// Filter is a Bloom filter in memory. Add, AddHash, MayContain and MayContainHash are safe for
// concurrent use with each other; the other methods must not run beside an add.
type Filter struct {
	reader Reader
	words  []uint32 // the reader's bytes, for atomic access
}

// New returns an empty filter.
func New(p Params) (*Filter, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	words := make([]uint32, p.Bits/32)
	data := unsafe.Slice((*byte)(unsafe.Pointer(&words[0])), p.Bits/8)
	return &Filter{Reader{p, data}, words}, nil
}

// byteSwap puts bit i of a word in byte i/8 on big-endian machines too.
var byteSwap = uint64(binary.NativeEndian.Uint16([]byte{0, 24}) & 0xff)

// Add adds a key.
func (f *Filter) Add(key []byte) { f.AddHash(f.reader.params.Hasher.Sum(key)) }

// AddHash adds a key by its hash.
func (f *Filter) AddHash(hash uint64) {
	step := stride(hash)
	for range f.reader.params.Probes {
		i := spot(hash, f.reader.params.Bits)
		atomic.OrUint32(&f.words[i/32], 1<<((i^byteSwap)%32))
		hash += step
	}
}

// AddHashes adds many keys, several times faster than AddHash, from one goroutine. For a filter of
// gigabytes, give it a million at a time.
func (f *Filter) AddHashes(hashes []uint64) {
	data, p := f.reader.data, f.reader.params
	if worthSweeping(p, hashes) {
		f.addSweeping(hashes)
		return
	}
	for _, hash := range hashes {
		step := stride(hash)
		for range p.Probes {
			i := spot(hash, p.Bits)
			data[i/8] |= 1 << (i % 8)
			hash += step
		}
	}
}

// MayContain reports whether key may have been added. False is certain.
func (f *Filter) MayContain(key []byte) bool {
	return f.MayContainHash(f.reader.params.Hasher.Sum(key))
}

// MayContainHash is MayContain for a key's hash.
func (f *Filter) MayContainHash(hash uint64) bool {
	step := stride(hash)
	for range f.reader.params.Probes {
		if i := spot(hash, f.reader.params.Bits); atomic.LoadUint32(&f.words[i/32])>>((i^byteSwap)%32)&1 == 0 {
			return false
		}
		hash += step
	}
	return true
}

// Union adds every key of another filter, which must have the same shape.
func (f *Filter) Union(other *Reader) error {
	if other.params != f.reader.params {
		return fmt.Errorf("filters of different shapes cannot be united: %+v and %+v", f.reader.params, other.params)
	}
	for i, b := range other.data {
		f.reader.data[i] |= b
	}
	return nil
}

// Params returns the filter's shape.
func (f *Filter) Params() Params { return f.reader.params }

// Bytes returns the filter's own memory: bit i is bit i%8 of byte i/8.
func (f *Filter) Bytes() []byte { return f.reader.data }

// Reader returns a view of the filter, for batched probes and estimates.
func (f *Filter) Reader() *Reader { return &f.reader }
