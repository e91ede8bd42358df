package main

import (
	"errors"
	"log"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/catalog"
)

func (d *data) buildNatural() error {
	rows := d.naturalRows()
	err := build("natural", catalog.BuildOptions{Label: catalog.Label{
		Kind: catalog.Natural, Date: "2023", License: "MIT and CC BY", Source: "HerbiV, MIBiG 3.1 and ChEBI 105",
	}}, func(add adder) error {
		for _, r := range rows {
			add(r.smiles, "")
		}
		return nil
	})
	return errors.Join(err, writeSearchable("natural", rows))
}

// naturalRows returns the natural products of the packages, with their ids. HerbiV lists whatever was
// detected in a herb, and ChEBI's classes hold made compounds. So a drug, solvent or reagent stays out
// unless MIBiG or the model-labelled lists call it natural.
func (d *data) naturalRows() (rows []row) {
	made, known := map[string]bool{}, map[string]bool{}
	for _, drug := range d.drugs {
		made[drug.skeleton] = true
	}
	for _, it := range d.items {
		made[it.skeleton], known[it.skeleton] = true, known[it.skeleton] || it.has("natural")
	}
	seen, dropped := map[*compound]bool{}, map[string]bool{}
	add := func(r row, isForeign bool) {
		switch {
		case r.compound == nil || seen[r.compound]:
		case isForeign && !known[r.skeleton]:
			dropped[r.compound.name] = true
		default:
			seen[r.compound], rows = true, append(rows, row{d.idOf(r.compound, r.name), r.compound})
		}
	}
	for _, r := range d.microbial {
		known[r.skeleton] = true
	}
	for _, t := range d.naturalProducts() {
		if c := d.ofTerm[t]; c != nil {
			add(row{t.name, c}, made[c.skeleton])
		}
	}
	for _, r := range d.microbial {
		add(r, false)
	}
	foreign := d.below("xenobiotic", "solvent", "phthalate ester", "organochlorine pesticide", "carbamate pesticide")
	for t, c := range d.ofTerm {
		hasRole := slices.ContainsFunc(t.roles, func(id string) bool { return foreign[id] })
		if c != nil && (hasRole || foreign[t.id] || len(t.genericNames) > 0) {
			made[c.skeleton] = true
		}
	}
	for _, r := range rows {
		known[r.skeleton] = true
	}
	for _, r := range d.herbal {
		add(r, made[r.skeleton] || !isPlantLike(r))
	}
	log.Printf("natural: %d drugs, solvents, reagents and the like are left out", len(dropped))
	return rows
}

// isPlantLike reports whether a herb may have made a compound, and not taken it up from its soil or flask.
func isPlantLike(r row) bool {
	for element := range r.elements {
		// Natural chlorine and bromine come in large molecules, or in the salt of an alkaloid.
		const sesquiterpene = 15
		isHalogen := (element == "Cl" || element == "Br") && r.elements["C"] >= sesquiterpene && r.elements["O"] > 0
		if !strings.Contains(" C N O S P Se Na K Mg Ca ", " "+element+" ") && !isHalogen {
			return false
		}
	}
	name := strings.ToLower(r.name)
	return r.elements["C"] > 0 && !strings.Contains(name, "phthalate") && !strings.Contains(name, "boc-")
}
