package input

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"
)

// withRows passes a sheet's rows to use.
func (w *workbook) withRows(s sheet, use func(rowSource) error) error {
	if w.parts[s.part] == nil {
		return fmt.Errorf("the workbook is damaged: sheet %q is missing", s.name)
	}
	err := w.withPart(s.part, func(p *xmlPart) error {
		var failure error
		number := 0
		err := use(func() (r row, ok bool) {
			if failure == nil {
				r, failure = w.nextRow(p, number+1)
				number = r.line
			}
			return r, failure == nil
		})
		if failure == io.EOF || errors.As(err, new(located)) { //nolint:errorlint // nextRow returns it bare
			return err
		}
		return cmp.Or(failure, err)
	})
	if err != nil && len(w.sheets) > 1 && !errors.As(err, new(located)) {
		return fmt.Errorf("sheet %q: %w", s.name, err)
	}
	return err
}

// nextRow returns io.EOF at the end of the sheet's rows.
func (w *workbook) nextRow(p *xmlPart, number int) (row, error) {
	var cells []Cell
	for column, size := 0, 0; ; {
		token, err := p.next()
		if err == io.EOF { //nolint:errorlint // the decoder returns it bare
			return row{}, io.ErrUnexpectedEOF
		} else if err != nil {
			return row{}, err
		}
		switch t := token.(type) {
		case xml.EndElement:
			switch t.Name.Local {
			case "row":
				const cellBytes = 8 // far cells and shared texts take more room than their XML
				return typedRow(number, cells), w.meter.add(int64(size + cellBytes*len(cells)))
			case "sheetData", "worksheet":
				return row{}, io.EOF
			}
		case xml.StartElement:
			if t.Name.Local == "row" {
				stated, _ := strconv.Atoi(attribute(t, "r"))
				number = max(number, min(stated, math.MaxInt32))
			}
			if t.Name.Local != "c" {
				continue
			}
			cell, err := w.readCell(p, t)
			column, size = cmp.Or(columnNumber(attribute(t, "r")), column+1), size+len(cell.Text)
			switch {
			case err != nil:
				return row{}, err
			case column > maxColumns:
				return row{}, errTooWide
			case size > maxRow:
				return row{}, errTooLong
			case cell.Type != Null:
				for len(cells) < column {
					cells = append(cells, Cell{Type: Null})
				}
				cells[column-1] = cell
			}
		}
	}
}

// columnNumber returns 28 for AB7, and 0 if there is no reference.
func columnNumber(reference string) (number int) {
	for i := 0; i < len(reference) && reference[i] >= 'A' && reference[i] <= 'Z' && number <= maxColumns; i++ {
		number = 26*number + int(reference[i]-'A') + 1
	}
	return number
}

func (w *workbook) readCell(p *xmlPart, e xml.StartElement) (Cell, error) {
	text, err := p.textOf("c")
	if text == "" || err != nil {
		return Cell{Type: Null}, err
	}
	switch attribute(e, "t") {
	case "s":
		text, err = w.shared.at(text)
	case "b":
		return Cell{Text: strconv.FormatBool(text == "1" || text == "true"), Type: Bool}, nil
	case "d":
		t, err := time.Parse(TimestampLayout, strings.Replace(strings.TrimSuffix(text, "Z"), "T", " ", 1))
		if err == nil {
			return timestampCell(t, false), nil
		}
	case "", "n":
		var format numberFormat
		if style, _ := strconv.Atoi(attribute(e, "s")); style >= 0 && style < len(w.formats) {
			format = w.formats[style]
		}
		number, err := strconv.ParseFloat(trim(text), 64)
		if err == nil && !math.IsNaN(number) && !math.IsInf(number, 0) {
			return format.cell(number, trim(text), w.from1904), nil
		}
	}
	return Cell{Text: text, Type: String}, err
}
