package exact

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// Drawing picks one of the ways to draw a dipolar group. Nitrogen keeps its octet and takes
// charges; heavier atoms take double bonds.
type Drawing struct {
	merges []int32 // bonds
}

// Normalize redraws the dipolar groups of m.
func (d *Drawing) Normalize(m *graph.Molecule) {
	cations := false
	for a := range m.Atoms {
		atom := &m.Atoms[a]
		cations = cations || atom.Charge > 0
		// Few carbons end a chain without a hydrogen, so this is the one test that is easy to predict.
		if int(atom.Element^graph.Carbon)|int(atom.Hydrogens)|(m.Degree(int32(a))^1) == 0 &&
			atom.Charge == 0 && atom.Parity == graph.NoParity {
			chargeCarbene(m, int32(a))
		}
	}
	if !cations {
		return
	}
	// A round chooses all its bonds before it changes any, so atom order has no say.
	for {
		d.merges = d.merges[:0]
		for a := range int32(len(m.Atoms)) {
			if m.Atoms[a].Charge > 0 {
				d.chooseMerges(m, a)
			}
		}
		if len(d.merges) == 0 {
			return
		}
		for _, b := range d.merges {
			merge(m, b)
		}
	}
}

// chargeCarbene redraws an isocyanide or carbon monoxide from [C]=X to [C-]#[X+].
func chargeCarbene(m *graph.Molecule, carbon int32) {
	n := m.Neighbors(carbon)[0]
	other := &m.Atoms[n.Atom]
	isocyanide := other.Element == graph.Nitrogen && m.Valence(n.Atom) == 3
	monoxide := other.Element == graph.Oxygen && m.Valence(n.Atom) == 2
	if m.Bonds[n.Bond].Order == 2 && other.Charge == 0 && (isocyanide || monoxide) {
		m.Bonds[n.Bond].Order, m.Atoms[carbon].Charge, other.Charge = 3, -1, 1
	}
}

// chooseMerges picks a bond from a cation to an anion that is to become double. Where several
// anions compete, a terminal one wins, oxygen first; other contests are left as drawn.
func (d *Drawing) chooseMerges(m *graph.Molecule, cation int32) {
	if !canExpandOctet(m, cation) && diazoEnd(m, cation) < 0 {
		return
	}
	start, terminal, least := len(d.merges), int32(-1), uint64(0)
	for _, n := range m.Neighbors(cation) {
		if !canMerge(m, cation, n) {
			continue
		}
		d.merges = append(d.merges, n.Bond)
		anion := m.Atoms[n.Atom]
		rank := uint64(anion.Element-graph.Oxygen)<<32 | uint64(anion.Isotope)<<8 | uint64(anion.Hydrogens)
		if m.Degree(n.Atom) == 1 && (terminal < 0 || rank < least) {
			terminal, least = n.Bond, rank
		}
	}
	if terminal >= 0 {
		d.merges = append(d.merges[:start], terminal)
	} else if len(d.merges) > start+1 {
		d.merges = d.merges[:start]
	}
}

// canExpandOctet reports whether a cation can trade a charge for one more bond.
func canExpandOctet(m *graph.Molecule, a int32) bool {
	atom := m.Atoms[a]
	switch atom.Element {
	case graph.Chlorine, graph.Bromine, graph.Iodine:
		oxide := atom.Hydrogens == 0
		for _, n := range m.Neighbors(a) {
			e := m.Atoms[n.Atom].Element
			oxide = oxide && (e == graph.Oxygen || e == graph.Fluorine)
		}
		if electrons := m.Valence(a) + int(atom.Charge); oxide {
			return electrons <= 7 && electrons%2 == 1
		}
	case graph.Phosphorus, graph.Sulfur, graph.Arsenic, graph.Selenium, graph.Tellurium:
	default:
		return false
	}
	return valence.IsClosedShell(atom.Element, atom.Charge-1, m.Valence(a)+1)
}

// diazoEnd returns the triple bond of a cation drawn as -[N+]#N, or -1.
func diazoEnd(m *graph.Molecule, a int32) int32 {
	if m.Atoms[a].Element != graph.Nitrogen || m.Atoms[a].Charge != 1 || m.Degree(a) != 2 {
		return -1
	}
	for _, n := range m.Neighbors(a) {
		end := m.Atoms[n.Atom]
		if m.Bonds[n.Bond].Order == 3 && end.Element == graph.Nitrogen && end.Charge == 0 && m.Degree(n.Atom) == 1 {
			return n.Bond
		}
	}
	return -1
}

// canMerge reports whether n is a plain anion that belongs to this cation alone.
func canMerge(m *graph.Molecule, cation int32, n graph.Neighbor) bool {
	anion, bond := m.Atoms[n.Atom], m.Bonds[n.Bond]
	if anion.Charge != -1 || bond.Order != 1 ||
		anion.Element != graph.Carbon && !valence.HoldsMobileHydrogen(anion.Element) {
		return false
	}
	if lowest, _, _ := anion.Element.Valences(-1); m.Valence(n.Atom) != lowest {
		return false
	}
	for _, other := range m.Neighbors(n.Atom) {
		if other.Atom != cation && m.Atoms[other.Atom].Charge > 0 {
			return false
		}
	}
	// A second double bond in the rings would pin down whichever Kekulé form was written.
	return !bond.InRing || !hasRingMultipleBond(m, cation) && !hasRingMultipleBond(m, n.Atom)
}

func hasRingMultipleBond(m *graph.Molecule, a int32) bool {
	for _, n := range m.Neighbors(a) {
		if m.Bonds[n.Bond].InRing && m.Bonds[n.Bond].Order > 1 {
			return true
		}
	}
	return false
}

// merge makes bond b double. That cancels its atoms' charges, but in an azide or a diazo
// compound the negative one moves to the far end.
func merge(m *graph.Molecule, b int32) {
	cation, anion := m.Bonds[b].From, m.Bonds[b].To
	if m.Atoms[cation].Charge < 0 {
		cation, anion = anion, cation
	}
	loser := cation
	if triple := diazoEnd(m, cation); triple >= 0 {
		m.Bonds[triple].Order = 2
		loser = m.Bonds[triple].From + m.Bonds[triple].To - cation
	}
	m.Bonds[b].Order = 2
	m.Atoms[anion].Charge = 0
	m.Atoms[loser].Charge--
}
