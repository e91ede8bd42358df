package sieve

import (
	"github.com/molsieve/molsieve/catalog/internal/prefetch"
	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

// likelyProbes is how many of a Bloom filter's probes are fetched ahead. Half its bits are set, so these
// settle 15 absent keys in 16.
const likelyProbes = 4

// opening is the part of a shard's filter that a lookup reads first.
type opening struct {
	filter Filter // only for its offsets
	data   []byte
}

func (s Shard) opening(data []byte) (opening, error) {
	s.Probes = min(s.Probes, likelyProbes)
	filter, err := s.Open(data)
	return opening{filter, data}, err
}

// Prefetch makes the key that [File.Find] asks for first, and starts to load its places in the filters.
// It reads nothing of the file, and leaves any error for Find to meet again.
func (f *File) Prefetch(q *probe.Query) {
	gate := scheme.Skeleton
	if f.ExactOnly {
		gate = scheme.Exact
	}
	keys, err := q.Consult(f.Scheme).At(gate)
	if err != nil {
		return
	}
	for _, layer := range f.openings {
		o := &layer[ShardOf(keys[0].Hash, len(layer))]
		q.Offsets = o.filter.AppendOffsets(q.Offsets[:0], keys[0].Hash)
		prefetch.Bytes(o.data, q.Offsets)
	}
}
