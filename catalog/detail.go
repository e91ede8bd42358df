package catalog

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/molsieve/molsieve/canon/resolve"
)

const (
	maxDetails   = 64       // of a record
	maxValueSize = 16 << 10 // a longer text is cut, so that a stray document cannot slow down its neighbours' hits
)

// Detail is one kept column of a record. Make one with [TextDetail], [NumberDetail] or [FlagDetail].
type Detail struct {
	name, value string
	isText      bool
}

// TextDetail returns a column that holds text. An empty one is left out of the record.
func TextDetail(name, text string) Detail { return Detail{name, text, true} }

// NumberDetail returns a column that holds a whole number.
func NumberDetail(name string, n int64) Detail { return Detail{name, strconv.FormatInt(n, 10), false} }

// FlagDetail returns a column that holds true or false.
func FlagDetail(name string, flag bool) Detail { return Detail{name, strconv.FormatBool(flag), false} }

// AddRecord is [Batch.AddReading] with up to 64 kept columns, for a catalog with [BuildOptions.Records].
// A molecule that comes again keeps each of its ids, and each value of its columns.
func (b *Batch) AddRecord(reading resolve.Reading, id string, details ...Detail) error {
	if len(details) > maxDetails {
		return fmt.Errorf("a record keeps at most %d columns, not %d", maxDetails, len(details))
	}
	b.object = b.object[:0]
	for _, d := range details {
		if d.value == "" {
			continue
		}
		if b.value = append(b.value[:0], d.value...); d.isText {
			b.value = appendQuoted(b.value[:0], shortened(d.value))
		}
		b.object = appendMember(b.object, d.name, b.value)
	}
	return b.batch.AddReading(reading, shortened(id), b.object)
}

func shortened(text string) string {
	if len(text) <= maxValueSize {
		return text
	}
	return strings.ToValidUTF8(text[:maxValueSize], "") + "…"
}

// appendMember adds a member to a JSON object, or to nothing.
func appendMember(object []byte, name string, value []byte) []byte {
	if len(object) == 0 {
		object = append(object, '{')
	} else {
		object[len(object)-1] = ','
	}
	return append(append(append(appendQuoted(object, name), ':'), value...), '}')
}

func appendQuoted(dst []byte, text string) []byte {
	mayNeedEscape := func(c rune) bool { return c < ' ' || c >= utf8.RuneSelf || strings.ContainsRune(`"\<>&`, c) }
	if strings.ContainsFunc(text, mayNeedEscape) {
		quoted, _ := json.Marshal(text) // a string always encodes
		return append(dst, quoted...)
	}
	return append(append(append(dst, '"'), text...), '"')
}
