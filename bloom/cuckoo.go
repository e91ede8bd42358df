package bloom

import (
	"fmt"
	"math"
)

const (
	bucketSlots = 4
	cuckooLoad  = 0.92 // inserts begin to fail near 0.95
	maxKicks    = 500
)

// CuckooParams are the shape of a [Cuckoo].
type CuckooParams struct {
	Buckets uint64 // of four slots each
	Width   int    // bits in a slot
}

// Cuckoo is a cuckoo filter (Fan, Andersen, Kaminsky and Mitzenmacher). It can delete, in a
// quarter of the space of a [Counting] filter. Probes may run concurrently; a change needs the
// filter to itself.
type Cuckoo struct {
	params CuckooParams
	slots  packed // 0 is empty
}

// NewCuckoo returns an empty filter with room for count keys within a false-positive rate.
func NewCuckoo(count uint64, rate float64) (*Cuckoo, error) {
	if err := checkRate(rate); err != nil {
		return nil, err
	}
	p := CuckooParams{
		Buckets: uint64(float64(count)/bucketSlots/cuckooLoad) + 2,
		Width:   int(math.Ceil(math.Log2(2*bucketSlots/rate + 1))),
	}
	size, err := p.size()
	if err != nil {
		return nil, err
	}
	return OpenCuckoo(p, make([]byte, size))
}

func (p CuckooParams) size() (uint64, error) {
	if p.Width < 1 || p.Width > 40 || p.Buckets == 0 || p.Buckets > maxBits/bucketSlots/uint64(p.Width) {
		return 0, fmt.Errorf("no cuckoo filter has the shape %+v", p)
	}
	return packedSize(p.Buckets*bucketSlots, uint64(p.Width)), nil
}

// OpenCuckoo returns the filter whose bytes are data. Insert and Delete change them in place.
func OpenCuckoo(p CuckooParams, data []byte) (*Cuckoo, error) {
	size, err := p.size()
	if err == nil {
		err = checkSize(data, size)
	}
	if err != nil {
		return nil, err
	}
	return &Cuckoo{p, packed{data, uint64(p.Width)}}, nil
}

func (c *Cuckoo) locate(hash uint64) (bucket, fingerprint uint64) {
	return spot(hash, c.params.Buckets), 1 + spot(hash+stride(hash), c.slots.mask())
}

// other returns a fingerprint's second bucket. A difference, unlike the usual XOR, is its own
// inverse for any number of buckets.
func (c *Cuckoo) other(bucket, fingerprint uint64) uint64 {
	n := c.params.Buckets
	sum := spot(fingerprint*golden, n)
	if sum < bucket {
		sum += n
	}
	return sum - bucket
}

// find returns the slot of one of two buckets that holds value.
func (c *Cuckoo) find(first, second, value uint64) (slot uint64, ok bool) {
	for _, bucket := range [2]uint64{first, second} {
		for slot := bucket * bucketSlots; slot < (bucket+1)*bucketSlots; slot++ {
			if c.slots.get(slot) == value {
				return slot, true
			}
		}
	}
	return 0, false
}

// Insert adds one copy of a hash. If there is no room, it changes nothing and returns false.
func (c *Cuckoo) Insert(hash uint64) bool {
	bucket, carried := c.locate(hash)
	if slot, ok := c.find(bucket, c.other(bucket, carried), 0); ok {
		c.slots.set(slot, carried)
		return true
	}
	swap := func(slot uint64) {
		evicted := c.slots.get(slot)
		c.slots.set(slot, carried)
		carried = evicted
	}
	var path [maxKicks]uint64
	for kick := range path {
		path[kick] = bucket*bucketSlots + spot(hash+uint64(kick+2)*stride(hash), bucketSlots)
		swap(path[kick])
		bucket = c.other(bucket, carried)
		if slot, ok := c.find(bucket, bucket, 0); ok {
			c.slots.set(slot, carried)
			return true
		}
	}
	for kick := maxKicks - 1; kick >= 0; kick-- {
		swap(path[kick])
	}
	return false
}

// Delete removes one copy of a hash, and reports whether it seemed to be there. Deleting a
// false positive, which was never inserted, loses another key.
func (c *Cuckoo) Delete(hash uint64) bool {
	bucket, fingerprint := c.locate(hash)
	slot, ok := c.find(bucket, c.other(bucket, fingerprint), fingerprint)
	if ok {
		c.slots.set(slot, 0)
	}
	return ok
}

// MayContainHash reports whether hash may be in the set. False is certain.
func (c *Cuckoo) MayContainHash(hash uint64) bool {
	bucket, fingerprint := c.locate(hash)
	_, ok := c.find(bucket, c.other(bucket, fingerprint), fingerprint)
	return ok
}

// AppendOffsets is as [Reader.AppendOffsets].
func (c *Cuckoo) AppendOffsets(dst []uint64, hash uint64) []uint64 {
	bucket, fingerprint := c.locate(hash)
	return append(dst, c.slots.offset(bucket*bucketSlots), c.slots.offset(c.other(bucket, fingerprint)*bucketSlots))
}

// EstimateRate returns the false-positive rate that follows from the fill.
func (c *Cuckoo) EstimateRate() float64 {
	var ways uint64 // the pairs of a bucket and a fingerprint that hit
	for slot := range c.params.Buckets * bucketSlots {
		if bucket, fingerprint := slot/bucketSlots, c.slots.get(slot); fingerprint != 0 {
			ways += 1 + min(bucket^c.other(bucket, fingerprint), 1)
		}
	}
	compared := float64(ways) / float64(c.params.Buckets)
	return -math.Expm1(-compared / float64(c.slots.mask()))
}

// Params returns the filter's shape.
func (c *Cuckoo) Params() CuckooParams { return c.params }

// Bytes returns the filter's own memory.
func (c *Cuckoo) Bytes() []byte { return c.slots.data }
