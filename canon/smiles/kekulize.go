package smiles

import (
	"github.com/molsieve/molsieve/canon/graph"
)

// openOrders is the set of bond symbols that leave the order to the kekuliser.
const openOrders = 1<<implied | 1<<colon | 1<<up | 1<<down

// kekulize gives each aromatic atom that needs one a double bond, along the open bonds.
func (r *Reader) kekulize() error {
	r.open = r.open[:0]
	for b, written := range r.bonds {
		if openOrders>>written.symbol&1 != 0 && r.m.Bonds[b].InRing {
			r.open = append(r.open, int32(b))
		}
	}
	stuck := r.kekulizer.Assign(r.m, r.open, r.needsDouble, nil)
	for _, a := range r.donors { // an atom that got a double bond is in a ring
		if (stuck < 0 || a < stuck) && !r.inRing(a) {
			stuck = a
		}
	}
	switch {
	case stuck < 0:
		return nil
	case r.inRing(stuck):
		return r.noKekuleForm(stuck)
	}
	return r.errorAt(r.atoms[stuck].offset,
		"this atom is written as aromatic but is in no ring; write it with a capital, or close the ring")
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
		return r.errorAt(r.atoms[culprit].offset, "the aromatic ring has no Kekulé form; "+
			"a nitrogen such as this one probably lacks its hydrogen: write [nH]")
	}
	return r.errorAt(r.atoms[a].offset, "the aromatic ring has no Kekulé form: "+
		"no double bond is left for this atom; check the ring's size, charges and hydrogens")
}
