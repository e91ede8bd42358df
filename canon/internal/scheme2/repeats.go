package scheme2

import (
	"cmp"
	"slices"

	"github.com/molsieve/molsieve/canon/internal/ions"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// reduce drops the repeats of each part, except where a ratio makes the compound: Et2AlCl is not
// EtAlCl2, a chromate no dichromate, and a carbonate no bicarbonate.
func (k *Keyer) reduce(parts []*part) []*part {
	if len(parts) == 1 {
		return parts
	}
	sortBy(parts, k.skeletonHashOf)
	kinds, traits := 0, trait(0)
	for i, p := range parts {
		if traits |= p.traits; i == 0 || p.skeletonHash != parts[i-1].skeletonHash {
			kinds++
		}
	}
	switch {
	case kinds == 2 && traits&saltMetal != 0:
		if salt := k.acidSalt(parts); salt != nil {
			return salt
		}
	case traits&otherMetal != 0 && traits&reactiveIon != 0:
		for _, p := range parts {
			if p.is(otherMetal | reactiveIon) {
				p.traits |= counted
			}
		}
	}
	if kinds == len(parts) {
		return parts
	}
	return withoutRepeats(parts, k.exactHashOf)
}

// acidSalt returns the salt of an inorganic acid with several protons, in the ratio that says how many
// the metal replaces; or nil for any other pair. The anion's charge outranks the numbers drawn.
func (k *Keyer) acidSalt(parts []*part) []*part {
	var cation, acid *part
	var cations, acids, drawnCharge int
	for _, p := range parts {
		if p.is(saltMetal) {
			cation, cations = p, cations+1
		} else {
			acid, acids, drawnCharge = p, acids+1, drawnCharge+p.drawnCharge
		}
	}
	isAnotherAcid := func(p *part) bool { return !p.is(saltMetal) && k.exactHashOf(p) != k.exactHashOf(acid) }
	if acid == nil || acid.tier != ions.Inorganic && hasCarbon(acid) || netCharge(&acid.Molecule) != 0 ||
		slices.ContainsFunc(parts, isAnotherAcid) {
		return nil
	}
	protons, charge := 0, int(cation.Atoms[0].Charge)
	for _, atom := range acid.Atoms {
		if valence.HoldsMobileHydrogen(atom.Element) {
			protons += int(atom.Hydrogens)
		}
	}
	if protons < 2 || charge < 1 || len(acid.Atoms) == 1 {
		return nil
	}
	replaced := -drawnCharge / acids
	if replaced < 1 {
		replaced = charge * cations / acids
	}
	replaced = min(max(replaced, 1), protons)
	cation.traits, acid.traits = cation.traits|counted, acid.traits|counted
	parts, divisor := parts[:0], gcd(replaced, charge)
	for range replaced / divisor {
		parts = append(parts, cation)
	}
	for range charge / divisor {
		parts = append(parts, acid)
	}
	return parts
}

// withoutRepeats keeps one of each part, and of those that are counted, the fewest that keep their ratio.
func withoutRepeats(parts []*part, hashOf func(*part) uint64) []*part {
	sortBy(parts, hashOf)
	runAt := func(start int) (length int) {
		for start+length < len(parts) && hashOf(parts[start+length]) == hashOf(parts[start]) {
			length++
		}
		return length
	}
	divisor := 0
	for start := 0; start < len(parts); start += runAt(start) {
		if parts[start].is(counted) {
			divisor = gcd(divisor, runAt(start))
		}
	}
	kept := 0
	for start := 0; start < len(parts); {
		length, copies := runAt(start), 1
		if parts[start].is(counted) {
			copies = length / divisor
		}
		kept, start = kept+copy(parts[kept:], parts[start:start+copies]), start+length
	}
	return parts[:kept]
}

func sortBy(parts []*part, hashOf func(*part) uint64) {
	slices.SortFunc(parts, func(a, b *part) int { return cmp.Compare(hashOf(a), hashOf(b)) })
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
