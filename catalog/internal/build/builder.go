// Package build makes .sieve files from molecules.
package build

import (
	"cmp"
	"context"
	"slices"

	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// Options shape a file. They have been checked, and hold no defaults to fill in.
type Options struct {
	sieve.Label
	Scheme    *scheme.Scheme
	Filter    string
	Rate      float64
	ExactOnly bool
	Room      uint64 // the keys to size the filter for; 0 for those that it gets
	Shards    int    // 0 to choose by size

	Records    bool // the next three need it
	IDURL      string
	Similarity bool
	Parents    bool
}

// OptionsOf returns the options that build a file like the one described.
func OptionsOf(m *sieve.Meta, keys *scheme.Scheme) Options {
	o := Options{
		Label: m.Label, Scheme: keys, Filter: m.Filter, Rate: m.TargetRate,
		ExactOnly: m.ExactOnly, Records: m.KeepsMolecules(), Similarity: m.Index() != nil,
	}
	if m.Records != nil {
		o.IDURL, o.Parents = m.Records.IDURL, m.Records.Parents
	}
	return o
}

// Builder gathers molecules, and then writes their file. Its label and Unread may change until then.
type Builder struct {
	Options
	Unread uint64

	out     *Output
	keys    filterBuilder
	spool   *spool          // nil without records
	members []scheme.Hashes // of a changeable filter without records
	columns []string
	hashes  []uint64
}

// filterBuilder turns hashes into filters.
type filterBuilder interface {
	add(hashes []uint64) error
	// finish writes the filters, and enters them and the count in the description.
	finish(ctx context.Context, m *sieve.Meta) error
	discard()
}

// New starts a file at path. Call [Builder.Close] in the end.
func New(path string, o Options) (*Builder, error) {
	format := uint32(sieve.FilterFormat)
	if o.Records {
		format = sieve.RecordFormat
	}
	out, err := NewOutput(path, format, o.Scheme)
	if err != nil {
		return nil, err
	}
	b := &Builder{Options: o, out: out}
	switch o.Filter {
	case sieve.Scalable:
		b.keys, err = newScalableKeys(b)
	case sieve.Counting, sieve.Cuckoo:
		b.keys = &changeableKeys{builder: b}
	default:
		b.keys = &shardedKeys{builder: b}
	}
	if err == nil && o.Records {
		b.spool, err = newSpool(path)
	}
	if err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// AddColumns notes the names of columns that the records keep.
func (b *Builder) AddColumns(names ...string) {
	for _, name := range names {
		if !slices.Contains(b.columns, name) {
			b.columns = append(b.columns, name)
		}
	}
}

// AddBatch adds a batch's molecules, and empties it.
func (b *Builder) AddBatch(batch *Batch) error {
	defer batch.Reset()
	b.Unread += batch.unread
	b.hashes = b.hashes[:0]
	for _, m := range batch.Molecules {
		switch {
		case b.Records:
			if err := b.spool.add(batch.entryOf(m)); err != nil {
				return err
			}
		case sieve.IsChangeable(b.Filter):
			b.members = append(b.members, m.Hashes)
		default:
			b.hashes = m.Append(b.hashes)
		}
	}
	return b.keys.add(b.hashes)
}

// Finish sizes the filters from the distinct keys, and writes the file. It is yet to be committed.
func (b *Builder) Finish(ctx context.Context) (_ *Output, err error) {
	m := sieve.Meta{Label: b.Label, Unread: b.Unread, ExactOnly: b.ExactOnly, Filter: b.Filter, TargetRate: b.Rate}
	switch {
	case b.Records:
		err = b.writeRecords(ctx, &m)
	case sieve.IsChangeable(b.Filter):
		err = b.writeMembers(ctx, &m)
	default:
		err = b.keys.finish(ctx, &m)
	}
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	return b.out, b.out.Finish(m)
}

// writeMembers writes a changeable filter, which must count each molecule once, and the list of its members.
func (b *Builder) writeMembers(ctx context.Context, m *sieve.Meta) error {
	slices.SortFunc(b.members, func(x, y scheme.Hashes) int { return cmp.Compare(x.Exact, y.Exact) })
	var exact []uint64
	for _, member := range slices.CompactFunc(b.members, func(x, y scheme.Hashes) bool { return x.Exact == y.Exact }) {
		exact, b.hashes = append(exact, member.Exact), member.Append(b.hashes[:0])
		if err := b.keys.add(b.hashes); err != nil {
			return err
		}
	}
	if err := b.keys.finish(ctx, m); err != nil {
		return err
	}
	m.Count = uint64(len(exact))
	return b.out.WriteMembers(exact, m)
}

// Close drops whatever is not committed. An old file at the path stays as it was.
func (b *Builder) Close() {
	b.out.Discard()
	b.keys.discard()
	if b.spool != nil {
		b.spool.discard()
	}
}
