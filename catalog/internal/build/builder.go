// Package build makes .sieve files from molecules.
package build

import (
	"context"
	"errors"
	"fmt"

	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// Options shape a file. They have been checked, and hold no defaults to fill in.
type Options struct {
	sieve.Label
	Scheme     *scheme.Scheme
	Filter     string
	Rate       float64
	ExactOnly  bool
	Structures bool
	Room       uint64 // the keys to size the filter for; 0 for those that it gets
	Shards     int    // 0 to choose by size
}

// OptionsOf returns the options that build a file like the one described.
func OptionsOf(m *sieve.Meta, keys *scheme.Scheme) Options {
	return Options{
		Label: m.Label, Scheme: keys, Filter: m.Filter, Rate: m.TargetRate,
		ExactOnly: m.ExactOnly, Structures: m.Structures != nil,
	}
}

// Builder gathers molecules, and then writes their file. Its label and Unread may change until then.
type Builder struct {
	Options
	Unread uint64

	out       *Output
	keys      filterBuilder
	molecules *moleculeList // set if they must be known one by one
	hashes    []uint64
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
	out, err := NewOutput(path, o.Scheme)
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
	if err == nil && (o.Structures || sieve.IsChangeable(o.Filter)) {
		b.molecules, err = newMoleculeList(path, o.Structures)
	}
	if err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// AddBatch adds a batch's molecules, and empties it.
func (b *Builder) AddBatch(batch *Batch) error {
	defer batch.Reset()
	b.Unread += batch.unread
	if b.molecules != nil {
		return b.molecules.add(batch)
	}
	b.hashes = b.hashes[:0]
	for _, m := range batch.Molecules {
		b.hashes = m.Append(b.hashes)
	}
	return b.keys.add(b.hashes)
}

// AddStored adds every molecule of a file that keeps its structures.
func (b *Builder) AddStored(f *sieve.File) error {
	batch := NewBatch(b.Options)
	b.Unread += f.Unread
	for i := range f.Count {
		smiles, id, err := f.Record(i)
		if err != nil {
			return err
		}
		if err := batch.Add(string(smiles), string(id)); err != nil {
			return fmt.Errorf("%w: a stored molecule is unreadable: %w", sieve.ErrDamaged, err)
		}
		if err := b.AddBatch(&batch); err != nil {
			return err
		}
	}
	return nil
}

// Finish sizes the filters from the distinct keys, and writes the file. It is yet to be committed.
func (b *Builder) Finish(ctx context.Context) (*Output, error) {
	m := sieve.Meta{Label: b.Label, Unread: b.Unread, ExactOnly: b.ExactOnly, Filter: b.Filter, TargetRate: b.Rate}
	if b.molecules != nil {
		for _, molecule := range b.molecules.distinct() {
			if err := b.keys.add(molecule.Append(b.hashes[:0])); err != nil {
				return nil, err
			}
		}
	}
	err := b.keys.finish(ctx, &m)
	if err == nil && b.molecules != nil {
		m.Count = uint64(len(b.molecules.list))
	}
	if err == nil && b.Structures {
		m.Structures, err = b.molecules.writeStructures(b.out.Writer)
	} else if err == nil && sieve.IsChangeable(b.Filter) {
		err = b.out.WriteMembers(b.ExactHashes(), &m)
	}
	if err = errors.Join(err, ctx.Err()); err != nil {
		return nil, err
	}
	return b.out, b.out.Finish(m)
}

// Close drops whatever is not committed. An old file at the path stays as it was.
func (b *Builder) Close() {
	b.out.Discard()
	b.keys.discard()
	if b.molecules != nil {
		b.molecules.spool.Discard()
	}
}
