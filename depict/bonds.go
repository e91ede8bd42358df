package depict

import (
	"math"

	"github.com/molsieve/molsieve/depict/internal/layout"
)

// Sizes, in bond lengths.
const (
	lineSpacing = 0.18 // between the lines of a multiple bond
	wedgeWidth  = 0.22
	hashSpacing = 0.13
)

func (d *Drawing) drawBond(s *scene, i int, labelled []bool) {
	bond := d.m.Bonds[i]
	from, to := d.ends(i)
	p, q := d.at[from], d.at[to]
	along, length := layout.Unit(q-p), layout.Length(q-p)
	if labelled[from] {
		p += layout.Scale(along, min(d.clearance(from, along), 0.45*length))
	}
	if labelled[to] {
		q -= layout.Scale(along, min(d.clearance(to, -along), 0.45*length))
	}
	left := along * 1i
	line := func(p, q point) { s.lines = append(s.lines, [2]point{p, q}) }
	switch kind, half := d.styles[i].kind, left*lineSpacing/2; {
	case kind == wedge:
		s.triangles = append(s.triangles, [3]point{p, q + left*wedgeWidth/2, q - left*wedgeWidth/2})
	case kind == hash:
		q -= along * lineWidth / 2
		count := max(3, math.Round(layout.Length(q-p)/hashSpacing))
		for step := 1.0; step <= count; step++ {
			middle, across := p+layout.Scale(q-p, step/count), layout.Scale(left, wedgeWidth/2*step/count)
			line(middle-across, middle+across)
		}
	case kind == crossed:
		line(p+half, q-half)
		line(p-half, q+half)
	case bond.Dative:
		base := q - along*0.25
		line(p, base)
		s.triangles = append(s.triangles, [3]point{q, base + left*0.09, base - left*0.09})
	case bond.Order == 2:
		side := d.secondLineSide(i, labelled)
		if side == 0 {
			for _, offset := range [2]point{half, -half} {
				line(d.meet(from, to, p+offset, labelled), d.meet(to, from, q+offset, labelled))
			}
			break
		}
		offset := layout.Scale(left, side*lineSpacing)
		line(p, q)
		line(p+offset+layout.Scale(along, d.inset(from, to, offset, labelled)),
			q+offset-layout.Scale(along, d.inset(to, from, offset, labelled)))
	default:
		for n := range int(bond.Order) {
			offset := layout.Scale(half, float64(2*n+1-int(bond.Order))*0.9)
			line(p+offset, q+offset)
		}
	}
}

// secondLineSide returns 1 or -1 for a double bond's second line on the left or right of From to To,
// or 0 for two lines astride it.
func (d *Drawing) secondLineSide(i int, labelled []bool) float64 {
	from, to := d.m.Bonds[i].From, d.m.Bonds[i].To
	if ring := d.ring[i]; ring != nil {
		area, forward := 0.0, -1.0
		for j, a := range ring {
			next := ring[(j+1)%len(ring)]
			if area += layout.Cross(d.at[a], d.at[next]); a == from && next == to {
				forward = 1
			}
		}
		return math.Copysign(1, area*forward)
	}
	votes, axis := 0.0, layout.Unit(d.at[to]-d.at[from])
	for _, end := range [2]int32{from, to} {
		if d.m.Degree(end) == 1 && labelled[end] || labelled[from] && labelled[to] {
			return 0
		}
		for _, n := range d.m.Neighbors(end) {
			sine := layout.Cross(axis, d.at[n.Atom]-d.at[end])
			if int(n.Bond) != i && math.Abs(sine) < 0.01 {
				return 0 // an allene
			} else if int(n.Bond) != i {
				votes += math.Copysign(1, sine)
			}
		}
	}
	if votes == 0 && (d.m.Degree(from) != 2 || d.m.Degree(to) != 2) {
		return 0
	}
	return math.Copysign(1, votes)
}

// inset returns how much a second line stops short of an end, to stay within the corner there.
func (d *Drawing) inset(end, otherEnd int32, offset point, labelled []bool) float64 {
	inset, axis := 0.0, layout.Unit(d.at[otherEnd]-d.at[end])
	if labelled[end] {
		return 0
	}
	for _, n := range d.m.Neighbors(end) {
		toward := layout.Unit(d.at[n.Atom] - d.at[end])
		if n.Atom == otherEnd {
			continue
		}
		inset = max(inset, 0.06)
		if sine := layout.Dot(toward, layout.Unit(offset)); sine > 0.1 {
			inset = max(inset, min(lineSpacing*(1+layout.Dot(toward, axis))/sine, 0.3))
		}
	}
	return inset
}

// meet moves the end p of a line that is astride a bond, so that it stops on the next bond on its side.
func (d *Drawing) meet(end, otherEnd int32, p point, labelled []bool) point {
	if labelled[end] {
		return p
	}
	offset := p - d.at[end]
	for _, n := range d.m.Neighbors(end) {
		toward := layout.Unit(d.at[n.Atom] - d.at[end])
		if sine := layout.Dot(toward, layout.Unit(offset)); n.Atom != otherEnd && sine > 0.5 {
			return d.at[end] + layout.Scale(toward, layout.Length(offset)/sine)
		}
	}
	return p
}
