// Package exact writes the canonical SMILES of a connected molecule, for every key scheme.
// Its output is stored in catalogs, and must never change.
package exact

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/label"
	"github.com/molsieve/molsieve/canon/internal/scratch"
	"github.com/molsieve/molsieve/canon/smiles"
)

// Keyer writes the canonical SMILES of one connected molecule.
type Keyer struct {
	Labeler label.Labeler
	// Groups makes the stereo groups count, under their numbers.
	Groups bool
	// AnyKekule lets [Keyer.AppendKey] leave a molecule in the Kekulé form that it has, which is quicker.
	AnyKekule bool

	writer smiles.Writer
	small  smallWriter
	kekule kekule
	stereo stereo
	colors []uint64
}

// AppendKey appends the key of m, which it leaves in canonical Kekulé form and without
// the stereo marks that mean nothing.
func (k *Keyer) AppendKey(dst []byte, m *graph.Molecule) ([]byte, error) {
	k.pose(m)
	if err := k.stereo.labelMeaningful(&k.Labeler); err != nil {
		return dst, err
	}
	if k.AnyKekule && k.small.load(k) {
		if key, ok := k.small.append(dst, m); ok {
			return key, nil
		}
	}
	order := k.Labeler.Order()
	m.SortNeighbors(order)
	k.kekule.redraw(m, order)
	if k.Groups {
		return k.writer.AppendExtended(dst, m, order), nil
	}
	return k.writer.Append(dst, m, order), nil
}

// pose gives the labeler the problem of m, with the marks that its surroundings allow.
func (k *Keyer) pose(m *graph.Molecule) {
	k.kekule.findMovable(m)
	k.colors = scratch.Sized(k.colors, len(m.Atoms))
	atoms := m.Atoms
	colors, movable := k.colors[:len(atoms)], k.kekule.movable[:len(atoms)]
	var parities graph.Parity
	for a := range atoms {
		atom := &atoms[a]
		parities |= atom.Parity
		colors[a] = uint64(atom.Element) | uint64(uint8(atom.Charge))<<8 | uint64(atom.Hydrogens)<<16 |
			uint64(atom.Isotope)<<24 | uint64(movable[a])<<40
	}
	k.stereo.marks = k.stereo.marks[:0]
	if parities != graph.NoParity {
		k.stereo.collectCenters(m)
	}
	if k.kekule.geometries {
		k.stereo.collectDoubleBonds(m, &k.kekule)
	}
	k.colorGroups(m)
	k.Labeler.Problem = label.Problem{Molecule: m, Colors: colors, Orders: k.kekule.orders}
}

// HasStereo reports whether the last key or hash states stereochemistry.
func (k *Keyer) HasStereo() bool { return len(k.stereo.marks) > 0 }

// AllowsStereo reports whether any of m's marks stands where one can mean something, and erases the others.
func (k *Keyer) AllowsStereo(m *graph.Molecule) bool {
	k.pose(m)
	return k.HasStereo()
}
