package build

import (
	"context"

	"github.com/molsieve/molsieve/bloom"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// heldStages is how many bytes of full stages stay in memory, to recognise repeats.
var heldStages = 256 << 20

// scalableKeys builds a scalable filter, and writes its stages out as they fill.
type scalableKeys struct {
	out       *sieve.Writer
	filter    *bloom.Scalable
	layers    [][]sieve.Shard
	molecules uint64
}

func newScalableKeys(b *Builder) (*scalableKeys, error) {
	filter, err := bloom.NewScalable(b.Rate)
	return &scalableKeys{out: b.out.Writer, filter: filter}, err
}

func (s *scalableKeys) add(hashes []uint64) error {
	for _, hash := range hashes {
		added, err := s.filter.AddHash(hash)
		if err != nil {
			return err
		}
		if added && scheme.IsExact(hash) {
			s.molecules++
		}
	}
	return s.write(s.filter.TakeFull(heldStages))
}

func (s *scalableKeys) write(stages []*bloom.Filter) error {
	for _, stage := range stages {
		keys := uint64(stage.Reader().EstimateCount())
		shard, err := s.out.WriteShard(sieve.BloomShard(stage, keys), stage.Bytes())
		if err != nil {
			return err
		}
		s.layers = append(s.layers, []sieve.Shard{shard})
	}
	return nil
}

func (s *scalableKeys) finish(_ context.Context, m *sieve.Meta) error {
	stages := s.filter.Stages()
	if len(stages)+len(s.layers) == 0 {
		empty, err := bloom.New(bloom.Params{Bits: 64, Probes: 1})
		if err != nil {
			return err
		}
		stages = append(stages, empty)
	}
	err := s.write(stages)
	m.Layers, m.Count = s.layers, s.molecules
	return err
}

func (s *scalableKeys) discard() {}
