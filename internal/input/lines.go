package input

import (
	"bytes"
	"cmp"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	chunkSize = 64 << 10
	maxLine   = 16 << 20 // what follows on a longer line is dropped; no molecule is that long
)

type line struct {
	text   string
	number int
}

// lines splits text at LF, CRLF or CR, and can look ahead.
type lines struct {
	in      io.Reader
	buffer  []byte // read, and not yet a whole line
	chunk   string // whole lines
	afterCR bool
	ahead   []line
	count   int
	err     error // io.EOF at a clean end

	guessedAt int // the first line that was not UTF-8
}

// fill makes a chunk of the next whole lines. Records are slices of it, and cost no allocation.
func (l *lines) fill() bool {
	for l.err == nil {
		start := min(len(l.buffer), maxLine)
		l.buffer = slices.Grow(l.buffer[:start], chunkSize)
		var n int
		n, l.err = l.in.Read(l.buffer[start : start+chunkSize])
		if l.buffer = l.buffer[:start+n]; l.afterCR && n > 0 && l.buffer[0] == '\n' {
			l.buffer = append(l.buffer[:0], l.buffer[1:]...)
		}
		l.afterCR = l.afterCR && n == 0
		if end := bytes.LastIndexAny(l.buffer[start:], "\r\n"); end >= 0 {
			end += start + 1
			l.afterCR = end == len(l.buffer) && l.buffer[end-1] == '\r'
			l.chunk = string(l.buffer[:end])
			l.buffer = append(l.buffer[:0], l.buffer[end:]...)
			if strings.IndexByte(l.chunk, '\r') >= 0 {
				l.chunk = lineEnds.Replace(l.chunk)
			}
			return true
		}
	}
	// After any other error the last line may be a part of one, and must not pass for a molecule.
	if l.err != io.EOF || len(l.buffer) == 0 { //nolint:errorlint // Read returns it bare
		return false
	}
	l.chunk, l.buffer = string(l.buffer), nil
	return true
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

func (l *lines) read() (line, bool) {
	if l.chunk == "" && !l.fill() {
		return line{}, false
	}
	var text string
	text, l.chunk, _ = strings.Cut(l.chunk, "\n")
	if l.count++; !utf8.ValidString(text) {
		text, l.guessedAt = guessWestern(text), cmp.Or(l.guessedAt, l.count)
	}
	if strings.HasPrefix(text, "```") && strings.Count(text, "`") == 3 {
		text = "" // the fence round a list that was copied from a chat
	}
	// Joined files have a byte-order mark on each first line, and DOS ends a file with ^Z.
	return line{strings.TrimSuffix(strings.TrimPrefix(text, "\ufeff"), "\x1a"), l.count}, true
}

func (l *lines) next() (line, bool) {
	if len(l.ahead) == 0 {
		return l.read()
	}
	first := l.ahead[0]
	l.ahead = l.ahead[1:]
	return first, true
}

// peek returns the line i ahead.
func (l *lines) peek(i int) (line, bool) {
	for len(l.ahead) <= i {
		next, ok := l.read()
		if !ok {
			return line{}, false
		}
		l.ahead = append(l.ahead, next)
	}
	return l.ahead[i], true
}

// failure returns what ended the text early, if anything did.
func (l *lines) failure() error {
	if l.err == io.EOF { //nolint:errorlint // Read returns it bare
		return nil
	}
	return l.err
}

// drop passes over lines that were peeked at.
func (l *lines) drop(n int) {
	if n == len(l.ahead) {
		l.ahead = l.ahead[:0]
	} else {
		l.ahead = l.ahead[n:]
	}
}
