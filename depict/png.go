package depict

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"
	"math"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/vector"

	"github.com/molsieve/molsieve/depict/internal/layout"
)

const (
	// pngPixels is a bond's length in a PNG that has room: twice an SVG's, for dense screens.
	pngPixels = 60
	// largestSide bounds a PNG's memory at 256 MB, and is the most that chat hosts take.
	largestSide = 8000
)

// PNG returns the drawing as a PNG image. A bond is 60 pixels long, or less if the image would
// otherwise be wider or higher than maxSide. A maxSide of 0 or less, or past 8,000, means 8,000.
func (d *Drawing) PNG(theme Theme, maxSide int) []byte { return d.scene().png(theme, maxSide) }

// canvas fills shapes one at a time, each within its own small box.
type canvas struct {
	image  *image.RGBA
	theme  Theme
	origin point
	scale  float64
	raster vector.Rasterizer
	corner point // of the box in hand, in pixels
	box    image.Rectangle
	glyphs sfnt.Buffer
}

func (s *scene) png(theme Theme, maxSide int) []byte {
	if maxSide <= 0 || maxSide > largestSide {
		maxSide = largestSide
	}
	size := s.high - s.low
	c := canvas{theme: theme, origin: complex(real(s.low), imag(s.high))}
	c.scale = min(pngPixels, float64(maxSide)/max(real(size), imag(size)))
	c.image = image.NewRGBA(image.Rect(0, 0, max(1, int(real(size)*c.scale)), max(1, int(imag(size)*c.scale))))
	if theme != Inline {
		draw.Draw(c.image, c.image.Rect, image.NewUniform(paper.in(theme)), image.Point{}, draw.Src)
	}
	for _, mark := range s.marks {
		if mark[0] == mark[1] {
			c.stroke(mark, dotWidth, marker)
		} else {
			c.stroke(mark, markWidth, marker)
		}
	}
	for _, line := range s.lines {
		c.stroke(line, max(lineWidth, min(0.9/c.scale, 2*lineWidth)), ink)
	}
	for _, t := range s.triangles {
		c.polygon(t[:], ink)
	}
	for _, t := range s.texts {
		c.write(t)
	}
	var out bytes.Buffer
	_ = png.Encode(&out, c.image) // the image is not empty, and a buffer takes all
	return out.Bytes()
}

func (c *canvas) pixel(p point) point {
	return layout.Scale(complex(real(p-c.origin), imag(c.origin-p)), c.scale)
}

// begin starts a shape that lies within two corners, and reports whether any of it is in the image.
func (c *canvas) begin(low, high point) bool {
	low, high = c.pixel(low), c.pixel(high)
	c.box = image.Rect(int(real(low))-1, int(imag(high))-1, int(real(high))+2, int(imag(low))+2).Intersect(c.image.Rect)
	c.corner = complex(float64(c.box.Min.X), float64(c.box.Min.Y))
	c.raster.Reset(c.box.Dx(), c.box.Dy())
	return !c.box.Empty()
}

func (c *canvas) local(p point) (x, y float32) {
	p = c.pixel(p) - c.corner
	return float32(real(p)), float32(imag(p))
}

func (c *canvas) fill(paint colour) {
	c.raster.ClosePath()
	c.raster.Draw(c.image, c.box, image.NewUniform(paint.in(c.theme)), image.Point{})
}

func (c *canvas) polygon(corners []point, paint colour) {
	if !c.begin(layout.Bounds(corners)) {
		return
	}
	c.raster.MoveTo(c.local(corners[0]))
	for _, p := range corners[1:] {
		c.raster.LineTo(c.local(p))
	}
	c.fill(paint)
}

// stroke draws a line with round ends. A long one goes in pieces, since work grows with a shape's box.
func (c *canvas) stroke(line [2]point, width float64, paint colour) {
	const steps, longest = 10, 4
	if middle := (line[0] + line[1]) / 2; layout.Length(line[1]-line[0]) > longest {
		c.stroke([2]point{line[0], middle}, width, paint)
		c.stroke([2]point{middle, line[1]}, width, paint)
		return
	}
	radius := layout.Scale(layout.Unit(line[1]-line[0])*1i, width/2)
	turn := complex(math.Cos(math.Pi/steps), math.Sin(math.Pi/steps))
	corners := make([]point, 0, 2*steps+2)
	for _, end := range line {
		for range steps {
			corners, radius = append(corners, end+radius), radius*turn
		}
		corners = append(corners, end+radius)
	}
	c.polygon(corners, paint)
}

func (c *canvas) write(t text) {
	half := widthOf(t.content, t.size) / 2
	if !c.begin(t.at-complex(half+t.size/4, t.size/2), t.at+complex(half+t.size/4, 1.2*t.size)) {
		return
	}
	pen := t.at - complex(half, 0)
	for _, r := range t.content {
		glyph, width := glyphOf(&c.glyphs, r)
		segments, _ := typeface().LoadGlyph(&c.glyphs, glyph, fontUnits, nil) // one that fails is left blank
		for _, segment := range segments {
			var x, y [3]float32
			for i, p := range segment.Args {
				x[i], y[i] = c.local(pen + layout.Scale(complex(float64(p.X), -float64(p.Y)),
					t.size/float64(fontUnits)))
			}
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				c.raster.MoveTo(x[0], y[0])
			case sfnt.SegmentOpLineTo:
				c.raster.LineTo(x[0], y[0])
			case sfnt.SegmentOpQuadTo:
				c.raster.QuadTo(x[0], y[0], x[1], y[1])
			case sfnt.SegmentOpCubeTo:
				c.raster.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
			}
		}
		pen += complex(width*t.size, 0)
	}
	c.fill(t.colour)
}
