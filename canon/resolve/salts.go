package resolve

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/molsieve/molsieve/canon/graph"
)

var (
	adductParts = splitter(`^(.+?) ?(·|\.|\*| x ) ?(\d{1,2}|x|n|0\.5|1/2)? ?([A-Za-z][^·.*]*)$`)
	saltParts   = splitter(`(?i)^(.+?),?[ -]\(?(\d)?([a-z][a-z0-9]*)\)?(?: salt)?$`)
	metalParts  = splitter(`(?i)^([a-z]+) ?(?:\((i{1,3}|iv)\) ?| )(.+)$`)
)

// readAdduct reads parts with a dot between them: EDC·HCl, CuSO4·5H2O.
func readAdduct(text string) (meaning, error) {
	parts := adductParts(text)
	if parts == nil {
		return meaning{}, errUnknown
	}
	added, known := addends()[strings.ToLower(parts[4])]
	second := meaning{smiles: added.smiles, name: parts[4]}
	ways := []func(string) (meaning, error){readCompound, readAdduct, readLongSMILES}
	if !known || added.kind == cation {
		var err error
		if second, err = readCompound(parts[4]); err != nil {
			return meaning{}, errUnknown
		}
		ways = ways[:2] // CCO.Na is a broken SMILES
	}
	m, err := firstKnown(parts[1], ways...)
	if err != nil {
		return m, err
	}
	count, _ := strconv.Atoi(parts[3])
	m.smiles += strings.Repeat("."+second.smiles, max(count, 1))
	m.name, m.warning = m.name+"·"+parts[3]+second.name, joinWarnings(m.warning, second.warning)
	return m, nil
}

// readLongSMILES reads the first part of CCN·HCl. One or two letters are likelier to be a formula.
func readLongSMILES(text string) (meaning, error) {
	if len(text) < 3 || looksAbbreviated(text) || len(parse(text).Atoms) == 0 {
		return meaning{}, errUnknown
	}
	return meaning{smiles: text, name: text}, nil
}

// readSalt reads a name with a counter-ion or solvent after it: metformin HCl, diclofenac sodium.
func readSalt(text string) (meaning, error) {
	parts := saltParts(text)
	if parts == nil {
		return meaning{}, errUnknown
	}
	added, count, ok := findAddend(parts[3])
	if !ok {
		return meaning{}, errUnknown
	}
	if parts[2] != "" {
		count, _ = strconv.Atoi(parts[2])
	}
	read := readCompound
	if added.kind == solvent {
		read = readSubstance
	}
	m, err := read(parts[1])
	if err != nil {
		return m, err
	}
	base := parse(m.smiles)
	switch {
	case added.kind == solvent:
		m.smiles += strings.Repeat("."+added.smiles, max(count, 1))
	case base.Components() != 1:
		ok = false
	case added.kind == cation:
		m.smiles, ok = metalSalt(base, added.smiles, max(count, 1))
	case netCharge(base) > 0:
		m.smiles, ok = metalSalt(parse(added.smiles), m.smiles, 0)
	case added.kind == halide || !slices.ContainsFunc(atomsOf(base), basicIn(base)):
		ok = false // benzyl chloride and cortisone acetate are no salts
	default:
		m.smiles += strings.Repeat("."+added.smiles, max(count, 1))
		if added.kind == esterAcid && slices.ContainsFunc(atomsOf(base), hydroxylIn(base)) {
			m.warn("%s was taken for a salt; if it is an ester, send its SMILES", text)
		}
	}
	if !ok {
		return meaning{}, errUnknown
	}
	m.name += strings.ToLower(text[len(parts[1]):])
	return m, nil
}

// readMetalSalt reads a cation with an anion after it: caesium pivalate, copper(II) triflate.
func readMetalSalt(text string) (meaning, error) {
	parts := metalParts(text)
	if parts == nil {
		return meaning{}, errUnknown
	}
	metal, count, ok := findAddend(parts[1])
	if symbol, known := variableMetals[strings.ToLower(parts[1])]; parts[2] != "" {
		charge := slices.Index([]string{"i", "ii", "iii", "iv"}, strings.ToLower(parts[2])) + 1
		metal, count, ok = addend{fmt.Sprintf("[%s+%d]", symbol, charge), cation}, 0, known
	}
	if !ok || metal.kind != cation {
		return meaning{}, errUnknown
	}
	anion := strings.ToLower(parts[3])
	acid, known := addends()[anion]
	m := meaning{smiles: acid.smiles}
	if !known || acid.kind == cation || acid.kind == solvent {
		if stem, isAnion := strings.CutSuffix(anion, "ate"); isAnion {
			anion = stem + "ic acid"
		}
		var err error
		if m, err = readListed(anion); err != nil {
			return meaning{}, errUnknown
		}
	}
	if m.smiles, ok = metalSalt(parse(m.smiles), metal.smiles, count); !ok {
		return meaning{}, errUnknown
	}
	m.name = text
	return m, nil
}

