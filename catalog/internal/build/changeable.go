package build

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/molsieve/molsieve/bloom"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// KeyCounts counts how many molecules hold each key.
//
// The filter takes a key only if it does not seem to hold it already, and has room. Every other
// copy is counted exactly, in the stash. So a skeleton that hundreds of isomers share, a full
// table and a saturated counter all cost space, and never a member or a higher rate.
type KeyCounts struct {
	shard  sieve.Shard
	filter changeableFilter
	stash  map[uint64]uint64
}

type changeableFilter interface {
	MayContainHash(hash uint64) bool
	Insert(hash uint64) bool
	Delete(hash uint64) bool
	EstimateRate() float64
	Bytes() []byte
}

func newKeyCounts(filter string, room uint64, rate float64) (*KeyCounts, error) {
	s := &KeyCounts{shard: sieve.Shard{Type: filter, Room: room}, stash: map[uint64]uint64{}}
	if filter == sieve.Cuckoo {
		f, err := bloom.NewCuckoo(room, rate)
		if err != nil {
			return nil, err
		}
		s.filter, s.shard.Buckets, s.shard.Width = f, f.Params().Buckets, f.Params().Width
		return s, nil
	}
	p, err := bloom.ForRate(room, rate)
	if err == nil {
		s.filter, err = bloom.NewCounting(p)
	}
	s.shard.Bits, s.shard.Probes = p.Bits, p.Probes
	return s, err
}

// LoadKeyCounts copies the filter and stash of a checked file.
func LoadKeyCounts(f *sieve.File) (*KeyCounts, error) {
	s := &KeyCounts{shard: f.Layers[0][0], stash: map[uint64]uint64{}}
	filter, err := s.shard.Open(slices.Clone(f.Unchecked(s.shard.Section)))
	s.filter, _ = filter.(changeableFilter)
	if err != nil || s.filter == nil || len(f.Layers) != 1 || len(f.Layers[0]) != 1 {
		return nil, fmt.Errorf("%w: its filter is not the %s filter that it states", sieve.ErrDamaged, f.Filter)
	}
	const size = sieve.StashEntrySize
	for entries := f.Unchecked(f.Stash); len(entries) >= size; entries = entries[size:] {
		s.stash[le.Uint64(entries)] = le.Uint64(entries[8:])
	}
	return s, nil
}

// Has reports whether some molecule may hold a key.
func (s *KeyCounts) Has(hash uint64) bool { return s.stash[hash] > 0 || s.filter.MayContainHash(hash) }

// Insert counts one more holder for each of the keys.
func (s *KeyCounts) Insert(hashes []uint64) {
	for _, hash := range hashes {
		if !s.Has(hash) && s.shard.Keys < s.shard.Room && s.filter.Insert(hash) {
			s.shard.Keys++
		} else {
			s.stash[hash]++
		}
	}
}

// Delete counts one holder less for each of the keys. One that was never inserted may cost another key.
func (s *KeyCounts) Delete(hashes []uint64) {
	for _, hash := range hashes {
		switch copies := s.stash[hash]; {
		case copies > 1:
			s.stash[hash]--
		case copies == 1:
			delete(s.stash, hash)
		case s.filter.Delete(hash) && s.shard.Keys > 0:
			s.shard.Keys--
		}
	}
}

// Write writes the filter and the stash, and enters them in the description.
func (s *KeyCounts) Write(out *sieve.Writer, m *sieve.Meta) error {
	s.shard.Rate = s.filter.EstimateRate()
	shard, err := out.WriteShard(s.shard, s.filter.Bytes())
	if err != nil {
		return err
	}
	var entries []uint64
	for _, hash := range slices.Sorted(maps.Keys(s.stash)) {
		entries = append(entries, hash, s.stash[hash])
	}
	m.Layers = [][]sieve.Shard{{shard}}
	m.Stash, err = out.Section(func(w io.Writer) error { return sieve.WriteNumbers(w, entries) })
	return err
}

// changeableKeys builds a counting or cuckoo filter, from the keys of distinct molecules.
type changeableKeys struct {
	builder *Builder
	hashes  []uint64
}

func (e *changeableKeys) add(hashes []uint64) error {
	e.hashes = append(e.hashes, hashes...)
	return nil
}

func (e *changeableKeys) finish(_ context.Context, m *sieve.Meta) error {
	const leastRoom = 4096
	o := e.builder.Options
	room := o.Room
	if room == 0 {
		room = max(uint64(len(e.hashes))*3/2, leastRoom)
	}
	counts, err := newKeyCounts(o.Filter, room, o.Rate)
	if err != nil {
		return err
	}
	counts.Insert(e.hashes)
	return counts.Write(e.builder.out.Writer, m)
}

func (e *changeableKeys) discard() {}
