package scheme2

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/ions"
)

// mixture is what the parts have between them.
type mixture struct {
	traits         trait
	top, topOfRest ions.Tier // the highest tier, and the highest of a part that is no metal
	metalCharge    int       // of the other metals, less that of the reactive anions
	anion          bool      // something that a metal can have made a salt of
	proticAcid     bool
}

func survey(parts []*part) (x mixture) {
	for _, p := range parts {
		x.traits, x.top = x.traits|p.traits, max(x.top, p.tier)
		if p.is(otherMetal | reactiveIon) {
			x.metalCharge += netCharge(&p.Molecule)
		}
		if p.is(metal) {
			continue
		}
		x.topOfRest = max(x.topOfRest, p.tier)
		x.proticAcid = x.proticAcid || p.tier > ions.Water && p.is(protic|organicAcid)
		x.anion = x.anion || p.tier > ions.Solvent || isLone(p, hydroxide)
	}
	x.anion = x.anion || x.proticAcid
	return x
}

// stripCounterIons returns the parts that make up the parent. Those of the highest tier stay, so
// something always remains; so does each ion that makes the reagent.
func (k *Keyer) stripCounterIons(parts []*part) []*part {
	for _, p := range parts {
		k.findRole(p)
	}
	x := survey(parts)
	// Many sources draw a sodium salt as the acid beside [Na], which toolkits turn into [NaH].
	if x.traits&metal == saltMetal && x.proticAcid {
		parts = slices.DeleteFunc(parts, func(p *part) bool { return isLone(p, hydride) })
		x = survey(parts)
	}
	bareMetal := x.traits&metal != 0 && !x.anion // perhaps in a solvent, which then says all there is
	for _, p := range parts {
		if atom := &p.Atoms[0]; p.is(saltMetal) && atom.Charge == 0 && x.anion {
			atom.Charge = saltMetalCharge(atom.Element)
		}
		bareMetal = bareMetal && (!p.is(metal) || len(p.Atoms) == 1 && p.Atoms[0].Charge == 0)
	}
	// A metal that its carbanions balance, as in a ferrocene, is a whole compound, and can have salts.
	balanced := x.traits&otherMetal != 0 && x.traits&reactiveIon != 0 && x.metalCharge <= 0
	if balanced && x.metalCharge == 0 && slices.ContainsFunc(parts, isCarbanion) {
		x.top = ions.Active
	}
	// The salt of an ordinary acid is a form of that acid. An alkoxide, an amide or a cyanide is not.
	cationsStay := x.traits&reactiveIon != 0 || x.traits&organicAcid == 0
	onlyCounterIons := x.top <= ions.SaltFormer
	carriersStay := cationsStay || onlyCounterIons
	anionsStay := x.traits&otherMetal != 0 && !balanced ||
		cationsStay && x.traits&saltMetal != 0 || carriersStay && x.traits&carrier != 0
	return slices.DeleteFunc(parts, func(p *part) bool {
		stays := p.tier == x.top || p.is(otherMetal|reactiveIon)
		switch {
		case stays || p.tier == ions.Proton:
		case x.traits&lewisAcid != 0:
			stays = true
		case p.is(saltMetal):
			stays = cationsStay
		case p.is(carrier):
			stays = carriersStay
		case p.is(fluoride) && (onlyCounterIons || x.traits&activeCation != 0):
			stays = true
		case p.tier > ions.Solvent:
			stays = anionsStay && (p.tier == ions.Inorganic || p.is(organicAcid))
		case bareMetal:
			stays = p.tier == x.topOfRest
		case p.tier == ions.Solvent:
			stays = anionsStay && p.is(protic) && onlyCounterIons
		default:
			stays = anionsStay && isLone(p, hydroxide)
		}
		return !stays
	})
}

func saltMetalCharge(e graph.Element) int8 {
	const magnesium, calcium, strontium, barium = 12, 20, 38, 56
	if e == magnesium || e == calcium || e == strontium || e == barium {
		return 2
	}
	return 1
}

func isCarbanion(p *part) bool { return p.is(reactiveIon) && hasCarbon(p) }
