package molfile

import (
	"math"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/rings"
)

type vector [3]float64

func (v vector) minus(w vector) vector { return vector{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }
func (v vector) dot(w vector) float64  { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

func (v vector) cross(w vector) vector {
	return vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// direction returns the unit vector from a to b; it is not a number if they coincide.
func (t *table) direction(a, b int32) vector {
	v := t.atoms[b].position.minus(t.atoms[a].position)
	length := math.Sqrt(v.dot(v))
	return vector{v[0] / length, v[1] / length, v[2] / length}
}

// flat is the volume or sine below which a drawing does not say which way it turns.
const flat = 0.02

func (t *table) isWavyAt(m *graph.Molecule, a int32) bool {
	return slices.ContainsFunc(m.Neighbors(a), func(n graph.Neighbor) bool {
		return t.bonds[n.Bond].drawing == wavy && t.bonds[n.Bond].from == a
	})
}

// isSolid reports whether the coordinates are a conformer's, and not a drawing's.
func (t *table) isSolid() bool {
	return slices.ContainsFunc(t.atoms, func(a atom) bool {
		return math.Abs(a.position[2]-t.atoms[0].position[2]) > 1e-3
	})
}

// hasMobileHydrogen reports whether an atom is a nitrogen with a hydrogen. A conformer must put that
// somewhere, but it changes sides all the time, so its place says nothing of the compound.
func hasMobileHydrogen(m *graph.Molecule, a int32) bool {
	isHydrogen := func(n graph.Neighbor) bool { return m.Atoms[n.Atom].Element == graph.Hydrogen }
	return m.Atoms[a].Element == graph.Nitrogen &&
		(m.Atoms[a].Hydrogens > 0 || slices.ContainsFunc(m.Neighbors(a), isHydrogen))
}

// isImineEnd reports whether an end of a double bond is =NH or =NH2+. A protonated oxime keeps its geometry.
func isImineEnd(m *graph.Molecule, end int32) bool {
	heavy := 0
	for _, n := range m.Neighbors(end) {
		if m.Atoms[n.Atom].Element != graph.Hydrogen {
			heavy++
		}
	}
	return heavy == 1 && hasMobileHydrogen(m, end)
}

func hasTwoHydrogens(m *graph.Molecule, a int32) bool {
	count := int(m.Atoms[a].Hydrogens)
	for _, n := range m.Neighbors(a) {
		if other := m.Atoms[n.Atom]; other.Element == graph.Hydrogen && other.Isotope == 0 {
			count++
		}
	}
	return count > 1
}

func (t *table) setParities(m *graph.Molecule) {
	solid := t.isSolid()
	for a := range int32(len(m.Atoms)) {
		atom, degree := &m.Atoms[a], m.Degree(a)
		ligands := degree + int(atom.Hydrogens)
		planar := m.Valence(a) > ligands && atom.Element < graph.Phosphorus
		if degree < 3 || ligands > 4 || planar || atom.Element.IsMetal() || t.isWavyAt(m, a) {
			continue
		}
		if solid && (hasMobileHydrogen(m, a) || hasTwoHydrogens(m, a)) {
			continue
		}
		neighbors := slices.SortedFunc(slices.Values(m.Neighbors(a)), func(x, y graph.Neighbor) int {
			return int(x.Atom - y.Atom)
		})
		// With three neighbours, the fourth corner is the centre: it lies on its hydrogen's side.
		var corners [4]vector
		for i, n := range neighbors {
			corners[i] = t.direction(a, n.Atom)
			if b := t.bonds[n.Bond]; !solid && b.from == a && b.drawing == wedge {
				corners[i][2] = 1
			} else if !solid && b.from == a && b.drawing == hash {
				corners[i][2] = -1
			}
		}
		volume := corners[1].minus(corners[0]).dot(corners[2].minus(corners[0]).cross(corners[3].minus(corners[0])))
		switch {
		case volume > flat:
			atom.Parity = graph.Clockwise
		case volume < -flat:
			atom.Parity = graph.Anticlockwise
		}
	}
}

func (t *table) setGeometries(m *graph.Molecule) {
	var small rings.Small
	solid := t.isSolid()
	for i, b := range t.bonds {
		if solid && b.kind == 2 && (isImineEnd(m, b.from) || isImineEnd(m, b.to)) {
			continue
		}
		if b.kind != 2 || b.drawing == crossed || !t.canHoldGeometry(m, b.from) || !t.canHoldGeometry(m, b.to) ||
			small.HoldsBond(m, b.from, b.to, rings.LargestRigid) {
			continue
		}
		axis := t.direction(b.from, b.to)
		switch sameSide := t.side(m, b.from, b.to, axis).dot(t.side(m, b.to, b.from, axis)); {
		case sameSide > flat:
			m.Bonds[i].Geometry = graph.Cis
		case sameSide < -flat:
			m.Bonds[i].Geometry = graph.Trans
		}
	}
}

func (t *table) canHoldGeometry(m *graph.Molecule, end int32) bool {
	ligands := m.Degree(end) + int(m.Atoms[end].Hydrogens)
	return m.Degree(end) > 1 && ligands <= 3 && m.Valence(end) == ligands+1 && !t.isWavyAt(m, end)
}

// side returns a normal that says on which side of the axis an end's reference substituent lies.
func (t *table) side(m *graph.Molecule, end, otherEnd int32, axis vector) vector {
	reference := m.Reference(end, otherEnd)
	toward := t.direction(end, reference)
	for _, n := range m.Neighbors(end) {
		if n.Atom != otherEnd && n.Atom != reference {
			toward = toward.minus(t.direction(end, n.Atom))
		}
	}
	return axis.cross(toward)
}

// noteOtherStereo looks for wedges that start at an allene, at a bond between two rings, or at a metal.
func (t *table) noteOtherStereo(m *graph.Molecule) {
	isTrigonal := func(a int32) bool { return m.Valence(a) > m.Degree(a)+int(m.Atoms[a].Hydrogens) }
	for i, b := range t.bonds {
		if b.drawing != wedge && b.drawing != hash || m.Atoms[b.from].Parity != graph.NoParity {
			continue
		}
		if m.Atoms[b.from].Element.IsMetal() && m.Degree(b.from) >= 4 {
			m.OtherStereo = graph.Coordination
		}
		for _, n := range m.Neighbors(b.from) {
			switch bond := m.Bonds[n.Bond]; {
			case !isTrigonal(b.from) || n.Atom == b.to:
			case bond.Order == 2 && m.Degree(n.Atom) == 2 && m.Valence(n.Atom) == 4 && m.Atoms[n.Atom].Hydrogens == 0:
				m.OtherStereo = graph.Cumulene
			case m.Bonds[i].InRing && !bond.InRing && bond.Order == 1 && m.Degree(n.Atom) == 3 && isTrigonal(n.Atom):
				m.OtherStereo = graph.Axial
			}
		}
	}
}
