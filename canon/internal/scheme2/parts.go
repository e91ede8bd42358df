package scheme2

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/label"
)

// part is one connected molecule, with what is known of it. A hash is 0 until it is made.
type part struct {
	graph.Molecule
	exactHash, skeletonHash, isomerHash uint64

	role
	drawnCharge int // before protons were given or taken
}

// partPool keeps parts, with their memory, from one molecule to the next.
type partPool struct {
	parts []*part
	used  int
}

// copyOf returns a part that holds a copy of m.
func (pool *partPool) copyOf(m *graph.Molecule) *part {
	if pool.used == len(pool.parts) {
		pool.parts = append(pool.parts, new(part))
	}
	p := pool.parts[pool.used]
	pool.used++
	p.CopyFrom(m)
	p.exactHash, p.skeletonHash, p.isomerHash, p.role, p.drawnCharge = 0, 0, 0, role{}, 0
	return p
}

// appendComponents appends a copy of each component of m.
func (k *Keyer) appendComponents(parts []*part, m *graph.Molecule) []*part {
	k.splitter.Split(m)
	for i := range m.Components() {
		parts = append(parts, k.pool.copyOf(k.splitter.Component(i)))
	}
	return parts
}

// drawnParts returns the molecule's components, each with one drawing of its dipolar groups.
func (k *Keyer) drawnParts() []*part {
	if k.made&drawnParts == 0 {
		k.made |= drawnParts
		k.drawn = k.appendComponents(k.drawn[:0], k.source)
		for _, p := range k.drawn {
			if !k.plain {
				k.drawing.Normalize(&p.Molecule)
			}
		}
	}
	return k.drawn
}

// exactHashOf also takes the marks that mean nothing off the part.
func (k *Keyer) exactHashOf(p *part) uint64 {
	if p.exactHash == 0 {
		k.settleGroups(&p.Molecule)
		p.exactHash = k.leastHash(&p.Molecule, k.exact.Hash)
	}
	return p.exactHash
}

func (k *Keyer) skeletonHashOf(p *part) uint64 {
	if p.skeletonHash == 0 {
		p.skeletonHash = k.hashSkeleton(&p.Molecule)
	}
	return p.skeletonHash
}

func (k *Keyer) hashSkeleton(m *graph.Molecule) uint64 {
	if k.small.color(m, &k.tautomers, false) {
		return k.hashSmall(m)
	}
	k.tautomers.color(m)
	return k.hashProblem(k.tautomers.Problem(), true)
}

// hashSmall hashes the molecule that k.small has coloured.
func (k *Keyer) hashSmall(m *graph.Molecule) uint64 {
	hash, outcome := k.exact.Labeler.SmallHasher().Hash(k.small.graph, k.small.colors[:])
	if outcome == label.Hashed {
		return hash
	}
	return k.hashProblem(k.small.problem(m), outcome == label.Declined)
}

// colorSkeleton returns m under its skeleton's colours, which are valid until the next are made.
func (k *Keyer) colorSkeleton(m *graph.Molecule) label.Problem {
	if k.small.color(m, &k.tautomers, false) {
		return k.small.problem(m)
	}
	k.tautomers.color(m)
	return k.tautomers.Problem()
}

func (k *Keyer) hashProblem(problem label.Problem, tryQuick bool) uint64 {
	l := &k.exact.Labeler
	if l.Problem = problem; tryQuick {
		if hash, ok := l.QuickHash(); ok {
			return hash
		}
	}
	if k.fail(l.Label()); k.err != nil {
		return 0
	}
	return l.Certificate().Hash()
}

// putInOrder numbers the atoms of m as its key does, for a step that has to choose between atoms.
// Scheme 1 chooses in that order too, so both get one parent for an anthocyanin.
func (k *Keyer) putInOrder(m *graph.Molecule) {
	if k.spareKey = k.appendKey(k.spareKey[:0], m); k.err != nil {
		return
	}
	if k.fail(k.joiner.reader.Read(k.spareKey, &k.spare)); k.err == nil {
		m.CopyFrom(&k.spare)
	}
}

func netCharge(m *graph.Molecule) (charge int) {
	for _, atom := range m.Atoms {
		charge += int(atom.Charge)
	}
	return charge
}
