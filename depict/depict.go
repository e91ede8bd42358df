// Package depict draws molecules: as SVG, as PNG, and as molfiles with coordinates.
//
// [New] lays a molecule out, with work that is bounded for any molecule within the limits of
// package graph. The same molecule, with its atoms in the same order, always gives the same picture.
package depict

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/depict/internal/layout"
)

type point = layout.Point

// Drawing is a molecule laid out in the plane. It is safe for concurrent use, but for Highlight
// and CompareWith, which change it.
type Drawing struct {
	m      graph.Molecule // a copy, with atoms after the given ones for the hydrogens that show stereochemistry
	given  int            // the number of given atoms
	at     []point
	ring   [][]int32
	styles []bondStyle

	markedAtoms, markedBonds []bool // nil if nothing is highlighted
}

// Theme chooses a picture's colours.
type Theme uint8

// The themes.
const (
	Light Theme = iota // dark lines on white
	Dark               // light lines on near black
	// Inline is for an SVG within a web page. It has no background, and follows the page's color and
	// color-scheme. In a PNG it is Light on a clear background.
	Inline
)

// New lays out an indexed molecule. The drawing keeps no reference to it.
func New(m *graph.Molecule) *Drawing {
	d := &Drawing{given: len(m.Atoms)}
	if len(m.Atoms) == 0 {
		d.m.Index()
		return d
	}
	d.m.CopyFrom(m)
	d.spellHydrogens()
	placed := layout.Of(&d.m)
	d.at, d.ring = placed.At, placed.Ring
	d.styles = make([]bondStyle, len(d.m.Bonds))
	d.placeWedges()
	d.crossDoubleBonds()
	return d
}

// Highlight marks atoms and bonds by their indexes in the molecule that [New] was given, in addition
// to those marked before. It panics on an index that the molecule does not have.
func (d *Drawing) Highlight(atoms, bonds []int32) {
	if d.markedAtoms == nil {
		d.markedAtoms, d.markedBonds = make([]bool, len(d.m.Atoms)), make([]bool, len(d.m.Bonds))
	}
	for _, a := range atoms {
		d.markedAtoms[a] = true
	}
	for _, b := range bonds {
		d.markedBonds[b] = true
	}
}

// spellHydrogens makes an atom of the hydrogen at a ring fusion's stereocentre, so that no ring bond
// needs a wedge, and of one that alone fixes a double bond's geometry. As the last atom, it keeps the
// place in parities and geometries that it had as a count.
func (d *Drawing) spellHydrogens() {
	m := &d.m
	for a := range int32(d.given) {
		if m.Atoms[a].Hydrogens != 1 {
			continue
		}
		ringBonds, neighbors := 0, m.Neighbors(a)
		for _, n := range neighbors {
			if m.Bonds[n.Bond].InRing {
				ringBonds++
			}
		}
		if m.Atoms[a].Parity != graph.NoParity && (ringBonds == 3 || len(neighbors) == 2) ||
			len(neighbors) == 1 && m.Bonds[neighbors[0].Bond].Geometry != graph.NoGeometry {
			m.Atoms[a].Hydrogens = 0
			m.Bonds = append(m.Bonds, graph.Bond{From: a, To: int32(len(m.Atoms)), Order: 1})
			m.Atoms = append(m.Atoms, graph.Atom{Element: graph.Hydrogen})
		}
	}
	if len(m.Atoms) > d.given {
		m.Index()
	}
}
