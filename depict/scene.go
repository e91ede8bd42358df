package depict

import (
	"image/color"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/depict/internal/layout"
)

// Sizes, in bond lengths.
const (
	lineWidth   = 0.05
	markWidth   = 0.42 // of the highlight on a bond
	dotWidth    = 0.62 // of that on an atom
	labelSize   = 0.52
	scriptSize  = 0.4 // subscripts, charges and notes
	captionSize = 0.46
	capHeight   = 0.72 // of the size of a text
	margin      = 0.3
)

// scene is a picture as plain shapes, which SVG and PNG render alike. A bond is 1 long, and y points up.
type scene struct {
	marks     [][2]point // highlights; a dot if both ends are the same
	lines     [][2]point
	triangles [][3]point
	texts     []text
	low, high point
}

type text struct {
	content string
	at      point // the middle of its baseline
	size    float64
	colour  colour
}

// colour is an index into palette.
type colour uint8

const (
	ink colour = iota
	paper
	marker
	faint
	blue
	red
	green
	yellow
	orange
	brown
	violet
)

// palette has each colour on light and on dark. The elements' are the usual ones, with enough contrast for text.
var palette = [...][2]uint32{
	ink: {0x111111, 0xeeeeee}, paper: {0xffffff, 0x111111}, marker: {0xffdd88, 0x775511}, faint: {0x666666, 0xaaaaaa},
	blue: {0x2244dd, 0x88aaff}, red: {0xdd1111, 0xff7777}, green: {0x118833, 0x55dd77}, yellow: {0x997700, 0xeedd44},
	orange: {0xcc5500, 0xffaa55}, brown: {0x993322, 0xee9977}, violet: {0x8822aa, 0xdd99ff},
}

func (c colour) in(theme Theme) color.RGBA {
	value := palette[c][0]
	if theme == Dark {
		value = palette[c][1]
	}
	return color.RGBA{uint8(value >> 16), uint8(value >> 8), uint8(value), 0xff}
}

var elementColours = map[graph.Element]colour{
	graph.Nitrogen: blue, graph.Oxygen: red, graph.Fluorine: green, graph.Chlorine: green, graph.Sulfur: yellow,
	graph.Selenium: yellow, graph.Phosphorus: orange, graph.Boron: brown, graph.Bromine: brown, graph.Iodine: violet,
}

// typeface is the font of a PNG. Its widths are close to Helvetica's, which an SVG asks for.
var typeface = sync.OnceValue(func() *sfnt.Font {
	parsed, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		panic(err)
	}
	return parsed
})

// fontUnits is the size at which glyphs are measured, before they are scaled.
const fontUnits = fixed.Int26_6(2048)

// glyphOf returns a character's glyph, and its width at size 1. A character that the font lacks is a
// box, as wide as a browser's ideograph.
func glyphOf(buffer *sfnt.Buffer, r rune) (sfnt.GlyphIndex, float64) {
	glyph, _ := typeface().GlyphIndex(buffer, r)
	advance, err := typeface().GlyphAdvance(buffer, glyph, fontUnits, font.HintingNone)
	if glyph == 0 || err != nil {
		return 0, 1
	}
	return glyph, float64(advance) / float64(fontUnits)
}

var asciiWidths = sync.OnceValue(func() (widths [128]float64) {
	for r := range widths {
		_, widths[r] = glyphOf(nil, rune(r))
	}
	return widths
})

func widthOf(content string, size float64) float64 {
	width := 0.0
	for _, r := range content {
		if r < 128 {
			width += asciiWidths()[r]
		} else {
			_, wide := glyphOf(nil, r)
			width += wide
		}
	}
	return width * size
}

func (d *Drawing) scene() *scene {
	s := &scene{lines: make([][2]point, 0, 2*len(d.m.Bonds))}
	labelled := make([]bool, len(d.m.Atoms))
	for a := range int32(len(d.m.Atoms)) {
		if labelled[a] = d.hasLabel(a); labelled[a] {
			d.drawLabel(s, a)
		}
		if group := d.groupOf(a); group != 0 {
			d.drawGroup(s, a, group)
		}
	}
	for i := range d.m.Bonds {
		d.drawBond(s, i, labelled)
	}
	for a, marked := range d.markedAtoms {
		if marked {
			s.marks = append(s.marks, [2]point{d.at[a], d.at[a]})
		}
	}
	for i, marked := range d.markedBonds {
		if marked {
			s.marks = append(s.marks, [2]point{d.at[d.m.Bonds[i].From], d.at[d.m.Bonds[i].To]})
		}
	}
	corners := append(make([]point, 0, 2*len(d.at)+2*len(s.texts)), d.at...)
	for _, t := range s.texts {
		half := widthOf(t.content, t.size) / 2
		corners = append(corners, t.at-complex(half, 0), t.at+complex(half, capHeight*t.size))
	}
	s.low, s.high = layout.Bounds(corners)
	s.low, s.high = s.low-complex(margin, margin), s.high+complex(margin, margin)
	return s
}
