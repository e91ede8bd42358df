// Package skeleton keys a molecule without its stereo, its bond orders and the places of its mobile
// hydrogens. Its output is stored in catalogs, and must never change.
package skeleton

import (
	"encoding/binary"
	"encoding/hex"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/label"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// Keyer keys one connected parent at a time. The zero value is ready.
//
// Mobile hydrogens and charges are counted for each conjugated system, not for each atom.
// A system is a connected set of heteroatoms, unsaturated atoms and ions, which is the same
// set in every tautomer.
type Keyer struct {
	// Member is 1 for each atom that is in a system. Between [Keyer.Start] and [Keyer.Color], a scheme
	// may add saturated carbons, and one hydrogen of each is then mobile.
	Member []uint8
	// Colors and Orders are what tells the atoms and the bonds apart, after [Keyer.Color].
	Colors []uint64
	Orders []uint8

	molecule *graph.Molecule
	formula  formula
	system   []int32  // by atom: an earlier atom of its system, or itself
	pools    []uint32 // by a system's first atom: hydrogens, plus the charge shifted by chargeShift
}

const chargeShift = 14

// isSaturatedCarbon returns 1 for a carbon with four ligands, and else 0. That needs no bond orders.
// Any other atom is taken to be able to conjugate.
func isSaturatedCarbon(m *graph.Molecule, a int32) uint8 {
	atom := &m.Atoms[a]
	return uint8(scratch.Bit(atom.Element == graph.Carbon) & scratch.Bit(m.Degree(a)+int(atom.Hydrogens) >= 4))
}

// Start finds the members of m's systems.
func (k *Keyer) Start(m *graph.Molecule) {
	k.molecule, k.Member = m, scratch.Sized(k.Member, len(m.Atoms))
	for a := range k.Member {
		k.Member[a] = 1 - isSaturatedCarbon(m, int32(a))
	}
}

// Color gives each atom its element, isotope and fixed hydrogens, and its system's mobile ones and charge.
func (k *Keyer) Color() {
	m := k.molecule
	k.joinSystems()
	k.Colors, k.pools = scratch.Sized(k.Colors, len(m.Atoms)), scratch.Zeroed(k.pools, len(m.Atoms))
	k.Orders = scratch.Zeroed(k.Orders, len(m.Bonds))
	colors, pools, system := k.Colors, k.pools, k.system
	for a := range m.Atoms {
		atom := &m.Atoms[a]
		system[a] = system[system[a]]
		mobile := atom.Hydrogens&uint8(-scratch.Bit(SharesHydrogens(atom.Element))) |
			k.Member[a]&isSaturatedCarbon(m, int32(a))
		pools[system[a]] += Share(atom, mobile)
		colors[a] = Color(atom, mobile)
	}
	for a, first := range system {
		colors[a] |= PoolColor(pools[first])
	}
}

// SharesHydrogens reports whether all the hydrogens on an element are mobile.
func SharesHydrogens(e graph.Element) bool {
	return scratch.Bit(valence.HoldsMobileHydrogen(e))|scratch.Bit(e == graph.Phosphorus) != 0
}

// Share returns what an atom with so many mobile hydrogens adds to its system's pool.
func Share(atom *graph.Atom, mobile uint8) uint32 {
	return uint32(mobile) + uint32(atom.Charge)<<chargeShift
}

// Color returns an atom's own part of its colour.
func Color(atom *graph.Atom, mobile uint8) uint64 {
	return uint64(atom.Element) | uint64(atom.Hydrogens-mobile)<<7 | uint64(atom.Isotope)<<11
}

// PoolColor returns the part of an atom's colour that its system gives it.
func PoolColor(pool uint32) uint64 { return uint64(pool&(1<<27-1)) << 21 }

// HasPool reports whether a colour is that of an atom whose system has mobile hydrogens or a charge.
func HasPool(color uint64) bool { return color&PoolColor(^uint32(0)) != 0 }

func (k *Keyer) joinSystems() {
	k.system = scratch.Sized(k.system, len(k.Member))
	member, system, bonds := k.Member, k.system, k.molecule.Bonds
	for a := range system {
		system[a] = int32(a)
	}
	for b := range bonds {
		x, y := bonds[b].From, bonds[b].To
		y ^= (x ^ y) & (int32(member[x]&member[y]) - 1) // a bond out of the systems joins x to itself
		x, y = system[x], system[y]
		for system[x] != x {
			x = system[x]
		}
		for system[y] != y {
			y = system[y]
		}
		system[max(x, y)] = min(x, y)
	}
}

// MobileHydrogens returns how many the system of atom a has, after [Keyer.Color].
func (k *Keyer) MobileHydrogens(a int32) int { return int(k.pools[k.system[a]] & (1<<chargeShift - 1)) }

// Problem returns the coloured molecule, for a labeller.
func (k *Keyer) Problem() label.Problem {
	return label.Problem{Molecule: k.molecule, Colors: k.Colors, Orders: k.Orders}
}

// AppendKey appends the formula and the certificate of a coloured molecule.
func (k *Keyer) AppendKey(dst []byte, l *label.Labeler, colored label.Problem) ([]byte, error) {
	l.Problem = colored
	if err := l.Label(); err != nil {
		return dst, err
	}
	var hash [16]byte
	certificate := l.Certificate()
	binary.BigEndian.PutUint64(hash[:], certificate[0])
	binary.BigEndian.PutUint64(hash[8:], certificate[1])
	return hex.AppendEncode(append(k.formula.append(dst, colored.Molecule), '-'), hash[:]), nil
}
