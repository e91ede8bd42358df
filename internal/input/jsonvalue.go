package input

import (
	"encoding/json"
	"errors"
	"strings"
)

// These functions take JSON apart without decoding it, so that numbers keep their spelling and
// members their order. Unlike encoding/json they accept NaN and Infinity, which Python writes.

var errNotJSON = errors.New("the line is not one JSON object")

func trimJSON(text string) string {
	for text != "" && text[0] <= ' ' {
		text = text[1:]
	}
	return text
}

// valueScanner finds where a value ends, in text that may come in pieces.
type valueScanner struct {
	depth             int
	inString, escaped bool
}

// end returns the place just past the value, or -1 if it goes on.
func (s *valueScanner) end(text string) int {
	for i := range len(text) {
		switch c := text[i]; {
		case s.escaped:
			s.escaped = false
		case s.inString:
			s.escaped, s.inString = c == '\\', c != '"'
			if !s.inString && s.depth == 0 {
				return i + 1
			}
		case c == '"':
			s.inString = true
		case c == '{' || c == '[':
			s.depth++
		case s.depth == 0 && (c == ',' || c == '}' || c == ']' || c <= ' '):
			return i
		case c == '}' || c == ']':
			s.depth--
			if s.depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}

func cutValue(text string) (value, rest string) {
	end := new(valueScanner).end(text)
	if end < 0 {
		return text, ""
	}
	return text[:end], trimJSON(text[end:])
}

// jsonCell types a value. A nested one is checked only for its brackets.
func jsonCell(value string) (Cell, bool) {
	switch {
	case value == "":
		return Cell{}, false
	case value[0] == '"':
		if len(value) > 1 && value[len(value)-1] == '"' && strings.IndexByte(value, '\\') < 0 {
			return Cell{Text: value[1 : len(value)-1], Type: String}, true
		}
		var text string
		err := json.Unmarshal([]byte(value), &text)
		return Cell{Text: text, Type: String}, err == nil
	case value[0] == '{' || value[0] == '[':
		return Cell{Text: onOneLine(value), Type: Nested}, value[len(value)-1] == value[0]+2
	case value == "null":
		return Cell{Type: Null}, true
	case value == "true" || value == "false":
		return Cell{Text: value, Type: Bool}, true
	case value == "NaN" || value == "Infinity" || value == "-Infinity":
		return Cell{Text: value, Type: Float64}, true
	}
	return Cell{Text: value, Type: Number}, IsNumeral(value)
}

// onOneLine takes out the line ends of indented JSON, which no string can hold.
func onOneLine(value string) string {
	if !strings.Contains(value, "\n") {
		return value
	}
	var out strings.Builder
	for part := range strings.Lines(value) {
		out.WriteString(strings.TrimSpace(part))
	}
	return out.String()
}

// IsNumeral reports whether text is a number as JSON spells them.
func IsNumeral(text string) bool {
	digits := func() bool {
		n := 0
		for n < len(text) && text[n]-'0' <= 9 {
			n++
		}
		text = text[n:]
		return n > 0
	}
	takes := func(set string) bool {
		if text == "" || strings.IndexByte(set, text[0]) < 0 {
			return false
		}
		text = text[1:]
		return true
	}
	takes("-")
	if !takes("0") && !digits() || takes(".") && !digits() {
		return false
	}
	if takes("eE") {
		takes("+-")
		return digits() && text == ""
	}
	return text == ""
}

// appendJSONCells appends the members of an object, or the items of an array, which have no names.
func appendJSONCells(cells []Cell, text string) ([]Cell, error) {
	text = trimJSON(text)
	if text == "" || text[0] != '{' && text[0] != '[' {
		return cells, errNotJSON
	}
	closer := text[0] + 2
	for text = trimJSON(text[1:]); text != "" && text[0] != closer; {
		var name Cell
		value, rest := cutValue(text)
		if closer == '}' {
			var ok bool
			if name, ok = jsonCell(value); !ok || name.Type != String || !strings.HasPrefix(rest, ":") {
				return cells, errNotJSON
			}
			value, rest = cutValue(trimJSON(rest[1:]))
		}
		cell, ok := jsonCell(value)
		if !ok || rest == "" || rest[0] != ',' && rest[0] != closer {
			return cells, errNotJSON
		}
		cell.Name = name.Text
		cells, text = append(cells, cell), trimJSON(strings.TrimPrefix(rest, ","))
		if len(cells) > maxColumns {
			return cells, errTooWide
		}
	}
	if text == "" || trimJSON(strings.TrimPrefix(text[1:], ",")) != "" {
		return cells, errNotJSON
	}
	return cells, nil
}

// ListItems returns the items of a [Nested] cell, if it is a list.
func ListItems(cell Cell) (items []Cell, isList bool) {
	items, err := appendJSONCells(nil, cell.Text)
	return items, err == nil && cell.Text[0] == '['
}
