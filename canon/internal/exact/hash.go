package exact

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/label"
)

// Hash returns a number that stands for the key of m, mostly without putting its atoms in order.
// It leaves m without the stereo marks that mean nothing.
func (k *Keyer) Hash(m *graph.Molecule) (uint64, error) {
	k.pose(m)
	return k.hashProblem()
}

// HashColored is [Keyer.Hash] under other colours and bond orders, for a molecule that Hash has seen.
func (k *Keyer) HashColored(m *graph.Molecule, colors []uint64, orders []uint8) (uint64, error) {
	marks := k.stereo.marks[:0]
	for a, atom := range m.Atoms {
		if atom.Parity != graph.NoParity {
			marks = append(marks, label.Center(int32(a)))
		}
	}
	for b, bond := range m.Bonds {
		if bond.Geometry != graph.NoGeometry {
			marks = append(marks, label.DoubleBond(int32(b)))
		}
	}
	k.stereo.marks, k.colors = marks, append(k.colors[:0], colors...)
	k.colorGroups(m)
	k.Labeler.Problem = label.Problem{Molecule: m, Colors: k.colors, Orders: orders}
	return k.hashProblem()
}

func (k *Keyer) hashProblem() (uint64, error) {
	l, marks := &k.Labeler, len(k.stereo.marks)
	l.Marks = k.stereo.marks
	if hash, ok := l.QuickHash(); ok {
		return hash, nil
	}
	if err := k.stereo.labelMeaningful(l); err != nil {
		return 0, err
	}
	// The spelling without the marks that just went may have taken the quick way.
	if len(k.stereo.marks) < marks {
		if hash, ok := l.QuickHash(); ok {
			return hash, nil
		}
	}
	return l.Certificate().Hash(), nil
}

// colorGroups tells the centres of different stereo groups apart, which must be numbered below 8.
func (k *Keyer) colorGroups(m *graph.Molecule) {
	if k.Groups && m.HasGroups() {
		for a := range k.colors {
			k.colors[a] ^= uint64(m.Group(int32(a))&15) << 44
		}
	}
}
