package scheme1

import (
	"bytes"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/ions"
)

// maxParentPasses is a backstop. A pass that changes anything removes charges or components,
// and the third finds nothing to do in all but contrived molecules.
const maxParentPasses = 8

// findParent makes the parent and skeleton keys from the exact one, and reports whether the
// parent states stereochemistry. Each pass starts from a key, so that where it has a choice,
// the canonical atom order makes it.
func (w *Keyer) findParent() (stereo bool, err error) {
	m, c := &w.molecule, &w.components
	w.parentKey = append(w.parentKey[:0], w.exactKey...)
	for range maxParentPasses {
		w.previousKey, w.parentKey = w.parentKey, w.previousKey
		if err := w.reader.Read(w.previousKey, m); err != nil {
			return false, err
		}
		changed := w.salts.disconnect(m)
		if changed {
			w.drawing.Normalize(m)
		}
		if changed = w.ions.Neutralize(m) || changed; !changed {
			w.ions.Shift(m)
		}
		w.drawing.Normalize(m)
		ions.EraseAcidCenters(m)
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
		if m.Degree(a) > 0 && (atom.Element.IsMetal() || atom.Charge != 0 && !ions.InDipole(m, a)) {
			return true
		}
	}
	return false
}
