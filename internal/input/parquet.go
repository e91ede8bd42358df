package input

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

// column reads one column of a Parquet file through all its row groups.
type column struct {
	leaf
	groups []parquet.RowGroup
	index  int
	pages  parquet.Pages
	page   parquet.Page
	reader parquet.ValueReader
	buffer []parquet.Value
	values []parquet.Value // read, and not yet used; they point into the page
}

// peek returns the next value, or io.EOF.
func (c *column) peek() (parquet.Value, error) {
	for len(c.values) == 0 {
		var err error
		if c.reader == nil {
			if err = c.turnPage(); err != nil {
				return parquet.Value{}, err
			}
		}
		var n int
		n, err = c.reader.ReadValues(c.buffer)
		c.values = c.buffer[:n]
		if err == io.EOF || n == 0 && err == nil { //nolint:errorlint // a wrapped one is a failure
			c.reader = nil
		} else if err != nil {
			return parquet.Value{}, err
		}
	}
	return c.values[0], nil
}

func (c *column) turnPage() (err error) {
	if c.page != nil {
		parquet.Release(c.page)
	}
	for c.page = nil; ; {
		if c.pages == nil {
			if len(c.groups) == 0 {
				return io.EOF
			}
			c.pages, c.groups = c.groups[0].ColumnChunks()[c.index].Pages(), c.groups[1:]
		}
		if c.page, err = c.pages.ReadPage(); err == nil {
			c.reader = c.page.Values()
		}
		if err != io.EOF { //nolint:errorlint // as above
			return err
		}
		if err, c.pages = c.pages.Close(), nil; err != nil {
			return err
		}
	}
}

// next returns the column's cell in the next row. A list's values make one cell of JSON.
func (c *column) next() (Cell, error) {
	var list listBuilder
	for {
		v, err := c.peek()
		switch isEnd := err == io.EOF; { //nolint:errorlint // as above
		case list.text != nil && (isEnd || err == nil && v.RepetitionLevel() == 0):
			return list.cell(), nil
		case isEnd:
			return Cell{}, io.ErrUnexpectedEOF
		case err != nil:
			return Cell{}, err
		case len(list.text) > maxRow || v.Kind() == parquet.ByteArray && len(v.ByteArray()) > maxRow:
			return Cell{}, errTooLong
		}
		c.values = c.values[1:]
		if len(c.lists) == 0 {
			return c.cell(v), nil
		}
		list.add(&c.leaf, v)
	}
}

// readParquet reads only the columns that are needed, where their names show which they are.
func (r *reader) readParquet(name string, source RandomAccess) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the Parquet file is malformed: %v", cause)
		}
	}()
	table := &Table{Name: name, Format: Parquet}
	columns, rows, err := r.openColumns(table, source)
	if err != nil {
		return err
	}
	var failure error
	var number int64
	err = r.readRows(table, func() (row, bool) {
		number++
		if number > rows || failure != nil {
			return row{}, false
		}
		cells, size := make([]Cell, len(table.Header)), 0
		for _, c := range columns {
			if cells[c.index], failure = c.next(); failure != nil {
				return row{}, false
			}
			size += len(cells[c.index].Text)
			if size > maxRow {
				failure = errTooLong
				return row{}, false
			}
		}
		failure = r.meter.add(int64(size + 1))
		return typedRow(int(number), cells), failure == nil
	})
	if errors.As(err, new(located)) {
		return err
	}
	return cmp.Or(failure, err)
}

