package smiles

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// maxHydrogens is the most that a bracket can hold, so that every molecule read can be written.
const maxHydrogens = 9

// foldHydrogens turns each plain [H] with one single bond into a count on its neighbour,
// which keeps the hydrogen's place and side for the stereo passes.
func (r *Reader) foldHydrogens() error {
	m := r.m
	const folded = -1
	r.renumber = scratch.Zeroed(r.renumber, len(m.Atoms))
	kept := int32(0)
	for h := range int32(len(m.Atoms)) {
		if m.Atoms[h] != (graph.Atom{Element: graph.Hydrogen}) || m.Degree(h) != 1 || m.Valence(h) != 1 {
			r.renumber[h] = kept
			kept++
			continue
		}
		n := m.Neighbors(h)[0]
		if m.Atoms[n.Atom].Hydrogens == maxHydrogens {
			return r.errorAt(r.atoms[n.Atom].offset, "too many hydrogens on one atom")
		}
		m.Atoms[n.Atom].Hydrogens++ // of two in H2, this keeps the second
		r.atoms[n.Atom].bonds--
		r.atoms[n.Atom].hydrogenAt = r.placeOf(n.Bond, n.Atom)
		r.atoms[n.Atom].hydrogenSide = r.sideOf(n.Bond, n.Atom)
		r.renumber[h] = folded
	}
	for a, to := range r.renumber {
		group := m.Group(int32(a))
		if m.SetGroup(int32(a), 0); to != folded {
			m.Atoms[to], r.atoms[to] = m.Atoms[a], r.atoms[a]
			m.SetGroup(to, group)
		}
	}
	m.Atoms, r.atoms = m.Atoms[:kept], r.atoms[:kept]

	kept = 0
	for i, bond := range m.Bonds {
		bond.From, bond.To = r.renumber[bond.From], r.renumber[bond.To]
		if bond.From != folded && bond.To != folded {
			m.Bonds[kept], r.bonds[kept] = bond, r.bonds[i]
			kept++
		}
	}
	m.Bonds, r.bonds = m.Bonds[:kept], r.bonds[:kept]
	m.Index()
	return nil
}
