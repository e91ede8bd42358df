package input

import (
	"bufio"
	"errors"
	"strings"
)

func (r *reader) readText(name string, in *bufio.Reader) error {
	decoded, err := decode(in, r.Encoding)
	if err != nil {
		return err
	}
	text := bufio.NewReaderSize(&sticky{Reader: decoded}, chunkSize)
	if start, _ := text.Peek(chunkSize); isJSONDocument(string(start)) {
		return r.readJSONDocument(name, text)
	}
	l := &lines{in: text}
	l.skipBlanks()
	head := l.head()
	if err := refuseText(head); err != nil {
		return err
	}
	switch first := firstText(head); {
	case startsWithMolfile(head):
		err = r.readSDF(name, l)
	case strings.HasPrefix(first, "{") || isJSONArray(first):
		err = r.readJSONLines(name, l)
	case isMarkdown(head):
		err = r.readMarkdown(name, l)
	default:
		err = r.readDelimited(name, l)
	}
	if l.guessedAt > 0 && (r.AllColumns || !r.NoIDs) { // structures are ASCII in any case
		r.noticef("%s:%d is not UTF-8, and was read as Windows-1252; --encoding names another code page", name,
			l.guessedAt)
	}
	if failure := l.failure(); failure != nil && !errors.As(err, new(located)) {
		return failure
	}
	return err
}

// firstText returns the first line that is neither blank nor a remark.
func firstText(head []line) string {
	for _, l := range head {
		if text := trim(l.text); text != "" && !isRemark(text) {
			return text
		}
	}
	return ""
}
