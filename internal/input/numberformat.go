package input

import (
	"math"
	"strconv"
	"strings"
	"time"
)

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
	isPadded := strings.ContainsAny(strings.TrimSuffix(code, "0"), "0-")
	f.isCode = isPadded && strings.Trim(code, `0#-\`) == "" && code[0] != '-'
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
