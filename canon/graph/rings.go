package graph

import "github.com/molsieve/molsieve/canon/internal/scratch"

// markRings sets InRing. Each bond outside a spanning forest closes a ring with the tree
// path between its atoms.
func (m *Molecule) markRings() {
	if !m.spanInInputOrder() {
		m.spanBreadthFirst()
	}
	tree, age, bonds := m.tree, m.age, m.Bonds
	for _, closure := range m.closures {
		bonds[closure].InRing = true
		for a, b := bonds[closure].From, bonds[closure].To; a != b; {
			if age[a] < age[b] {
				a, b = b, a
			}
			bonds[tree[a].Bond].InRing = true
			a = tree[a].Atom
		}
	}
}

// spanInInputOrder hangs each atom from an earlier one, which needs no search. It
// succeeds for any SMILES without a dot.
func (m *Molecule) spanInInputOrder() bool {
	n := len(m.Atoms)
	m.tree = scratch.Sized(m.tree, n)
	m.age = scratch.Zeroed(m.age, n)
	m.closures = m.closures[:0]
	tree, age := m.tree, m.age
	for i := range m.Bonds {
		bond := &m.Bonds[i]
		bond.InRing = false
		early, late := min(bond.From, bond.To), max(bond.From, bond.To)
		if age[late] != 0 {
			m.closures = append(m.closures, int32(i))
			continue
		}
		tree[late], age[late] = Neighbor{early, int32(i)}, late
	}
	m.lists.Components = n - (len(m.Bonds) - len(m.closures))
	return m.lists.Components <= 1
}

func (m *Molecule) spanBreadthFirst() {
	m.component = scratch.Filled(m.component, len(m.Atoms), -1)
	m.closures, m.lists.Components = m.closures[:0], 0
	queue := m.cursor[:0]
	reach := func(a int32, from Neighbor) {
		m.tree[a], m.age[a], m.component[a] = from, int32(len(queue)), int32(m.lists.Components)
		queue = append(queue, a)
	}
	for root := range int32(len(m.Atoms)) {
		if m.component[root] >= 0 {
			continue
		}
		head := len(queue)
		for reach(root, Neighbor{-1, -1}); head < len(queue); head++ {
			a := queue[head]
			for _, n := range m.Neighbors(a) {
				if m.component[n.Atom] < 0 {
					reach(n.Atom, Neighbor{a, n.Bond})
				} else if m.age[n.Atom] > m.age[a] {
					m.closures = append(m.closures, n.Bond)
				}
			}
		}
		m.lists.Components++
	}
	m.cursor = queue
}

// Components returns the number of connected parts.
func (m *Molecule) Components() int { return m.lists.Components }

// Component returns the part that atom a is in, from 0, in order of their first atoms.
func (m *Molecule) Component(a int32) int {
	if m.lists.Components == 1 {
		return 0
	}
	return int(m.component[a])
}
