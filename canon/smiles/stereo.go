package smiles

import "github.com/molsieve/molsieve/canon/graph"

// placeOf returns where bond b stands in the written order of atom a's neighbours.
func (r *Reader) placeOf(b, a int32) int32 {
	if r.m.Bonds[b].From == a {
		return r.bonds[b].fromAt
	}
	return r.bonds[b].toAt
}

// sideOf returns +1 if bond b leads up from atom a, -1 if down, and 0 if it is unmarked.
func (r *Reader) sideOf(b, a int32) int8 {
	if r.m.Bonds[b].From == a {
		return r.bonds[b].side
	}
	return -r.bonds[b].side
}

// settleParities restates each @ and @@, from the written order of neighbours to the graph's.
// A lone pair stands right after the centre's hydrogen, or last if there is none, so it is
// always passed together with the hydrogen or not at all.
func (r *Reader) settleParities() {
	m := r.m
	for a := range int32(len(m.Atoms)) {
		atom := &m.Atoms[a]
		if atom.Parity == graph.NoParity {
			continue
		}
		neighbors := m.Neighbors(a)
		ligands := len(neighbors) + int(atom.Hydrogens)
		if ligands > 4 {
			m.OtherStereo = graph.Coordination
		} else if isCumulated(m, a) {
			m.OtherStereo = graph.Cumulene
		}
		if ligands < 3 || ligands > 4 || atom.Hydrogens > 1 {
			atom.Parity = graph.NoParity
			continue
		}
		for i, x := range neighbors {
			place := r.placeOf(x.Bond, a)
			for _, y := range neighbors[:i] {
				if (place < r.placeOf(y.Bond, a)) != (x.Atom < y.Atom) {
					atom.Parity = atom.Parity.Inverse()
				}
			}
			if atom.Hydrogens == 1 && ligands == 4 && place > r.atoms[a].hydrogenAt {
				atom.Parity = atom.Parity.Inverse()
			}
		}
	}
}

// settleGeometries gives a geometry to each written double bond with a / or \ at both ends.
func (r *Reader) settleGeometries() {
	for i := range r.m.Bonds {
		bond := &r.m.Bonds[i]
		if r.bonds[i].symbol != double || bond.Order != 2 {
			continue
		}
		if r.marksCumulene(bond.From, bond.To) || r.marksCumulene(bond.To, bond.From) {
			r.m.OtherStereo = graph.Cumulene
		}
		switch r.referenceSide(bond.From, bond.To) * r.referenceSide(bond.To, bond.From) {
		case 1:
			bond.Geometry = graph.Cis
		case -1:
			bond.Geometry = graph.Trans
		}
	}
}

// referenceSide returns the side of an end's reference substituent, or 0 where the marks
// are missing or put two substituents on one side.
func (r *Reader) referenceSide(end, otherEnd int32) int8 {
	m := r.m
	hydrogens := int(m.Atoms[end].Hydrogens)
	if hydrogens > 1 || m.Degree(end)+hydrogens > 3 {
		return 0
	}
	reference := m.Reference(end, otherEnd)
	if reference < 0 {
		return r.atoms[end].hydrogenSide
	}
	sum := -r.atoms[end].hydrogenSide
	for _, n := range m.Neighbors(end) {
		if n.Atom == reference {
			sum += r.sideOf(n.Bond, end)
		} else {
			sum -= r.sideOf(n.Bond, end)
		}
	}
	return max(-1, min(1, sum))
}

// isCumulated reports whether atom a is a carbon between two double bonds.
func isCumulated(m *graph.Molecule, a int32) bool {
	bonds := m.Neighbors(a)
	return len(bonds) == 2 && m.Atoms[a].Element == graph.Carbon &&
		m.Bonds[bonds[0].Bond].Order == 2 && m.Bonds[bonds[1].Bond].Order == 2
}

// marksCumulene reports whether an end with a / or \ starts a run of three double bonds or more.
func (r *Reader) marksCumulene(end, next int32) bool {
	if !isCumulated(r.m, next) {
		return false
	}
	bonds := r.m.Neighbors(next)
	return isCumulated(r.m, bonds[0].Atom+bonds[1].Atom-end) && r.referenceSide(end, next) != 0
}
