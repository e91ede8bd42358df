package scheme2

import (
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/label"
)

// hashIsomer hashes the parent's skeletons with their lasting stereo.
func (k *Keyer) hashIsomer() {
	k.findParent()
	tautomers := false
	for _, p := range k.parent {
		colored := k.withLastingStereo(p)
		p.isomerHash = k.leastHash(colored.Molecule, func(form *graph.Molecule) (uint64, error) {
			return k.exact.HashColored(form, colored.Colors, colored.Orders)
		})
		k.stereo, tautomers = k.stereo || k.exact.HasStereo(), tautomers || mayHaveOthers(colored)
	}
	if k.stereo && tautomers {
		k.isomers = withoutRepeats(append(k.isomers[:0], k.parent...), isomerOf)
		k.isomerHash = sum(k.isomers, isomerOf)
	}
}

// Variants reports whether another parent with this skeleton may be a tautomer, and a stereoisomer.
func (k *Keyer) Variants() (tautomers, stereoisomers bool) {
	k.findParent()
	for _, p := range k.parent {
		m, t := &k.spare, &k.tautomers
		m.CopyFrom(&p.Molecule)
		t.color(m)
		for a := range m.Atoms {
			m.Atoms[a].Parity = graph.Clockwise
		}
		for b := range m.Bonds {
			if bond := &m.Bonds[b]; bond.Order == 2 {
				bond.Geometry = graph.Cis
			}
		}
		t.eraseTurning()
		tautomers, stereoisomers = tautomers || mayHaveOthers(t.Problem()), stereoisomers || k.exact.AllowsStereo(m)
	}
	return tautomers, stereoisomers
}

func isomerOf(p *part) uint64 { return p.isomerHash }

// withLastingStereo returns a copy of a part under its skeleton's colours, with the marks that no tautomer touches.
func (k *Keyer) withLastingStereo(p *part) label.Problem {
	k.exactHashOf(p) // for the marks that it erases
	m, t := &k.spare, &k.tautomers
	m.CopyFrom(&p.Molecule)
	if !slices.ContainsFunc(m.Bonds, func(bond graph.Bond) bool { return bond.Geometry != graph.NoGeometry }) {
		return k.colorSkeleton(m)
	}
	t.color(m)
	t.eraseTurning()
	return t.Problem()
}

// eraseTurning erases the geometry of each double bond that is single in a tautomer one short step away, as
// in an amidine or the enol of a 1,3-diketone. Longer shifts do not count: on paper they reach the double
// bond of urocanic or coumaric acid, whose isomers can be bottled. A centre is never given up.
func (t *tautomers) eraseTurning() {
	for i := range t.m.Bonds {
		bond := &t.m.Bonds[i]
		if a, b := bond.From, bond.To; bond.Geometry != graph.NoGeometry &&
			t.MobileHydrogens(a) > 0 && (t.takesFrom(a, b) || t.takesFrom(b, a)) {
			bond.Geometry = graph.NoGeometry
		}
	}
}

// takesFrom reports whether an end of a double bond can take a hydrogen from a heteroatom on the other.
func (t *tautomers) takesFrom(end, other int32) bool {
	m := t.m
	hasDonor := slices.ContainsFunc(m.Neighbors(other), func(n graph.Neighbor) bool {
		return n.Atom != end && takesHydrogen(m, n.Atom)
	})
	if m.Atoms[end].Element == graph.Carbon {
		return hasDonor && m.Atoms[other].Element == graph.Carbon && t.isActivated(end)
	}
	return hasDonor && takesHydrogen(m, end)
}
