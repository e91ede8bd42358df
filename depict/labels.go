package depict

import (
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/depict/internal/layout"
)

// hasLabel reports whether an atom is written out: all but a plain carbon that shows as a corner or an end.
func (d *Drawing) hasLabel(a int32) bool {
	atom, neighbors := d.m.Atoms[a], d.m.Neighbors(a)
	if atom.Element != graph.Carbon || atom.Charge != 0 || atom.Isotope != 0 || len(neighbors) == 0 ||
		d.unpaired(a) > 0 {
		return true
	}
	if len(neighbors) == 1 { // ethane would be a bare line
		return d.m.Degree(neighbors[0].Atom) == 1 && d.m.Atoms[neighbors[0].Atom].Element == graph.Carbon
	}
	return len(neighbors) == 2 && d.m.Bonds[neighbors[0].Bond].Order == 2 && d.m.Bonds[neighbors[1].Bond].Order == 2
}

// bondOrders adds up an atom's bonds, without the dative ones that it gives.
func (d *Drawing) bondOrders(a int32) int {
	sum := 0
	for _, n := range d.m.Neighbors(a) {
		if bond := d.m.Bonds[n.Bond]; !bond.Dative || bond.From != a {
			sum += int(bond.Order)
		}
	}
	return sum
}

// unpaired returns the number of hydrogens that an atom lacks of a usual valence.
func (d *Drawing) unpaired(a int32) int {
	atom := d.m.Atoms[a]
	return atom.Element.ImplicitHydrogens(atom.Charge, d.bondOrders(a)+int(atom.Hydrogens))
}

// freeSide returns the first of some directions in which an atom has room, or else the one with most.
func (d *Drawing) freeSide(a int32, enough float64, sides ...point) point {
	best, lowest := sides[0], math.Inf(1)
	for _, side := range sides {
		nearest := -1.0 // the cosine to the nearest bond
		for _, n := range d.m.Neighbors(a) {
			nearest = max(nearest, layout.Dot(side, layout.Unit(d.at[n.Atom]-d.at[a])))
		}
		if nearest < enough {
			return side
		}
		if nearest < lowest-1e-6 {
			best, lowest = side, nearest
		}
	}
	return best
}

// hydrogenSide returns where an atom's hydrogens are written: 1 for right, -1 for left, 1i for above.
func (d *Drawing) hydrogenSide(a int32) point {
	switch element := d.m.Atoms[a].Element; {
	case d.m.Degree(a) == 0 && element.OuterElectrons() >= 6 && d.m.Atoms[a].Charge == 0:
		return -1 // H₂O and HCl, but NH₃
	case d.m.Degree(a) > 1:
		return d.freeSide(a, 0.35, 1, -1, 1i, -1i)
	case d.m.Degree(a) == 1 && math.Abs(real(d.at[d.m.Neighbors(a)[0].Atom]-d.at[a])) < 0.3:
		// On an upright bond either side will do, so take the one with fewer atoms near.
		lean := 0.0
		for _, p := range d.at {
			if offset := p - d.at[a]; math.Abs(imag(offset)) < 0.45 && math.Abs(real(offset)) < 1.3 && offset != 0 {
				lean += 1 / real(offset)
			}
		}
		return complex(math.Copysign(1, 0.01-lean), 0)
	}
	return d.freeSide(a, 0.1, 1, -1)
}

