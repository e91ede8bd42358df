package label

import (
	"slices"

	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// tree is the state of the search. A node isolates each atom of one cell in turn; a leaf is a
// full numbering. The canonical leaf has the least traces along its path, and of those
// the least certificate.
type tree struct {
	path      []int32  // the atom isolated at each depth
	least     []uint64 // the least trace known at each depth
	saved     []int32  // a stack of partitions and orbits, for the nodes on the path
	leaves    []Certificate
	leafData  []int32 // each leaf's order, then its path
	best      Certificate
	bestOrder []int32
	moves     [][2]int32 // the symmetries found, as the atoms that they move
}

const (
	// lookahead is how many atoms of a cell are tried for the least trace before descending.
	// It spares searching below poor choices, and has no effect on the result.
	lookahead = 8
	maxLeaves = 64      // kept for finding symmetries
	maxSaved  = 8 << 20 // 32 MiB
)

// target returns the cell to search, or -1 if any choice will do. It is the first cell that
// leaves a stereo mark open, or else the smallest that could lie on a ring of tied atoms.
func (l *Labeler) target() int32 {
	m := l.Molecule
	n := int32(len(l.order))
	target := n
	for _, mark := range l.open {
		a, b := mark.Atoms(m)
		target = min(target, l.tiedSubstituents(a, b), l.tiedSubstituents(b, a))
	}
	l.work += int(n) + 8*len(l.open)
	if target < n {
		return target
	}
	target, smallest := -1, n+1
	for start := l.nextTied(0); start < n && smallest > 2; start = l.nextTied(l.end[start]) {
		if size := l.end[start] - start; size < smallest && l.tiedRingNeighbors(l.order[start]) > 1 {
			target, smallest = start, size
		}
	}
	return target
}

// tiedSubstituents returns the first cell that holds two neighbours of a other than except.
func (l *Labeler) tiedSubstituents(a, except int32) int32 {
	first := int32(len(l.order))
	neighbors := l.Molecule.Neighbors(a)
	for i, x := range neighbors {
		for _, y := range neighbors[:i] {
			if l.cell[x.Atom] == l.cell[y.Atom] && x.Atom != except && y.Atom != except {
				first = min(first, l.cell[x.Atom])
			}
		}
	}
	return first
}

func (l *Labeler) tiedRingNeighbors(a int32) (count int) {
	for _, n := range l.Molecule.Neighbors(a) {
		if l.Molecule.Bonds[n.Bond].InRing && l.isTied(n.Atom) {
			count++
		}
	}
	return count
}

// searchFrom searches the whole tree, and leaves the canonical numbering in the partition.
func (l *Labeler) searchFrom(target int32) {
	l.path, l.least, l.saved, l.moves = l.path[:0], l.least[:0], l.saved[:0], l.moves[:0]
	l.bestOrder = scratch.Sized(l.bestOrder, len(l.order))
	l.search(target)
	if l.work > budget {
		return
	}
	for i, a := range l.bestOrder {
		l.order[i], l.place[a] = a, int32(i)
	}
}

// search explores the node that the partition stands for, and returns the depth at which
// to go on: that of its parent, or less if a symmetry makes an ancestor's branch needless.
func (l *Labeler) search(target int32) int {
	depth, base, n := len(l.path), len(l.saved), len(l.order)
	if target < 0 {
		return l.leaf()
	}
	size := l.end[target] - target
	l.saved = append(l.saved, l.state...)
	for i := range size {
		l.saved = append(l.saved, i)
	}
	if len(l.saved) > maxSaved {
		l.work += budget
	}
	// These stay valid if a deeper node makes the stack grow.
	state, orbit := l.saved[base:base+4*n], l.saved[base+4*n:]
	atoms, place := state[target:target+size], state[n:2*n]

	back, applied := depth, len(l.moves)
	for i := 0; i < len(atoms) && back >= depth && l.work <= budget; i++ {
		// Symmetries found below this node fix its path, so one atom of each orbit is enough.
		for _, move := range l.moves[applied:] {
			if from := place[move[0]] - target; 0 <= from && from < size {
				x, y := root(orbit, from), root(orbit, place[move[1]]-target)
				orbit[max(x, y)] = min(x, y)
			}
		}
		l.work += len(l.moves) - applied
		applied = len(l.moves)
		if orbit[i] != int32(i) {
			continue
		}
		if l.isLeast(depth, state, atoms[i:]) {
			l.path = append(l.path[:depth], atoms[i])
			back = l.search(l.target())
		}
	}
	l.saved = l.saved[:base]
	return min(back, depth-1)
}

func root(orbit []int32, i int32) int32 {
	for orbit[i] != i {
		orbit[i] = orbit[orbit[i]]
		i = orbit[i]
	}
	return i
}

// isLeast reports whether isolating the first of atoms gives the least trace known at this
// depth. If so, the partition is left refined for that choice.
func (l *Labeler) isLeast(depth int, state, atoms []int32) bool {
	trace := l.try(state, atoms[0])
	if depth < len(l.least) && trace >= l.least[depth] {
		return trace == l.least[depth]
	}
	least := trace
	for _, a := range atoms[1:min(len(atoms), lookahead)] {
		least = min(least, l.try(state, a))
	}
	l.setLeast(depth, least)
	return trace == least && (len(atoms) == 1 || l.try(state, atoms[0]) == least)
}

// try isolates atom a in a saved partition, and returns the trace, which is never leafTrace.
func (l *Labeler) try(state []int32, a int32) uint64 {
	copy(l.state, state)
	l.work += len(state) / 8
	l.trace = 0
	l.isolate(a)
	l.refine()
	return l.trace | 1
}

// setLeast records a better path, which outdates the leaves found so far.
func (l *Labeler) setLeast(depth int, trace uint64) {
	l.least = append(l.least[:depth], trace)
	l.leaves, l.leafData = l.leaves[:0], l.leafData[:0]
}

// leafTrace ends a path, and makes it less than any that goes on.
const leafTrace = 0

// leaf completes the numbering. If an earlier leaf has its certificate, the two differ by a
// symmetry, and the search goes on where their paths part.
func (l *Labeler) leaf() int {
	depth, n := len(l.path), len(l.order)
	if depth == len(l.least) || l.least[depth] != leafTrace {
		l.setLeast(depth, leafTrace)
	}
	l.breakTies()
	certificate := l.Certificate()
	if twin := slices.Index(l.leaves, certificate); twin >= 0 {
		data := l.leafData[twin*(n+depth):]
		for i, a := range l.order {
			if a != data[i] {
				l.moves = append(l.moves, [2]int32{a, data[i]})
			}
		}
		if len(l.moves) > maxSaved/2 {
			l.work += budget
		}
		fork := 0
		for fork < depth-1 && l.path[fork] == data[n+fork] {
			fork++
		}
		return fork
	}
	if len(l.leaves) == 0 || slices.Compare(certificate[:], l.best[:]) < 0 {
		l.best = certificate
		copy(l.bestOrder, l.order)
	}
	if len(l.leaves) < maxLeaves {
		l.leaves = append(l.leaves, certificate)
		l.leafData = append(append(l.leafData, l.order...), l.path...)
	}
	return depth - 1
}
