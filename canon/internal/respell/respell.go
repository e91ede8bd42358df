// Package respell writes a molecule in other ways, for the tests of spelling independence.
package respell

import (
	"math/rand/v2"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
)

// SMILES returns the molecule with its atoms in a random order, in a random Kekulé form.
func SMILES(text string, random *rand.Rand) (string, error) {
	var m graph.Molecule
	if err := new(smiles.Reader).Read([]byte(text), &m); err != nil {
		return "", err
	}
	order := make([]int32, len(m.Atoms))
	for i, a := range random.Perm(len(order)) {
		order[i] = int32(a)
	}
	m.SortNeighbors(order)
	shuffleDoubleBonds(&m, order, random)
	return string(new(smiles.Writer).AppendExtended(nil, &m, order)), nil
}

// Racemate returns the molecule with the other enantiomer drawn for some of its stereo groups.
func Racemate(text string, random *rand.Rand) (string, error) {
	var m graph.Molecule
	if err := new(smiles.Reader).Read([]byte(text), &m); err != nil || !m.HasGroups() {
		return text, err
	}
	inverted := map[graph.StereoGroup]bool{}
	for a := range int32(len(m.Atoms)) {
		g := m.Group(a)
		if _, seen := inverted[g]; !seen {
			inverted[g] = g != 0 && random.IntN(2) == 0
		}
		if inverted[g] {
			m.Atoms[a].Parity = m.Atoms[a].Parity.Inverse()
		}
	}
	return string(new(smiles.Writer).AppendExtended(nil, &m, nil)), nil
}

// shuffleDoubleBonds lifts ring double bonds at random, and lets the matching close each gap
// by another way round, where there is one.
func shuffleDoubleBonds(m *graph.Molecule, order []int32, random *rand.Rand) {
	extra := make([]int, len(m.Atoms))
	for _, bond := range m.Bonds {
		if bond.InRing {
			extra[bond.From] += int(bond.Order) - 1
			extra[bond.To] += int(bond.Order) - 1
		}
	}
	var matcher graph.Matcher
	matcher.Reset(m)
	mate := matcher.Mate
	for _, bond := range m.Bonds {
		if bond.InRing && bond.Order == 2 && extra[bond.From] == 1 && extra[bond.To] == 1 {
			mate[bond.From], mate[bond.To] = bond.To, bond.From
		}
	}
	usable := make([]bool, len(m.Bonds))
	for b, bond := range m.Bonds {
		usable[b] = bond.InRing && mate[bond.From] >= 0 && mate[bond.To] >= 0
	}
	for _, a := range order {
		partner := mate[a]
		if partner < 0 || random.IntN(2) == 0 {
			continue
		}
		neighbors := m.Neighbors(a)
		b := neighbors[slices.IndexFunc(neighbors, func(n graph.Neighbor) bool { return n.Atom == partner })].Bond
		usable[b], mate[a], mate[partner] = false, -1, -1
		if matcher.Augment(m, usable, a, nil) < 0 {
			mate[a], mate[partner] = partner, a
		}
		usable[b] = true
	}
	for b := range m.Bonds {
		if bond := &m.Bonds[b]; usable[b] && mate[bond.From] == bond.To {
			bond.Order = 2
		} else if usable[b] {
			bond.Order, bond.Geometry = 1, graph.NoGeometry
		}
	}
}
