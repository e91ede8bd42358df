package sieve

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/molsieve/molsieve/bloom"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

const (
	// MaxShards keeps the description quick to read.
	MaxShards = 4096
	// shardKeys makes a shard about the size of a processor's cache while it is filled.
	shardKeys = 4 << 20
)

// ShardsFor returns how many shards suit a number of keys, repeats included.
func ShardsFor(keys uint64) int {
	return 1 << bits.Len64(min(keys/shardKeys, MaxShards-1))
}

// ShardOf returns which of a layer's shards holds a hash.
func ShardOf(hash uint64, shards int) int {
	shard, _ := bits.Mul64(hash, uint64(shards))
	return int(shard)
}

// Filter is what the filter types share.
type Filter interface {
	MayContainHash(hash uint64) bool
	AppendOffsets(dst []uint64, hash uint64) []uint64
}

// Open returns the shard's filter, over its bytes.
func (s Shard) Open(data []byte) (Filter, error) {
	switch s.Type {
	case Bloom:
		return bloom.NewReader(s.BloomParams(), data)
	case Counting:
		return bloom.OpenCounting(s.BloomParams(), data)
	case Cuckoo:
		return bloom.OpenCuckoo(bloom.CuckooParams{Buckets: s.Buckets, Width: s.Width}, data)
	case Fuse:
		p := bloom.FuseParams{Seed: s.Seed, Segments: s.Segments, SegmentLength: s.SegmentLength, Width: s.Width}
		return bloom.OpenFuse(p, data)
	}
	return nil, fmt.Errorf("the filter type %q is unknown to this molsieve", s.Type)
}

// Built is a shard that is yet to be written.
type Built struct {
	Shard     Shard
	Data      []byte
	Molecules uint64
}

// BuildShard makes a Bloom or fuse filter of hashes, which it reorders, and which may repeat.
// A Bloom filter is sized for room keys, or if that is 0, for those that it gets.
func BuildShard(filter string, hashes []uint64, rate float64, room uint64) (Built, error) {
	slices.Sort(hashes)
	hashes = slices.Compact(hashes)
	var b Built
	for _, hash := range hashes {
		if scheme.IsExact(hash) {
			b.Molecules++
		}
	}
	keys := uint64(len(hashes))
	if filter == Fuse {
		f, err := bloom.NewFuse(hashes, rate)
		if err != nil {
			return b, err
		}
		p := f.Params()
		b.Shard = Shard{
			Type: Fuse, Keys: keys, Rate: f.EstimateRate(),
			Width: p.Width, Seed: p.Seed, Segments: p.Segments, SegmentLength: p.SegmentLength,
		}
		b.Data = f.Bytes()
		return b, nil
	}
	p, err := bloom.ForRate(max(keys, room), rate)
	if err != nil {
		return b, err
	}
	f, err := bloom.New(p)
	if err != nil {
		return b, err
	}
	f.AddHashes(hashes)
	b.Shard, b.Data = BloomShard(f, keys), f.Bytes()
	return b, nil
}

// BloomShard describes a Bloom filter.
func BloomShard(f *bloom.Filter, keys uint64) Shard {
	p := f.Params()
	return Shard{Type: Bloom, Keys: keys, Rate: f.Reader().EstimateRate(), Bits: p.Bits, Probes: p.Probes}
}
