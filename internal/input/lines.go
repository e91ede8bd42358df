package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	chunkSize = 64 << 10
	maxLine   = 16 << 20 // what follows on a longer line is dropped; no molecule is that long
)

// decode returns the text as UTF-8, or in a legacy code page, which lines deals with.
func decode(in *bufio.Reader) (io.Reader, error) {
	head, _ := in.Peek(512)
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Reader(in), nil
	case starts("\xff\xfe"), zeros[1] > len(head)/4 && zeros[0] < len(head)/16+1:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(in), nil
	case starts("\xfe\xff"), zeros[0] > len(head)/4 && zeros[1] < len(head)/16+1:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(in), nil
	case zeros[0]+zeros[1] > 4 || starts("%PDF") || starts("\x89PNG"):
		return nil, errors.New("this is a binary file of a kind that molsieve does not read")
	}
	return in, nil
}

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
	if !utf8.ValidString(text) {
		text, _ = charmap.Windows1252.NewDecoder().String(text) // every byte decodes
	}
	if l.count++; strings.HasPrefix(text, "```") && strings.Count(text, "`") == 3 {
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
