package scheme2

import (
	_ "embed"
	"slices"
	"sync"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/ions"
	"github.com/molsieve/molsieve/canon/internal/valence"
	"github.com/molsieve/molsieve/canon/smiles"
)

// role is what a part is to its mixture.
type role struct {
	tier   ions.Tier
	traits trait
}

// trait is a set of the things that make a part stay, or that make others stay beside it.
type trait uint16

const (
	saltMetal    trait = 1 << iota // a lone alkali or alkaline earth metal
	otherMetal                     // holds any other metal
	carrier                        // a tetraalkylammonium or the like, which only carries an anion
	reactiveIon                    // an anion that is no acid in disguise, as in butyllithium or a borohydride
	organicAcid                    // has carbon, and forms ordinary salts
	protic                         // has a hydrogen on a heteroatom
	lewisAcid                      // borane, boron trifluoride or sulfur trioxide
	fluoride                       // hydrogen fluoride
	activeCation                   // a cation that is on no list
	counted                        // its number tells compounds apart; see [Keyer.reduce]

	metal = saltMetal | otherMetal
)

func (r role) is(t trait) bool { return r.traits&t != 0 }

//go:embed counterions.txt
var moreCounterIons string

var counterIons struct {
	sync.Once
	roles map[uint64]role // by skeleton hash
}

func loadCounterIons() {
	counterIons.roles = map[uint64]role{}
	var k Keyer
	var reader smiles.Reader
	var m graph.Molecule
	for text, tier := range ions.Listed(ions.CounterIons + moreCounterIons) {
		if err := reader.Read([]byte(text), &m); err != nil {
			panic("canon: the embedded list of counter-ions is broken: " + err.Error())
		}
		k.Load(&m)
		hash, _ := k.SkeletonHash() // none is that symmetric
		r := role{tier: tier}
		if tier == ions.Carrier {
			r = role{ions.SaltFormer, carrier}
		}
		counterIons.roles[hash] = r
	}
}

// findRole judges a neutralised part.
func (k *Keyer) findRole(p *part) {
	m, first := &p.Molecule, p.Atoms[0]
	switch {
	case len(m.Atoms) == 1 && valence.IsSaltMetal(first.Element) && first.Isotope == 0:
		p.role = role{ions.Inorganic, saltMetal}
		return
	case len(m.Atoms) == 1 && first.Element.IsMetal():
		p.role = role{ions.Inorganic, otherMetal}
		return
	case isLone(p, hydroxide):
		p.role = role{tier: ions.Water}
		return
	}
	counterIons.Do(loadCounterIons)
	var listed bool
	if p.role, listed = counterIons.roles[k.skeletonHashOf(p)]; !listed {
		p.tier = ions.Active
	}
	carbon, reactive := hasCarbon(p), false
	for _, atom := range m.Atoms {
		reactive = reactive || atom.Charge < 0 &&
			(atom.Element == graph.Carbon || atom.Element == graph.Boron && atom.Hydrogens > 0)
		if atom.Element.IsMetal() {
			p.traits |= otherMetal
		}
		if atom.Hydrogens > 0 && (valence.HoldsMobileHydrogen(atom.Element) || valence.IsHalogen(atom.Element)) {
			p.traits |= protic
		}
	}
	switch charge := netCharge(m); {
	case !listed && charge < 0 && (reactive || !carbon):
		p.tier, p.traits = ions.Inorganic, p.traits|reactiveIon
	case carbon && p.tier >= ions.CommonAcid && (charge < 0 || k.tautomers.isAcid(m)):
		p.traits |= organicAcid
	case !listed && !carbon && isLewisAcid(m):
		p.traits |= lewisAcid
	case isLone(p, graph.Atom{Element: graph.Fluorine, Hydrogens: 1}):
		p.traits |= fluoride
	}
	if !listed && netCharge(m) > 0 {
		p.traits |= activeCation
	}
}

func isLewisAcid(m *graph.Molecule) bool {
	if len(m.Atoms) > 4 || ions.HasCharge(m) {
		return false
	}
	for a := range int32(len(m.Atoms)) {
		e := m.Atoms[a].Element
		if e == graph.Boron && m.Valence(a) == 3 ||
			e == graph.Sulfur && terminalOxygens(m, a) == 3 && m.Valence(a) == 6 {
			return true
		}
	}
	return false
}

func hasCarbon(p *part) bool {
	return slices.ContainsFunc(p.Atoms, func(atom graph.Atom) bool { return atom.Element == graph.Carbon })
}
