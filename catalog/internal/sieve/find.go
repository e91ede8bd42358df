package sieve

import (
	"sort"

	"github.com/molsieve/molsieve/bloom"
	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

// StashEntrySize is that of a hash and its count.
const StashEntrySize = 16

// Find asks for the skeleton first, and for the finer keys only behind it. So an absent
// molecule costs one probe, and has one chance of a false hit.
func (f *File) Find(q *probe.Query) (h probe.Hit, err error) {
	keys := q.Consult(f.Scheme)
	if f.ExactOnly {
		return f.findExact(q, keys)
	}
	var last uint64 // the hash that was last probed
	has := func(level scheme.Level) (found bool) {
		var probes []scheme.Key
		if err == nil {
			probes, err = keys.At(level)
		}
		for i := 0; i < len(probes) && err == nil && !found; i++ {
			last = probes[i].Hash
			found, err = f.has(last, &q.Offsets)
		}
		return found
	}
	switch {
	case !has(scheme.Skeleton):
		return probe.Hit{Level: probe.Absent}, err
	case f.KeepsMolecules():
		h, err = f.confirm(q, last)
	case has(scheme.Exact):
		h.Level = scheme.Exact
	case has(scheme.Parent):
		h.Level = scheme.Parent
	case has(scheme.Isomer):
		h.Level, h.Differs = scheme.Isomer, probe.Tautomer
	case err == nil:
		h.Level = scheme.Skeleton
		h.OtherStereo, err = q.Keyer(f.Scheme).HasStereo()
		h.Differs = q.GuessDifference(f.Scheme, h.OtherStereo)
	}
	h.NoRacemates = f.Scheme == scheme.One
	return h, err
}

// findExact looks for the molecule, and then for its parent. Its other salts stay unseen.
func (f *File) findExact(q *probe.Query, keys scheme.Keys) (probe.Hit, error) {
	miss := probe.Hit{Level: probe.Absent}
	for _, level := range [...]scheme.Level{scheme.Exact, scheme.Parent} {
		probes, err := keys.At(level)
		if err != nil {
			return miss, err
		}
		for _, key := range probes {
			if !scheme.IsExact(key.Hash) {
				continue
			}
			if level == scheme.Parent && !f.KeepsMolecules() {
				miss.Rate = f.twoProbes
			}
			h := probe.Hit{Level: level, Rate: miss.Rate}
			found, err := f.has(key.Hash, &q.Offsets)
			if found && f.KeepsMolecules() {
				h, err = f.confirm(q, key.Hash)
			}
			if err != nil || found && h.Level <= level {
				h.NoRacemates = f.Scheme == scheme.One
				return h, err
			}
		}
	}
	return miss, nil
}

func (f *File) has(hash uint64, offsets *[]uint64) (bool, error) {
	for i, layer := range f.Filters {
		shard := ShardOf(hash, len(layer))
		if !f.AllChecked() {
			*offsets = layer[shard].AppendOffsets((*offsets)[:0], hash)
			for _, offset := range *offsets {
				if err := f.Check(f.Layers[i][shard].Offset+offset, bloom.MaxRead); err != nil {
					return false, err
				}
			}
		}
		if layer[shard].MayContainHash(hash) {
			return true, nil
		}
	}
	if f.Stash.Size == 0 {
		return false, nil
	}
	_, found, err := f.lowerBound(f.Stash, StashEntrySize, hash)
	return found == hash, err
}

// lowerBound searches a sorted table whose entries start with a 64-bit number. It returns the
// place and number of the first that is at least want; past the end, the number is want-1.
func (f *File) lowerBound(table Section, entrySize, want uint64) (place, number uint64, err error) {
	number = want - 1
	place = uint64(sort.Search(int(table.Size/entrySize), func(i int) bool {
		entry, failure := f.Read(table, uint64(i)*entrySize, 8)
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
