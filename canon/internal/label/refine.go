package label

// bondWeight tells the kinds of bond apart in a sum. It is indexed by order and ring flag.
var bondWeight = func() (weights [16]uint32) {
	for i := range weights {
		weights[i] = uint32(mix(uint64(i)))
	}
	return weights
}()

func (l *Labeler) weightOf(b int32) uint32 {
	kind := l.Orders[b] << 1
	if l.Molecule.Bonds[b].InRing {
		kind++
	}
	return bondWeight[kind&15]
}

// splitBySignature splits each tied cell by its atoms' colours, bonds and neighbouring cells.
// Mostly the ties are true symmetries, and this one look shows that nothing is left to refine.
func (l *Labeler) splitBySignature() {
	m, cell := l.Molecule, l.cell
	for start, left := int32(0), l.tiedCells; left > 0; left-- {
		start = l.nextTied(start)
		end := l.end[start]
		entries := l.sum[:end-start]
		for i, a := range l.order[start:end] {
			signature := mix(^l.Colors[a])
			for _, n := range m.Neighbors(a) {
				signature += mix(uint64(l.weightOf(n.Bond))<<atomBits | uint64(cell[n.Atom]))
			}
			entries[i] = signature&^atomMask | uint64(a)
		}
		sortEntries(entries)
		l.split(entries)
		start = end
	}
}

// refine splits cells until the atoms of each have like neighbours and like stereo.
func (l *Labeler) refine() {
	for {
		l.splitNeighbors()
		l.splitByStereo()
		if len(l.splitters) == 0 {
			return
		}
	}
}

// splitNeighbors splits cells by their bonds to each splitter, until none is left.
func (l *Labeler) splitNeighbors() {
	m := l.Molecule
	for next := 0; next < len(l.splitters); next++ {
		start := l.splitters[next]
		for _, a := range l.order[start:l.end[start]] {
			for _, n := range m.Neighbors(a) {
				if l.isTied(n.Atom) {
					l.touch(n.Atom, l.weightOf(n.Bond))
				}
			}
			l.work += 2 * m.Degree(a)
		}
		if len(l.entries) > 0 {
			l.work += 8 * len(l.entries)
			l.splitTouched()
		}
	}
	l.splitters = l.splitters[:0]
}

// splitByStereo splits cells by the configurations that the order of cells defines so far.
func (l *Labeler) splitByStereo() {
	l.open = l.open[:0]
	if len(l.Marks) == 0 {
		return
	}
	var states uint64
	for _, mark := range l.Marks {
		state := mark.state(l.Molecule, l.cell)
		if state&3 == 0 {
			l.open = append(l.open, mark)
		}
		a, b := mark.Atoms(l.Molecule)
		l.touch(a, 1<<(2*state))
		l.touch(b, 1<<(2*state))
		states += mix(uint64(state)<<32 | uint64(min(l.cell[a], l.cell[b])))
	}
	l.trace = mix(l.trace + states)
	l.work += 8 * len(l.Marks)
	l.splitTouched()
}

// isolate gives a tied atom a cell of its own, at the end of its old one.
func (l *Labeler) isolate(a int32) {
	entry := [1]uint64{uint64(a)}
	l.split(entry[:])
}

// breakTies makes every cell a single atom, where target found nothing to search. The tied
// atoms then form a forest, in which atoms that refinement cannot tell apart are symmetric,
// so any choice gives the same result.
func (l *Labeler) breakTies() {
	for start := l.nextTied(0); int(start) < len(l.end); start = l.nextTied(start) {
		l.isolate(l.order[l.end[start]-1])
		l.splitNeighbors()
	}
}
