package input

import (
	"archive/zip"
	"bufio"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
)

// workbook reads an xlsx file as a stream. The libraries give a streamed cell only as it is shown,
// rounded and without its type, and unpack large sheets into temporary files.
type workbook struct {
	*reader
	parts    map[string]*zip.File
	sheets   []sheet
	shared   sharedStrings
	formats  []numberFormat // by style
	from1904 bool
}

type sheet struct{ name, part string }

// readWorkbook reads the chosen sheet, or else every sheet that holds molecules.
func (r *reader) readWorkbook(name string, archive *zip.Reader) error {
	w := workbook{reader: r, parts: map[string]*zip.File{}}
	for _, part := range archive.File {
		w.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	if err := w.open(); err != nil {
		return err
	}
	chosen, err := w.chooseSheets(name)
	for i := 0; i < len(chosen) && err == nil; i++ {
		table := &Table{Name: name, Format: Workbook}
		if len(w.sheets) > 1 {
			table.Name += "[" + chosen[i].name + "]"
		}
		err = w.withRows(chosen[i], func(next rowSource) error { return r.readRows(table, next) })
	}
	return err
}

func (w *workbook) chooseSheets(name string) (chosen []sheet, err error) {
	var names, skipped []string
	for _, s := range w.sheets {
		names = append(names, s.name)
	}
	if w.Sheet != "" {
		i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(trim(name), trim(w.Sheet)) })
		if n, _ := strconv.Atoi(w.Sheet); i < 0 && n >= 1 && n <= len(names) {
			i = n - 1
		}
		if i < 0 {
			return nil, fmt.Errorf("there is no sheet %q; the sheets are %s", w.Sheet, quoteAll(names))
		}
		return w.sheets[i : i+1], nil
	}
	if len(w.sheets) <= 1 {
		return w.sheets, nil
	}
	var filled []sheet
	layouts, unsure := map[sheet]*layout{}, map[sheet]*layout{}
	hasStructures := false
	for _, s := range w.sheets {
		err := w.withRows(s, func(next rowSource) error {
			sample := takeSample(next)
			if len(sample) == 0 {
				return nil
			}
			filled = append(filled, s)
			l, err := w.findLayout(&Table{Format: Workbook}, sample)
			if err == nil && l.isSure {
				layouts[s], hasStructures = l, hasStructures || !l.table.HoldsNames()
			} else if err == nil {
				unsure[s] = l
			}
			return err
		})
		if err != nil && !errors.As(err, new(noColumnError)) {
			return nil, err
		}
	}
	// Names that are all unknown may be people's, unless the sheet is laid out like one of molecules.
	for _, sure := range slices.Collect(maps.Values(layouts)) {
		for s, l := range unsure {
			if l.table.Header != nil && slices.Equal(l.table.Header, sure.table.Header) {
				layouts[s] = l
				delete(unsure, s)
			}
		}
	}
	if len(layouts) == 0 {
		filled = filled[:min(len(filled), 1)] // its rows, or the reason why it has none
	}
	for _, s := range filled {
		if l := layouts[s]; len(layouts) == 0 || l != nil && (w.Names || !hasStructures || !l.table.HoldsNames()) {
			chosen = append(chosen, s)
		}
	}
	for _, s := range w.sheets {
		if !slices.Contains(chosen, s) {
			skipped = append(skipped, s.name)
		}
	}
	if len(skipped) > 0 {
		w.noticef("%s: skipped the sheets without a column to read: %s; --sheet picks one", name, quoteAll(skipped))
	}
	return chosen, nil
}

// open reads what the sheets share.
func (w *workbook) open() error {
	const mostSheets = 10_000
	parts := map[string]string{"sharedStrings": "xl/sharedstrings.xml", "styles": "xl/styles.xml"}
	sheetParts := map[string]string{}
	err := w.eachElement("xl/_rels/workbook.xml.rels", func(_ *xmlPart, e xml.StartElement) error {
		target := strings.ToLower(attribute(e, "Target"))
		if !strings.HasPrefix(target, "/") {
			target = path.Join("/xl", target)
		}
		if role := path.Base(attribute(e, "Type")); role == "worksheet" && len(sheetParts) <= mostSheets {
			sheetParts[attribute(e, "Id")] = target[1:]
		} else if parts[role] != "" {
			parts[role] = target[1:]
		}
		return nil
	})
	err = cmp.Or(err, w.eachElement("xl/workbook.xml", func(_ *xmlPart, e xml.StartElement) error {
		switch id := attribute(e, "id"); {
		case e.Name.Local == "workbookPr":
			w.from1904 = w.from1904 || attribute(e, "date1904") == "1" || attribute(e, "date1904") == "true"
		case e.Name.Local == "sheet" && sheetParts[id] != "":
			w.sheets = append(w.sheets, sheet{attribute(e, "name"), sheetParts[id]})
			delete(sheetParts, id)
		}
		return nil
	}))
	if err == nil && (len(w.sheets) == 0 || len(w.sheets) > mostSheets) {
		return errors.New("the workbook has no sheet, or more than the limit of 10,000")
	}
	return cmp.Or(err, w.readStyles(parts["styles"]), w.eachElement(parts["sharedStrings"], func(p *xmlPart, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		text, err := p.textOf("si")
		return cmp.Or(err, w.shared.add(text))
	}))
}

func (w *workbook) readStyles(part string) error {
	const mostStyles = 1 << 20 // Excel allows 65,490
	codes, inCells := map[string]string{}, false
	return w.eachElement(part, func(_ *xmlPart, e xml.StartElement) error {
		switch id := attribute(e, "numFmtId"); e.Name.Local {
		case "numFmt":
			if code := attribute(e, "formatCode"); len(codes) < mostStyles && len(code) < 256 {
				codes[id] = code
			}
		case "cellXfs", "cellStyleXfs":
			inCells = e.Name.Local == "cellXfs"
		case "xf":
			if inCells && len(w.formats) < mostStyles {
				w.formats = append(w.formats, parseFormat(cmp.Or(codes[id], builtInFormat(id))))
			}
		}
		return nil
	})
}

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
	if p.offset++; p.offset-p.tokenStart > maxRow {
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
			if inText, inHint = false, inHint && t.Name.Local != "rPh"; t.Name.Local == element {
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
		if code, err := strconv.ParseUint(after[:min(4, len(after))], 16, 16); err == nil && len(after) > 4 && after[4] == '_' {
			out.WriteRune(rune(code))
			text = after[5:]
		} else {
			out.WriteString("_x")
			text = after
		}
	}
}

// sharedStrings holds a workbook's texts in blocks, so that growing never copies them all.
type sharedStrings struct {
	blocks [][]string
	bytes  int
}

const stringsPerBlock = 1 << 12

func (s *sharedStrings) add(text string) error {
	const overhead = 32
	if s.bytes += len(text) + overhead; s.bytes > maxSharedText {
		return errTooMuchText
	}
	if len(s.blocks) == 0 || len(s.blocks[len(s.blocks)-1]) == stringsPerBlock {
		s.blocks = append(s.blocks, make([]string, 0, stringsPerBlock))
	}
	last := &s.blocks[len(s.blocks)-1]
	*last = append(*last, text)
	return nil
}

func (s *sharedStrings) at(number string) (string, error) {
	i, err := strconv.Atoi(trim(number))
	if block := i / stringsPerBlock; err == nil && i >= 0 && block < len(s.blocks) && i%stringsPerBlock < len(s.blocks[block]) {
		return s.blocks[block][i%stringsPerBlock], nil
	}
	return "", fmt.Errorf("the workbook is damaged: it has no text number %.20q", number)
}
