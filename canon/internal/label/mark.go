package label

import "github.com/molsieve/molsieve/canon/graph"

// Mark names a stereo centre or a double bond with a geometry.
type Mark int32

// Center returns the mark of atom a.
func Center(a int32) Mark { return Mark(a) }

// DoubleBond returns the mark of bond b.
func DoubleBond(b int32) Mark { return Mark(^b) }

// Atoms returns the ends of a double bond, or a centre twice.
func (k Mark) Atoms(m *graph.Molecule) (int32, int32) {
	if k >= 0 {
		return int32(k), int32(k)
	}
	return m.Bonds[^k].From, m.Bonds[^k].To
}

// Invert gives the mark its other configuration.
func (k Mark) Invert(m *graph.Molecule) {
	if k >= 0 {
		m.Atoms[k].Parity = m.Atoms[k].Parity.Inverse()
	} else {
		m.Bonds[^k].Geometry = m.Bonds[^k].Geometry.Inverse()
	}
}

// Erase takes the mark off the molecule.
func (k Mark) Erase(m *graph.Molecule) {
	if k >= 0 {
		m.Atoms[k].Parity = graph.NoParity
	} else {
		m.Bonds[^k].Geometry = graph.NoGeometry
	}
}

// state returns the configuration under rank: 1 or 2, or 0 while two substituents tie.
// A double bond's has 4 added.
func (k Mark) state(m *graph.Molecule, rank []int32) uint32 {
	if k >= 0 {
		return uint32(m.ParityBy(int32(k), rank))
	}
	return 4 + uint32(m.GeometryBy(int32(^k), rank))
}
