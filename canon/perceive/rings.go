package perceive

import (
	"math/bits"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// These bound the search in ring systems far beyond chemistry's, such as grids.
const (
	largeSystem   = 200 // atoms; past it, only rings of up to 2·largeReach+1 atoms are sought
	largeReach    = 12
	maxCandidates = 20_000
)

// rings finds the relevant rings: those that are no sum of smaller ones (Vismara, 1997).
// They are RDKit's symmetrised smallest set in all but a few cages and cyclophanes.
type rings struct {
	ringBonds  []int32 // ring after ring
	ringEnds   []int32
	ringDegree []int32 // by atom: its ring bonds

	system     []int32 // the atoms of the ring system at hand
	inSystem   []bool
	local      []int32 // by bond: its number in the system
	paths      []path  // by atom
	queue      []int32
	candidates []candidate
	cycleBonds []int32
	basis      []uint64 // reduced cycles, as rows of bits
	pivots     []int
}

// path leads from an atom back to the root of a search.
type path struct {
	back   graph.Neighbor
	root   int32 // the search that this entry belongs to, from 1
	depth  int32
	branch int32 // the first atom after the root
	closed bool  // it was a root, so all its rings are known
}

type candidate struct{ start, size int32 }

// Rings returns the number of rings.
func (p *Perceiver) Rings() int { return len(p.ringEnds) - 1 }

// Ring returns the bonds of ring i, in no order. The slice belongs to the perceiver.
func (p *Perceiver) Ring(i int) []int32 { return p.ringBonds[p.ringEnds[i]:p.ringEnds[i+1]] }

func (p *Perceiver) findRings() {
	m := p.m
	if slices.ContainsFunc(m.Bonds, isDative) {
		p.openDativeRings()
	}
	p.ringBonds, p.ringEnds = p.ringBonds[:0], append(p.ringEnds[:0], 0)
	p.ringDegree = scratch.Zeroed(p.ringDegree, len(m.Atoms))
	p.inSystem = scratch.Zeroed(p.inSystem, len(m.Atoms))
	p.local = scratch.Sized(p.local, len(m.Bonds))
	for b := range m.Bonds {
		if bond := &m.Bonds[b]; bond.InRing {
			p.ringDegree[bond.From]++
			p.ringDegree[bond.To]++
		}
	}
	p.paths = p.paths[:0]
	for a := range int32(len(m.Atoms)) {
		if p.ringDegree[a] == 0 || p.inSystem[a] {
			continue
		}
		start := len(p.ringBonds)
		bonds := p.collectSystem(a)
		if bonds == len(p.system) {
			p.ringEnds = append(p.ringEnds, int32(len(p.ringBonds)))
			continue
		}
		p.ringBonds = p.ringBonds[:start]
		p.findCandidates()
		p.keepRelevant(bonds)
	}
}

func isDative(b graph.Bond) bool { return b.Dative }

func (p *Perceiver) openDativeRings() {
	m, covalent := p.m, &p.covalent
	covalent.Atoms = m.Atoms
	covalent.Bonds = slices.DeleteFunc(append(covalent.Bonds[:0], m.Bonds...), isDative)
	covalent.Index()
	next := 0
	for b := range m.Bonds {
		m.Bonds[b].InRing = !m.Bonds[b].Dative && covalent.Bonds[next].InRing
		if !m.Bonds[b].Dative {
			next++
		}
	}
}

// collectSystem lists the atoms that ring bonds join to a, appends those bonds to ringBonds,
// and returns their number.
func (p *Perceiver) collectSystem(a int32) int {
	m, start := p.m, len(p.ringBonds)
	p.system, p.inSystem[a] = append(p.system[:0], a), true
	for head := 0; head < len(p.system); head++ {
		a := p.system[head]
		for _, n := range m.Neighbors(a) {
			if !m.Bonds[n.Bond].InRing {
				continue
			}
			if a < n.Atom {
				p.local[n.Bond] = int32(len(p.ringBonds) - start)
				p.ringBonds = append(p.ringBonds, n.Bond)
			}
			if !p.inSystem[n.Atom] {
				p.system, p.inSystem[n.Atom] = append(p.system, n.Atom), true
			}
		}
	}
	return len(p.ringBonds) - start
}

// findCandidates lists the cycles made of two shortest paths from a branching atom.
func (p *Perceiver) findCandidates() {
	if len(p.paths) == 0 {
		p.paths = scratch.Zeroed(p.paths, len(p.m.Atoms))
	}
	p.candidates, p.cycleBonds = p.candidates[:0], p.cycleBonds[:0]
	for _, root := range p.system {
		if p.ringDegree[root] > 2 && len(p.candidates) < maxCandidates {
			p.searchFrom(root)
		}
	}
	slices.SortStableFunc(p.candidates, func(a, b candidate) int { return int(a.size - b.size) })
}

func (p *Perceiver) searchFrom(root int32) {
	m, paths := p.m, p.paths
	paths[root] = path{root: root + 1, branch: root, closed: true}
	queue := append(p.queue[:0], root)
	for head := 0; head < len(queue); head++ {
		a := queue[head]
		here := paths[a]
		if len(p.system) > largeSystem && here.depth > largeReach || len(p.candidates) >= maxCandidates {
			break
		}
		neighbors := m.Neighbors(a)
		for i, n := range neighbors {
			switch there := &paths[n.Atom]; {
			case !m.Bonds[n.Bond].InRing || there.closed:
			case there.root != here.root:
				back := graph.Neighbor{Atom: a, Bond: n.Bond}
				*there = path{back: back, root: here.root, depth: here.depth + 1, branch: here.branch}
				if a == root {
					there.branch = n.Atom
				}
				queue = append(queue, n.Atom)
			case there.depth == here.depth && a < n.Atom:
				p.addCandidate(a, n.Atom, n.Bond)
			case there.depth < here.depth:
				for _, o := range neighbors[:i] {
					other := paths[o.Atom]
					if m.Bonds[o.Bond].InRing && other.root == here.root && other.depth == there.depth {
						p.addCandidate(n.Atom, o.Atom, n.Bond, o.Bond)
					}
				}
			}
		}
	}
	p.queue = queue
}

// addCandidate closes the paths to a and b with the given bonds, if they meet only at the root.
func (p *Perceiver) addCandidate(a, b int32, closing ...int32) {
	if p.paths[a].branch == p.paths[b].branch {
		return
	}
	start := len(p.cycleBonds)
	p.cycleBonds = append(p.cycleBonds, closing...)
	for _, end := range [2]int32{a, b} {
		for at := p.paths[end]; at.depth > 0; at = p.paths[at.back.Atom] {
			p.cycleBonds = append(p.cycleBonds, at.back.Bond)
		}
	}
	p.candidates = append(p.candidates, candidate{int32(start), int32(len(p.cycleBonds) - start)})
}

// keepRelevant keeps the candidates that are independent of all smaller ones.
func (p *Perceiver) keepRelevant(bonds int) {
	words, rank := (bonds+63)/64, bonds-len(p.system)+1
	p.basis, p.pivots = p.basis[:0], p.pivots[:0]
	smaller, size := 0, int32(0) // rows of the basis that come from smaller cycles
	for _, c := range p.candidates {
		if c.size > size {
			if smaller, size = len(p.pivots), c.size; smaller == rank {
				return
			}
		}
		cycle := p.cycleBonds[c.start : c.start+c.size]
		p.basis = append(p.basis[:len(p.pivots)*words], make([]uint64, words)...)
		row := p.basis[len(p.pivots)*words:]
		for _, b := range cycle {
			row[p.local[b]/64] |= 1 << (p.local[b] % 64)
		}
		if p.reduce(row, 0, smaller) < 0 {
			continue
		}
		p.ringBonds = append(p.ringBonds, cycle...)
		p.ringEnds = append(p.ringEnds, int32(len(p.ringBonds)))
		if pivot := p.reduce(row, smaller, len(p.pivots)); pivot >= 0 {
			p.pivots = append(p.pivots, pivot)
		}
	}
}

// reduce eliminates a range of the basis from row, and returns its first bit left, or -1.
func (p *Perceiver) reduce(row []uint64, from, to int) int {
	for i := from; i < to; i++ {
		if pivot := p.pivots[i]; row[pivot/64]>>(pivot%64)&1 != 0 {
			for w := range row {
				row[w] ^= p.basis[i*len(row)+w]
			}
		}
	}
	for w, word := range row {
		if word != 0 {
			return 64*w + bits.TrailingZeros64(word)
		}
	}
	return -1
}
