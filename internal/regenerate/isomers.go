package main

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/canon/resolve"
)

// addEnantiomers names both forms of each drug or listed compound that has one stereocentre: (S)-ibuprofen.
func (d *data) addEnantiomers(t tools) error {
	rows := slices.Clone(d.drugs)
	for _, it := range d.items {
		for _, name := range append([]string{it.name}, it.others...) {
			if it.smiles != "" && it.standing == "" && !isAbbreviation(name) && !isCAS(name) {
				rows = append(rows, row{name, it.compound})
			}
		}
	}
	rows = slices.DeleteFunc(rows, func(r row) bool {
		return isomerPrefix.MatchString(r.name) && !strings.ContainsAny(r.name[:1], "123456789")
	})
	var structures []string
	for _, r := range rows {
		structures = append(structures, r.smiles)
	}
	pairs, err := t.enantiomers(structures)
	for _, r := range rows {
		for i, smiles := range strings.Fields(pairs[r.smiles]) {
			name := []string{"(R)-", "(S)-"}[i] + r.name
			d.names.add(claim{d.names.get(smiles, name, rdkit), rdkit, title}, name)
		}
	}
	return err
}

var isomerPrefix = regexp.MustCompile(`(?i)^([ompdl]|\d+(,\d+)*|cis|trans|\([rs+-]\))-`)

// findIsomers notes the isomers that a name without its locants could be. PubChem has picoline as
// a synonym of 2-picoline alone.
func (n *nameTable) findIsomers() {
	for _, key := range slices.Sorted(maps.Keys(n.written)) {
		name := n.written[key]
		bare := resolve.Fold(isomerPrefix.ReplaceAllString(name, ""))
		claims := n.contenders(bare)
		if bare == key || len(claims) == 0 || claims[0].rank <= isomerClass {
			continue
		}
		own, isomer := n.settle(bare), n.only(name)
		if len(own) != 1 || isomer == nil || isomer.parent == own[0].parent ||
			!maps.Equal(isomer.elements, own[0].elements) {
			continue
		}
		// A name that states no stereochemistry covers its stereoisomers.
		isCovered := isomer.agreesWith(own[0].compound) && (!own[0].stereo || !isomer.stereo)
		isNoted := slices.ContainsFunc(n.isomers[bare], func(m meaning) bool { return m.parent == isomer.parent })
		if !isCovered && !isNoted {
			n.isomers[bare] = append(n.isomers[bare], meaning{compound: isomer, standing: lessLikely})
		}
	}
}
