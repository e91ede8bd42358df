package install

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"

	"github.com/edsrzf/mmap-go"
)

var le = binary.LittleEndian

// slots are the memory of a hash table with linear probing. They lie outside the collector's heap, which
// would let garbage grow to their size.
type slots struct {
	data         mmap.MMap
	width, count int
}

// newSlots makes room for some entries, and at least one slot that stays empty.
func newSlots(entries int64, width int) (s slots, err error) {
	const most = math.MaxInt32 / 2
	if entries < 0 || entries > most {
		return s, fmt.Errorf("it states %d rows, and at most %d can be read", entries, most)
	}
	s = slots{width: width, count: int(entries+entries/4) + 1}
	s.data, err = mmap.MapRegion(nil, s.count*width, mmap.RDWR, mmap.ANON, 0)
	return s, err
}

// home returns the first slot to try for an id. Multiplying by the golden ratio spreads consecutive ids
// more evenly than chance would.
func (s *slots) home(id int64) int {
	place, _ := bits.Mul64(uint64(id)*0x9e3779b97f4a7c15, uint64(s.count))
	return int(place)
}

func (s *slots) after(place int) int {
	if place+1 == s.count {
		return 0
	}
	return place + 1
}

func (s *slots) at(place int) []byte { return s.data[place*s.width:][:s.width] }

func (s *slots) free() {
	if s.data != nil {
		_ = s.data.Unmap() // it is no file's
	}
}
