package output

import (
	"archive/zip"
	"bufio"
	"errors"
	"fmt"
	"image"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/klauspost/compress/flate"

	"github.com/molsieve/molsieve/internal/input"
)

// Excel's own limits.
const (
	maxSheetRows    = 1 << 20
	maxSheetColumns = 1 << 14
	maxCellLength   = 1<<15 - 1
	maxFormats      = 200
)

// sheetWriter streams an xlsx file. The libraries gather a sheet in a temporary file, which an
// interrupt leaves behind, and cut long cells short without a word.
type sheetWriter struct {
	out     io.Writer
	archive *zip.Writer
	sheet   *bufio.Writer
	header  []input.Cell
	sheets  int
	rows    int      // in this sheet
	formats []string // the style numbered i+1 has formats[i]
	styles  map[string]int
	line    []byte

	pictures      []image.Point // the size of each of the first rows'
	pictureColumn int
}

const (
	xmlStart  = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas   = "http://schemas.openxmlformats.org/"
	mainSpace = `xmlns="` + schemas + `spreadsheetml/2006/main"`
	relations = schemas + "officeDocument/2006/relationships"
)

func (w *sheetWriter) open() {
	if w.archive != nil {
		return
	}
	w.archive, w.styles = zip.NewWriter(w.out), map[string]int{"": 0}
	w.archive.RegisterCompressor(zip.Deflate, func(out io.Writer) (io.WriteCloser, error) {
		return flate.NewWriter(out, 3)
	})
}

func (w *sheetWriter) start(columns []column, hasHeader bool) error {
	w.open()
	if w.pictureColumn = len(columns); len(w.pictures) > 0 {
		isTaken := func(name string) bool {
			return slices.ContainsFunc(columns, func(c column) bool { return c.name == name })
		}
		columns = append(columns, column{name: unusedName("drawing", isTaken)})
	}
	if hasHeader {
		w.header = headerCells(columns)
	}
	return w.startSheet()
}

func (w *sheetWriter) startSheet() error {
	w.sheets++
	part, err := w.archive.Create(fmt.Sprintf("xl/worksheets/sheet%d.xml", w.sheets))
	if err != nil {
		return err
	}
	w.sheet, w.rows = bufio.NewWriterSize(part, 64<<10), 0
	_, _ = w.sheet.WriteString(xmlStart + "<worksheet " + mainSpace + ">") // Flush reports any error
	if w.sheetHasPictures() {
		const digitWidth = 7 // pixels, in the default font
		fmt.Fprintf(w.sheet, `<cols><col min="%d" max="%[1]d" width="%.2f" customWidth="1"/></cols>`,
			w.pictureColumn+1, float64(cellWidth)/digitWidth)
	}
	_, _ = w.sheet.WriteString("<sheetData>")
	if w.header == nil {
		return nil
	}
	return w.row(w.header)
}

func (w *sheetWriter) endSheet() error {
	_, _ = w.sheet.WriteString("</sheetData>")
	if w.sheetHasPictures() {
		_, _ = w.sheet.WriteString(`<drawing xmlns:r="` + relations + `" r:id="rId1"/>`)
	}
	_, _ = w.sheet.WriteString("</worksheet>")
	return w.sheet.Flush()
}

// row goes on in a further sheet when one is full.
func (w *sheetWriter) row(cells []input.Cell) error {
	if len(cells) > maxSheetColumns {
		return errors.New("a workbook holds at most 16,384 columns; write .csv or .parquet")
	}
	if w.rows == maxSheetRows {
		if err := errors.Join(w.endSheet(), w.startSheet()); err != nil {
			return err
		}
	}
	w.rows++
	number := strconv.Itoa(w.rows)
	w.line = append(append(w.line[:0], `<row r="`...), number...)
	if n := w.rows - w.pictureRow(); w.sheetHasPictures() && n > 0 && n <= len(w.pictures) {
		w.line = fmt.Appendf(w.line, `" customHeight="1" ht="%d`, cellHeight*3/4) // in points
	}
	w.line = append(w.line, `">`...)
	for i, cell := range cells {
		if cell.Text == "" {
			continue
		}
		if len(cell.Text) > maxCellLength && len(utf16.Encode([]rune(cell.Text))) > maxCellLength {
			const text = "cell %s%s has more than the 32,767 characters that a workbook holds; write .csv or .parquet"
			return fmt.Errorf(text, appendColumnName(nil, i), number)
		}
		w.line = append(appendColumnName(append(w.line, `<c r="`...), i), number...)
		w.appendValue(cell)
	}
	w.line = append(w.line, "</row>"...)
	_, err := w.sheet.Write(w.line)
	return err
}

