package output

import (
	"encoding/json"
	"strings"
	"unicode"
)

// AsText puts an apostrophe before a cell that a spreadsheet would run as a formula.
func AsText(cell string) string {
	if couldRun(cell) {
		return "'" + cell
	}
	return cell
}

// couldRun leaves out what starts like a formula and is none: signs alone, such as +/- or +++,
// and a signed number in any locale, with or without a unit, such as -7,5 or -20 °C.
func couldRun(cell string) bool {
	start := cell
	for start != "" && start[0] <= ' ' {
		start = start[1:]
	}
	switch {
	case start == "" || start[0] != '=' && start[0] != '+' && start[0] != '-' && start[0] != '@':
		return false
	case strings.Trim(start, "=+-@/?. ") == "":
		return false
	case start[0] == '=' || start[0] == '@':
		return true
	case strings.EqualFold(start, "-inf") || start == "-Infinity": // as Python, R and JSON write it
		return false
	}
	start = strings.Replace(start, " to -", " to ", 1)
	unit := strings.TrimLeft(start[1:], "0123456789.,' \u00a0\u202f")
	if !strings.ContainsAny(start[:len(start)-len(unit)], "0123456789") {
		return true
	}
	if len(unit) > 2 && (unit[0] == 'e' || unit[0] == 'E') && (unit[1] == '+' || unit[1] == '-') {
		unit = unit[2:]
	}
	// Without brackets, bars and operators, what follows the number can call and compute nothing.
	return strings.HasPrefix(unit, "/") || strings.ContainsFunc(unit, func(c rune) bool {
		return c < unicode.MaxASCII && !unicode.IsLetter(c) && !unicode.IsDigit(c) && !strings.ContainsRune(" .,%/", c)
	})
}

// AppendRow appends a line of delimited text that is safe to open in a spreadsheet.
func AppendRow(dst []byte, delimiter byte, cells ...string) []byte {
	for i, cell := range cells {
		if i > 0 {
			dst = append(dst, delimiter)
		}
		dst = appendCell(dst, delimiter, cell)
	}
	return append(dst, '\n')
}

func appendCell(dst []byte, delimiter byte, cell string) []byte {
	cell = AsText(cell)
	if !needsQuotes(cell, delimiter) {
		return append(dst, cell...)
	}
	return append(append(append(dst, '"'), strings.ReplaceAll(cell, `"`, `""`)...), '"')
}

func needsQuotes(cell string, delimiter byte) bool {
	for i := range len(cell) {
		switch c := cell[i]; {
		case c == delimiter || c == '"' || c < ' ':
			return true
		case c == ';' || c == ',':
			// A spreadsheet may split at either, whatever the delimiter is.
			if i+1 < len(cell) && strings.IndexByte("=+-@", cell[i+1]) >= 0 {
				return true
			}
		}
	}
	return false
}

// isPlain tells the bytes that stand for themselves in a JSON string.
var isPlain = func() (plain [256]bool) {
	for c := ' '; c <= '~'; c++ {
		plain[c] = c != '"' && c != '\\'
	}
	return plain
}()

// allPlain is isPlain for eight bytes. A byte's top bit shows that it went below 0, or past the tilde.
func allPlain[Text string | []byte](t Text) bool {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	_ = t[7]
	w := uint64(t[0]) | uint64(t[1])<<8 | uint64(t[2])<<16 | uint64(t[3])<<24 |
		uint64(t[4])<<32 | uint64(t[5])<<40 | uint64(t[6])<<48 | uint64(t[7])<<56
	quotes, backslashes := w^('"'*ones), w^('\\'*ones) // 0 where there is one
	return (w|(w+ones)|(w-' '*ones)|(quotes-ones)|(backslashes-ones))&tops == 0
}

// AppendJSON appends a string in JSON, quickly where it is plain ASCII, as a SMILES is.
func AppendJSON[Text string | []byte](dst []byte, text Text) []byte {
	start, from := len(dst), 0
	dst = append(dst, '"')
	i := 0
	for i+8 <= len(text) && allPlain(text[i:i+8]) {
		i += 8
	}
	for ; i < len(text); i++ {
		switch c := text[i]; {
		case isPlain[c]:
		case c-' ' > '~'-' ':
			quoted, _ := json.Marshal(string(text)) // strings always encode
			return append(dst[:start], quoted...)
		default:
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
