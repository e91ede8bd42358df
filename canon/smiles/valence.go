package smiles

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// checkClosures refuses a ring number between two atoms that are bonded already.
func (r *Reader) checkClosures() error {
	m := r.m
	for _, b := range r.closures {
		for _, n := range m.Neighbors(m.Bonds[b].To) {
			if n.Atom == m.Bonds[b].From && n.Bond < b {
				return r.errorAt(r.bonds[b].toAt, "this ring number joins two atoms that are already bonded; write a double bond as =")
			}
		}
	}
	return nil
}

// bareValence is the usual valence of the neutral atoms that need no brackets.
var bareValence = [256]int32{
	graph.Boron: 3, graph.Carbon: 4, graph.Nitrogen: 3, graph.Oxygen: 2, graph.Phosphorus: 3, graph.Sulfur: 2,
	graph.Fluorine: 1, graph.Chlorine: 1, graph.Bromine: 1, graph.Iodine: 1,
}

// settleValences adds the implied hydrogens and double bonds, and refuses impossible atoms.
func (r *Reader) settleValences() error {
	m, atoms := r.m, r.atoms
	for i := range m.Bonds {
		bond := &m.Bonds[i]
		atoms[bond.From].bonds += int32(bond.Order)
		atoms[bond.To].bonds += int32(bond.Order)
	}
	if r.seen&(hasColon|hasArrow) != 0 {
		r.settleRareBonds()
	}
	r.needsDouble = scratch.Sized(r.needsDouble, len(atoms))
	needsDouble, unusual := r.needsDouble, false
	var aromatics int32
	for a := range atoms {
		written, atom := &atoms[a], &m.Atoms[a]
		written.bonds += int32(atom.Hydrogens)
		free := bareValence[atom.Element] - written.bonds
		if free < 0 || atom.Charge != 0 {
			free, unusual = int32(atom.Element.ImplicitHydrogens(atom.Charge, int(written.bonds))), true
			if atom.Element == graph.Nitrogen && atom.Charge == 0 && written.bonds == 4 && written.aromatic {
				free = 1 // a pyridine N-oxide drawn as n=O
			}
		}
		aromatic := count(written.aromatic)
		double := aromatic & count(free > 0)
		atom.Hydrogens += uint8((free - double) & (count(written.bracket) - 1))
		needsDouble[a] = double != 0
		aromatics += aromatic
	}
	if aromatics > 0 {
		if err := r.kekulize(); err != nil {
			return err
		}
	}
	if unusual {
		return r.checkValences()
	}
	return nil
}

func count(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

// settleRareBonds makes the atoms of a : bond aromatic, and leaves an arrow out of its
// ligand's valence. An arrow to a non-metal is a single bond with two charges.
func (r *Reader) settleRareBonds() {
	m := r.m
	for i := range m.Bonds {
		bond, written := &m.Bonds[i], &r.bonds[i]
		switch written.symbol {
		case colon:
			r.atoms[bond.From].aromatic, r.atoms[bond.To].aromatic = true, true
		case arrowLeft:
			bond.From, bond.To = bond.To, bond.From
			written.fromAt, written.toAt = written.toAt, written.fromAt
			fallthrough
		case arrowRight:
			donor, acceptor := &m.Atoms[bond.From], &m.Atoms[bond.To]
			if bond.Dative = acceptor.Element.IsMetal(); bond.Dative {
				r.atoms[bond.From].bonds--
			} else if donor.Charge < maxCharge && acceptor.Charge > -maxCharge {
				donor.Charge++
				acceptor.Charge--
			}
		}
	}
}

// checkValences refuses an atom with more bonds than it can have. Single bonds to metals
// do not count, since many toolkits write a dative bond so.
func (r *Reader) checkValences() error {
	m := r.m
	for a := range int32(len(m.Atoms)) {
		atom := &m.Atoms[a]
		if atom.Charge == 0 && r.atoms[a].bonds <= bareValence[atom.Element] {
			continue
		}
		_, highest, limited := atom.Element.Valences(atom.Charge)
		valence := m.Valence(a)
		for _, n := range m.Neighbors(a) {
			if m.Atoms[n.Atom].Element.IsMetal() && m.Bonds[n.Bond].Order == 1 {
				valence--
			}
		}
		if !limited || valence <= highest || r.isHalogenOxide(a, valence) || r.separateCharges(a, valence) {
			continue
		}
		advice := "remove a bond or a hydrogen"
		if _, more, _ := atom.Element.Valences(atom.Charge + 1); more >= valence {
			advice += ", or give it a positive charge, as in [" + atom.Element.String() + "+]"
		}
		return r.errorAt(r.atoms[a].offset, "this %s has valence %d, but at most %d is possible; %s", atom.Element, valence, highest, advice)
	}
	return nil
}

// isHalogenOxide reports whether atom a is the centre of perchlorate, BrF3 or the like.
func (r *Reader) isHalogenOxide(a int32, valence int) bool {
	atom := r.m.Atoms[a]
	if atom.Element != graph.Chlorine && atom.Element != graph.Bromine && atom.Element != graph.Iodine {
		return false
	}
	for _, n := range r.m.Neighbors(a) {
		if e := r.m.Atoms[n.Atom].Element; e != graph.Oxygen && e != graph.Fluorine {
			return false
		}
	}
	electrons := valence + int(atom.Charge)
	return atom.Hydrogens == 0 && atom.Charge >= 0 && electrons <= 7 && electrons%2 == 1
}

// separateCharges redraws a five-valent nitrogen with charges: =O becomes [O-], as in nitro
// groups and N-oxides, and #N becomes =[N-], as in azides. It reports whether it could.
func (r *Reader) separateCharges(a int32, valence int) bool {
	m := r.m
	if m.Atoms[a].Element != graph.Nitrogen || m.Atoms[a].Charge != 0 || valence != 5 {
		return false
	}
	best, bestRank := graph.Neighbor{}, 0
	for _, n := range m.Neighbors(a) {
		end, order := m.Atoms[n.Atom], m.Bonds[n.Bond].Order
		if m.Degree(n.Atom) != 1 || end.Charge != 0 || end.Hydrogens != 0 {
			continue
		}
		if end.Element == graph.Oxygen && order == 2 || end.Element == graph.Nitrogen && order == 3 {
			// The isotope decides between two oxygens, so that their order does not.
			if rank := int(end.Element)<<16 - int(end.Isotope); rank > bestRank {
				best, bestRank = n, rank
			}
		}
	}
	if bestRank == 0 {
		return false
	}
	m.Bonds[best.Bond].Order--
	m.Atoms[a].Charge, m.Atoms[best.Atom].Charge = 1, -1
	return true
}