func appendColumnName(dst []byte, i int) []byte {
	if i >= 26 {
		dst = appendColumnName(dst, i/26-1)
	}
	return append(dst, byte('A'+i%26))
}

// appendValue ends a cell. A string is never a formula here, and what no number holds exactly is a string.
func (w *sheetWriter) appendValue(cell input.Cell) {
	number, format, isNumber := sheetNumber(cell)
	switch {
	case isNumber:
		w.line = strconv.AppendInt(append(w.line, `" s="`...), int64(w.style(format)), 10)
		w.line = append(append(append(w.line, `"><v>`...), number...), "</v></c>"...)
	case cell.Type == input.Bool && cell.Text == "true":
		w.line = append(w.line, `" t="b"><v>1</v></c>`...)
	case cell.Type == input.Bool:
		w.line = append(w.line, `" t="b"><v>0</v></c>`...)
	default:
		w.line = append(w.line, `" t="inlineStr"><is><t xml:space="preserve">`...)
		w.line = append(appendXML(w.line, textOf(cell)), "</t></is></c>"...)
	}
}

func sheetNumber(cell input.Cell) (number, format string, ok bool) {
	switch cell.Type {
	case input.Float32, input.Float64:
		return cell.Text, "", input.IsNumeral(cell.Text)
	case input.Number:
		_, ok = asFloat(cell.Text)
		return cell.Text, cell.Format, ok
	case input.Untyped, input.Decimal:
		if !spellsNumber(cell.Text) {
			return "", "", false
		}
		_, places, _ := strings.Cut(cell.Text, ".")
		if strings.HasSuffix(places, "0") && isInteger(places) && len(places) <= 15 {
			format = "0." + strings.Repeat("0", len(places)) // -7.50 states its precision
		}
		_, ok = asFloat(cell.Text)
		return cell.Text, format, ok
	case input.Date, input.Time, input.Timestamp:
		return sheetDate(cell)
	}
	return "", "", false
}

func sheetDate(cell input.Cell) (number, format string, ok bool) {
	const day, epoch, firstSureDay = 24 * 60 * 60 * 1000, 25569, 61 // Excel counts a 29 February 1900
	t, inUTC, ok := parseTime(cell)
	days, clock := float64(t.UnixMilli())/day, "hh:mm:ss"
	if t.Nanosecond() > 0 {
		clock += ".000"
	}
	switch {
	case cell.Type == input.Time:
		format = clock
	case len(cell.Text) == len(input.DateLayout):
		days, format = days+epoch, "yyyy-mm-dd"
	case inUTC:
		days, format = days+epoch, "yyyy-mm-dd "+clock+`"Z"`
	default:
		days, format = days+epoch, "yyyy-mm-dd "+clock
	}
	ok = ok && t.Nanosecond()%1e6 == 0 && (days >= firstSureDay || cell.Type == input.Time)
	return strconv.FormatFloat(days, 'f', -1, 64), format, ok
}

func (w *sheetWriter) style(format string) int {
	style, ok := w.styles[format]
	// A number can do without its format, and a date cannot.
	if !ok && (len(w.formats) < maxFormats || strings.HasPrefix(format, "yyyy-mm-dd") ||
		strings.HasPrefix(format, "hh:mm:ss")) {
		w.formats = append(w.formats, format)
		style, w.styles[format] = len(w.formats), len(w.formats)
	}
	return style
}