func (d *Drawing) drawLabel(s *scene, a int32) {
	const raised, lowered, lineHeight = 0.22, -0.12, 0.46
	atom := d.m.Atoms[a]
	colour, symbol, isotope := elementColours[atom.Element], atom.Element.String(), atom.Isotope
	hydrogens := int(atom.Hydrogens)
	if atom.Element == graph.Hydrogen && (isotope == 2 || isotope == 3) {
		symbol, isotope = [...]string{2: "D", 3: "T"}[isotope], 0
	}
	baseline := d.at[a] - complex(0, capHeight*labelSize/2)
	s.texts = append(s.texts, text{symbol, baseline, labelSize, colour})
	half := complex(widthOf(symbol, labelSize)/2, 0)
	left, right := baseline-half, baseline+half
	// write puts a text beside an end of the label, and moves that end on.
	write := func(end *point, outward float64, content string, size, rise float64) {
		width := outward * widthOf(content, size)
		s.texts = append(s.texts, text{content, *end + complex(width/2, rise), size, colour})
		*end += complex(width, 0)
	}
	if isotope != 0 {
		write(&left, -1, strconv.Itoa(int(isotope)), scriptSize, raised)
	}
	side := point(0)
	if hydrogens > 0 {
		side = d.hydrogenSide(a)
		end := &right
		switch side {
		case -1:
			if hydrogens > 1 {
				write(&left, -1, strconv.Itoa(hydrogens), scriptSize, lowered)
			}
			write(&left, -1, "H", labelSize, 0)
		case 1i, -1i:
			end = new(baseline + side*lineHeight - complex(widthOf("H", labelSize)/2, 0))
			fallthrough
		default:
			if write(end, 1, "H", labelSize, 0); hydrogens > 1 {
				write(end, 1, strconv.Itoa(hydrogens), scriptSize, lowered)
			}
		}
	}
	script := chargeText(int(atom.Charge))
	// The phosphorus of a ligand that is drawn with a plain bond is no radical.
	if !slices.ContainsFunc(d.m.Neighbors(a),
		func(n graph.Neighbor) bool { return d.m.Atoms[n.Atom].Element.IsMetal() }) {
		script += strings.Repeat("•", min(d.unpaired(a), 2))
	}
	if script == "" {
		return
	}
	const upperRight, upperLeft = 0.77 + 0.64i, -0.77 + 0.64i
	corner := point(upperRight)
	if side != 1 && isotope == 0 && side != -1 {
		corner = d.freeSide(a, 0.9, upperRight, upperLeft, 1i)
	}
	switch corner {
	case upperRight:
		write(&right, 1, script, scriptSize, raised)
	case upperLeft:
		write(&left, -1, script, scriptSize, raised)
	default:
		s.texts = append(s.texts, text{script, baseline + 0.42i, scriptSize, colour})
	}
}

// groupOf returns the stereo group of an atom that is a centre, and else 0.
func (d *Drawing) groupOf(a int32) graph.StereoGroup {
	if d.m.Atoms[a].Parity == graph.NoParity {
		return 0
	}
	return d.m.Group(a)
}

// drawGroup writes &1 by a centre of a racemate, and or1 by one of an unknown enantiomer, in the widest gap.
func (d *Drawing) drawGroup(s *scene, a int32, group graph.StereoGroup) {
	const size, distance, directions = 0.3, 0.4, 24
	note := "or" + strconv.Itoa(group.Number())
	if group.IsRacemic() {
		note = "&" + strconv.Itoa(group.Number())
	}
	sides := make([]point, directions)
	for i := range sides {
		sides[i] = cmplx.Rect(1, 2*math.Pi*float64(i)/directions)
	}
	away := distance
	if d.hasLabel(a) {
		away += 0.2
	}
	at := d.at[a] + layout.Scale(d.freeSide(a, -1, sides...), away) - capHeight*size/2*1i
	s.texts = append(s.texts, text{note, at, size, faint})
}

func chargeText(charge int) string {
	sign := "+"
	if charge < 0 {
		sign, charge = "−", -charge
	}
	switch charge {
	case 0:
		return ""
	case 1:
		return sign
	}
	return strconv.Itoa(charge) + sign
}

// clearance returns how far from a labelled atom a bond starts that leaves it along a unit direction.
func (d *Drawing) clearance(a int32, along point) float64 {
	const space = 0.09
	atom := d.m.Atoms[a]
	across, up := widthOf(atom.Element.String(), labelSize)/2+space, capHeight*labelSize/2+space
	if atom.Isotope != 0 && atom.Element != graph.Hydrogen && real(along) < 0 && imag(along) > -0.1 {
		across, up = across+widthOf(strconv.Itoa(int(atom.Isotope)), scriptSize), up+0.1
	}
	// The label counts as a box with rounded corners.
	x, y := real(along)/across, imag(along)/up
	return math.Pow(math.Abs(x*x*x)+math.Abs(y*y*y), -1.0/3)
}
