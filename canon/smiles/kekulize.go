package smiles

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// kekulize gives each aromatic atom that needs one a double bond, along ring bonds whose
// order the text leaves open.
func (r *Reader) kekulize() error {
	const openOrders = 1<<implied | 1<<colon | 1<<up | 1<<down
	m := r.m
	r.open = scratch.Sized(r.open, len(m.Bonds))
	for i := range r.open {
		r.open[i] = count(m.Bonds[i].InRing)&(openOrders>>r.bonds[i].symbol) != 0
	}
	stuck := r.kekulizer.Assign(m, r.open, r.needsDouble, nil)
	for a := range int32(len(m.Atoms)) {
		// An atom that got a double bond is in a ring.
		if stuck < 0 && count(r.atoms[a].aromatic)&^count(r.needsDouble[a]) == 0 {
			continue
		}
		if r.atoms[a].aromatic && !r.inRing(a) {
			return r.errorAt(r.atoms[a].offset,
				"this atom is written as aromatic but is in no ring; write it with a capital, or close the ring")
		}
		if a == stuck {
			return r.noKekuleForm(a)
		}
	}
	return nil
}

func (r *Reader) inRing(a int32) bool {
	for _, n := range r.m.Neighbors(a) {
		if r.m.Bonds[n.Bond].InRing {
			return true
		}
	}
	return false
}

// noKekuleForm explains why atom a gets no double bond. Mostly a pyrrole-type nitrogen has
// lost its hydrogen, so it points at a nitrogen that would mend the ring.
func (r *Reader) noKekuleForm(a int32) error {
	m := r.m
	bareNitrogen := make([]bool, len(m.Atoms))
	for n, atom := range m.Atoms {
		bareNitrogen[n] = atom.Element == graph.Nitrogen && atom.Charge == 0 && m.Degree(int32(n)) == 2
	}
	culprit := a
	if !bareNitrogen[a] {
		culprit = r.kekulizer.TakeFrom(m, a, bareNitrogen)
	}
	if culprit >= 0 {
		return r.errorAt(r.atoms[culprit].offset, "the aromatic ring has no Kekulé form; a nitrogen such as this one probably lacks its hydrogen: write [nH]")
	}
	return r.errorAt(r.atoms[a].offset, "the aromatic ring has no Kekulé form: no double bond is left for this atom; check the ring's size, charges and hydrogens")
}
