package output

import (
	"archive/zip"
	"bytes"
	"fmt"
	"hash/crc32"
	"image"
	"image/png"
	"strings"
)

// A picture's cell, in pixels. The PNG is finer, for dense screens and print.
const (
	cellWidth, cellHeight, cellMargin = 240, 160, 4
	pictureSide                       = 2 * cellWidth
	largestScale                      = 0.4 // which gives a bond 24 pixels

	// maxPictures keeps them on the first sheet, and the archive within the 65,535 files that every reader takes.
	maxPictures = 50_000

	pictureTypes = `<Default Extension="png" ContentType="image/png"/><Override PartName="/xl/drawings/drawing1.xml" ` +
		`ContentType="application/vnd.openxmlformats-officedocument.drawing+xml"/>`
)

// addPicture stores the next row's. All come before the first row does, since an archive is written one file
// at a time.
func (w *sheetWriter) addPicture(picture []byte) error {
	size, err := png.DecodeConfig(bytes.NewReader(picture))
	if err != nil {
		return err
	}
	w.open()
	w.pictures = append(w.pictures, image.Pt(size.Width, size.Height))
	part, err := w.archive.CreateRaw(storedFile(fmt.Sprintf("xl/media/image%d.png", len(w.pictures)), picture))
	if err == nil {
		_, err = part.Write(picture)
	}
	return err
}

// storedFile states its size ahead, which streaming readers need of a file that is not compressed.
func storedFile(name string, data []byte) *zip.FileHeader {
	size := uint64(len(data))
	return &zip.FileHeader{
		Name: name, CRC32: crc32.ChecksumIEEE(data), CompressedSize64: size, UncompressedSize64: size,
	}
}

// pictureRow returns the first row that has a picture, from 0.
func (w *sheetWriter) pictureRow() int {
	if w.header == nil {
		return 0
	}
	return 1
}

func (w *sheetWriter) sheetHasPictures() bool { return w.sheets == 1 && len(w.pictures) > 0 }

// pictureParts returns the files that place the pictures. Each is tied to its cell, so that it goes with its
// row when the sheet is sorted or filtered.
func (w *sheetWriter) pictureParts() [][2]string {
	const unitsPerPixel = 9525
	var anchors, links strings.Builder
	for i, size := range w.pictures {
		scale := min(largestScale, (cellWidth-2*cellMargin)/float64(size.X), (cellHeight-2*cellMargin)/float64(size.Y))
		width, height := scale*float64(size.X), scale*float64(size.Y)
		corner := func(side float64) string {
			return fmt.Sprintf("<col>%d</col><colOff>%.0f</colOff><row>%d</row><rowOff>%.0f</rowOff>", w.pictureColumn,
				unitsPerPixel*(cellWidth+side*width)/2, w.pictureRow()+i, unitsPerPixel*(cellHeight+side*height)/2)
		}
		fmt.Fprintf(&anchors, `<twoCellAnchor><from>%s</from><to>%s</to><pic>`+
			`<nvPicPr><cNvPr id="%d" name="Structure %[3]d"/><cNvPicPr/></nvPicPr>`+
			`<blipFill><a:blip r:embed="rId%[3]d"/><a:stretch><a:fillRect/></a:stretch></blipFill>`+
			`<spPr><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></spPr></pic><clientData/></twoCellAnchor>`,
			corner(-1), corner(1), i+1)
		links.WriteString(link(fmt.Sprint("rId", i+1), "image", fmt.Sprintf("../media/image%d.png", i+1)))
	}
	const drawing = schemas + "drawingml/2006/"
	return [][2]string{
		{"xl/drawings/drawing1.xml", `<wsDr xmlns="` + drawing + `spreadsheetDrawing" xmlns:a="` + drawing +
			`main" xmlns:r="` + relations + `">` + anchors.String() + "</wsDr>"},
		{"xl/drawings/_rels/drawing1.xml.rels", linking(links.String())},
		{"xl/worksheets/_rels/sheet1.xml.rels", linking(link("rId1", "drawing", "../drawings/drawing1.xml"))},
	}
}
