package catalog

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/molsieve/molsieve/catalog/internal/safefile"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// Editor adds molecules to a catalog and removes them. Nothing changes until [Editor.Finish],
// and other editors of the file wait until then.
//
// A counting or cuckoo catalog knows its members only by its filter. If a stereoisomer, salt or
// tautomer of a molecule is listed, the molecule itself is mistaken for a member at the catalog's
// false-positive rate. Adding it then does nothing, and removing it can lose a real member.
// A catalog that keeps its structures has no such risk.
type Editor struct {
	path   string
	meta   sieve.Meta
	scheme *scheme.Scheme
	unlock func()

	set *multiset // for a catalog that is known by its filter

	builder *Builder          // for one that keeps its structures, and is built again
	listed  map[uint64]uint64 // where each member's record starts, by exact hash
}

// Edit opens a counting or cuckoo catalog, or one with a similarity index, for changes.
// Call [Editor.Close] in the end.
func Edit(path string) (*Editor, error) {
	if _, err := os.Stat(path); err != nil {
		return nil, err
	}
	unlock, err := safefile.Lock(path)
	if err != nil {
		return nil, err
	}
	e := &Editor{path: path, unlock: unlock}
	c, err := Open(path, OpenOptions{})
	if err == nil {
		err = errors.Join(c.guard(func() error { return e.load(c) }), c.Close())
	}
	if err != nil {
		e.Close()
		return nil, err
	}
	return e, nil
}

func (e *Editor) load(c *Catalog) (err error) {
	file, ok := c.backend.(*sieveFile)
	if !ok || file.Structures == nil && !c.info.Filter.editable() {
		return fmt.Errorf("a %s filter cannot be changed; build the catalog with --filter cuckoo or --filter counting", c.info.Filter)
	}
	if err := file.CheckAll(); err != nil {
		return err
	}
	e.meta, e.scheme = file.Meta, file.Scheme
	e.meta.Date = today()
	if file.Structures == nil {
		e.set, err = loadMultiset(file.File)
		return err
	}
	if e.builder, err = newBuilder(e.path, optionsOf(&e.meta), e.scheme); err != nil {
		return err
	}
	err = file.addStructures(e.builder)
	e.listed = map[uint64]uint64{}
	for _, m := range e.builder.members.list {
		e.listed[m.Exact] = m.record
	}
	return err
}

func optionsOf(m *sieve.Meta) BuildOptions {
	return BuildOptions{
		Label: Label{m.Name, Kind(m.Kind), m.Source, m.Date, m.License, m.Sample},
		Rate:  m.TargetRate, Filter: Filter(m.Filter), ExactOnly: m.ExactOnly, Similarity: m.Structures != nil,
	}
}

// NewBatch returns an empty batch for this editor.
func (e *Editor) NewBatch() *Batch {
	return &Batch{scheme: e.scheme, exactOnly: e.meta.ExactOnly, structures: e.builder != nil}
}

func (e *Editor) has(m member) bool {
	if e.set == nil {
		_, listed := e.listed[m.Exact]
		return listed
	}
	return !slices.ContainsFunc(m.Append(nil), func(hash uint64) bool { return !e.set.has(hash) })
}

// AddBatch adds a batch's molecules and empties it. It returns how many were new.
func (e *Editor) AddBatch(batch *Batch) (added int, err error) {
	defer batch.reset()
	for _, m := range batch.molecules {
		if e.has(m) {
			continue
		}
		added, e.meta.Count = added+1, e.meta.Count+1
		if e.set == nil {
			e.listed[m.Exact] = e.builder.members.size + m.record
			continue
		}
		for _, hash := range m.Append(nil) {
			e.set.insert(hash)
		}
	}
	if e.set == nil {
		err = e.builder.AddBatch(batch)
	}
	return added, err
}

// RemoveBatch removes the molecules that equal a batch's at the exact level, and empties it.
// Their salts and isomers stay. It returns how many were listed.
func (e *Editor) RemoveBatch(batch *Batch) (removed int) {
	defer batch.reset()
	for _, m := range batch.molecules {
		if !e.has(m) || e.meta.Count == 0 {
			continue
		}
		removed, e.meta.Count = removed+1, e.meta.Count-1
		if e.set == nil {
			delete(e.listed, m.Exact)
			continue
		}
		for _, hash := range m.Append(nil) {
			e.set.delete(hash)
		}
	}
	return removed
}

// Finish replaces the file, with today as its date.
func (e *Editor) Finish(ctx context.Context) (Info, error) {
	defer e.Close()
	if e.set == nil {
		members := e.builder.members
		members.list = slices.DeleteFunc(members.list, func(m member) bool {
			record, listed := e.listed[m.Exact]
			return !listed || record != m.record
		})
		return e.builder.Finish(ctx)
	}
	file, err := safefile.Create(e.path)
	if err != nil {
		return Info{}, err
	}
	defer file.Discard()
	out := sieve.NewWriter(file, e.scheme)
	if err := errors.Join(e.set.write(out, &e.meta), ctx.Err()); err != nil {
		return Info{}, err
	}
	return commit(file, out, e.meta, e.path)
}

// Close drops any unfinished changes, and lets the next editor in.
func (e *Editor) Close() {
	if e.builder != nil {
		e.builder.Close()
	}
	if e.unlock != nil {
		e.unlock()
		e.unlock = nil
	}
}
