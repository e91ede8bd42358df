package label

import "github.com/molsieve/molsieve/canon/internal/scratch"

// An entry is an atom under a sort key. The limit on a SMILES's length keeps atoms within it.
const (
	atomBits = 16
	atomMask = 1<<atomBits - 1
)

// partition is a sequence of cells of atoms that nothing has told apart yet.
// A cell is named by its first place.
type partition struct {
	state []int32 // the next four in one block, for the search to save
	order []int32 // by place: the atom
	place []int32 // by atom
	cell  []int32 // by atom
	end   []int32 // by cell: the place after it

	tiedCells int      // cells of several atoms, after the first sort
	splitters []int32  // new cells, whose neighbours are yet to be split
	weight    []uint32 // by atom; all zero between splits
	entries   []uint64
	open      []Mark // marks with tied substituents
	trace     uint64 // a hash of the splits made
}

// start makes a cell of each run of sorted entries with one key.
func (p *partition) start(sorted []uint64) {
	n := len(sorted)
	p.state = scratch.Sized(p.state, 4*n)
	order, place, cell, end := p.state[:n], p.state[n:2*n], p.state[2*n:3*n], p.state[3*n:]
	p.order, p.place, p.cell, p.end = order, place, cell, end
	current, previous, tied := int32(0), ^uint64(0), 0
	for i, e := range sorted {
		a := int32(e & atomMask)
		if e>>atomBits != previous {
			current = int32(i)
		}
		if current == int32(i-1) {
			tied++
		}
		order[i], place[a], cell[a], end[current] = a, int32(i), current, int32(i+1)
		previous = e >> atomBits
	}
	p.tiedCells, p.splitters = tied, p.splitters[:0]
	p.weight = scratch.Sized(p.weight, n)
}

func (p *partition) isTied(a int32) bool {
	cell := p.cell[a]
	return p.end[cell] > cell+1
}

// nextTied returns the first cell of several atoms from a cell on, or else the number of atoms.
func (p *partition) nextTied(cell int32) int32 {
	for _, end := range p.end[cell:] {
		if end != cell+1 {
			break
		}
		cell = end
	}
	return cell
}

// split moves the sorted entries, all of one cell, to its end, and gives each key a cell.
// One part keeps the old name. The others become splitters, which is enough: what an atom
// sees of that part follows from what it sees of the old cell and of them.
func (p *partition) split(entries []uint64) {
	order, place := p.order, p.place
	current := p.cell[entries[0]&atomMask]
	end := p.end[current]
	at := end - int32(len(entries))
	previous := ^uint64(0)
	if at == current {
		previous = entries[0] >> atomBits
		if previous == entries[len(entries)-1]>>atomBits {
			return
		}
	}
	for _, e := range entries {
		a, displaced := int32(e&atomMask), order[at]
		order[place[a]], place[displaced] = displaced, place[a]
		order[at], place[a] = a, at
		if key := e >> atomBits; key != previous {
			p.end[current], current, previous = at, at, key
			p.splitters = append(p.splitters, at)
			p.trace = mix(p.trace + key<<atomBits + uint64(at))
		}
		p.cell[a] = current
		at++
	}
	p.end[current] = end
}

// touch adds to a tied atom's weight, for the next splitTouched.
func (p *partition) touch(a int32, weight uint32) {
	if !p.isTied(a) {
		return
	}
	if p.weight[a] == 0 {
		p.entries = append(p.entries, uint64(a))
	}
	p.weight[a] = (p.weight[a] + weight) | 1<<31
}

// splitTouched splits each cell by the weights of its atoms.
func (p *partition) splitTouched() {
	const cellShift = 32 + atomBits
	entries := p.entries
	for i, a := range entries {
		entries[i] = uint64(p.cell[a])<<cellShift | uint64(p.weight[a])<<atomBits | a
		p.weight[a] = 0
	}
	sortEntries(entries)
	for len(entries) > 0 {
		n := 1
		for n < len(entries) && entries[n]>>cellShift == entries[0]>>cellShift {
			n++
		}
		p.split(entries[:n])
		entries = entries[n:]
	}
	p.entries = p.entries[:0]
}
