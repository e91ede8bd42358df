package input

import (
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"
)

// xmlPart is one file of a workbook.
type xmlPart struct {
	*xml.Decoder
	in         *bufio.Reader
	tokenStart int64
	offset     int64
}

func (p *xmlPart) Read([]byte) (int, error) { return 0, errors.ErrUnsupported } // the decoder uses ReadByte

// ReadByte stops a token that is too long, which the decoder would hold whole.
func (p *xmlPart) ReadByte() (byte, error) {
	p.offset++
	if p.offset-p.tokenStart > maxRow {
		return 0, errTooLong
	}
	return p.in.ReadByte()
}

func (p *xmlPart) next() (xml.Token, error) {
	p.tokenStart = p.offset
	return p.RawToken()
}

// withPart opens a part. Its size is counted first, so that a bomb is refused before it is unpacked;
// package zip fails if the size is a lie.
func (w *workbook) withPart(name string, use func(*xmlPart) error) error {
	part := w.parts[name]
	if err := w.meter.add(int64(part.UncompressedSize64)); err != nil {
		return err
	}
	contents, err := part.Open()
	if err != nil {
		return err
	}
	defer contents.Close()
	p := &xmlPart{in: bufio.NewReaderSize(metered{contents, &meter{ctx: w.context()}, true}, chunkSize)}
	p.Decoder = xml.NewDecoder(p)
	return use(p)
}

// eachElement visits the start tags of a part, if there is one.
func (w *workbook) eachElement(name string, visit func(*xmlPart, xml.StartElement) error) error {
	if w.parts[name] == nil {
		return nil
	}
	return w.withPart(name, func(p *xmlPart) error {
		for {
			token, err := p.next()
			if start, ok := token.(xml.StartElement); ok {
				err = visit(p, start)
			}
			if err == io.EOF { //nolint:errorlint // the decoder returns it bare
				return nil
			} else if err != nil {
				return err
			}
		}
	})
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// textOf returns the value and the runs of text up to an element's end, without formulas and phonetic hints.
func (p *xmlPart) textOf(element string) (string, error) {
	var text []byte
	for inText, inHint := false, false; ; {
		token, err := p.next()
		switch t := token.(type) {
		case xml.StartElement:
			inText, inHint = t.Name.Local == "t" || t.Name.Local == "v", inHint || t.Name.Local == "rPh"
		case xml.CharData:
			if inText && !inHint {
				text = append(text, t...)
			}
		case xml.EndElement:
			inText, inHint = false, inHint && t.Name.Local != "rPh"
			if t.Name.Local == element {
				return unescapeCell(string(text)), nil
			}
		}
		switch {
		case err == io.EOF: //nolint:errorlint // as above
			return "", io.ErrUnexpectedEOF
		case err != nil:
			return "", err
		case len(text) > maxRow:
			return "", errTooLong
		}
	}
}

// unescapeCell decodes what XML cannot hold, such as _x000D_.
func unescapeCell(text string) string {
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, "_x")
		if !found && out.Len() == 0 {
			return text
		} else if out.WriteString(before); !found {
			return out.String()
		}
		code, err := strconv.ParseUint(after[:min(4, len(after))], 16, 16)
		if err == nil && len(after) > 4 && after[4] == '_' {
			out.WriteRune(rune(code))
			text = after[5:]
		} else {
			out.WriteString("_x")
			text = after
		}
	}
}
