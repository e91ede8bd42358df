package install

import (
	"errors"
	"fmt"
	"io"

	"github.com/parquet-go/parquet-go"

	"github.com/molsieve/molsieve/internal/input"
)

// chunkRows is how many rows of a table are looked at together.
const chunkRows = 4096

// table is a Parquet file whose columns are read by name, with no text made of their numbers.
type table struct {
	file    *parquet.File
	columns []int
}

func openTable(source io.Reader, names ...string) (*table, error) {
	at, ok := source.(input.RandomAccess)
	if !ok {
		return nil, errors.New("a Parquet file cannot be read as a stream")
	}
	file, err := parquet.OpenFile(at, at.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true),
		parquet.ReadBufferSize(1<<20))
	if err != nil {
		return nil, fmt.Errorf("it is no whole Parquet file: %w", err)
	}
	t := &table{file: file}
	for _, name := range names {
		leaf, found := file.Schema().Lookup(name)
		if !found || leaf.MaxRepetitionLevel > 0 {
			return nil, fmt.Errorf("it has no column %q", name)
		}
		t.columns = append(t.columns, leaf.ColumnIndex)
	}
	return t, nil
}

// scan passes the rows to use, some at a time and by column. The values are valid during the call.
func (t *table) scan(use func(columns [][]parquet.Value) error) error {
	for _, group := range t.file.RowGroups() {
		if err := t.scanGroup(group, use); err != nil {
			return err
		}
	}
	return nil
}

func (t *table) scanGroup(group parquet.RowGroup, use func([][]parquet.Value) error) error {
	cursors, chunk := make([]pageCursor, len(t.columns)), make([][]parquet.Value, len(t.columns))
	for i, column := range t.columns {
		cursors[i] = pageCursor{pages: group.ColumnChunks()[column].Pages(), room: make([]parquet.Value, chunkRows)}
		defer cursors[i].close()
	}
	for left := group.NumRows(); left > 0; {
		rows := int(min(left, chunkRows))
		for i := range cursors {
			if err := cursors[i].fill(); err != nil {
				return err
			}
			rows = min(rows, len(cursors[i].ready))
		}
		for i := range cursors {
			c := &cursors[i]
			chunk[i], c.ready = c.ready[:rows], c.ready[rows:]
		}
		if err := use(chunk); err != nil {
			return err
		}
		left -= int64(rows)
	}
	return nil
}

// pageCursor is the place in one column of a row group.
type pageCursor struct {
	pages       parquet.Pages
	page        parquet.Page
	values      parquet.ValueReader // nil at the end of a page
	room, ready []parquet.Value
}

// fill makes some values ready, unless some still are.
func (c *pageCursor) fill() (err error) {
	for len(c.ready) == 0 {
		if c.values == nil {
			parquet.Release(c.page)
			if c.page, err = c.pages.ReadPage(); err != nil {
				return fmt.Errorf("a column ends early: %w", err)
			}
			c.values = c.page.Values()
		}
		n, err := c.values.ReadValues(c.room)
		if c.ready = c.room[:n]; n == 0 || err != nil {
			c.values = nil
		}
		if err != nil && err != io.EOF { //nolint:errorlint // a wrapped one is a failure
			return err
		}
	}
	return nil
}

func (c *pageCursor) close() {
	parquet.Release(c.page)
	_ = c.pages.Close() // nothing was written
}

// wholeNumber returns a value that is an integer, and reports whether it is one.
func wholeNumber(v parquet.Value) (int64, bool) {
	switch v.Kind() {
	case parquet.Int64:
		return v.Int64(), true
	case parquet.Int32:
		return int64(v.Int32()), true
	}
	return 0, false
}
