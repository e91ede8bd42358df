package bloom

import "math"

// Counting is a Bloom filter with a 4-bit counter in place of each bit, so that it can delete.
// Probes may run concurrently; a change needs the filter to itself.
type Counting struct {
	params Params
	data   []byte
}

const maxCounter = 15

// NewCounting returns an empty filter with p.Bits counters.
func NewCounting(p Params) (*Counting, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	return OpenCounting(p, make([]byte, p.Bits/2))
}

// OpenCounting returns the filter whose bytes are data. Insert and Delete change them in place.
func OpenCounting(p Params, data []byte) (*Counting, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	if err := checkSize(data, p.Bits/2); err != nil {
		return nil, err
	}
	return &Counting{p, data}, nil
}

func (c *Counting) counter(i uint64) byte { return c.data[i/2] >> (i % 2 * 4) & maxCounter }

// Insert adds one copy of a hash. If a counter would overflow, it changes nothing and
// returns false.
func (c *Counting) Insert(hash uint64) bool { return c.change(hash, 1, maxCounter) }

// Delete removes one copy of a hash, and reports whether it seemed to be there. Deleting a
// false positive, which was never inserted, can lose other keys.
func (c *Counting) Delete(hash uint64) bool { return c.change(hash, 0xff, 0) }

// change adds delta to each of a key's counters, or to none if it meets one at the limit.
func (c *Counting) change(hash uint64, delta, limit byte) bool {
	step := stride(hash)
	for done := range c.params.Probes {
		i := spot(hash, c.params.Bits)
		if c.counter(i) == limit {
			for range done {
				hash -= step
				i = spot(hash, c.params.Bits)
				c.data[i/2] -= delta << (i % 2 * 4)
			}
			return false
		}
		c.data[i/2] += delta << (i % 2 * 4)
		hash += step
	}
	return true
}

// MayContainHash reports whether hash may be in the set. False is certain.
func (c *Counting) MayContainHash(hash uint64) bool {
	step := stride(hash)
	for range c.params.Probes {
		if c.counter(spot(hash, c.params.Bits)) == 0 {
			return false
		}
		hash += step
	}
	return true
}

// AppendOffsets is as [Reader.AppendOffsets].
func (c *Counting) AppendOffsets(dst []uint64, hash uint64) []uint64 {
	return appendSpots(dst, c.params, hash, 2)
}

// EstimateRate returns the false-positive rate that follows from the fill.
func (c *Counting) EstimateRate() float64 {
	var set uint64
	for _, pair := range c.data {
		set += uint64(min(pair&maxCounter, 1) + min(pair>>4, 1))
	}
	return math.Pow(float64(set)/float64(c.params.Bits), float64(c.params.Probes))
}

// Params returns the filter's shape.
func (c *Counting) Params() Params { return c.params }

// Bytes returns the filter's own memory: two counters a byte, the low half first.
func (c *Counting) Bytes() []byte { return c.data }
