package smiles

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// kekulize gives each aromatic atom that needs one a double bond, along ring bonds whose
// order the text leaves open: greedily first, then by augmenting paths.
func (r *Reader) kekulize() error {
	m := r.m
	r.matcher.Reset(m)
	r.usable = scratch.Sized(r.usable, len(m.Bonds))
	mate, usable, needsDouble := r.matcher.Mate, r.usable, r.needsDouble
	for i := range m.Bonds {
		bond := &m.Bonds[i]
		a, b := bond.From, bond.To
		const open = 1<<implied | 1<<colon | 1<<up | 1<<down
		ok := count(needsDouble[a]) & count(needsDouble[b]) & count(bond.InRing) & (open >> r.bonds[i].symbol)
		usable[i] = ok != 0
		if ok&(mate[a]>>31)&(mate[b]>>31) != 0 {
			mate[a], mate[b] = b, a
		}
	}
	for a := range int32(len(mate)) {
		if count(r.atoms[a].aromatic)&(mate[a]>>31) == 0 {
			continue
		}
		if !r.inRing(a) {
			return r.errorAt(r.atoms[a].offset, "this atom is written as aromatic but is in no ring; write it with a capital, or close the ring")
		}
		if needsDouble[a] && r.matcher.Augment(m, usable, a, nil) < 0 {
			return r.noKekuleForm(a)
		}
	}
	for i := range m.Bonds {
		bond := &m.Bonds[i]
		bond.Order += uint8(count(mate[bond.From] == bond.To))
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
		culprit = r.matcher.Augment(m, r.usable, a, bareNitrogen)
	}
	if culprit >= 0 {
		return r.errorAt(r.atoms[culprit].offset, "the aromatic ring has no Kekulé form; a nitrogen such as this one probably lacks its hydrogen: write [nH]")
	}
	return r.errorAt(r.atoms[a].offset, "the aromatic ring has no Kekulé form: no double bond is left for this atom; check the ring's size, charges and hydrogens")
}
