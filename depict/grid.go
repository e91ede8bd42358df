package depict

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/molsieve/molsieve/depict/internal/layout"
)

// Grid is a sheet of captioned drawings, in rows.
type Grid struct {
	Cells   []Cell
	Columns int // 0 for a sheet that is about square
}

// Cell is one place in a [Grid].
type Cell struct {
	Drawing *Drawing // nil leaves room for it, as for an input that could not be read
	Caption string   // any text; it is wrapped, and cut after three lines
}

// SVG returns the sheet as an SVG image.
func (g Grid) SVG(theme Theme) []byte { return g.scene().svg(theme) }

// PNG returns the sheet as a PNG image of at most maxSide pixels each way; see [Drawing.PNG].
func (g Grid) PNG(theme Theme, maxSide int) []byte { return g.scene().png(theme, maxSide) }

// scene draws all molecules at one scale, but for the few largest, which shrink to fit their cells.
func (g Grid) scene() *scene {
	const leastWidth, leastScale, lineHeight, space = 7, 0.6, 0.6, 0.6
	sheet := &scene{}
	if len(g.Cells) == 0 {
		sheet.high = 1 + 1i
		return sheet
	}
	scenes, widths := make([]*scene, len(g.Cells)), make([]float64, len(g.Cells))
	for i, cell := range g.Cells {
		if scenes[i] = new(scene); cell.Drawing != nil {
			scenes[i] = cell.Drawing.scene()
		}
		widths[i] = real(scenes[i].high - scenes[i].low)
	}
	slices.Sort(widths)
	width := max(leastWidth, widths[len(widths)*4/5], min(widths[len(widths)-1]*leastScale, 2*widths[len(widths)*4/5]))
	columns := min(cmp.Or(max(g.Columns, 0), int(math.Ceil(math.Sqrt(float64(len(g.Cells)))))), len(g.Cells))
	top := -space / 2
	for first := 0; first < len(scenes); first += columns {
		row := scenes[first:min(first+columns, len(scenes))]
		scale := func(s *scene) float64 { return min(1, width/real(s.high-s.low)) }
		height, lines := 1.0, 0
		for _, s := range row {
			height = max(height, scale(s)*imag(s.high-s.low))
		}
		for i, s := range row {
			middle := (float64(i) + 0.5) * (width + space)
			sheet.insert(s, complex(middle, top-height/2), scale(s))
			for n, line := range wrap(g.Cells[first+i].Caption, width) {
				at := complex(middle, top-height-lineHeight*float64(n+1))
				sheet.texts, lines = append(sheet.texts, text{line, at, captionSize, ink}), max(lines, n+1)
			}
		}
		top -= height + lineHeight*float64(lines) + space
	}
	sheet.low, sheet.high = complex(0, top), complex(float64(columns)*(width+space), 0)
	return sheet
}

// insert adds another scene, scaled, with its middle at a point.
func (s *scene) insert(other *scene, middle point, scale float64) {
	place := func(p point) point { return middle + layout.Scale(p-(other.low+other.high)/2, scale) }
	for _, mark := range other.marks {
		s.marks = append(s.marks, [2]point{place(mark[0]), place(mark[1])})
	}
	for _, line := range other.lines {
		s.lines = append(s.lines, [2]point{place(line[0]), place(line[1])})
	}
	for _, t := range other.triangles {
		s.triangles = append(s.triangles, [3]point{place(t[0]), place(t[1]), place(t[2])})
	}
	for _, t := range other.texts {
		s.texts = append(s.texts, text{t.content, place(t.at), t.size * scale, t.colour})
	}
}

// wrap breaks a caption into lines of a width: at a newline, else at a space, else anywhere.
func wrap(caption string, width float64) []string {
	const mostLines = 3
	rest := []rune(strings.Map(func(r rune) rune {
		if r != '\n' && !unicode.IsGraphic(r) {
			return ' ' // XML cannot hold most control characters
		}
		return r
	}, strings.TrimSpace(caption)))
	var lines []string
	for len(rest) > 0 && len(lines) < mostLines {
		end, lastSpace, used := 0, 0, 0.0
		for ; end < len(rest) && rest[end] != '\n'; end++ {
			if rest[end] == ' ' {
				lastSpace = end
			}
			if used += widthOf(string(rest[end]), captionSize); used > width-captionSize {
				end = cmp.Or(lastSpace, end)
				break
			}
		}
		lines, rest = append(lines, string(rest[:end])), rest[end:]
		for len(rest) > 0 && unicode.IsSpace(rest[0]) {
			rest = rest[1:]
		}
	}
	if len(rest) > 0 {
		lines[len(lines)-1] += "…"
	}
	return lines
}
