package catalog

import (
	"context"
	"errors"
	"os"
	"slices"

	"github.com/molsieve/molsieve/catalog/internal/edit"
	"github.com/molsieve/molsieve/catalog/internal/safefile"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// Editor adds molecules to a catalog and removes them. Nothing changes until [Editor.Finish],
// and other writers of the file wait until then.
type Editor struct {
	editor  edit.Editor
	before  Info
	columns []string
	unlock  func()
}

// Edit opens a counting or cuckoo catalog, or one with records or a similarity index, for changes.
// Call [Editor.Close] in the end.
func Edit(path string) (*Editor, error) {
	if _, err := os.Stat(path); err != nil {
		return nil, err
	}
	unlock, err := safefile.Lock(context.Background(), path)
	if err != nil {
		return nil, err
	}
	e := &Editor{unlock: unlock}
	c, err := Open(path, OpenOptions{})
	if err == nil {
		e.before, e.columns = c.info, c.columns
		err = errors.Join(c.read(func() error {
			if file, ok := c.format.(*sieve.File); ok {
				return e.editor.Load(path, file)
			}
			return edit.ErrFixed(string(c.info.Filter))
		}), c.Close())
	}
	if err != nil {
		e.Close()
		return nil, err
	}
	return e, nil
}

// Warning says why this edit may lose a member, or is "". Only a counting or cuckoo catalog from a
// molsieve that recorded no members has that risk.
func (e *Editor) Warning() string {
	if !e.editor.Guesses() {
		return ""
	}
	return "this catalog knows its members only by its filter, so a false positive can make an addition do nothing, " +
		"and the removal of an absent molecule lose a real member; build it again to end that risk"
}

// Columns names the columns that the catalog's records keep.
func (e *Editor) Columns() []string { return slices.Clone(e.columns) }

// NewBatch returns an empty batch for this editor.
func (e *Editor) NewBatch() *Batch { return &Batch{batch: e.editor.NewBatch()} }

// AddBatch adds a batch's molecules and empties it. It returns how many were new.
func (e *Editor) AddBatch(batch *Batch) (added int, err error) {
	return e.editor.AddBatch(&batch.batch)
}

// RemoveBatch removes the molecules that equal a batch's at the exact level, and empties it.
// Their salts and isomers stay. It returns how many were listed.
func (e *Editor) RemoveBatch(batch *Batch) (removed int) { return e.editor.RemoveBatch(&batch.batch) }

// Finish replaces the file, with today as its date. If nothing has changed, the file stays as it is.
func (e *Editor) Finish(ctx context.Context) (Info, error) {
	defer e.Close()
	if !e.editor.Changed() {
		return e.before, nil
	}
	return commit(e.editor.Finish(ctx, today()))
}

// Close drops any unfinished changes, and lets the next writer in.
func (e *Editor) Close() {
	e.editor.Close()
	if e.unlock != nil {
		e.unlock()
		e.unlock = nil
	}
}
