package rdkit

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/rings"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// The labels of a double bond, in the order in which they rank.
const (
	labelZ = 2
	labelE = 3
)

// stereo keeps the marks that RDKit keeps.
type stereo struct {
	priorities
	centers, doubles []int32 // the marks that are still undecided
	handedness       []uint8 // by atom: 1 for S, 2 for R
	label            []uint8 // by bond
	ringGroup        []int32 // by atom: from 1, for centres that matter only relative to each other
	seeds            []int32
	small            rings.Small
	hasGeometry      bool
}

func (w *Writer) settleStereo() {
	m := &w.m
	w.handedness, w.label = scratch.Zeroed(w.handedness, len(m.Atoms)), scratch.Zeroed(w.label, len(m.Bonds))
	w.ringGroup = scratch.Zeroed(w.ringGroup, len(m.Atoms))
	w.centers, w.doubles, w.hasGeometry = w.centers[:0], w.doubles[:0], false
	for a := range int32(len(m.Atoms)) {
		if m.Atoms[a].Parity != graph.NoParity && w.canBeCenter(a) {
			w.centers = append(w.centers, a)
		} else {
			m.Atoms[a].Parity = graph.NoParity
		}
	}
	for b := range int32(len(m.Bonds)) {
		if m.Bonds[b].Geometry != graph.NoGeometry && w.kind[b] == 2 && !w.inRigidRing(b) {
			w.doubles = append(w.doubles, b)
		}
	}
	if len(w.centers)+len(w.doubles) == 0 {
		return
	}
	w.seeds = w.seeds[:0]
	for _, atom := range m.Atoms {
		w.seeds = append(w.seeds, nuclide(atom))
	}
	w.prioritize(w.seeds)
	// A label can tell two branches apart, and so decide a further mark.
	for w.assignLabels() && len(w.centers)+len(w.doubles) > 0 {
		w.seeds = w.seeds[:0]
		for a := range int32(len(m.Atoms)) {
			seed := w.priority[a]<<8 + 10*int32(w.handedness[a])
			for _, n := range m.Neighbors(a) {
				seed += int32(4-w.label[n.Bond]) % 4
			}
			w.seeds = append(w.seeds, seed)
		}
		w.prioritize(w.seeds)
	}
	w.groupRingCenters()
}

// assignLabels labels the marks whose substituents all differ, and reports whether there were any.
func (w *Writer) assignLabels() bool {
	m, before := &w.m, len(w.centers)+len(w.doubles)
	w.centers = slices.DeleteFunc(w.centers, func(a int32) bool {
		parity := m.ParityBy(a, w.priority)
		if m.Degree(a) == 3 && m.Atoms[a].Hydrogens == 1 {
			parity = parity.Inverse()
		}
		w.handedness[a] = uint8(parity)
		return parity != graph.NoParity
	})
	w.doubles = slices.DeleteFunc(w.doubles, func(b int32) bool {
		geometry := m.GeometryBy(b, w.priority) // of the lower substituents
		if m.Degree(m.Bonds[b].From) != m.Degree(m.Bonds[b].To) {
			geometry = geometry.Inverse()
		}
		w.label[b] = [...]uint8{graph.Cis: labelZ, graph.Trans: labelE}[geometry]
		w.hasGeometry = w.hasGeometry || w.label[b] != 0
		return w.label[b] != 0
	})
	return len(w.centers)+len(w.doubles) < before
}

func (w *Writer) inRigidRing(b int32) bool {
	bond := w.m.Bonds[b]
	return bond.InRing && w.small.HoldsBond(&w.m, bond.From, bond.To, rings.LargestRigid)
}

func (w *Writer) canBeCenter(a int32) bool {
	m := &w.m
	atom := m.Atoms[a]
	if m.Degree(a)+int(atom.Hydrogens) == 4 {
		return true
	}
	switch atom.Element {
	case graph.Phosphorus, graph.Arsenic:
		return true
	case graph.Sulfur, graph.Selenium:
		return m.Degree(a) == 3 && m.Valence(a)+int(atom.Charge) == 4
	case graph.Nitrogen:
		return m.Degree(a) == 3 && m.Valence(a) == 3 && !w.isConjugated(a) && w.isHeldByRings(a)
	}
	return false
}

func (w *Writer) isConjugated(a int32) bool {
	for _, n := range w.m.Neighbors(a) {
		atom := w.m.Atoms[n.Atom]
		if atom.Element <= graph.Oxygen && w.m.Valence(n.Atom) > w.m.Degree(n.Atom)+int(atom.Hydrogens) {
			return true
		}
	}
	return false
}

// isHeldByRings reports whether an amine is in a three-membered ring or at a bridgehead, where
// each of its rings shares several bonds with another.
func (w *Writer) isHeldByRings(a int32) bool {
	if w.small.HoldsAtom(&w.m, a, 3) {
		return true
	}
	var own [][]int32
	for i := range w.perceiver.Rings() {
		inRing := func(n graph.Neighbor) bool { return slices.Contains(w.perceiver.Ring(i), n.Bond) }
		if slices.ContainsFunc(w.m.Neighbors(a), inRing) {
			own = append(own, w.perceiver.Ring(i))
		}
	}
	for i, ring := range own {
		most := 0
		for j, other := range own {
			shared := 0
			for _, b := range ring {
				if i != j && slices.Contains(other, b) {
					shared++
				}
			}
			most = max(most, shared)
		}
		if most < 2 {
			return false
		}
	}
	return len(own) > 0 && w.ringBonds(a) == w.m.Degree(a)
}

// groupRingCenters keeps the undecided centres that share a ring system with another, as in
// cis- and trans-1,4-dimethylcyclohexane, and erases the rest.
func (w *Writer) groupRingCenters() {
	m := &w.m
	w.centers = slices.DeleteFunc(w.centers, func(a int32) bool {
		if w.onlyRingBranchesTie(a) {
			return false
		}
		m.Atoms[a].Parity = graph.NoParity
		return true
	})
	system := scratch.Zeroed(w.seeds, len(m.Atoms))
	w.seeds = system
	for _, first := range w.centers {
		if system[first] != 0 {
			w.ringGroup[first], w.ringGroup[system[first]-1] = system[first], system[first]
			continue
		}
		system[first] = first + 1
		for w.sorted = append(w.sorted[:0], first); len(w.sorted) > 0; {
			a := w.sorted[len(w.sorted)-1]
			w.sorted = w.sorted[:len(w.sorted)-1]
			for _, n := range m.Neighbors(a) {
				if m.Bonds[n.Bond].InRing && system[n.Atom] == 0 {
					system[n.Atom], w.sorted = first+1, append(w.sorted, n.Atom)
				}
			}
		}
	}
	for _, a := range w.centers {
		if w.ringGroup[a] == 0 {
			m.Atoms[a].Parity = graph.NoParity
		}
	}
}

// onlyRingBranchesTie reports whether just two neighbours of a tie, both along rings.
func (w *Writer) onlyRingBranchesTie(a int32) bool {
	ties, neighbors := 0, w.m.Neighbors(a)
	for i, x := range neighbors {
		for _, y := range neighbors[:i] {
			if w.priority[x.Atom] == w.priority[y.Atom] {
				if ties++; !w.m.Bonds[x.Bond].InRing || !w.m.Bonds[y.Bond].InRing {
					return false
				}
			}
		}
	}
	return ties == 1
}
