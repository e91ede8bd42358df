package perceive

import "github.com/molsieve/molsieve/canon/graph"

// redraw makes the changes that RDKit is seen to make as it reads a molecule.
func (p *Perceiver) redraw() {
	m := p.m
	p.spellHydrogens()
	metals := false
	for a := range int32(len(m.Atoms)) {
		switch atom := m.Atoms[a]; atom.Element {
		case graph.Carbon, graph.Nitrogen, graph.Oxygen:
		case graph.Chlorine, graph.Bromine, graph.Iodine:
			p.chargeHalogenOxide(a)
		case graph.Phosphorus:
			p.chargePhosphorus(a)
		default:
			metals = metals || atom.Element.IsMetal()
		}
	}
	if metals {
		p.findDativeBonds()
	}
}

// spellHydrogens makes an atom of each hydrogen that alone fixes a double bond's geometry,
// or that is bound to another hydrogen.
func (p *Perceiver) spellHydrogens() {
	m := p.m
	atoms, bonds := int32(len(m.Atoms)), len(m.Bonds)
	spell := func(a int32) {
		m.Atoms[a].Hydrogens--
		m.Bonds = append(m.Bonds, graph.Bond{From: a, To: int32(len(m.Atoms)), Order: 1})
		m.Atoms = append(m.Atoms, graph.Atom{Element: graph.Hydrogen})
	}
	for b := range bonds {
		for _, end := range [2]int32{m.Bonds[b].From, m.Bonds[b].To} {
			if m.Bonds[b].Geometry != graph.NoGeometry && m.Degree(end) == 1 && m.Atoms[end].Hydrogens == 1 {
				spell(end)
			}
		}
	}
	for a := range atoms {
		if m.Atoms[a].Element == graph.Hydrogen && m.Atoms[a].Hydrogens > 0 {
			spell(a)
		}
	}
	if len(m.Bonds) > bonds {
		m.Index()
	}
}

// chargeHalogenOxide draws perchlorate and its kin with single bonds and charges.
func (p *Perceiver) chargeHalogenOxide(a int32) {
	m := p.m
	if valence := m.Valence(a); m.Atoms[a].Charge != 0 || valence < 3 || valence%2 == 0 {
		return
	}
	for _, n := range m.Neighbors(a) {
		if m.Atoms[n.Atom].Element != graph.Oxygen {
			return
		}
	}
	for _, n := range m.Neighbors(a) {
		if m.Bonds[n.Bond].Order == 2 {
			p.separate(a, n)
		}
	}
}

// ligands counts what an atom is bonded to, in the terms that decide testdata/oxides.tsv.
type ligands struct {
	single  int // any atom but a counted hydrogen
	oxo     int // =O
	ylidene int // =C or =N that bears a further atom
	other   int
}

// chargePhosphorus draws CC=P(=O)X as CC=[P+]([O-])X. Of the observed oxides, RDKit redraws those with
// one ligand of each kind, and no others.
func (p *Perceiver) chargePhosphorus(a int32) {
	m := p.m
	found := ligands{other: int(m.Atoms[a].Hydrogens)}
	var oxygen graph.Neighbor
	for _, n := range m.Neighbors(a) {
		switch order, atom := m.Bonds[n.Bond].Order, m.Atoms[n.Atom]; {
		case order == 1:
			found.single++
		case order == 2 && atom.Element == graph.Oxygen && atom.Charge == 0:
			found.oxo++
			oxygen = n
		case order == 2 && m.Degree(n.Atom) > 1 && (atom.Element == graph.Carbon || atom.Element == graph.Nitrogen):
			found.ylidene++
		default:
			found.other++
		}
	}
	if found == (ligands{single: 1, oxo: 1, ylidene: 1}) && m.Atoms[a].Charge == 0 {
		p.separate(a, oxygen)
	}
}

func (p *Perceiver) separate(a int32, oxygen graph.Neighbor) {
	p.m.Bonds[oxygen.Bond].Order = 1
	p.m.Atoms[a].Charge++
	p.m.Atoms[oxygen.Atom].Charge = -1
}

// findDativeBonds makes a single bond to a metal dative where its ligand has one bond too many.
func (p *Perceiver) findDativeBonds() {
	m := p.m
	for a := range int32(len(m.Atoms)) {
		_, highest, limited := m.Atoms[a].Element.Valences(m.Atoms[a].Charge)
		for _, n := range m.Neighbors(a) {
			bond := &m.Bonds[n.Bond]
			if limited && bond.Order == 1 && !bond.Dative && m.Atoms[n.Atom].Element.IsMetal() &&
				p.Valence(a) > highest {
				bond.From, bond.To, bond.Dative = a, n.Atom, true
			}
		}
	}
}
