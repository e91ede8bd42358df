package rdkit

import (
	"cmp"
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// priorities decide which marks are stereo centres, and whether a double bond is E or Z. They are near
// the Cahn-Ingold-Prelog order, and reproduce the order in which RDKit was seen to put the substituents
// of testdata/priorities.txt:
//
//   - The element decides, then the isotope. A charge does not count.
//   - Among equal atoms, the one with the highest neighbour wins; if that is the same, the one that is
//     more strongly bonded to neighbours of that priority; then the next neighbour down; last, hydrogens.
//   - The ties that remain are settled in the same way by the new priorities, until none changes.
type priorities struct {
	priority []int32 // by atom; the first place of its class in sorted
	sorted   []int32
	ties     []tie
	tallies  []tally // by atom
	shares   []uint32
}

// tie is a range of places in sorted whose atoms have one priority.
type tie struct{ start, end int32 }

// tally is a range of shares. Each holds a priority, and below it the strength of an atom's bonds to
// the neighbours that have it. They fall, so that tallies compare as slices.
type tally struct{ start, end int32 }

const strengthBits = 14 // enough for a metal that is bonded to every other atom

// strength returns what an atom's bond to n counts for. The table has C(P) < c1ccccp1 < C(P)(P) for an
// aromatic bond, C(P)(P) < C(=P) < C(P)(P)(P) for a double bond, and C(=P(C)C) < C(P) for an ylide.
func (w *Writer) strength(n graph.Neighbor) uint32 {
	const ylide, single, aromaticBond = 1, 2, 3
	switch kind := w.kind[n.Bond]; {
	case kind == aromatic:
		return aromaticBond
	case kind == 2 && w.m.Atoms[n.Atom].Element == graph.Phosphorus && w.m.Degree(n.Atom) > 2:
		return ylide
	}
	return single * uint32(w.m.Bonds[n.Bond].Order)
}

// isotopesText has, by atomic number, the lightest isotope that RDKit was seen to rank above the
// unlabelled element. bench/probes.py writes it.
//
//go:embed isotopes.txt
var isotopesText string

var lightestAbove = sync.OnceValue(func() []uint16 {
	masses := []uint16{graph.Wildcard: 1}
	for line := range strings.Lines(isotopesText) {
		if !strings.HasPrefix(line, "#") {
			for field := range strings.FieldsSeq(line) {
				mass, _ := strconv.Atoi(field)
				masses = append(masses, uint16(mass))
			}
		}
	}
	return masses
})

// nuclide orders atoms by element and isotope, with the unlabelled atom among the isotopes.
func nuclide(atom graph.Atom) int32 {
	const unlabelled = 1 << 16
	order := int32(atom.Element)<<18 + int32(atom.Isotope)
	if atom.Isotope != 0 && atom.Isotope < lightestAbove()[atom.Element] {
		return order
	}
	return order + unlabelled
}

// prioritize orders the atoms by their seeds, and then by their neighbours.
func (w *Writer) prioritize(seeds []int32) {
	n := len(w.m.Atoms)
	w.sorted, w.priority = scratch.Sized(w.sorted, n), scratch.Zeroed(w.priority, n)
	w.tallies = scratch.Sized(w.tallies, n)
	for a := range w.sorted {
		w.sorted[a] = int32(a)
	}
	w.ties = append(w.ties[:0], tie{0, int32(n)})
	w.splitTies(func(a, b int32) int { return cmp.Compare(seeds[a], seeds[b]) })
	for split := true; split && !w.marksAreDecided(); {
		w.shares = w.shares[:0]
		for _, t := range w.ties {
			for _, a := range w.sorted[t.start:t.end] {
				w.tallyNeighbors(a)
			}
		}
		split = w.splitTies(w.compareTallies)
	}
}

func (w *Writer) tallyNeighbors(a int32) {
	shares, start := w.shares, len(w.shares)
	for _, n := range w.m.Neighbors(a) {
		level, at := uint32(w.priority[n.Atom]+1), start
		for at < len(shares) && shares[at]>>strengthBits > level {
			at++
		}
		if at == len(shares) {
			shares = append(shares, level<<strengthBits)
		} else if shares[at]>>strengthBits < level {
			shares = slices.Insert(shares, at, level<<strengthBits)
		}
		shares[at] += w.strength(n)
	}
	w.shares = append(shares, uint32(w.m.Atoms[a].Hydrogens))
	w.tallies[a] = tally{int32(start), int32(len(w.shares))}
}

func (w *Writer) compareTallies(a, b int32) int {
	x, y := w.tallies[a], w.tallies[b]
	return slices.Compare(w.shares[x.start:x.end], w.shares[y.start:y.end])
}

// splitTies sorts each tie, keeps the ties that are left, and reports whether a priority changed.
func (w *Writer) splitTies(compare func(a, b int32) int) (split bool) {
	before := len(w.ties)
	for _, t := range w.ties[:before] {
		slices.SortFunc(w.sorted[t.start:t.end], compare)
		for start, end := t.start, t.start; start < t.end; start = end {
			first := w.sorted[start]
			w.priority[first] = start
			for end++; end < t.end && compare(first, w.sorted[end]) == 0; end++ {
				w.priority[w.sorted[end]] = start
			}
			if end-start > 1 {
				w.ties = append(w.ties, tie{start, end})
			}
			split = split || end < t.end
		}
	}
	w.ties = append(w.ties[:0], w.ties[before:]...)
	return split
}

// marksAreDecided reports whether further rounds could change nothing that is asked of them.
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
