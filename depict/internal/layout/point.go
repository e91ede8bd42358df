package layout

import "math"

// Point is a position or a direction, x + yi. Multiplying by a unit Point rotates.
type Point = complex128

const degree = math.Pi / 180

// Length returns p's distance from the origin.
func Length(p Point) float64 { return math.Sqrt(Dot(p, p)) }

// Dot returns the dot product.
func Dot(p, q Point) float64 { return real(p)*real(q) + imag(p)*imag(q) }

// Cross is positive if q points to the left of p.
func Cross(p, q Point) float64 { return real(p)*imag(q) - imag(p)*real(q) }

// Scale returns p times a factor.
func Scale(p Point, factor float64) Point { return complex(real(p)*factor, imag(p)*factor) }

// Unit returns p's direction. The origin points right, so that no result is ever not a number.
func Unit(p Point) Point {
	if length := Length(p); length > 1e-9 {
		return Scale(p, 1/length)
	}
	return 1
}

// Bounds returns the lower left and upper right corners of the box around some points.
func Bounds(points []Point) (low, high Point) {
	for i, p := range points {
		if i == 0 {
			low, high = p, p
		}
		low = complex(min(real(low), real(p)), min(imag(low), imag(p)))
		high = complex(max(real(high), real(p)), max(imag(high), imag(p)))
	}
	return low, high
}

func square(x float64) float64 { return x * x }
func conjugate(p Point) Point  { return complex(real(p), -imag(p)) }
func angleOf(p Point) float64  { return math.Atan2(imag(p), real(p)) }

func direction(angle float64) Point {
	sin, cos := math.Sincos(angle)
	return complex(cos, sin)
}

// mirrored returns p's image in the line through origin along a unit axis.
func mirrored(p, origin, axis Point) Point { return origin + conjugate(p-origin)*axis*axis }

// crosses reports whether the segments pq and rs cross.
func crosses(p, q, r, s Point) bool {
	return Cross(q-p, r-p)*Cross(q-p, s-p) < 0 && Cross(s-r, p-r)*Cross(s-r, q-r) < 0
}

// squareToSegment returns the square of the distance from p to the segment rs.
func squareToSegment(p, r, s Point) float64 {
	along := min(max(Dot(p-r, s-r)/(Dot(s-r, s-r)+1e-12), 0), 1)
	offset := p - r - Scale(s-r, along)
	return Dot(offset, offset)
}

// atomClash is the cost of two atoms that are an offset apart.
func atomClash(offset Point) float64 {
	// Two labels touch at comfortable; within merged, two atoms read as one.
	const comfortable, merged = 0.85, 0.45
	squared := Dot(offset, offset)
	if squared >= comfortable*comfortable {
		return 0
	}
	cost := 6 * square(comfortable-math.Sqrt(squared))
	if squared < merged*merged {
		cost += 2
	}
	return cost
}

// bondClash is the cost of two bonds, pq and rs, that share no atom.
func bondClash(p, q, r, s Point) float64 {
	const near = 0.35
	// Twice the distance between the middles, against a bound on the sum of the lengths.
	if apart := p + q - r - s; Dot(apart, apart) > 3*(Dot(p-q, p-q)+Dot(r-s, r-s)+4*near*near) {
		return 0
	}
	cost := 0.0
	if crosses(p, q, r, s) {
		cost = 1
	}
	nearest := min(squareToSegment(p, r, s), squareToSegment(q, r, s),
		squareToSegment(r, p, q), squareToSegment(s, p, q))
	if nearest < near*near {
		cost += 8 * square(near-math.Sqrt(nearest))
	}
	return cost
}