// metalSalt returns the neutral salt of an acid with count cations, or with as many as its strong
// acid groups take if count is 0.
func metalSalt(acid *graph.Molecule, cation string, count int) (string, bool) {
	charge := netCharge(parse(cation))
	sites := slices.DeleteFunc(atomsOf(acid), func(a int32) bool { return acidity(acid, a) == 0 })
	slices.SortStableFunc(sites, func(a, b int32) int { return acidity(acid, b) - acidity(acid, a) })
	strong := len(slices.DeleteFunc(slices.Clone(sites), func(a int32) bool { return acidity(acid, a) < strongAcid }))
	taken := max(strong, 1)
	if count > 0 {
		taken = min(max(taken, count), max(count*charge+netCharge(acid), 0))
	}
	if acid.Components() != 1 || taken > len(sites) {
		return "", false
	}
	for _, a := range sites[:taken] {
		acid.Atoms[a].Hydrogens--
		acid.Atoms[a].Charge--
	}
	anion := -netCharge(acid)
	if anion <= 0 {
		return "", false
	}
	anions := 1
	for anions*anion%charge != 0 {
		anions++
	}
	return strings.Repeat(write(acid)+".", anions) + cation + strings.Repeat("."+cation, anions*anion/charge-1), true
}

// strongAcid is the least acidity of an oxoacid or hydrogen halide.
const strongAcid = 10

// acidity ranks the atoms that can lose a proton, and is 0 for the others. It needs to be only
// roughly right, since a parent key ignores where the protons are.
func acidity(m *graph.Molecule, a int32) (rank int) {
	atom := m.Atoms[a]
	switch {
	case atom.Hydrogens == 0 || atom.Charge != 0 || atom.Element == graph.Carbon:
		return 0
	case m.Degree(a) == 0:
		return strongAcid
	}
	for _, n := range m.Neighbors(a) {
		for _, next := range m.Neighbors(n.Atom) {
			switch isOxo := m.Atoms[next.Atom].Element == graph.Oxygen; {
			case m.Bonds[next.Bond].Order != 2:
			case isOxo && atom.Element == graph.Oxygen:
				rank += strongAcid
			case isOxo || atom.Element != graph.Nitrogen:
				rank += 2
			default:
				rank++
			}
		}
	}
	return rank
}

func atomsOf(m *graph.Molecule) []int32 {
	atoms := make([]int32, len(m.Atoms))
	for a := range atoms {
		atoms[a] = int32(a)
	}
	return atoms
}

func netCharge(m *graph.Molecule) (charge int) {
	for _, atom := range m.Atoms {
		charge += int(atom.Charge)
	}
	return charge
}

// basicIn tests for a nitrogen or phosphorus that an acid can protonate: no amide, nitrile or nitro group.
func basicIn(m *graph.Molecule) func(int32) bool {
	return func(a int32) bool {
		atom := m.Atoms[a]
		if atom.Element != graph.Nitrogen && atom.Element != graph.Phosphorus || m.Valence(a) != 3 {
			return false
		}
		return !slices.ContainsFunc(m.Neighbors(a), func(n graph.Neighbor) bool {
			return m.Bonds[n.Bond].Order == 3 || hasOxo(m, n.Atom)
		})
	}
}

// hydroxylIn tests for the oxygen of an alcohol or phenol.
func hydroxylIn(m *graph.Molecule) func(int32) bool {
	return func(a int32) bool {
		return m.Atoms[a].Element == graph.Oxygen && m.Atoms[a].Hydrogens == 1 && acidity(m, a) < strongAcid
	}
}

func hasOxo(m *graph.Molecule, a int32) bool {
	return slices.ContainsFunc(m.Neighbors(a), func(n graph.Neighbor) bool {
		return m.Bonds[n.Bond].Order == 2 && m.Atoms[n.Atom].Element == graph.Oxygen
	})
}
