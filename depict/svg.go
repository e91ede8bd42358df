package depict

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"slices"
	"strconv"
)

const (
	// svgUnits is a bond's length in an SVG's coordinates. Whole numbers are then fine enough, and short.
	svgUnits = 100
	// svgPixels is a bond's length at an SVG's own size.
	svgPixels = 30
)

// SVG returns the drawing as an SVG image, which has no script, style sheet, id or link, and so may
// stand within a page. A bond is 30 pixels long, and the image scales to any size.
func (d *Drawing) SVG(theme Theme) []byte { return d.scene().svg(theme) }

// svgWriter writes paths with relative moves.
type svgWriter struct {
	out    []byte
	origin point
	x, y   int // the pen
}

func units(length float64) int { return int(math.Round(length * svgUnits)) }

func (w *svgWriter) printf(format string, values ...any) {
	w.out = fmt.Appendf(w.out, format, values...)
}

func (w *svgWriter) place(p point) (x, y int) {
	return units(real(p - w.origin)), units(imag(w.origin - p))
}

// step moves the pen with the command m, or draws with l.
func (w *svgWriter) step(command byte, p point) {
	x, y := w.place(p)
	dx, dy := int64(x-w.x), int64(y-w.y)
	if w.x, w.y = x, y; command == 'l' && dx == 0 {
		w.out = strconv.AppendInt(append(w.out, 'v'), dy, 10)
		return
	}
	if w.out = strconv.AppendInt(append(w.out, command), dx, 10); dy >= 0 {
		w.out = append(w.out, ' ')
	}
	w.out = strconv.AppendInt(w.out, dy, 10)
}

func (w *svgWriter) strokes(lines [][2]point, paint string, width float64) {
	if len(lines) == 0 {
		return
	}
	w.printf(`<path fill="none" %s stroke-width="%d" d="`, paint, units(width))
	w.x, w.y = 0, 0
	for i, line := range lines {
		if i == 0 || line[0] != lines[i-1][1] {
			w.step('m', line[0])
		}
		w.step('l', line[1])
	}
	w.printf(`"/>`)
}

// paint returns the attribute that gives a property, fill or stroke, a colour.
func paint(property string, c colour, theme Theme) string {
	hex := func(theme Theme) string {
		rgb := c.in(theme)
		return fmt.Sprintf("#%x%x%x", rgb.R>>4, rgb.G>>4, rgb.B>>4)
	}
	switch {
	case theme != Inline:
		return property + `="` + hex(theme) + `"`
	case c == ink:
		return property + `="currentColor"`
	}
	// The attribute serves a browser that has no light-dark().
	return fmt.Sprintf(`%[1]s="%[2]s" style="%[1]s:light-dark(%[2]s,%[3]s)"`, property, hex(Light), hex(Dark))
}

func (s *scene) svg(theme Theme) []byte {
	w := svgWriter{origin: complex(real(s.low), imag(s.high))}
	size := s.high - s.low
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %d %d" %s`,
		real(size)*svgPixels, imag(size)*svgPixels, units(real(size)), units(imag(size)), paint("fill", ink, theme))
	w.printf(` stroke-linecap="round" stroke-linejoin="round"`)
	w.printf(` font-family="Helvetica,Arial,sans-serif" font-size="%d" text-anchor="middle">`, units(labelSize))
	if theme != Inline {
		w.printf(`<rect width="100%%" height="100%%" %s/>`, paint("fill", paper, theme))
	}
	var dots, bars [][2]point
	for _, mark := range s.marks {
		if mark[0] == mark[1] {
			dots = append(dots, mark)
		} else {
			bars = append(bars, mark)
		}
	}
	w.strokes(bars, paint("stroke", marker, theme), markWidth)
	w.strokes(dots, paint("stroke", marker, theme), dotWidth)
	w.strokes(s.lines, paint("stroke", ink, theme), lineWidth)
	if len(s.triangles) > 0 {
		w.printf(`<path d="`)
		w.x, w.y = 0, 0
		for _, t := range s.triangles {
			w.step('m', t[0])
			w.step('l', t[1])
			w.step('l', t[2])
		}
		w.printf(`"/>`)
	}
	texts := slices.Clone(s.texts)
	slices.SortStableFunc(texts, func(x, y text) int { return cmp.Compare(x.colour, y.colour) })
	for i, t := range texts {
		if t.colour != ink && (i == 0 || texts[i-1].colour != t.colour) {
			w.printf(`<g %s>`, paint("fill", t.colour, theme))
		}
		x, y := w.place(t.at)
		if w.printf(`<text x="%d" y="%d"`, x, y); t.size != labelSize {
			w.printf(` font-size="%d"`, units(t.size))
		}
		w.printf(`>%s</text>`, html.EscapeString(t.content))
		if t.colour != ink && (i == len(texts)-1 || texts[i+1].colour != t.colour) {
			w.printf(`</g>`)
		}
	}
	return append(w.out, "</svg>"...)
}
