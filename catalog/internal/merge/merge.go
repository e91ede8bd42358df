// Package merge joins .sieve files.
package merge

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/bloom"
	"github.com/molsieve/molsieve/catalog/internal/build"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// Part is a file to merge.
type Part struct {
	*sieve.File
	Title string                        // its name in messages
	Read  func(read func() error) error // must enclose any use of its bytes
}

// Merge writes the file that lists whatever the parts do, and passes it to commit.
func Merge(ctx context.Context, path string, label sieve.Label, parts []Part, commit func(*build.Output) error) error {
	if err := checkAlike(parts, label.Kind); err != nil {
		return err
	}
	m := mergedMeta(parts, label)
	if !slices.ContainsFunc(parts, func(p Part) bool { return !p.KeepsMolecules() }) {
		return rebuild(ctx, path, &m, parts, commit)
	}
	for _, part := range parts {
		if r := part.Records; r != nil && (r.Index == nil || r.IDURL != "" || len(r.Columns) > 0) {
			return fmt.Errorf("%s has records, which a merge with a catalog that has none would lose; "+
				"build every part with --records, or consult them side by side", part.Title)
		}
		if sieve.IsChangeable(part.Filter) {
			return fmt.Errorf("%s: a %s catalog cannot be merged; add to it with molsieve catalog add",
				part.Title, part.Filter)
		}
		// The result gets new checksums, which would make damage look whole.
		if err := part.Read(part.Verify); err != nil {
			return err
		}
	}
	out, err := build.NewOutput(path, sieve.FilterFormat, parts[0].Scheme)
	if err != nil {
		return err
	}
	defer out.Discard()
	join := stack
	if canUnite(parts) {
		join = unite
	}
	if m.Layers, err = join(out.Writer, parts); err != nil {
		return err
	}
	if err := cmp.Or(ctx.Err(), out.Finish(m)); err != nil {
		return err
	}
	return commit(out)
}

func checkAlike(parts []Part, kind string) error {
	if len(parts) == 0 {
		return errors.New("there is nothing to merge")
	}
	for _, part := range parts {
		switch first := parts[0]; {
		case part.Scheme != first.Scheme:
			return fmt.Errorf("%s has key scheme %d and %s has key scheme %d, so they cannot be merged; "+
				"build the older one again", first.Title, first.Scheme.Number, part.Title, part.Scheme.Number)
		case part.ExactOnly != first.ExactOnly:
			return fmt.Errorf("%s and %s were built with different --levels", first.Title, part.Title)
		case kind == "" && part.Kind != first.Kind:
			return fmt.Errorf("%s and %s are of different kinds; choose one with --kind", first.Title, part.Title)
		}
	}
	return nil
}

// mergedMeta claims no more than the weakest part: the oldest date, and a sample if any is one.
func mergedMeta(parts []Part, label sieve.Label) sieve.Meta {
	m, first := sieve.Meta{Label: label}, parts[0]
	var sources, licenses, dates []string
	for _, f := range parts {
		sources, licenses, dates = append(sources, f.Source), append(licenses, f.License), append(dates, f.Date)
		m.Count, m.Unread = m.Count+f.Count, m.Unread+f.Unread
		m.Subset = m.Subset || f.Subset
		m.Sample, m.TargetRate = m.Sample || f.Sample, max(m.TargetRate, f.TargetRate)
	}
	join := func(all []string) string {
		slices.Sort(all)
		return strings.TrimPrefix(strings.Join(slices.Compact(all), "; "), "; ")
	}
	m.Kind, m.Date = cmp.Or(m.Kind, first.Kind), cmp.Or(m.Date, slices.Min(dates))
	m.Source, m.License = cmp.Or(m.Source, join(sources)), cmp.Or(m.License, join(licenses))
	m.ExactOnly, m.Filter = first.ExactOnly, first.Filter
	return m
}

func rebuild(ctx context.Context, path string, m *sieve.Meta, parts []Part, commit func(*build.Output) error) error {
	o := build.OptionsOf(m, parts[0].Scheme)
	o.Records, o.IDURL = true, build.OptionsOf(&parts[0].Meta, o.Scheme).IDURL
	for _, part := range parts {
		own := build.OptionsOf(&part.Meta, o.Scheme)
		if o.Similarity, o.Parents = o.Similarity || own.Similarity, o.Parents || own.Parents; own.IDURL != o.IDURL {
			o.IDURL = "" // each row then holds its own
		}
	}
	b, err := build.New(path, o)
	if err != nil {
		return err
	}
	defer b.Close()
	for _, part := range parts {
		if err := part.Read(func() error { return b.AddStored(part.File, func(uint64) {}) }); err != nil {
			return err
		}
	}
	out, err := b.Finish(ctx)
	if err != nil {
		return err
	}
	return commit(out)
}

// canUnite reports whether the parts have one Bloom shape, with room for all their keys.
func canUnite(parts []Part) bool {
	first := parts[0].Layers[0]
	var keys uint64
	var stacked, target float64
	for _, f := range parts {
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

func unite(out *sieve.Writer, parts []Part) ([][]sieve.Shard, error) {
	layer := slices.Clone(parts[0].Layers[0])
	for i, shape := range layer {
		union, err := bloom.New(shape.BloomParams())
		if err != nil {
			return nil, err
		}
		var keys uint64
		for _, f := range parts {
			if err := f.Read(func() error { return union.Union(f.Filters[0][i].(*bloom.Reader)) }); err != nil {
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

func stack(out *sieve.Writer, parts []Part) (layers [][]sieve.Shard, err error) {
	for _, f := range parts {
		for _, layer := range f.Layers {
			layer = slices.Clone(layer)
			for i, shard := range layer {
				var unwritten error // which is not the part's fault
				if err := f.Read(func() error {
					layer[i], unwritten = out.WriteShard(shard, f.Unchecked(shard.Section))
					return nil
				}); err != nil || unwritten != nil {
					return nil, cmp.Or(err, unwritten)
				}
			}
			layers = append(layers, layer)
		}
	}
	return layers, nil
}
