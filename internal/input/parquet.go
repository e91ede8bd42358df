package input

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/parquet-go/parquet-go"
)

// column reads one column of a Parquet file through all its row groups.
type column struct {
	groups []parquet.RowGroup
	index  int
	pages  parquet.Pages
	cells  []string
	values []parquet.Value
}

func (c *column) next() (string, error) {
	for len(c.cells) == 0 {
		if err := c.readPage(); err != nil {
			return "", err
		}
	}
	cell := c.cells[0]
	c.cells = c.cells[1:]
	return cell, nil
}

func (c *column) readPage() error {
	if c.pages == nil {
		if len(c.groups) == 0 {
			return io.ErrUnexpectedEOF
		}
		c.pages, c.groups = c.groups[0].ColumnChunks()[c.index].Pages(), c.groups[1:]
	}
	page, err := c.pages.ReadPage()
	if err == io.EOF { //nolint:errorlint // a wrapped one is a failure
		err, c.pages = c.pages.Close(), nil
		return err
	}
	if err != nil {
		return err
	}
	defer parquet.Release(page)
	c.values = slices.Grow(c.values[:0], 1024)[:1024]
	for values := page.Values(); ; {
		n, err := values.ReadValues(c.values)
		for _, v := range c.values[:n] {
			if last := len(c.cells) - 1; v.RepetitionLevel() > 0 && last >= 0 {
				c.cells[last] += "; " + cellOf(v)
			} else {
				c.cells = append(c.cells, cellOf(v))
			}
		}
		if err == io.EOF { //nolint:errorlint // as above
			return nil
		} else if err != nil {
			return err
		}
	}
}

func cellOf(v parquet.Value) string {
	switch {
	case v.IsNull():
		return ""
	case v.Kind() == parquet.Double:
		return strconv.FormatFloat(v.Double(), 'g', -1, 64)
	}
	return v.String()
}

// readParquet reads only the structure and id columns, where their names show which they are.
func (r *reader) readParquet(name string, source RandomAccess) (err error) {
	defer recovered(&err, "Parquet")
	file, err := parquet.OpenFile(source, source.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true), parquet.ReadBufferSize(4<<20))
	if err != nil {
		return fmt.Errorf("the Parquet file cannot be opened; is it cut off? %w", err)
	}
	table := &Table{Name: name, Format: Parquet}
	for _, path := range file.Schema().Columns() {
		table.Header = append(table.Header, strings.TrimSuffix(strings.Join(path, "."), ".list.element"))
	}
	var columns []*column
	for _, i := range r.neededColumns(table.Header) {
		columns = append(columns, &column{groups: file.RowGroups(), index: i})
	}
	var failure error
	var number int64
	err = r.readRows(table, func() (row, bool) {
		if number++; number > file.NumRows() || failure != nil {
			return row{}, false
		}
		cells := make([]string, len(table.Header))
		for _, c := range columns {
			if cells[c.index], failure = c.next(); failure != nil {
				return row{}, false
			}
		}
		return row{line: int(number), cells: cells}, true
	})
	if failure != nil && !errors.As(err, new(located)) {
		return failure
	}
	return err
}

func (r *reader) neededColumns(header []string) (needed []int) {
	structure, err := findStructure(header, nil)
	sure := err == nil && structureHeading(header[structure]) >= canonicalHeading
	if r.Column != "" {
		structure, err = namedColumn(r.Column, header, 0)
		sure = err == nil
	}
	id := findID(header, structure)
	if r.IDColumn != "" {
		id, _ = namedColumn(r.IDColumn, header, 0)
	}
	for i := range header {
		if !sure || r.AllColumns || i == structure || i == id && !r.NoIDs {
			needed = append(needed, i)
		}
	}
	return needed
}
