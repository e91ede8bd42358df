package canon

import (
	"bytes"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
)

// isOwnParent reports whether m is plainly its own parent, as most molecules are.
func isOwnParent(m *graph.Molecule) bool {
	if m.Components() > 1 {
		return false
	}
	for a := range m.Atoms {
		atom := &m.Atoms[a]
		if bit(atom.Charge != 0)|bit(atom.Element.IsMetal())|bit(atom.Parity != graph.NoParity)&bit(atom.Element != graph.Carbon) == 0 {
			continue
		}
		if atom.Parity != graph.NoParity || !inDipole(m, int32(a)) {
			return false
		}
	}
	return true
}

// maxParentPasses is a backstop. A pass that changes anything removes charges or components,
// and the third finds nothing to do in all but contrived molecules.
const maxParentPasses = 8

// findParent makes the parent and skeleton keys from the exact one, and reports whether the
// parent states stereochemistry. Each pass starts from a key, so that where it has a choice,
// the canonical atom order makes it.
func (w *Workspace) findParent() (stereo bool, err error) {
	m, c := &w.molecule, &w.components
	w.parentKey = append(w.parentKey[:0], w.exactKey...)
	for range maxParentPasses {
		w.previousKey, w.parentKey = w.parentKey, w.previousKey
		if err := w.reader.Read(w.previousKey, m); err != nil {
			return false, err
		}
		changed := w.charges.disconnectSalts(m)
		if changed {
			w.drawing.normalize(m)
		}
		if changed = w.charges.neutralize(m) || changed; !changed {
			w.charges.shift(m)
		}
		w.drawing.normalize(m)
		eraseAcidCenters(m)
		settled := !hasLooseEnds(m)
		if err := w.keyComponents(true); err != nil {
			return false, err
		}
		c.parts = stripCounterIons(c.parts)
		w.parentKey = c.appendSMILES(w.parentKey[:0], true)
		if settled || bytes.Equal(w.parentKey, w.previousKey) {
			break
		}
	}
	w.skeletonKey = c.appendSkeletons(w.skeletonKey[:0])
	return slices.ContainsFunc(c.parts, func(p part) bool { return p.stereo }), nil
}

// hasLooseEnds reports whether another pass could find more to do.
func hasLooseEnds(m *graph.Molecule) bool {
	for a := range int32(len(m.Atoms)) {
		atom := m.Atoms[a]
		if m.Degree(a) > 0 && (atom.Element.IsMetal() || atom.Charge != 0 && !inDipole(m, a)) {
			return true
		}
	}
	return false
}

// eraseAcidCenters erases the marks that rest only on which oxygen holds the proton,
// as on the phosphorus of a phosphate diester.
func eraseAcidCenters(m *graph.Molecule) {
	for a := range int32(len(m.Atoms)) {
		if m.Atoms[a].Parity == graph.NoParity || m.Atoms[a].Element == graph.Carbon {
			continue
		}
		neighbors := m.Neighbors(a)
		for i, x := range neighbors {
			for _, y := range neighbors[:i] {
				p, q := m.Atoms[x.Atom], m.Atoms[y.Atom]
				if m.Degree(x.Atom) == 1 && m.Degree(y.Atom) == 1 && holdsMobileHydrogen[p.Element] &&
					p.Element == q.Element && p.Isotope == q.Isotope {
					m.Atoms[a].Parity = graph.NoParity
				}
			}
		}
	}
}
