package output

import (
	"io"
	"reflect"

	"github.com/parquet-go/parquet-go"

	"github.com/molsieve/molsieve/internal/input"
)

// rowGroupBytes bounds the memory that the library gathers a row group in.
const rowGroupBytes = 64 << 20

// parquetWriter writes a Parquet file, with the types that a grid found for its columns.
type parquetWriter struct {
	out      io.Writer
	writer   *parquet.GenericWriter[any]
	encoders []encoder
	isList   []bool
	values   parquet.Row
	bytes    int
}

// orderedGroup keeps its fields in order, where the library's own group sorts them by name.
type orderedGroup struct {
	parquet.Group
	fields []parquet.Field
}

func (g orderedGroup) Fields() []parquet.Field { return g.fields }

type field struct {
	parquet.Node
	name string
}

func (f field) Name() string { return f.name }

func (f field) Value(base reflect.Value) reflect.Value { return base.MapIndex(reflect.ValueOf(f.name)) }

func (w *parquetWriter) start(columns []column, _ bool) error {
	var header []string
	for _, c := range columns {
		header = append(header, c.name)
	}
	root := orderedGroup{Group: parquet.Group{}}
	for i, name := range distinctNames(header, len(header)) {
		types := &columns[i].types
		isList := types.fits&asList != 0
		if isList {
			types = types.items
		}
		node, encode := types.leaf()
		if isList {
			node = parquet.List(parquet.Optional(node))
		}
		root.Group[name] = parquet.Optional(node)
		root.fields = append(root.fields, field{root.Group[name], name})
		w.encoders, w.isList = append(w.encoders, encode), append(w.isList, isList)
	}
	pageSize := min(256<<10, max(rowGroupBytes/max(len(columns), 1), 1<<10))
	w.writer = parquet.NewGenericWriter[any](w.out, parquet.NewSchema("molecules", root),
		parquet.Compression(&parquet.Snappy),
		parquet.PageBufferSize(pageSize))
	return nil
}

func (w *parquetWriter) row(cells []input.Cell) error {
	w.values = w.values[:0]
	for i, encode := range w.encoders {
		w.bytes += len(cells[i].Text) + 1
		switch {
		case isAbsent(cells[i]):
			w.values = append(w.values, parquet.NullValue().Level(0, 0, i))
		case w.isList[i]:
			w.appendList(i, cells[i])
		default:
			w.values = append(w.values, encode(cells[i]).Level(0, 1, i))
		}
	}
	if _, err := w.writer.WriteRows([]parquet.Row{w.values}); err != nil || w.bytes < rowGroupBytes {
		return err
	}
	w.bytes = 0
	return w.writer.Flush()
}

// appendList uses the definition levels of an optional list of optional items.
func (w *parquetWriter) appendList(column int, list input.Cell) {
	const emptyList, nullItem, item = 1, 2, 3
	items, _ := input.ListItems(list)
	if len(items) == 0 {
		w.values = append(w.values, parquet.NullValue().Level(0, emptyList, column))
	}
	for i, cell := range items {
		if cell.Type == input.Null {
			w.values = append(w.values, parquet.NullValue().Level(min(i, 1), nullItem, column))
		} else {
			w.values = append(w.values, w.encoders[column](cell).Level(min(i, 1), item, column))
		}
	}
}

func (w *parquetWriter) finish() error { return w.writer.Close() }
