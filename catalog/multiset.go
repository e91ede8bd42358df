package catalog

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/molsieve/molsieve/bloom"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

const stashEntrySize = 16 // a hash and its count

// multiset counts how many molecules hold each key.
//
// The filter takes a key only if it does not seem to hold it already, and has room. Every other
// copy is counted exactly, in the stash. So a skeleton that hundreds of isomers share, a full
// table and a saturated counter all cost space, and never a member or a higher rate.
type multiset struct {
	shard  sieve.Shard
	filter deleter
	stash  map[uint64]uint64
}

type deleter interface {
	MayContainHash(hash uint64) bool
	Insert(hash uint64) bool
	Delete(hash uint64) bool
	EstimateRate() float64
	Bytes() []byte
}

func newMultiset(filter Filter, room uint64, rate float64) (*multiset, error) {
	s := &multiset{shard: sieve.Shard{Type: string(filter), Room: room}, stash: map[uint64]uint64{}}
	if filter == Cuckoo {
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

// loadMultiset copies the filter and stash of a checked file.
func loadMultiset(f *sieve.File) (*multiset, error) {
	s := &multiset{shard: f.Layers[0][0], stash: map[uint64]uint64{}}
	filter, err := s.shard.Open(slices.Clone(f.Unchecked(s.shard.Section)))
	if s.filter, _ = filter.(deleter); err != nil || s.filter == nil || len(f.Layers) != 1 || len(f.Layers[0]) != 1 {
		return nil, fmt.Errorf("%w: its filter is not the %s filter that it states", ErrDamaged, f.Filter)
	}
	for entries := f.Unchecked(f.Stash); len(entries) >= stashEntrySize; entries = entries[stashEntrySize:] {
		s.stash[le.Uint64(entries)] = le.Uint64(entries[8:])
	}
	return s, nil
}

func (s *multiset) has(hash uint64) bool { return s.stash[hash] > 0 || s.filter.MayContainHash(hash) }

func (s *multiset) insert(hash uint64) {
	if !s.has(hash) && s.shard.Keys < s.shard.Room && s.filter.Insert(hash) {
		s.shard.Keys++
	} else {
		s.stash[hash]++
	}
}

func (s *multiset) delete(hash uint64) {
	switch copies := s.stash[hash]; {
	case copies > 1:
		s.stash[hash]--
	case copies == 1:
		delete(s.stash, hash)
	case s.filter.Delete(hash) && s.shard.Keys > 0:
		s.shard.Keys--
	}
}

func (s *multiset) write(out *sieve.Writer, m *sieve.Meta) error {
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
	m.Stash, err = out.Section(func(w io.Writer) error { return writeNumbers(w, entries) })
	return err
}

// editableKeys builds a counting or cuckoo filter, from the keys of distinct molecules.
type editableKeys struct {
	builder *Builder
	hashes  []uint64
}

func (e *editableKeys) add(hashes []uint64) error {
	e.hashes = append(e.hashes, hashes...)
	return nil
}

func (e *editableKeys) finish(_ context.Context, m *sieve.Meta) error {
	const leastRoom = 4096
	o := e.builder.options
	room := o.keyCapacity()
	if room == 0 {
		room = max(uint64(len(e.hashes))*3/2, leastRoom)
	}
	set, err := newMultiset(o.Filter, room, o.Rate)
	if err != nil {
		return err
	}
	for _, hash := range e.hashes {
		set.insert(hash)
	}
	return set.write(e.builder.out, m)
}

func (e *editableKeys) discard() {}
