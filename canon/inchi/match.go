package inchi

import (
	"cmp"
	"slices"
)

// match pairs every vertex if it can.
func (n *network) match() bool {
	n.Index()
	n.matcher.Reset(&n.Molecule)
	n.usable = slices.Repeat([]bool{true}, len(n.Bonds))
	mate := n.matcher.Mate
	for l, link := range n.Bonds {
		if n.choices[l].cost == free && mate[link.From] < 0 && mate[link.To] < 0 {
			mate[link.From], mate[link.To] = link.To, link.From
		}
	}
	return n.pairTheRest()
}

func (n *network) pairTheRest() bool {
	for v := range n.matcher.Mate {
		if n.matcher.Mate[v] >= 0 {
			continue
		}
		if !n.work.spend(len(n.Bonds)) || n.matcher.Augment(&n.Molecule, n.usable, int32(v), nil) < 0 {
			return false
		}
	}
	return true
}

func (n *network) isChosen(l int) bool { return n.matcher.Mate[n.Bonds[l].From] == n.Bonds[l].To }

// improve rules out each choice that the structure can do without, the costliest first.
func (n *network) improve() {
	var links []int
	for l, ch := range n.choices {
		if ch.cost > free {
			links = append(links, l)
		}
	}
	slices.SortFunc(links, func(k, l int) int {
		x, y := n.choices[k], n.choices[l]
		return cmp.Or(cmp.Compare(y.cost, x.cost), cmp.Compare(x.atom, y.atom),
			cmp.Compare(x.effect, y.effect), cmp.Compare(x.other, y.other))
	})
	for len(links) > 0 {
		same := 1
		for same < len(links) && n.choices[links[same]] == n.choices[links[0]] {
			same++
		}
		n.ruleOut(links[:same])
		links = links[same:]
	}
}

// ruleOut bars some links, unless every perfect matching needs one of them.
func (n *network) ruleOut(links []int) {
	var before []int32
	mate := n.matcher.Mate
	for _, l := range links {
		if n.usable[l] = false; n.isChosen(l) {
			if before == nil {
				before = slices.Clone(mate)
			}
			mate[n.Bonds[l].From], mate[n.Bonds[l].To] = -1, -1
		}
	}
	if before != nil && !n.pairTheRest() {
		copy(mate, before)
		for _, l := range links {
			n.usable[l] = true
		}
	}
}

// apply writes the matching into the component.
func (n *network) apply() error {
	atoms, bonds := n.c.Atoms, n.c.Bonds
	for l, ch := range n.choices {
		if !n.isChosen(l) {
			continue
		}
		switch ch.effect {
		case raiseOrder:
			if bonds[ch.other].Order++; bonds[ch.other].Order > 3 {
				return errNoBonds
			}
		case addHydrogen:
			atoms[ch.atom].Hydrogens++
		case addPositive:
			atoms[ch.atom].Charge++
		case addNegative:
			atoms[ch.atom].Charge--
		case dipole:
			atoms[ch.atom].Charge++
			atoms[ch.other].Charge--
		}
	}
	return nil
}
