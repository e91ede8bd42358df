package build

import (
	"context"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/molsieve/molsieve/catalog/internal/safefile"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// runSize is how many hashes are held before they go to disk: 64 MiB.
var runSize = 8 << 20

// shardedKeys builds Bloom or fuse filters a few shards at a time, so that memory does not
// grow with the catalog. Until then the hashes wait in runs that are grouped by their top bits.
type shardedKeys struct {
	builder *Builder
	pending []uint64
	grouped []uint64
	runs    [][]uint32 // for each, where its groups start and end; the last run is in grouped
	spill   *safefile.File
	total   uint64
}

func (s *shardedKeys) add(hashes []uint64) (err error) {
	s.pending, s.total = append(s.pending, hashes...), s.total+uint64(len(hashes))
	if len(s.pending) < runSize {
		return nil
	}
	if s.spill == nil {
		if s.spill, err = safefile.Scratch(s.builder.out.Path); err != nil {
			return err
		}
	}
	s.group()
	return sieve.WriteNumbers(s.spill, s.grouped)
}

// group makes a run of the pending hashes, by a counting sort.
func (s *shardedKeys) group() {
	starts := make([]uint32, sieve.MaxShards+2)
	for _, hash := range s.pending {
		starts[sieve.ShardOf(hash, sieve.MaxShards)+2]++
	}
	for i := range starts[1:] {
		starts[i+1] += starts[i]
	}
	s.grouped = slices.Grow(s.grouped[:0], len(s.pending))[:len(s.pending)]
	for _, hash := range s.pending {
		next := &starts[sieve.ShardOf(hash, sieve.MaxShards)+1]
		s.grouped[*next] = hash
		*next++
	}
	s.runs, s.pending = append(s.runs, starts[:sieve.MaxShards+1]), s.pending[:0]
}

// gather returns the hashes of a range of groups, from every run.
func (s *shardedKeys) gather(from, to int) ([]uint64, error) {
	size := 0
	for _, run := range s.runs {
		size += int(run[to] - run[from])
	}
	hashes, last := make([]uint64, 0, size), s.runs[len(s.runs)-1]
	var data []byte
	var offset int64
	for _, run := range s.runs[:len(s.runs)-1] {
		data = append(data[:0], make([]byte, 8*(run[to]-run[from]))...)
		if _, err := s.spill.ReadAt(data, offset+8*int64(run[from])); err != nil {
			return nil, err
		}
		for i := 0; i < len(data); i += 8 {
			hashes = append(hashes, le.Uint64(data[i:]))
		}
		offset += 8 * int64(run[sieve.MaxShards])
	}
	return append(hashes, s.grouped[last[from]:last[to]]...), nil
}

func (s *shardedKeys) finish(ctx context.Context, m *sieve.Meta) error {
	s.group()
	s.pending = nil
	o := s.builder.Options
	shards, room := o.Shards, o.Room
	if shards == 0 {
		if shards = sieve.ShardsFor(s.total); room > 0 {
			shards = sieve.ShardsFor(room)
		}
	}
	room /= uint64(shards)
	room += uint64(5 * math.Sqrt(float64(room))) // shards fill unevenly
	groups, layer := sieve.MaxShards/shards, []sieve.Shard{}
	for first := 0; first < shards; first = len(layer) {
		built := make([]sieve.Built, min(shards-first, runtime.GOMAXPROCS(0), 8))
		var workers errgroup.Group
		for i := range built {
			workers.Go(func() error {
				hashes, err := s.gather((first+i)*groups, (first+i+1)*groups)
				if err == nil {
					built[i], err = sieve.BuildShard(o.Filter, hashes, o.Rate, room)
				}
				return err
			})
		}
		if err := workers.Wait(); err != nil {
			return err
		}
		for _, b := range built {
			shard, err := s.builder.out.WriteShard(b.Shard, b.Data)
			if err != nil {
				return err
			}
			layer, m.Count = append(layer, shard), m.Count+b.Molecules
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	m.Layers, s.grouped = [][]sieve.Shard{layer}, nil
	return nil
}

func (s *shardedKeys) discard() { s.spill.Discard() }
