// Package graph holds a molecule as flat slices of atoms and bonds, in one Kekulé form.
//
// It is the meeting point of the notations: a reader fills a [Molecule], and keys,
// fingerprints and writers start from it. A Molecule is meant to be reused, and
// allocates only to grow.
package graph

import "github.com/molsieve/molsieve/canon/internal/adjacency"

// MaxHeavyAtoms bounds a molecule, so that the work for one stays well under a second.
const MaxHeavyAtoms = 2000

// Parity is the handedness of a tetrahedral centre. List its neighbours by rising atom
// index, then its counted hydrogen, then its lone pair; seen from the first, the other
// three run in this direction.
type Parity uint8

// The parities.
const (
	NoParity      Parity = iota
	Anticlockwise        // @ in SMILES
	Clockwise            // @@ in SMILES
)

// Inverse returns the parity of the mirror image.
func (p Parity) Inverse() Parity { return p>>1 | p&1<<1 }

// Geometry is the configuration of a double bond. It relates the [Molecule.Reference]
// substituents of its two ends.
type Geometry uint8

// The geometries.
const (
	NoGeometry Geometry = iota
	Cis
	Trans
)

// Inverse swaps cis and trans.
func (g Geometry) Inverse() Geometry { return g>>1 | g&1<<1 }

// Atom is one atom, with the plain hydrogens on it as a count.
type Atom struct {
	Element   Element
	Charge    int8
	Hydrogens uint8
	Parity    Parity
	Isotope   uint16 // mass number, or 0 for natural abundance
}

// Bond joins two different atoms. No two bonds join the same pair.
type Bond struct {
	From, To int32
	Order    uint8 // 1 to 4
	Geometry Geometry
	Dative   bool // drawn as an arrow from a ligand (From) to a metal (To); Order is 1
	InRing   bool // set by [Molecule.Index]
}

// Neighbor is a bond as seen from one of its atoms.
type Neighbor struct {
	Atom, Bond int32
}

// Molecule is a graph of atoms and bonds, possibly in several components.
// After adding or removing either, call [Molecule.Index].
type Molecule struct {
	Atoms []Atom
	Bonds []Bond

	// OtherStereo is what the text stated beyond parities, geometries and stereo groups.
	OtherStereo OtherStereo

	groups    []StereoGroup // by atom, up to the last that has one
	lists     adjacency.Lists[Neighbor]
	spare     []Neighbor
	cursor    []int32
	component []int32 // valid when there are several
	tree      []Neighbor
	age       []int32
	closures  []int32
}

// Reset empties the molecule and keeps its memory.
func (m *Molecule) Reset() {
	m.Atoms, m.Bonds = m.Atoms[:0], m.Bonds[:0]
	m.groups, m.OtherStereo = m.groups[:0], NoOtherStereo
}

// CopyFrom makes m equal to an indexed molecule, in m's own memory.
func (m *Molecule) CopyFrom(other *Molecule) {
	m.Atoms, m.Bonds = append(m.Atoms[:0], other.Atoms...), append(m.Bonds[:0], other.Bonds...)
	m.groups, m.OtherStereo = append(m.groups[:0], other.groups...), other.OtherStereo
	if m.lists.CopyFrom(&other.lists); m.Components() > 1 {
		m.component = append(m.component[:0], other.component...)
	}
}

// Valence returns the bond orders of atom a plus its counted hydrogens.
func (m *Molecule) Valence(a int32) int {
	valence := int(m.Atoms[a].Hydrogens)
	for _, n := range m.Neighbors(a) {
		valence += int(m.Bonds[n.Bond].Order)
	}
	return valence
}

// Reference returns the substituent of a double bond's end that its [Geometry] speaks of:
// the neighbour of lowest index besides the other end, or -1 for the counted hydrogen
// of an end that has no such neighbour.
func (m *Molecule) Reference(end, otherEnd int32) int32 {
	reference := int32(-1)
	for _, n := range m.Neighbors(end) {
		if n.Atom != otherEnd && (reference < 0 || n.Atom < reference) {
			reference = n.Atom
		}
	}
	return reference
}

// ParityBy returns the parity that centre a would have if atom indexes were replaced by
// rank, or NoParity if two of its neighbours have the same rank.
func (m *Molecule) ParityBy(a int32, rank []int32) Parity {
	parity, neighbors := m.Atoms[a].Parity, m.Neighbors(a)
	for i, x := range neighbors {
		for _, y := range neighbors[:i] {
			if rank[x.Atom] == rank[y.Atom] {
				return NoParity
			}
			if (rank[x.Atom] < rank[y.Atom]) != (x.Atom < y.Atom) {
				parity = parity.Inverse()
			}
		}
	}
	return parity
}

// GeometryBy returns the geometry that bond b would have if atom indexes were replaced by
// rank, or NoGeometry if two substituents of one end have the same rank.
func (m *Molecule) GeometryBy(b int32, rank []int32) Geometry {
	bond := m.Bonds[b]
	geometry := bond.Geometry
	for _, ends := range [2][2]int32{{bond.From, bond.To}, {bond.To, bond.From}} {
		reference := m.Reference(ends[0], ends[1])
		for _, n := range m.Neighbors(ends[0]) {
			switch {
			case n.Bond == b || n.Atom == reference:
			case rank[n.Atom] == rank[reference]:
				return NoGeometry
			case rank[n.Atom] < rank[reference]:
				geometry = geometry.Inverse()
			}
		}
	}
	return geometry
}
