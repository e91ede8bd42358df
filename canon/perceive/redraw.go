package perceive

import "github.com/molsieve/molsieve/canon/graph"

// redraw makes the changes that RDKit makes as it reads a molecule.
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

// chargePhosphorus draws C=P(=O)X as C=[P+]([O-])X.
func (p *Perceiver) chargePhosphorus(a int32) {
	m := p.m
	if m.Atoms[a].Charge != 0 || m.Degree(a) != 3 || m.Valence(a) != 5 {
		return
	}
	oxo, ylide := graph.Neighbor{Atom: -1}, false
	for _, n := range m.Neighbors(a) {
		switch other := m.Atoms[n.Atom]; {
		case m.Bonds[n.Bond].Order != 2:
		case other.Element == graph.Oxygen && other.Charge == 0:
			oxo = n
		case other.Element == graph.Carbon || other.Element == graph.Nitrogen:
			ylide = m.Degree(n.Atom) >= 2
		}
	}
	if ylide && oxo.Atom >= 0 {
		p.separate(a, oxo)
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
			if limited && bond.Order == 1 && !bond.Dative && m.Atoms[n.Atom].Element.IsMetal() && p.Valence(a) > highest {
				bond.From, bond.To, bond.Dative = a, n.Atom, true
			}
		}
	}
}
