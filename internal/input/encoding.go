package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ParseEncoding returns the encoding that has a name in the WHATWG standard.
func ParseEncoding(name string) (encoding.Encoding, error) {
	named, err := htmlindex.Get(name)
	if err != nil || named == encoding.Replacement {
		return nil, fmt.Errorf("there is no encoding %q; try windows-1250, windows-1251, windows-1252, "+
			"macintosh, gbk, big5, shift_jis or euc-kr", name)
	}
	return named, nil
}

// decode returns the text as UTF-8, unless it is in a legacy code page that was not named.
// A byte-order mark wins over the name.
func decode(in *bufio.Reader, named encoding.Encoding) (io.Reader, error) {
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
	case named != nil && !starts("\ufeff"):
		return named.NewDecoder().Reader(in), nil
	}
	return in, nil
}

// guessWestern reads the bytes that are not UTF-8 as Windows-1252, and leaves the rest.
func guessWestern(text string) string {
	var out strings.Builder
	for text != "" {
		c, size := utf8.DecodeRuneInString(text)
		if size == 1 {
			c = charmap.Windows1252.DecodeByte(text[0])
		}
		out.WriteRune(c)
		text = text[size:]
	}
	return out.String()
}
