package smiles

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/internal/valence"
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
	if r.seen&(hasColon|hasArrow) != 0 {
		r.settleRareBonds()
	}
	r.needsDouble = scratch.Sized(r.needsDouble, len(atoms))
	r.donors = scratch.Sized(r.donors, len(atoms)+1)
	needsDouble, donors, unusual := r.needsDouble, r.donors, false
	var aromatics, doubles int32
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
		donors[aromatics-doubles] = int32(a)
		aromatics, doubles = aromatics+aromatic, doubles+double
	}
	if r.donors = donors[:aromatics-doubles]; aromatics > 0 {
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

// checkValences refuses an atom with more bonds than it can have.
func (r *Reader) checkValences() error {
	m := r.m
	for a := range int32(len(m.Atoms)) {
		atom := &m.Atoms[a]
		if atom.Charge == 0 && r.atoms[a].bonds <= bareValence[atom.Element] {
			continue
		}
		if err := valence.Settle(m, a); err != nil {
			return r.errorAt(r.atoms[a].offset, "%v", err)
		}
	}
	return nil
}
