// Package skeleton writes the key of a molecule without its stereo, bond orders and the places of
// its mobile hydrogens. Its output is stored in catalogs, and must never change.
package skeleton

import (
	"encoding/binary"
	"encoding/hex"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/label"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// Keyer writes the skeleton key of one connected parent: its formula, and the
// certificate of its graph without stereo or bond orders.
//
// Mobile hydrogens and charges are counted for each conjugated system, not for each atom.
// A system is a connected set of heteroatoms, unsaturated atoms and ions, which is the same
// set in every tautomer. Hydrogens on carbon stay put, so a ketone is not its enol.
type Keyer struct {
	formula formula
	member  []uint8  // by atom: 1 if it is in a system
	system  []int32  // by atom: an earlier atom of its system, or itself
	pools   []uint32 // by a system's first atom: hydrogens, plus the charge times 1<<14
	colors  []uint64
	orders  []uint8
}

// AppendKey appends the key of m.
func (k *Keyer) AppendKey(dst []byte, m *graph.Molecule, l *label.Labeler) ([]byte, error) {
	k.findSystems(m)
	k.colors, k.pools = scratch.Sized(k.colors, len(m.Atoms)), scratch.Zeroed(k.pools, len(m.Atoms))
	colors, pools, system := k.colors, k.pools, k.system
	for a, atom := range m.Atoms {
		system[a] = system[system[a]]
		mobile := atom.Hydrogens & uint8(-scratch.Bit(valence.HoldsMobileHydrogen(atom.Element) || atom.Element == graph.Phosphorus))
		pools[system[a]] += uint32(mobile) + uint32(atom.Charge)<<14
		colors[a] = uint64(atom.Element) | uint64(atom.Hydrogens-mobile)<<7 | uint64(atom.Isotope)<<11
	}
	for a, first := range system {
		colors[a] |= uint64(pools[first]&(1<<27-1)) << 21
	}
	k.orders = scratch.Zeroed(k.orders, len(m.Bonds))
	l.Problem = label.Problem{Molecule: m, Colors: colors, Orders: k.orders}
	if err := l.Label(); err != nil {
		return dst, err
	}
	var hash [16]byte
	certificate := l.Certificate()
	binary.BigEndian.PutUint64(hash[:], certificate[0])
	binary.BigEndian.PutUint64(hash[8:], certificate[1])
	return hex.AppendEncode(append(k.formula.append(dst, m), '-'), hash[:]), nil
}

func (k *Keyer) findSystems(m *graph.Molecule) {
	k.member, k.system = scratch.Sized(k.member, len(m.Atoms)), scratch.Sized(k.system, len(m.Atoms))
	member, system := k.member, k.system
	for a, atom := range m.Atoms {
		// Unsaturation is judged without bond orders: a carbon by its ligands, and any other
		// atom is taken to be able to conjugate.
		saturated := scratch.Bit(atom.Element == graph.Carbon) & scratch.Bit(m.Degree(int32(a))+int(atom.Hydrogens) >= 4)
		member[a], system[a] = uint8(1-saturated), int32(a)
	}
	for b := range m.Bonds {
		x, y := m.Bonds[b].From, m.Bonds[b].To
		if member[x]&member[y] == 0 {
			continue
		}
		for system[x] != x {
			x = system[x]
		}
		for system[y] != y {
			y = system[y]
		}
		system[max(x, y)] = min(x, y)
	}
}