// appendXML escapes text, and spells what XML cannot hold as Excel does: _x0001_.
func appendXML(dst []byte, text string) []byte {
	for i, c := range text {
		switch {
		case c == '<' || c == '>' || c == '&' || c == '"' || c == '\r':
			dst = append(strconv.AppendInt(append(dst, "&#"...), int64(c), 10), ';')
		case c < ' ' && c != '\t' && c != '\n', c == 0xfffe, c == 0xffff,
			c == '_' && i+6 < len(text) && text[i+1] == 'x' && text[i+6] == '_':
			dst = fmt.Appendf(dst, "_x%04X_", c)
		default:
			dst = utf8.AppendRune(dst, c)
		}
	}
	return dst
}

func link(id, kind, target string) string {
	return `<Relationship Id="` + id + `" Type="` + relations + "/" + kind + `" Target="` + target + `"/>`
}

func linking(links string) string {
	return `<Relationships xmlns="` + schemas + `package/2006/relationships">` + links + "</Relationships>"
}

func (w *sheetWriter) finish() error {
	if err := w.endSheet(); err != nil {
		return err
	}
	const contentType = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	override := func(part, kind string) string {
		return `<Override PartName="/xl/` + part + `" ContentType="` + contentType + kind + `+xml"/>`
	}
	types := override("workbook.xml", "sheet.main") + override("styles.xml", "styles")
	links, sheets := link("styles", "styles", "styles.xml"), ""
	for n := 1; n <= w.sheets; n++ {
		part := fmt.Sprintf("worksheets/sheet%d.xml", n)
		types, links = types+override(part, "worksheet"), links+link("rId"+strconv.Itoa(n), "worksheet", part)
		sheets += fmt.Sprintf(`<sheet name="Sheet%d" sheetId="%[1]d" r:id="rId%[1]d"/>`, n)
	}
	var parts [][2]string
	if len(w.pictures) > 0 {
		parts, types = w.pictureParts(), pictureTypes+types
	}
	for _, part := range append(parts, [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` + types + "</Types>"},
		{"_rels/.rels", linking(link("rId1", "officeDocument", "xl/workbook.xml"))},
		{"xl/_rels/workbook.xml.rels", linking(links)},
		{"xl/workbook.xml", "<workbook " + mainSpace + ` xmlns:r="` + relations + `"><sheets>` + sheets +
			"</sheets></workbook>"},
		{"xl/styles.xml", w.styleSheet()},
	}...) {
		out, err := w.archive.Create(part[0])
		if err == nil {
			_, err = io.WriteString(out, xmlStart+part[1])
		}
		if err != nil {
			return err
		}
	}
	return w.archive.Close()
}

func (w *sheetWriter) styleSheet() string {
	const firstCustom, plain = 164, `fontId="0" fillId="0" borderId="0"`
	end := "/>"
	if len(w.pictures) > 0 { // text at the foot of a tall row would seem to belong to the next picture
		end = ` applyAlignment="1"><alignment vertical="center"/></xf>`
	}
	formats, styles := "", `<xf numFmtId="0" `+plain+` xfId="0"`+end
	for i, format := range w.formats {
		formats += fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="%s"/>`, firstCustom+i, appendXML(nil, format))
		styles += fmt.Sprintf(`<xf numFmtId="%d" %s xfId="0" applyNumberFormat="1"%s`, firstCustom+i, plain, end)
	}
	if formats != "" {
		formats = fmt.Sprintf(`<numFmts count="%d">%s</numFmts>`, len(w.formats), formats)
	}
	return "<styleSheet " + mainSpace + ">" + formats +
		`<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill>` +
		`<fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" ` + plain + `/></cellStyleXfs>` +
		fmt.Sprintf(`<cellXfs count="%d">%s</cellXfs>`, len(w.formats)+1, styles) +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
}