func (r *reader) openColumns(t *Table, source RandomAccess) (columns []*column, rows int64, err error) {
	open := func(buffer int) (*parquet.File, error) {
		file, err := parquet.OpenFile(source, source.Size(), parquet.SkipPageIndex(true),
			parquet.SkipBloomFilters(true), parquet.ReadBufferSize(buffer))
		if err != nil {
			return nil, fmt.Errorf("the Parquet file cannot be opened; is it cut off? %w", err)
		}
		return file, nil
	}
	// Large reads suit a file on a server, but each column has a buffer of its own.
	const largeRead, allBuffers = 4 << 20, 32 << 20
	file, err := open(largeRead)
	if err != nil {
		return nil, 0, err
	}
	leaves := leavesOf(file.Root(), nil, nil)
	if len(leaves) > maxColumns {
		return nil, 0, errTooWide
	}
	settleTypes(leaves, file.Metadata().Schema)
	for _, l := range leaves {
		t.Header = append(t.Header, l.name)
	}
	needed := r.neededColumns(t)
	if len(needed)*largeRead > allBuffers {
		if file, err = open(allBuffers / len(needed)); err != nil {
			return nil, 0, err
		}
	}
	for _, i := range needed {
		for _, group := range file.Metadata().RowGroups {
			// The library decodes a page whole, so its stated size is counted first.
			chunk := group.Columns[i].MetaData
			if err := cmp.Or(r.meter.add(chunk.TotalUncompressedSize),
				r.meter.add(4*min(chunk.NumValues, 1<<50))); err != nil {
				return nil, 0, err
			}
		}
		buffer := make([]parquet.Value, min(256, 1+maxColumns/len(needed)))
		columns = append(columns, &column{leaf: leaves[i], groups: file.RowGroups(), index: i, buffer: buffer})
	}
	return columns, file.NumRows(), nil
}

func (r *reader) neededColumns(t *Table) (needed []int) {
	headings := make([]heading, len(t.Header))
	for i, cell := range t.Header {
		headings[i] = headingOf(cell)
	}
	best := slices.Max(append(headings, noHeading))
	chosen, isSure := slices.Index(headings, best), best >= canonicalHeading
	if r.Column != "" {
		var err error
		chosen, err = t.Find(r.Column)
		isSure = err == nil
	}
	id := r.idColumnOf(t, chosen)
	if r.IDColumn != "" {
		id, _ = t.Find(r.IDColumn)
	}
	for i, h := range headings {
		isSpare := r.Column == "" && (h >= canonicalHeading || r.Names && h > looseNameHeading)
		if !isSure || r.AllColumns || i == chosen || isSpare || i == id && !r.NoIDs {
			needed = append(needed, i)
		}
	}
	return needed
}

// leavesOf lists the columns under a node. A field of a struct is named parent.field.
func leavesOf(node *parquet.Column, leaves []leaf, lists []int) []leaf {
	if node.Repeated() && node.Depth() > 0 {
		lists = append(slices.Clip(lists), node.MaxDefinitionLevel())
	}
	if node.Leaf() {
		name := strings.Join(node.Path(), ".")
		for _, wrapper := range []string{".list.element", ".list.item", ".bag.array_element", ".key_value"} {
			name = strings.ReplaceAll(name, wrapper, "")
		}
		l := leaf{name: name, lists: lists}
		if logical := node.Type().LogicalType(); logical != nil {
			l.logical = logical.Value
		}
		return append(leaves, l)
	}
	for _, child := range node.Columns() {
		leaves = leavesOf(child, leaves, lists)
	}
	return leaves
}

// settleTypes adds the types that the library does not pass on. Old writers do not mark their text
// as such, so unmarked bytes are taken for bytes only in a file that marks some.
func settleTypes(leaves []leaf, schema []format.SchemaElement) {
	marksText := slices.ContainsFunc(leaves, func(l leaf) bool { _, ok := l.logical.(*format.StringType); return ok })
	at := 0
	for _, element := range schema {
		if !element.Type.Valid || at == len(leaves) {
			continue
		}
		l := &leaves[at]
		at++
		if l.logical == nil {
			l.logical = element.LogicalType.Value
		}
		l.isBinary = l.logical == nil && marksText && !headsMolecules(l.name) && idRank(l.name) == 0
	}
}
