package output

import (
	"encoding/json"
	"strconv"
	"strings"
)

// AsText puts an apostrophe before a cell that a spreadsheet would run as a formula.
// A signed number is left a number.
func AsText(cell string) string {
	start := strings.TrimLeft(cell, " \t\r\n")
	if start == "" || strings.IndexByte("=+-@", start[0]) < 0 || start == "-" || start == "+" {
		return cell
	}
	if _, err := strconv.ParseFloat(start, 64); err == nil && strings.Trim(start, "+-.0123456789eE") == "" {
		return cell
	}
	return "'" + cell
}

// AppendRow appends a line of delimited text that is safe to open in a spreadsheet.
func AppendRow(dst []byte, delimiter byte, cells ...string) []byte {
	for i, cell := range cells {
		if i > 0 {
			dst = append(dst, delimiter)
		}
		// A spreadsheet may split at a semicolon or tab whatever the delimiter is.
		cell = AsText(cell)
		if strings.ContainsAny(cell, "\"\r\n\t") || strings.IndexByte(cell, delimiter) >= 0 || hidesFormula(cell) {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		dst = append(dst, cell...)
	}
	return append(dst, '\n')
}

func hidesFormula(cell string) bool {
	for i := 1; i < len(cell); i++ {
		if (cell[i-1] == ';' || cell[i-1] == ',') && strings.IndexByte("=+-@", cell[i]) >= 0 {
			return true
		}
	}
	return false
}

// AppendJSON appends a string in JSON, quickly where it is plain ASCII, as a SMILES is.
func AppendJSON[Text string | []byte](dst []byte, text Text) []byte {
	start, from := len(dst), 0
	dst = append(dst, '"')
	for i := range len(text) {
		switch c := text[i]; {
		case c-' ' > '~'-' ':
			quoted, _ := json.Marshal(string(text)) // strings always encode
			return append(dst[:start], quoted...)
		case c == '"' || c == '\\':
			dst, from = append(append(dst, text[from:i]...), '\\'), i
		}
	}
	return append(append(dst, text[from:]...), '"')
}

// AppendField appends a further member of a JSON object, unless its value is empty.
func AppendField[Text string | []byte](dst []byte, name string, value Text) []byte {
	if len(value) == 0 {
		return dst
	}
	return AppendJSON(append(append(append(dst, `,"`...), name...), `":`...), value)
}
