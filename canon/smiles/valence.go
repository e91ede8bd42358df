package smiles

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/internal/spelling"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// checkClosures refuses a ring number between two atoms that are bonded already.
func (r *Reader) checkClosures() error {
	for _, b := range r.closures {
		if r.isRepeated(b) {
			return r.errorAt(r.bonds[b].toAt,
				"this ring number joins two atoms that are already bonded; write a double bond as =")
		}
	}
	return nil
}

func (r *Reader) isRepeated(b int32) bool {
	bond := &r.m.Bonds[b]
	for _, n := range r.m.Neighbors(bond.To) {
		if n.Atom == bond.From && n.Bond < b {
			return true
		}
	}
	return false
}

// settleValences adds the implied hydrogens and double bonds, and refuses impossible atoms.
func (r *Reader) settleValences() error {
	if r.seen&(hasColon|hasArrow) != 0 {
		r.settleRareBonds()
	}
	r.needsDouble, r.donors = scratch.Sized(r.needsDouble, len(r.atoms)), r.donors[:0]
	for a := range r.atoms {
		r.needsDouble[a], _ = r.fillValence(int32(a), &r.atoms[a])
	}
	if err := r.kekulize(); err != nil {
		return err
	}
	for a := range int32(len(r.atoms)) {
		if !needsCheck(&r.m.Atoms[a], r.atoms[a].bonds) {
			continue
		}
		if err := valence.Settle(r.m, a); err != nil {
			return r.errorAt(r.atoms[a].offset, "%v", err)
		}
	}
	return nil
}

// fillValence gives atom a its implied hydrogens. It reports whether it is aromatic and lacks a double bond,
// and whether it [needsCheck].
func (r *Reader) fillValence(a int32, written *atomText) (needsDouble, unusual bool) {
	atom := &r.m.Atoms[a]
	written.bonds += int32(atom.Hydrogens)
	free := spelling.BareValence[atom.Element] - written.bonds
	if unusual = needsCheck(atom, written.bonds); unusual {
		free = int32(atom.Element.ImplicitHydrogens(atom.Charge, int(written.bonds)))
		if atom.Element == graph.Nitrogen && atom.Charge == 0 && written.bonds == 4 && written.aromatic {
			free = 1 // a pyridine N-oxide drawn as n=O
		}
	}
	if needsDouble = written.aromatic && free > 0; written.aromatic && !needsDouble {
		r.donors = append(r.donors, a)
	}
	if !written.bracket {
		atom.Hydrogens += uint8(int(free) - scratch.Bit(needsDouble))
	}
	return needsDouble, unusual
}

// needsCheck reports whether an atom is charged, or past its usual valence.
func needsCheck(atom *graph.Atom, bonds int32) bool {
	return atom.Charge != 0 || bonds > spelling.BareValence[atom.Element]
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
