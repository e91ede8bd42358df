// Package edit adds molecules to a .sieve file and removes them.
package edit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/molsieve/molsieve/catalog/internal/build"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// Editor holds a file's molecules while they change. The new file keeps the old one's key scheme.
type Editor struct {
	path    string
	meta    sieve.Meta
	options build.Options

	// One of these is set: a file that keeps its structures is built again, and any other is
	// changed key by key.
	builder *build.Builder
	keys    *build.KeyCounts
	out     *build.Output

	listed  []uint64        // the exact hashes of the old file's molecules, in order
	changes map[uint64]bool // whether a molecule is listed now, for those that were added or removed
}

// ErrFixed is the error for a file of a type that cannot be changed.
func ErrFixed(filter string) error {
	return fmt.Errorf("a %s filter cannot be changed; build the catalog with --filter cuckoo or --filter counting",
		filter)
}

// Load copies what it needs of the file at path. Call [Editor.Close] in the end, even after an error.
func (e *Editor) Load(path string, f *sieve.File) (err error) {
	if !f.KeepsMolecules() && !sieve.IsChangeable(f.Filter) {
		return ErrFixed(f.Filter)
	}
	// A new file gets new checksums, which would make damage look whole.
	if err := f.Verify(); err != nil {
		return err
	}
	*e = Editor{path: path, meta: f.Meta, options: build.OptionsOf(&f.Meta, f.Scheme), changes: map[uint64]bool{}}
	if !f.KeepsMolecules() {
		if e.keys, err = build.LoadKeyCounts(f); err == nil && f.Members != nil {
			e.listed, err = f.ReadMembers()
		}
		return err
	}
	if e.builder, err = build.New(path, e.options); err != nil {
		return err
	}
	err = e.builder.AddStored(f, func(exact uint64) { e.listed = append(e.listed, exact) })
	slices.Sort(e.listed)
	return err
}

// NewBatch returns an empty batch for this editor.
func (e *Editor) NewBatch() build.Batch { return build.NewBatch(e.options) }

// Guesses reports whether the file lists no members, so that only its filter can say what is one.
func (e *Editor) Guesses() bool { return e.keys != nil && e.meta.Members == nil }

func (e *Editor) has(m scheme.Hashes) bool {
	if e.Guesses() {
		return !slices.ContainsFunc(m.Append(nil), func(hash uint64) bool { return !e.keys.Has(hash) })
	}
	if listed, changed := e.changes[m.Exact]; changed {
		return listed
	}
	return e.had(m.Exact)
}

func (e *Editor) had(exact uint64) bool {
	_, found := slices.BinarySearch(e.listed, exact)
	return found
}

// AddBatch adds a batch's molecules and empties it. It returns how many were new.
func (e *Editor) AddBatch(batch *build.Batch) (added int, err error) {
	defer batch.Reset()
	// A molecule that was there already keeps its record as it is.
	batch.Molecules = slices.DeleteFunc(batch.Molecules, func(m build.Molecule) bool {
		_, changed := e.changes[m.Exact]
		return !changed && e.had(m.Exact)
	})
	for _, m := range batch.Molecules {
		if e.has(m.Hashes) {
			continue
		}
		added, e.meta.Count, e.changes[m.Exact] = added+1, e.meta.Count+1, true
		if e.keys != nil {
			e.keys.Insert(m.Append(nil))
		}
	}
	if e.builder != nil {
		err = e.builder.AddBatch(batch)
	}
	return added, err
}

// RemoveBatch removes a batch's molecules and empties it. It returns how many were listed.
func (e *Editor) RemoveBatch(batch *build.Batch) (removed int) {
	defer batch.Reset()
	for _, m := range batch.Molecules {
		if !e.has(m.Hashes) || e.meta.Count == 0 {
			continue
		}
		removed, e.meta.Count, e.changes[m.Exact] = removed+1, e.meta.Count-1, false
		if e.keys != nil {
			e.keys.Delete(m.Append(nil))
		} else {
			e.builder.Remove(m.Exact)
		}
	}
	return removed
}

// Changed reports whether a new file would differ from the old one.
func (e *Editor) Changed() bool {
	for exact, listed := range e.changes {
		// A structure that was removed and added again may have another id now.
		if e.Guesses() || listed != e.had(exact) || listed && e.builder != nil {
			return true
		}
	}
	return false
}

// members returns the exact hashes of the molecules that are listed now, in order.
func (e *Editor) members() []uint64 {
	members := slices.DeleteFunc(e.listed, func(exact uint64) bool {
		_, changed := e.changes[exact]
		return changed
	})
	for exact, listed := range e.changes {
		if listed {
			members = append(members, exact)
		}
	}
	slices.Sort(members)
	return members
}

// Finish writes the new file, which is yet to be committed.
func (e *Editor) Finish(ctx context.Context, date string) (_ *build.Output, err error) {
	if e.builder != nil {
		e.builder.Date, e.builder.Unread = date, e.meta.Unread
		return e.builder.Finish(ctx)
	}
	if e.out, err = build.NewOutput(e.path, sieve.FilterFormat, e.options.Scheme); err != nil {
		return nil, err
	}
	e.meta.Date = date
	if err = e.keys.Write(e.out.Writer, &e.meta); err == nil && !e.Guesses() {
		err = e.out.WriteMembers(e.members(), &e.meta)
	}
	if err = errors.Join(err, ctx.Err()); err != nil {
		return nil, err
	}
	return e.out, e.out.Finish(e.meta)
}

// Close drops whatever is not committed.
func (e *Editor) Close() {
	if e.builder != nil {
		e.builder.Close()
	}
	if e.out != nil {
		e.out.Discard()
	}
}
