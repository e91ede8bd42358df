package catalog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/bloom"
	"github.com/molsieve/molsieve/catalog/internal/safefile"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// Merge writes one catalog that lists whatever the parts do. Empty fields of label come from them.
//
// If all parts keep their structures, the result is built anew from those. Bloom parts of one
// shape (see [BuildOptions.Capacity]) are united, if it has room for them all. Otherwise each
// part stays a layer of its own, and their rates add up. In the last two cases, a molecule in
// several parts is counted for each.
func Merge(ctx context.Context, path string, label Label, parts ...*Catalog) (Info, error) {
	files, err := mergeable(parts, label.Kind)
	if err != nil {
		return Info{}, err
	}
	m := mergedMeta(files, label, path)
	if !slices.ContainsFunc(files, func(f *sieveFile) bool { return f.Structures == nil }) {
		return mergeStructures(ctx, path, &m, parts)
	}
	for _, part := range parts {
		if part.info.Filter.editable() {
			return Info{}, part.blame(fmt.Errorf("a %s catalog cannot be merged; add to it with molsieve catalog add", part.info.Filter))
		}
		if err := part.Verify(); err != nil {
			return Info{}, err
		}
	}
	file, err := safefile.Create(path)
	if err != nil {
		return Info{}, err
	}
	defer file.Discard()
	out, join := sieve.NewWriter(file, files[0].Scheme), stack
	if canUnite(files) {
		join = unite
	}
	// The guard of one part covers the reading of all, which the caller keeps open.
	guarded := slices.MaxFunc(parts, func(a, b *Catalog) int { return cmp.Compare(a.info.Size, b.info.Size) })
	var failure error
	if err := guarded.guard(func() error {
		m.Layers, failure = join(out, files)
		return nil
	}); err != nil || failure != nil || ctx.Err() != nil {
		return Info{}, errors.Join(err, failure, ctx.Err())
	}
	runtime.KeepAlive(parts)
	return commit(file, out, m, path)
}

func mergeable(parts []*Catalog, kind Kind) (files []*sieveFile, err error) {
	if len(parts) == 0 {
		return nil, errors.New("there is nothing to merge")
	}
	for _, part := range parts {
		file, ok := part.backend.(*sieveFile)
		switch first := parts[0].info; {
		case !ok:
			return nil, part.blame(errors.New("a .bloom file has other keys, and cannot be merged"))
		case len(files) > 0 && file.Scheme != files[0].Scheme:
			return nil, fmt.Errorf("%s has key scheme %d and %s has key scheme %d, so they cannot be merged; build the older one again",
				first.Name, files[0].Scheme.Number, part.info.Name, file.Scheme.Number)
		case len(part.info.Levels) != len(first.Levels):
			return nil, fmt.Errorf("%s and %s were built with different --levels", first.Name, part.info.Name)
		case kind == "" && part.info.Kind != first.Kind:
			return nil, fmt.Errorf("%s and %s are of different kinds; choose one with --kind", first.Name, part.info.Name)
		}
		files = append(files, file)
	}
	return files, nil
}

// mergedMeta claims no more than the weakest part: the oldest date, and a sample if any is one.
func mergedMeta(files []*sieveFile, label Label, path string) sieve.Meta {
	m, first := label.meta(), files[0]
	var sources, licenses, dates []string
	for _, f := range files {
		sources, licenses, dates = append(sources, f.Source), append(licenses, f.License), append(dates, f.Date)
		m.Count, m.Sample, m.TargetRate = m.Count+f.Count, m.Sample || f.Sample, max(m.TargetRate, f.TargetRate)
	}
	join := func(all []string) string {
		slices.Sort(all)
		return strings.TrimPrefix(strings.Join(slices.Compact(all), "; "), "; ")
	}
	m.Name = cmp.Or(m.Name, defaultName(path))
	m.Kind, m.Date = cmp.Or(m.Kind, first.Kind), cmp.Or(m.Date, slices.Min(dates))
	m.Source, m.License = cmp.Or(m.Source, join(sources)), cmp.Or(m.License, join(licenses))
	m.ExactOnly, m.Filter = first.ExactOnly, first.Filter
	return m
}

func mergeStructures(ctx context.Context, path string, m *sieve.Meta, parts []*Catalog) (Info, error) {
	o := optionsOf(m)
	o.Similarity = true
	b, err := newBuilder(path, o, parts[0].backend.(*sieveFile).Scheme)
	if err != nil {
		return Info{}, err
	}
	defer b.Close()
	for _, part := range parts {
		if err := part.guard(func() error { return part.backend.(*sieveFile).addStructures(b) }); err != nil {
			return Info{}, err
		}
	}
	return b.Finish(ctx)
}

// canUnite reports whether the parts have one Bloom shape, with room for all their keys.
func canUnite(files []*sieveFile) bool {
	first := files[0].Layers[0]
	var keys uint64
	var stacked, target float64
	for _, f := range files {
		if len(f.Layers) != 1 || !slices.EqualFunc(f.Layers[0], first, func(a, b sieve.Shard) bool {
			return a.Type == sieve.Bloom && a.BloomParams() == b.BloomParams()
		}) {
			return false
		}
		for _, shard := range f.Layers[0] {
			keys += shard.Keys
		}
		stacked, target = stacked+f.Rate(), max(target, f.TargetRate)
	}
	return first[0].BloomParams().Rate(keys/uint64(len(first))) <= max(stacked, target)
}

func unite(out *sieve.Writer, files []*sieveFile) ([][]sieve.Shard, error) {
	layer := slices.Clone(files[0].Layers[0])
	for i, shape := range layer {
		union, err := bloom.New(shape.BloomParams())
		if err != nil {
			return nil, err
		}
		var keys uint64
		for _, f := range files {
			if err := union.Union(f.filters[0][i].(*bloom.Reader)); err != nil {
				return nil, err
			}
			keys += f.Layers[0][i].Keys
		}
		if layer[i], err = out.WriteShard(sieve.BloomShard(union, keys), union.Bytes()); err != nil {
			return nil, err
		}
	}
	return [][]sieve.Shard{layer}, nil
}

func stack(out *sieve.Writer, files []*sieveFile) (layers [][]sieve.Shard, err error) {
	for _, f := range files {
		for _, layer := range f.Layers {
			layer = slices.Clone(layer)
			for i, shard := range layer {
				if layer[i], err = out.WriteShard(shard, f.Unchecked(shard.Section)); err != nil {
					return nil, err
				}
			}
			layers = append(layers, layer)
		}
	}
	return layers, nil
}
