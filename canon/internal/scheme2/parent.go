package scheme2

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/ions"
)

// isOwnParent finds the parent, and reports whether it is plainly the molecule itself.
func (k *Keyer) isOwnParent() bool {
	k.findParent()
	return len(k.parent) == 1 && k.parent[0] == k.drawn[0]
}

// findParent fills the parent's parts and skeletons. Each step either treats like atoms alike, or starts
// from the canonical order, so the result depends on nothing but the exact key.
func (k *Keyer) findParent() {
	if k.made&parentParts != 0 {
		return
	}
	k.made |= parentParts
	drawn := k.drawnParts()
	if len(drawn) == 1 && (k.plain && !hasCenters(k.source) || ions.IsOwnParent(&drawn[0].Molecule)) {
		k.parent, k.skeletons = append(k.parent[:0], drawn[0]), append(k.skeletons[:0], drawn[0])
		return
	}
	parts := k.parent[:0]
	for _, p := range drawn {
		if hasMarks(&p.Molecule) {
			k.exactHashOf(p) // a mark that means nothing must not come to life in the parent
		}
		parts = k.appendPieces(parts, &p.Molecule)
	}
	// Beside a metal, a hydroxide is the reagent, and water only a hydrate.
	onlyWater := !slices.ContainsFunc(parts, func(p *part) bool { return len(p.Atoms) > 1 || !isWaterAtom(p.Atoms[0]) })
	for _, p := range parts {
		if p.drawnCharge = netCharge(&p.Molecule); onlyWater || !isLone(p, hydroxide) {
			k.neutralize(&p.Molecule)
		}
	}
	if len(parts) > 1 && k.err == nil {
		parts = k.reduce(k.stripCounterIons(parts))
	}
	k.parent, k.skeletons = parts, append(k.skeletons[:0], parts...)
	if len(parts) > 1 {
		k.skeletons = withoutRepeats(k.skeletons, k.skeletonHashOf)
	}
}

var (
	hydroxide = graph.Atom{Element: graph.Oxygen, Charge: -1, Hydrogens: 1}
	hydride   = graph.Atom{Element: graph.Hydrogen, Charge: -1}
)

func isWaterAtom(atom graph.Atom) bool {
	return atom.Element == graph.Oxygen || atom.Element == graph.Hydrogen
}

func isLone(p *part, atom graph.Atom) bool { return len(p.Atoms) == 1 && p.Atoms[0] == atom }

// appendPieces appends what is left of m without its bonds to metals and those of its Lewis adducts.
func (k *Keyer) appendPieces(parts []*part, m *graph.Molecule) []*part {
	if !hasBoundMetal(m) && !hasAdduct(m) {
		return append(parts, k.pool.copyOf(m))
	}
	whole := &k.pool.copyOf(m).Molecule
	if k.putInOrder(whole); k.err != nil {
		return append(parts, k.pool.copyOf(m))
	}
	if k.spare.CopyFrom(whole); !k.metals.disconnect(whole) {
		whole.CopyFrom(&k.spare)
	}
	k.cutter.Finish(whole, nil)
	k.cutter.FoldHydrogens(whole) // those that bridged to a metal
	k.drawing.Normalize(whole)
	openAdducts(whole)
	k.cutter.Finish(whole, nil)
	k.drawing.Normalize(whole)
	return k.appendComponents(parts, whole)
}

// maxPasses is a backstop. Each pass removes charges, and the third finds none to remove in all but
// contrived molecules.
const maxPasses = 8

// neutralize gives and takes protons, also by way of a conjugated system.
func (k *Keyer) neutralize(m *graph.Molecule) {
	for pass := 0; pass < maxPasses && k.err == nil && ions.HasCharge(m); pass++ {
		if !k.ions.Neutralize(m) {
			if k.spare.CopyFrom(m); !k.ions.Shift(&k.spare) {
				break
			}
			k.putInOrder(m)
			k.ions.Shift(m)
		}
		k.drawing.Normalize(m)
	}
	ions.EraseAcidCenters(m)
}
