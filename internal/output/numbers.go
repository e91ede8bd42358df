package output

import (
	"strconv"
	"strings"
	"time"

	"github.com/molsieve/molsieve/internal/input"
)

// spellsNumber reports whether text from a file without types is a number. Ids that only look like
// one are not: 007, +5, or the well 1E5.
func spellsNumber(text string) bool {
	return input.IsNumeral(text) && (!strings.ContainsAny(text, "eE") || strings.ContainsAny(text[1:], ".+-"))
}

func isInteger(numeral string) bool { return !strings.ContainsAny(numeral, ".eE") }

// asFloat returns a numeral's value, if a float64 holds all that it says.
func asFloat(numeral string) (number float64, ok bool) {
	number, err := strconv.ParseFloat(numeral, 64)
	mantissa, _, _ := strings.Cut(strings.ToLower(numeral), "e")
	digits := strings.Trim(strings.Replace(mantissa, ".", "", 1), "-0")
	switch {
	case err != nil || number == 0 && digits != "":
		return 0, false
	case isInteger(numeral):
		return number, len(strings.TrimPrefix(numeral, "-")) <= 15
	case len(digits) <= 15:
		return number, true
	}
	// More digits are safe where they came from a float64, as those of Python and of %.18e do.
	printed := strconv.FormatFloat(number, 'e', len(digits)-1, 64)
	printed, _, _ = strings.Cut(printed, "e")
	return number, strings.Trim(strings.Replace(printed, ".", "", 1), "-0") == digits
}

// withDecimalPoint reads a cell of a table with semicolons, where a comma is the decimal mark.
// There 1.234 may be a thousand or about one, so it stays text.
func withDecimalPoint(cell input.Cell) input.Cell {
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(cell.Text, "-"), ".")
	if len(fraction) == 3 && len(whole) <= 3 && whole != "0" {
		cell.Type = input.String
	} else if text := strings.Replace(cell.Text, ",", ".", 1); text != cell.Text && spellsNumber(text) {
		if _, ok := asFloat(text); ok {
			cell.Format, cell.Text = decimalComma, text
		}
	}
	return cell
}

// decimalComma, as a cell's format, says that its point was a comma, to put back if it is written as text.
const decimalComma = ","

func textOf(cell input.Cell) string {
	if cell.Format == decimalComma && cell.Type == input.Untyped {
		return strings.Replace(cell.Text, ".", ",", 1)
	}
	return cell.Text
}

// parseTime reads a cell of a date, a time or both.
func parseTime(cell input.Cell) (t time.Time, inUTC, ok bool) {
	text, inUTC := strings.CutSuffix(cell.Text, "Z")
	layout := input.TimestampLayout
	if cell.Type == input.Time {
		text = "1970-01-01 " + text
	} else if len(text) == len(input.DateLayout) {
		layout = input.DateLayout
	}
	t, err := time.Parse(layout, text)
	return t, inUTC, err == nil
}
