package input

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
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
	switch {
	case w.Sheet != "":
		return w.namedSheet()
	case len(w.sheets) == 1:
		return w.sheets, nil
	}
	if chosen, err = w.sheetsOfMolecules(); err != nil {
		return nil, err
	}
	skipped := slices.DeleteFunc(slices.Clone(w.sheets), func(s sheet) bool { return slices.Contains(chosen, s) })
	if len(skipped) > 0 {
		w.noticef("%s: skipped the sheets without a column to read: %s; --sheet picks one", name, nameSheets(skipped))
	}
	return chosen, nil
}

func nameSheets(sheets []sheet) string {
	var names []string
	for _, s := range sheets {
		names = append(names, s.name)
	}
	return quoteAll(names)
}

func (w *workbook) namedSheet() ([]sheet, error) {
	i := slices.IndexFunc(w.sheets, func(s sheet) bool { return strings.EqualFold(trim(s.name), trim(w.Sheet)) })
	if n, _ := strconv.Atoi(w.Sheet); i < 0 && n >= 1 && n <= len(w.sheets) {
		i = n - 1
	}
	if i < 0 {
		return nil, fmt.Errorf("there is no sheet %q; the sheets are %s", w.Sheet, nameSheets(w.sheets))
	}
	return w.sheets[i : i+1], nil
}

// sheetsOfMolecules samples each sheet. If none holds molecules, it returns the first that is not
// empty, whose rows or error then say why.
func (w *workbook) sheetsOfMolecules() (chosen []sheet, err error) {
	var filled []sheet
	tables, sureHeaders, hasStructures := map[sheet]*Table{}, map[string]bool{}, false
	headerOf := func(s sheet) string {
		if tables[s].Header == nil {
			return s.part // like no other
		}
		return strings.Join(tables[s].Header, "\x00")
	}
	for _, s := range w.sheets {
		err := w.withRows(s, func(next rowSource) error {
			sample := takeSample(next)
			if len(sample) == 0 {
				return nil
			}
			filled = append(filled, s)
			l, err := w.findLayout(&Table{Format: Workbook}, sample)
			if err != nil {
				return err
			}
			tables[s] = l.table
			if l.isSure {
				sureHeaders[headerOf(s)], hasStructures = true, hasStructures || !l.table.HoldsNames()
			}
			return nil
		})
		if err != nil && !errors.As(err, new(noColumnError)) {
			return nil, err
		}
	}
	for _, s := range filled {
		// Names that are all unknown may be people's, unless a sheet of molecules has the same header.
		if t := tables[s]; t != nil && sureHeaders[headerOf(s)] && (w.Names || !hasStructures || !t.HoldsNames()) {
			chosen = append(chosen, s)
		}
	}
	if len(chosen) == 0 {
		return filled[:min(len(filled), 1)], nil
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
	return cmp.Or(err, w.readStyles(parts["styles"]), w.readSharedStrings(parts["sharedStrings"]))
}

func (w *workbook) readSharedStrings(part string) error {
	return w.eachElement(part, func(p *xmlPart, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		text, err := p.textOf("si")
		return cmp.Or(err, w.shared.add(text))
	})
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

// sharedStrings holds a workbook's texts in blocks, so that growing never copies them all.
type sharedStrings struct {
	blocks [][]string
	bytes  int
}

const stringsPerBlock = 1 << 12

func (s *sharedStrings) add(text string) error {
	const overhead = 32
	s.bytes += len(text) + overhead
	if s.bytes > maxSharedText {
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
	block, place := i/stringsPerBlock, i%stringsPerBlock
	if err == nil && i >= 0 && block < len(s.blocks) && place < len(s.blocks[block]) {
		return s.blocks[block][place], nil
	}
	return "", fmt.Errorf("the workbook is damaged: it has no text number %.20q", number)
}
