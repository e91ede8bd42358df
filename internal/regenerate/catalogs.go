package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"log"
	"os"
	"strings"

	"github.com/molsieve/molsieve/canon/resolve/peptide"
	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/input"
)

const (
	buildingBlocks = "building_blocks.csv"
	blockPrefix    = "Enamine-" // makes a name of a block's reagent number
)

func (d *data) buildCatalogs() error {
	return errors.Join(
		d.buildList("reagents", "sold", catalog.Purchasable, "Common reagents and research chemicals, model-labelled"),
		d.buildList("well-known", "natural", catalog.Natural, "Well-known natural products, model-labelled"),
		d.buildDrugs(),
		d.buildCommerce(),
		d.buildNatural(),
		d.buildPatented(),
		d.buildPurchasable(),
	)
}

type adder func(smiles, id string)

// build makes one starter catalog of what fill adds.
func build(name string, o catalog.BuildOptions, fill func(adder) error) error {
	o.Name, o.Sample = "starter-"+name, true
	b, err := catalog.NewBuilder(starterDir+name+".sieve", o)
	if err != nil {
		return err
	}
	defer b.Close()
	refused, seen := 0, map[string]bool{}
	if err := fill(func(smiles, id string) {
		if !seen[smiles] && b.Add(smiles, id) != nil {
			refused++
		}
		seen[smiles] = true
	}); err != nil {
		return err
	}
	info, err := b.Finish(context.Background())
	log.Printf("%s: %d molecules, %d refused, %d bytes", o.Name, info.Count, refused, info.Size)
	return err
}

func (f files) read(add adder, o input.Options, names ...string) error {
	for _, name := range names {
		if err := input.Read(name, bytes.NewReader(f[name]), o, func(r *input.Record) error {
			add(r.Text, r.ID)
			return nil
		}); err != nil {
			return err
		}
	}
	return nil
}

// idOf returns the first of the names that resolves to the compound, or "": an id is sent back as a query.
func (d *data) idOf(c *compound, names ...string) string {
	for _, name := range append(names, c.name) {
		_, isPeptide := peptide.SMILES(name)
		isSMILESLike := strings.Trim(name, "BCNOPSFIbcnops0123456789()-") == ""
		isNotation := (isPeptide || isSMILESLike) && !c.listed || d.names.read(name) != nil
		if found := d.names.only(name); found != nil && found.parent == c.parent && !isNotation {
			return name
		}
	}
	return ""
}

func (d *data) readBlocks() error {
	rows, err := csv.NewReader(bytes.NewReader(d.files[buildingBlocks])).ReadAll()
	seen := map[string]bool{}
	for _, cells := range rows {
		if c := d.names.read(cells[0]); c != nil && !seen[c.smiles] {
			asWritten := &compound{smiles: strings.Fields(cells[0])[0]}
			seen[c.smiles], d.blocks = true, append(d.blocks, row{blockPrefix + cells[1], asWritten})
		}
	}
	return err
}

func (d *data) buildPurchasable() error {
	err := build("purchasable", catalog.BuildOptions{Label: catalog.Label{
		Kind: catalog.Purchasable, Date: "2020-03", License: "MIT",
		Source: "ZINC Clean Leads (MOSES), ZINC 250k and Enamine building blocks",
	}}, func(add adder) error {
		return d.files.read(add, input.Options{},
			"train.csv.gz", "test.csv.gz", "test_scaffolds.csv.gz", "zinc250k.smiles", buildingBlocks)
	})
	return errors.Join(err, writeSearchable("blocks", d.blocks))
}

func (d *data) buildPatented() error {
	return build("patented", catalog.BuildOptions{Label: catalog.Label{
		Kind: catalog.Patented, Date: "2016-09", License: "CC0, MIT and CC BY 3.0",
		Source: "Reactions in US patents (Lowe), and ChEBI's patent references",
	}}, func(add adder) error {
		for _, t := range d.terms {
			if t.patented && t.smiles != "" {
				add(t.smiles, t.id)
			}
		}
		if err := d.files.read(add, input.Options{Reactions: true}, "USPTO_50K.csv"); err != nil {
			return err
		}
		return d.files.read(add, input.Options{Reactions: true, Column: "rxn"},
			"tpl.csv", "schneider50k.tsv", "uspto_yields_above.csv", "uspto_yields_below.csv")
	})
}

func (d *data) buildDrugs() error {
	return build("drugs", catalog.BuildOptions{Similarity: true, Label: catalog.Label{
		Kind: catalog.Purchasable, Date: "2023-10", License: "CC BY-SA 3.0 and MIT",
		Source: "Approved drugs (ChEMBL, and a model's additions); not a vendor's list, and some are controlled",
	}}, func(add adder) error {
		for _, drug := range d.drugs {
			add(drug.smiles, d.idOf(drug.compound, drug.name))
		}
		for _, it := range d.tagged("drug") {
			add(it.smiles, d.idOf(it.compound, it.name))
		}
		return nil
	})
}

// tagged returns the items of the lists that have a tag, each compound once.
func (d *data) tagged(tag string) (items []*item) {
	seen := map[*compound]bool{}
	for _, it := range d.items {
		if it.has(tag) && !seen[it.compound] {
			seen[it.compound], items = true, append(items, it)
		}
	}
	return items
}

// buildList builds a catalog of the lists' items, and a table of them for people to read.
func (d *data) buildList(name, tag string, kind catalog.Kind, source string) error {
	table := "# " + source + ". `go run ./internal/regenerate` writes this from its lists.\n" +
		"# The origin is that of the structure. \"checked\" means that a package or OPSIN agrees with the model.\n" +
		"name\tsmiles\torigin\n"
	label := catalog.Label{Kind: kind, Date: "2026-12", License: "MIT, CC BY 3.0 and CC BY-SA 3.0", Source: source}
	return build(name, catalog.BuildOptions{Label: label, Similarity: true}, func(add adder) error {
		for _, it := range d.tagged(tag) {
			origin := it.origin.String()
			if it.confirmed {
				origin += ", checked"
			}
			add(it.smiles, d.idOf(it.compound, it.name))
			table += it.name + "\t" + it.smiles + "\t" + origin + "\n"
		}
		return os.WriteFile(starterDir+name+".tsv", []byte(table), 0o666)
	})
}
