// Package graph holds a molecule as flat slices of atoms and bonds, in one Kekulé form.
//
// It is the meeting point of the notations: a reader fills a [Molecule], and keys,
// fingerprints and writers start from it. A Molecule is meant to be reused, and
// allocates only to grow.
package graph

import "github.com/molsieve/molsieve/canon/internal/scratch"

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

	groups     []StereoGroup // by atom, up to the last that has one
	first      []int32       // atom a's neighbours are neighbors[first[a]:first[a+1]]
	neighbors  []Neighbor
	spare      []Neighbor
	cursor     []int32
	components int
	component  []int32 // valid when there are several
	tree       []Neighbor
	age        []int32
	closures   []int32
}

// Reset empties the molecule and keeps its memory.
func (m *Molecule) Reset() {
	m.Atoms, m.Bonds = m.Atoms[:0], m.Bonds[:0]
	m.groups, m.OtherStereo = m.groups[:0], NoOtherStereo
}

// CopyFrom makes m equal to an indexed molecule, in m's own memory.
func (m *Molecule) CopyFrom(other *Molecule) {
	m.Atoms, m.Bonds = append(m.Atoms[:0], other.Atoms...), append(m.Bonds[:0], other.Bonds...)
	m.first, m.neighbors = append(m.first[:0], other.first...), append(m.neighbors[:0], other.neighbors...)
	m.groups, m.OtherStereo = append(m.groups[:0], other.groups...), other.OtherStereo
	if m.components = other.components; m.components > 1 {
		m.component = append(m.component[:0], other.component...)
	}
}

// Index builds the neighbour lists, in bond order, and finds the ring bonds and components.
func (m *Molecule) Index() {
	n := len(m.Atoms)
	m.first = scratch.Zeroed(m.first, n+2)
	m.neighbors = scratch.Sized(m.neighbors, 2*len(m.Bonds))
	first, neighbors, bonds := m.first, m.neighbors, m.Bonds
	for i := range bonds {
		first[bonds[i].From+2]++
		first[bonds[i].To+2]++
	}
	sum := int32(0)
	for i, count := range first {
		sum += count
		first[i] = sum
	}
	// first[a+1] is a's start now, and filling moves it to a's end.
	for i := range bonds {
		a, b := bonds[i].From, bonds[i].To
		neighbors[first[a+1]] = Neighbor{b, int32(i)}
		first[a+1]++
		neighbors[first[b+1]] = Neighbor{a, int32(i)}
		first[b+1]++
	}
	m.markRings()
}

// Neighbors returns the bonds of atom a. The slice belongs to the molecule.
func (m *Molecule) Neighbors(a int32) []Neighbor {
	return m.neighbors[m.first[a]:m.first[a+1]]
}

// Degree returns the number of bonds of atom a, without its counted hydrogens.
func (m *Molecule) Degree(a int32) int {
	return int(m.first[a+1] - m.first[a])
}

// Valence returns the bond orders of atom a plus its counted hydrogens.
func (m *Molecule) Valence(a int32) int {
	valence := int(m.Atoms[a].Hydrogens)
	for _, n := range m.Neighbors(a) {
		valence += int(m.Bonds[n.Bond].Order)
	}
	return valence
}

// SortNeighbors puts every neighbour list in the given order, which names each atom once.
func (m *Molecule) SortNeighbors(order []int32) {
	m.cursor = append(m.cursor[:0], m.first...)
	m.spare = scratch.Sized(m.spare, len(m.neighbors))
	cursor, sorted := m.cursor, m.spare
	for _, a := range order {
		for _, n := range m.Neighbors(a) {
			sorted[cursor[n.Atom]] = Neighbor{a, n.Bond}
			cursor[n.Atom]++
		}
	}
	m.neighbors, m.spare = sorted, m.neighbors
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
