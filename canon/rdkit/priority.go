package rdkit

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// priorities approximate the Cahn-Ingold-Prelog order by refinement, as RDKit's do. They decide
// which marks are stereo centres, and whether a double bond is E or Z.
type priorities struct {
	priority []int32 // by atom; the first place of its class in sorted
	sorted   []int32
	lists    []int32 // each atom's substituents, at listAt
	listAt   []int32
}

// prioritize orders the atoms by a seed, and then by their substituents, sphere by sphere.
func (w *Writer) prioritize(seed func(a int32) int32) {
	n := len(w.m.Atoms)
	w.sorted, w.listAt = scratch.Sized(w.sorted, n), scratch.Sized(w.listAt, 2*n)
	w.lists = w.lists[:0]
	for a := range int32(n) {
		w.sorted[a], w.lists = a, append(w.lists, seed(a))
		w.listAt[2*a], w.listAt[2*a+1] = a, a+1
	}
	w.priority = scratch.Zeroed(w.priority, n)
	w.splitPriorities()
	for split := true; split && !w.marksAreDecided(); split = w.splitPriorities() {
		w.lists = w.lists[:0]
		for i, a := range w.sorted {
			if w.priority[a] != int32(i) || i+1 < n && w.priority[w.sorted[i+1]] == int32(i) {
				w.listSubstituents(a)
			}
		}
	}
}

func (w *Writer) substituents(a int32) []int32 { return w.lists[w.listAt[2*a]:w.listAt[2*a+1]] }

// splitPriorities sorts each class by its atoms' lists, and reports whether any split.
func (w *Writer) splitPriorities() (split bool) {
	for start := 0; start < len(w.sorted); {
		end := start + 1
		for end < len(w.sorted) && w.priority[w.sorted[end]] == int32(start) {
			end++
		}
		class := w.sorted[start:end]
		if len(class) == 1 {
			start = end
			continue
		}
		slices.SortFunc(class, func(a, b int32) int { return slices.Compare(w.substituents(a), w.substituents(b)) })
		for i := 1; i < len(class); i++ {
			if w.priority[class[i]] = w.priority[class[i-1]]; !slices.Equal(w.substituents(class[i]), w.substituents(class[i-1])) {
				w.priority[class[i]], split = int32(start+i), true
			}
		}
		start = end
	}
	return split
}

// listSubstituents lists each neighbour once for every half bond to it, highest first.
func (w *Writer) listSubstituents(a int32) {
	m, start := &w.m, len(w.lists)
	for _, n := range m.Neighbors(a) {
		halves := 2 * m.Bonds[n.Bond].Order
		if w.kind[n.Bond] == aromatic {
			halves = 3
		} else if halves == 4 && m.Atoms[n.Atom].Element == graph.Phosphorus && m.Degree(n.Atom) >= 3 {
			halves = 1
		}
		for range halves {
			w.lists = append(w.lists, w.priority[n.Atom]+1)
		}
	}
	slices.Sort(w.lists[start:])
	slices.Reverse(w.lists[start:])
	for range m.Atoms[a].Hydrogens {
		w.lists = append(w.lists, 0)
	}
	w.listAt[2*a], w.listAt[2*a+1] = int32(start), int32(len(w.lists))
}

// marksAreDecided reports whether further spheres could change nothing that is asked of them.
func (w *Writer) marksAreDecided() bool {
	for _, a := range w.centers {
		if w.m.ParityBy(a, w.priority) == graph.NoParity {
			return false
		}
	}
	for _, b := range w.doubles {
		if w.m.GeometryBy(b, w.priority) == graph.NoGeometry {
			return false
		}
	}
	return true
}
