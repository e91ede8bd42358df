package input

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// isJSONArray tells an array from a SMILES that starts with a bracket.
func isJSONArray(text string) bool {
	inside, ok := strings.CutPrefix(text, "[")
	inside = trimJSON(inside)
	if rest, isNested := strings.CutPrefix(inside, "["); isNested {
		return ok && rest != "" && strings.IndexByte("\"0123456789 \r\n", rest[0]) >= 0
	}
	return ok && inside != "" && strings.IndexByte(`{"]`, inside[0]) >= 0
}

// skipFence passes over what may stand before JSON.
func skipFence(text string) string {
	text = trimJSON(strings.TrimPrefix(text, "\ufeff"))
	for strings.HasPrefix(text, "```") || isRemark(text) {
		_, text, _ = strings.Cut(text, "\n")
		text = trimJSON(text)
	}
	return text
}

// isJSONDocument reports whether a file's start is JSON whose values do not keep to a line each.
func isJSONDocument(start string) bool {
	start = skipFence(start)
	end := strings.IndexAny(start, "\r\n")
	if end < 0 {
		return isJSONArray(start)
	}
	first, rest := trim(start[:end]), trimJSON(start[end:])
	if isJSONArray(start) {
		return new(valueScanner).end(first) < 0 || !strings.HasPrefix(rest, "[") ||
			strings.HasPrefix(trimJSON(first[1:]), "{")
	}
	return strings.HasPrefix(first, "{") && new(valueScanner).end(first) < 0 && strings.HasPrefix(rest, `"`)
}

// document streams the items of top-level arrays, and top-level objects, however long the lines are.
type document struct {
	in      *bufio.Reader
	rest    string // read, and not yet used
	line    int
	inArray bool
	err     error // io.EOF at a clean end
}

func (r *reader) readJSONDocument(name string, in *bufio.Reader) error {
	d := document{in: in, line: 1}
	d.fill()
	start := skipFence(d.rest)
	d.take(len(d.rest) - len(start))
	err := r.readValues(name, 0, d.next)
	if d.err == io.EOF || errors.As(err, new(located)) { //nolint:errorlint // Read returns it bare
		return err
	}
	return cmp.Or(d.err, err)
}

func (d *document) fill() bool {
	if d.rest == "" && d.err == nil {
		chunk, err := d.in.Peek(chunkSize)
		d.rest = string(chunk)
		if d.rest == "" {
			d.err = err
		}
		_, _ = d.in.Discard(len(chunk))
	}
	return d.rest != ""
}

func (d *document) take(n int) string {
	taken := d.rest[:n]
	d.rest, d.line = d.rest[n:], d.line+strings.Count(taken, "\n")
	return taken
}

func (d *document) next() (line, bool) {
	for d.fill() {
		switch c := d.rest[0]; {
		case c <= ' ' || c == ',' || c == '`' && !d.inArray:
			d.take(1)
		case c == '[' && !d.inArray, c == ']' && d.inArray:
			d.inArray = !d.inArray
			d.take(1)
		case c != '{' && !d.inArray, c == '}':
			d.err, d.rest = fmt.Errorf("line %d: the JSON has %q out of place", d.line, c), ""
		default:
			return d.value()
		}
	}
	if d.inArray && d.err == io.EOF { //nolint:errorlint // as above
		d.err = io.ErrUnexpectedEOF
	}
	return line{}, false
}

func (d *document) value() (line, bool) {
	var scanner valueScanner
	var parts []string
	for number, size := d.line, 0; d.fill(); {
		if end := scanner.end(d.rest); end >= 0 {
			text := strings.Join(append(parts, d.take(end)), "")
			if !utf8.ValidString(text) {
				text = guessWestern(text)
			}
			return line{text: text, number: number}, true
		}
		size += len(d.rest)
		if size > maxRow {
			d.err, d.rest = fmt.Errorf("line %d: %w; write the rows as JSON Lines or as one array", number, errTooLong),
				""
			break
		}
		parts = append(parts, d.take(len(d.rest)))
	}
	if d.err == io.EOF { //nolint:errorlint // as above
		d.err = io.ErrUnexpectedEOF
	}
	return line{}, false
}
