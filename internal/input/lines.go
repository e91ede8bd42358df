package input

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

const chunkSize = 64 << 10

type line struct {
	text   string
	number int
	isWord bool // it is known to have no blank, tab or quote, which spares looking for them
}

// lines splits text at LF, CRLF or CR, and can look ahead.
type lines struct {
	in      io.Reader
	buffer  []byte // read, and not yet a whole line
	chunk   string // whole lines
	isClean bool   // no line of the chunk needs mending
	isWords bool   // each of its lines is a word
	afterCR bool
	ahead   []line
	count   int
	err     error // io.EOF at a clean end

	guessedAt int // the first line that was not UTF-8
}

// fill makes a chunk of the next whole lines. Records are slices of it, and cost no allocation.
func (l *lines) fill() bool {
	for l.err == nil {
		start := len(l.buffer)
		if start > maxRow {
			l.err = fmt.Errorf("line %d: %w", l.count+1, errTooLong)
			break
		}
		l.buffer = slices.Grow(l.buffer, chunkSize)
		var n int
		n, l.err = l.in.Read(l.buffer[start : start+chunkSize])
		l.buffer = l.buffer[:start+n]
		if l.afterCR && n > 0 && l.buffer[0] == '\n' {
			l.buffer = append(l.buffer[:0], l.buffer[1:]...)
		}
		l.afterCR = l.afterCR && n == 0
		if end := bytes.LastIndexAny(l.buffer[start:], "\r\n"); end >= 0 {
			end += start + 1
			l.afterCR = end == len(l.buffer) && l.buffer[end-1] == '\r'
			l.setChunk(string(l.buffer[:end]))
			l.buffer = append(l.buffer[:0], l.buffer[end:]...)
			return true
		}
	}
	// After any other error the last line may be a part of one, and must not pass for a molecule.
	if l.err != io.EOF || len(l.buffer) == 0 { //nolint:errorlint // Read returns it bare
		return false
	}
	l.setChunk(string(l.buffer))
	l.buffer = nil
	return true
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// setChunk does once for many lines what would be slow for each.
func (l *lines) setChunk(chunk string) {
	if returns := strings.Count(chunk, "\r"); returns > 0 && returns == strings.Count(chunk, "\r\n") {
		chunk = strings.ReplaceAll(chunk, "\r", "")
	} else if returns > 0 {
		chunk = lineEnds.Replace(chunk)
	}
	const longestGap = 1000 // no more blank lines than this mean anything
	if len(chunk) > longestGap && chunk[0] == '\n' && strings.Count(chunk, "\n") == len(chunk) {
		l.count, chunk = l.count+len(chunk)-longestGap, chunk[:longestGap]
	}
	l.chunk = chunk
	l.isClean = utf8.ValidString(chunk) && strings.IndexByte(chunk, '`') < 0 &&
		strings.IndexByte(chunk, "\ufeff"[0]) < 0 && strings.IndexByte(chunk, '\x1a') < 0
	l.isWords = l.isClean && strings.IndexByte(chunk, ' ') < 0 && strings.IndexByte(chunk, '\t') < 0 &&
		strings.IndexByte(chunk, '"') < 0
}

func (l *lines) read() (line, bool) {
	if l.chunk == "" && !l.fill() {
		return line{}, false
	}
	text := l.chunk
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		text, l.chunk = text[:end], text[end+1:]
	} else {
		l.chunk = ""
	}
	l.count++
	if !l.isClean {
		text = l.mend(text)
	}
	return line{text, l.count, l.isWords}, true
}

func (l *lines) mend(text string) string {
	if !utf8.ValidString(text) {
		text, l.guessedAt = guessWestern(text), cmp.Or(l.guessedAt, l.count)
	}
	// Joined files have a byte-order mark on each first line, and DOS ends a file with ^Z.
	text = strings.TrimSuffix(strings.TrimPrefix(text, "\ufeff"), "\x1a")
	if strings.HasPrefix(text, "```") && strings.Count(text, "`") == 3 && !strings.ContainsAny(text, `",`) {
		return "" // the fence round a list that was copied from a chat
	}
	return text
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

// drop passes over lines that were peeked at.
func (l *lines) drop(n int) { l.ahead = l.ahead[n:] }

// skipBlanks passes over blank lines at the start, but for the three that a molfile may begin with.
func (l *lines) skipBlanks() {
	const kept = 3
	for {
		next, ok := l.read()
		if !ok {
			return
		}
		l.ahead = append(l.ahead, next)
		if trim(next.text) != "" {
			return
		}
		if len(l.ahead) > kept {
			l.ahead = append(l.ahead[:0], l.ahead[1:]...)
		}
	}
}

// head returns the first lines, as many as a sample takes.
func (l *lines) head() []line {
	var budget sampleBudget
	i := 0
	for ; i < 20*sampleRows && !budget.isSpent(); i++ {
		next, ok := l.peek(i)
		if !ok {
			break
		}
		if trim(next.text) != "" {
			budget.spend(len(next.text))
		}
	}
	return l.ahead[:i:i]
}

// failure returns what ended the text early, if anything did.
func (l *lines) failure() error {
	if l.err == io.EOF { //nolint:errorlint // Read returns it bare
		return nil
	}
	return l.err
}
