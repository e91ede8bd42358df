package bloom

import "encoding/binary"

// packed is an array of unsigned numbers of one width, up to 56 bits, low bit first.
type packed struct {
	data  []byte
	width uint64
}

// packedSize leaves room to read the last number as a whole word.
func packedSize(count, width uint64) uint64 { return (count*width+7)/8 + 8 }

func (p packed) mask() uint64 { return 1<<p.width - 1 }

func (p packed) offset(i uint64) uint64 { return i * p.width / 8 }

func (p packed) get(i uint64) uint64 {
	return binary.LittleEndian.Uint64(p.data[p.offset(i):]) >> (i * p.width % 8) & p.mask()
}

func (p packed) set(i, value uint64) {
	word, shift := p.data[p.offset(i):], i*p.width%8
	binary.LittleEndian.PutUint64(word, binary.LittleEndian.Uint64(word)&^(p.mask()<<shift)|value<<shift)
}
