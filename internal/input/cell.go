package input

import (
	"math"
	"strconv"
	"time"
)

// Type is what kind of value a cell holds, where the file says so.
type Type uint8

// The types. Each has one spelling in [Cell.Text], which loses nothing of the value.
const (
	Untyped   Type = iota // from a format that has only text; it may spell a number
	Null                  // no value; the text is empty
	String                // text, even where it spells a number
	Number                // of JSON or a workbook, or an integer
	Float64               // may also be NaN, Infinity or -Infinity
	Float32               // likewise
	Decimal               // exact, with all its places
	Bool                  // true or false
	Date                  // as DateLayout
	Time                  // as TimeLayout
	Timestamp             // as TimestampLayout, then Z if it is in UTC; or as a date, at a local midnight
	Nested                // a list or an object, in JSON
	Bytes                 // in hexadecimal
)

// How dates and times are spelled.
const (
	DateLayout      = time.DateOnly
	TimeLayout      = "15:04:05.999999999"
	TimestampLayout = DateLayout + " " + TimeLayout
)

// Cell is one value of a record.
type Cell struct {
	Name   string // only where the table [Table.HasFields]
	Text   string
	Format string // how a workbook shows a number, such as 0.0%
	Type   Type
}

// Row is a reusable buffer for a record's cells.
type Row struct {
	Cells []Cell
	texts []string
}

// Read fills the row with all the cells of a record. Text is split only here, so a record that
// nobody keeps costs nothing. A workbook or Parquet file must be read with [Options.AllColumns].
func (row *Row) Read(r *Record) {
	row.Cells = row.Cells[:0]
	switch {
	case r.cells != nil:
		row.Cells = append(row.Cells, r.cells...)
	case r.Table.Format == SDF:
		row.Cells = appendSDFields(row.Cells, r.Raw)
	case r.Table.Format == JSONLines:
		row.Cells, _ = appendJSONCells(row.Cells, r.Raw)
	case r.Whole != "" && r.Whole == r.Text:
		row.Cells = append(row.Cells, Cell{Text: r.Text})
	default:
		row.texts, _ = split(row.texts[:0], r.Raw, r.Table.Delimiter)
		for _, text := range r.Table.regroup(row.texts) {
			row.Cells = append(row.Cells, Cell{Text: text})
		}
	}
}

// Cell returns the cell in a column of the record's table; see [Table.Find].
func (row *Row) Cell(t *Table, column int) Cell {
	if !t.HasFields() && column < len(row.Cells) {
		return row.Cells[column]
	}
	for _, cell := range row.Cells {
		if t.HasFields() && cell.Name == t.Header[column] {
			return cell
		}
	}
	return Cell{Type: Null}
}

// formatFloat gives the shortest text that reads back as the number.
func formatFloat(number float64, bits int) string {
	switch size := math.Abs(number); {
	case math.IsInf(number, 1):
		return "Infinity"
	case math.IsInf(number, -1):
		return "-Infinity"
	case size != 0 && size < 1e-4 || size >= 1e16:
		return strconv.FormatFloat(number, 'e', -1, bits)
	}
	return strconv.FormatFloat(number, 'f', -1, bits)
}

// timestampCell spells a local midnight as a date, since that is how pandas and Excel store dates.
func timestampCell(t time.Time, inUTC bool) Cell {
	switch hour, minute, second := t.Clock(); {
	case inUTC:
		return Cell{Text: t.Format(TimestampLayout) + "Z", Type: Timestamp}
	case hour+minute+second+t.Nanosecond() == 0:
		return Cell{Text: t.Format(DateLayout), Type: Timestamp}
	}
	return Cell{Text: t.Format(TimestampLayout), Type: Timestamp}
}
