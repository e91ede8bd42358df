// Package perceive finds rings and aromaticity as RDKit's default model does, so that
// fingerprints and strings made from them agree with RDKit's.
//
// It reproduces RDKit's behaviour. The outline of the model is the RDKit Book's; the details, which
// the Book leaves out, are fitted to RDKit's output. The electrons of each kind of atom and the
// redrawing of phosphorus oxides come from tables that bench/probes.py records. The keys of package
// canon do not depend on this package.
package perceive

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// Perceiver is a reusable workspace, and holds the findings for the last molecule.
// The zero value is ready.
type Perceiver struct {
	AromaticAtom []bool
	AromaticBond []bool

	m *graph.Molecule
	rings
	aromaticity
	covalent graph.Molecule
}

// Perceive redraws m as RDKit would hold it, then finds its rings and aromatic parts. Bond
// orders keep their Kekulé form. A ring that only a dative bond closes is no ring.
func (p *Perceiver) Perceive(m *graph.Molecule) {
	p.m = m
	p.redraw()
	p.findRings()
	p.AromaticAtom = scratch.Zeroed(p.AromaticAtom, len(m.Atoms))
	p.AromaticBond = scratch.Zeroed(p.AromaticBond, len(m.Bonds))
	if p.Rings() > 0 {
		p.findAromatic()
	}
}

// Valence returns atom a's bond orders and hydrogens, without the dative bonds that it gives.
func (p *Perceiver) Valence(a int32) int {
	valence := int(p.m.Atoms[a].Hydrogens)
	for _, n := range p.m.Neighbors(a) {
		if bond := &p.m.Bonds[n.Bond]; !bond.Dative || bond.From != a {
			valence += int(bond.Order)
		}
	}
	return valence
}

// InRing reports whether atom a is in a ring.
func (p *Perceiver) InRing(a int32) bool { return p.ringDegree[a] > 0 }
