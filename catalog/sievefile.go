package catalog

import (
	"encoding/binary"
	"fmt"
	"sort"
	"strconv"
	"sync"

	"github.com/molsieve/molsieve/bloom"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

var le = binary.LittleEndian

// sieveFile looks molecules up in a .sieve file.
type sieveFile struct {
	*sieve.File
	filters [][]sieve.Filter // by layer and shard
}

func (c *Catalog) openSieve(data []byte, checkWhole bool) error {
	file, err := sieve.Open(data)
	if err == nil && checkWhole {
		err = file.CheckAll()
	}
	if err != nil {
		return err
	}
	s := &sieveFile{File: file, filters: make([][]sieve.Filter, len(file.Layers))}
	for i, layer := range file.Layers {
		for _, shard := range layer {
			filter, err := shard.Open(file.Unchecked(shard.Section))
			if err != nil {
				return fmt.Errorf("%w: %w", ErrDamaged, err)
			}
			s.filters[i] = append(s.filters[i], filter)
		}
	}
	c.backend, c.info = s, infoOf(&file.Meta, c.info.Path, int64(len(data)))
	if file.Structures != nil {
		c.neighbors = sync.OnceValues(s.openNeighbors)
	}
	return nil
}

func infoOf(m *sieve.Meta, path string, size int64) Info {
	info := Info{
		Name: m.Name, Kind: Kind(m.Kind), Count: m.Count, Date: m.Date, Sample: m.Sample, Source: m.Source,
		License: m.License, Rate: roundRate(m.Rate()), Levels: []Match{Exact, Parent, Skeleton},
		Filter: Filter(m.Filter), Size: size, Path: path,
	}
	if m.ExactOnly {
		info.Levels = info.Levels[:1]
	}
	if m.Structures != nil {
		info.Rate, info.Indexed = 0, m.Count
	}
	return info
}

// roundRate keeps three significant digits.
func roundRate(rate float64) float64 {
	var digits [16]byte
	rounded, _ := strconv.ParseFloat(string(strconv.AppendFloat(digits[:0], rate, 'e', 2, 64)), 64)
	return rounded
}

func (s *sieveFile) verify() error { return s.CheckAll() }

// find asks for the skeleton first, and for the finer keys only behind it. So an absent
// molecule costs one probe, and has one chance of a false hit.
func (s *sieveFile) find(q *Query) (h hit, err error) {
	keys := q.molecule.Consult(s.Scheme)
	var last uint64 // the hash that was last probed
	has := func(level scheme.Level) (found bool) {
		var probes []scheme.Key
		if err == nil {
			probes, err = keys.At(level)
		}
		for i := 0; i < len(probes) && err == nil && !found; i++ {
			last = probes[i].Hash
			found, err = s.has(last, &q.offsets)
		}
		return found
	}
	gate := scheme.Skeleton
	if s.ExactOnly {
		gate = scheme.Exact
	}
	switch {
	case !has(gate):
		return hit{match: None}, err
	case s.Structures != nil:
		h, err = s.confirm(q, last)
	case s.ExactOnly || has(scheme.Exact):
		h.match = Exact
	case has(scheme.Parent):
		h.match, h.differs = Parent, Salt
	case has(scheme.Isomer):
		h.match, h.differs = Skeleton, Tautomer
	case err == nil:
		h.match = Skeleton
		h.otherStereo, err = q.molecule.Keyer(s.Scheme).HasStereo()
	}
	if s.Scheme == scheme.One {
		h.warnOfRacemate(q)
	}
	return h, err
}

func (s *sieveFile) has(hash uint64, offsets *[]uint64) (bool, error) {
	for i, layer := range s.filters {
		shard := sieve.ShardOf(hash, len(layer))
		if !s.AllChecked() {
			*offsets = layer[shard].AppendOffsets((*offsets)[:0], hash)
			for _, offset := range *offsets {
				if err := s.Check(s.Layers[i][shard].Offset+offset, bloom.MaxRead); err != nil {
					return false, err
				}
			}
		}
		if layer[shard].MayContainHash(hash) {
			return true, nil
		}
	}
	if s.Stash.Size == 0 {
		return false, nil
	}
	_, found, err := s.lowerBound(s.Stash, stashEntrySize, hash)
	return found == hash, err
}

// lowerBound searches a sorted table whose entries start with a 64-bit number. It returns the
// place and number of the first that is at least want; past the end, the number is want-1.
func (s *sieveFile) lowerBound(table sieve.Section, entrySize, want uint64) (place, number uint64, err error) {
	number = want - 1
	place = uint64(sort.Search(int(table.Size/entrySize), func(i int) bool {
		entry, failure := s.Read(table, uint64(i)*entrySize, 8)
		if failure != nil {
			err = failure
			return true
		}
		if le.Uint64(entry) < want {
			return false
		}
		number = le.Uint64(entry)
		return true
	}))
	return place, number, err
}
