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
			if t.Name.Local == "row" {
				const cellBytes = 8 // far cells and shared texts take more room than their XML
				return typedRow(number, cells), w.meter.add(int64(size + cellBytes*len(cells)))
			} else if t.Name.Local == "sheetData" || t.Name.Local == "worksheet" {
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
		if t, err := time.Parse(TimestampLayout, strings.Replace(strings.TrimSuffix(text, "Z"), "T", " ", 1)); err == nil {
			return timestampCell(t, false), nil
		}
	case "", "n":
		var format numberFormat
		if style, _ := strconv.Atoi(attribute(e, "s")); style >= 0 && style < len(w.formats) {
			format = w.formats[style]
		}
		if number, err := strconv.ParseFloat(trim(text), 64); err == nil && !math.IsNaN(number) && !math.IsInf(number, 0) {
			return format.cell(number, trim(text), w.from1904), nil
		}
	}
	return Cell{Text: text, Type: String}, err
}

// numberFormat is how a workbook shows a number, which is all that tells a date from one.
type numberFormat struct {
	code             string
	hasDate, hasTime bool
	isCode           bool // digits and dashes, such as 000000 or 0-00-0: the number is an id
}

// builtInFormat returns the code behind a format's number, from ECMA-376; of dates, only the kind matters.
func builtInFormat(id string) string {
	switch n, _ := strconv.Atoi(id); {
	case n >= 14 && n <= 17, n >= 27 && n <= 31, n >= 34 && n <= 36, n >= 50 && n <= 58:
		return "yyyy-mm-dd"
	case n >= 18 && n <= 21, n == 32, n == 33, n == 45, n == 47:
		return "hh:mm:ss"
	case n == 22:
		return "yyyy-mm-dd hh:mm"
	default:
		return builtInNumbers[n]
	}
}

var builtInNumbers = map[int]string{
	1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??",
	37: "#,##0 ;(#,##0)", 38: "#,##0 ;[Red](#,##0)", 39: "#,##0.00;(#,##0.00)", 40: "#,##0.00;[Red](#,##0.00)",
	46: "[h]:mm:ss", 48: "##0.0E+0",
}

func parseFormat(code string) numberFormat {
	if strings.EqualFold(code, "General") || code == "@" {
		return numberFormat{}
	}
	f, lower := numberFormat{code: code}, strings.ToLower(code)
	if strings.Contains(lower, "[h") || strings.Contains(lower, "[mm") || strings.Contains(lower, "[ss") {
		return f // a duration
	}
	var letters []byte // without literal text and colours
	for i := 0; i < len(lower); i++ {
		switch c := lower[i]; c {
		case '\\', '_', '*':
			i++
		case '"':
			i += strings.IndexByte(lower[i+1:]+`"`, '"') + 1
		case '[':
			i += strings.IndexByte(lower[i:]+"]", ']')
		default:
			letters = append(letters, c)
		}
	}
	bare := string(letters)
	f.hasTime = strings.ContainsAny(bare, "hs")
	f.hasDate = strings.ContainsAny(bare, "yd") || strings.Contains(bare, "m") && !f.hasTime
	f.isCode = strings.Trim(code, `0#-\`) == "" && strings.Count(code, "0")+strings.Count(code, "#") > 1 && code[0] != '-' &&
		strings.ContainsAny(strings.TrimSuffix(code, "0"), "0-")
	return f
}

func (f numberFormat) cell(number float64, text string, from1904 bool) Cell {
	const lastDay = 2958465 // 9999-12-31
	isWhole := strings.Trim(text, "0123456789") == "" && IsNumeral(text)
	switch {
	case f.isCode && isWhole:
		return Cell{Text: fillDigits(strings.ReplaceAll(f.code, `\`, ""), text), Type: String}
	case (f.hasDate || f.hasTime) && number >= 0 && number < lastDay+1:
		return f.dateCell(number, from1904)
	case !isWhole:
		text = formatFloat(number, 64)
	}
	return Cell{Text: text, Format: f.code, Type: Number}
}

// fillDigits lays a number's digits into a pattern, from the right.
func fillDigits(pattern, digits string) string {
	var shown string
	for i := len(pattern) - 1; i >= 0; i-- {
		switch last := len(digits) - 1; {
		case pattern[i] == '-':
			shown = "-" + shown
		case last >= 0:
			shown, digits = digits[last:]+shown, digits[:last]
		case pattern[i] == '0':
			shown = "0" + shown
		}
	}
	return digits + shown
}

func (f numberFormat) dateCell(days float64, from1904 bool) Cell {
	const day = 24 * 60 * 60 * 1000
	start := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		start = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	} else if days < 60 { // Excel counts a 29 February 1900
		start = start.AddDate(0, 0, 1)
	}
	milliseconds := int64(math.Round(days * day))
	t := time.UnixMilli(start.UnixMilli() + milliseconds).UTC()
	switch {
	case !f.hasDate && milliseconds < day:
		return Cell{Text: t.Format(TimeLayout), Type: Time}
	case !f.hasTime && milliseconds%day == 0:
		return Cell{Text: t.Format(DateLayout), Type: Date}
	}
	return timestampCell(t, strings.HasSuffix(f.code, `"Z"`))
}
