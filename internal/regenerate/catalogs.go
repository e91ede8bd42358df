package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/input"
)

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

func buildPurchasable(f files) error {
	var blocks []string
	seen := map[string]bool{}
	err := build("purchasable", catalog.BuildOptions{Label: catalog.Label{
		Kind: catalog.Purchasable, Date: "2020-03", License: "MIT",
		Source: "ZINC Clean Leads (MOSES), ZINC 250k and Enamine building blocks",
	}}, func(add adder) error {
		if err := f.read(add, input.Options{}, "train.csv.gz", "test.csv.gz", "test_scaffolds.csv.gz", "zinc250k.smiles"); err != nil {
			return err
		}
		return f.read(func(smiles, id string) {
			add(smiles, id)
			if keys, err := canon.KeysOf(smiles); err == nil && !keys.Wildcard && !seen[keys.Exact] {
				seen[keys.Exact], blocks = true, append(blocks, strings.Fields(smiles)[0]+"\t"+id+"\n")
			}
		}, input.Options{}, "building_blocks.csv")
	})
	if err != nil {
		return err
	}
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	w.Comment = strconv.Itoa(len(blocks))
	_, _ = w.Write([]byte(strings.Join(blocks, ""))) // to memory
	_ = w.Close()
	return os.WriteFile(starterDir+"blocks.tsv.gz", packed.Bytes(), 0o666)
}

func buildPatented(f files, chebi ontology) error {
	return build("patented", catalog.BuildOptions{Label: catalog.Label{
		Kind: catalog.Patented, Date: "2016-09", License: "CC0, MIT and CC BY 3.0",
		Source: "Reactions in US patents (Lowe), and ChEBI's patent references",
	}}, func(add adder) error {
		for _, t := range chebi.terms {
			if t.patented && t.smiles != "" {
				add(t.smiles, t.id)
			}
		}
		if err := f.read(add, input.Options{Reactions: true}, "USPTO_50K.csv"); err != nil {
			return err
		}
		return f.read(add, input.Options{Reactions: true, Column: "rxn"}, "tpl.csv", "schneider50k.tsv", "uspto_yields_above.csv", "uspto_yields_below.csv")
	})
}

func buildNatural(f files, chebi ontology) error {
	return build("natural", catalog.BuildOptions{Label: catalog.Label{
		Kind: catalog.Natural, Date: "2023", License: "MIT and CC BY", Source: "HerbiV, MIBiG 3.1 and ChEBI 105",
	}}, func(add adder) error {
		for _, t := range chebi.naturalProducts() {
			add(t.smiles, t.id)
		}
		for line := range strings.Lines(string(f["mibig_spectral_library_3_1.mgf"])) {
			if smiles, ok := strings.CutPrefix(line, "SMILES="); ok {
				add(strings.ReplaceAll(strings.TrimSpace(smiles), `\\`, `\`), "")
			}
		}
		return f.read(add, input.Options{}, "HerbiV_chemicals.csv")
	})
}

func buildLists(names *nameTable) error {
	if err := buildList(names, "reagents", catalog.Purchasable, "Common reagents and solvents, model-labelled"); err != nil {
		return err
	}
	return buildList(names, "well-known", catalog.Natural, "Well-known natural products, model-labelled")
}

// buildList looks up the structures of a list's names, writes them into it, and builds it.
// A line whose origin is "model" keeps its own structure.
func buildList(names *nameTable, list string, kind catalog.Kind, source string) error {
	path := starterDir + list + ".tsv"
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var updated strings.Builder
	label := catalog.Label{Kind: kind, Date: "2026-12", License: "MIT and CC BY 3.0", Source: source}
	return build(list, catalog.BuildOptions{Label: label, Similarity: true}, func(add adder) error {
		var missing []string
		for line := range strings.Lines(string(text)) {
			cells := strings.Split(strings.TrimSpace(line), "\t")
			if strings.HasPrefix(line, "#") || cells[0] == "name" {
				updated.WriteString(line)
				continue
			}
			if len(cells) < 3 || cells[2] != "model" {
				found := names.meanings(resolve.Fold(cells[0]))
				if len(found) != 1 {
					missing = append(missing, cells[0])
					continue
				}
				cells = []string{cells[0], found[0].Exact, found[0].origin}
			}
			add(cells[1], cells[0])
			updated.WriteString(strings.Join(cells, "\t") + "\n")
		}
		if len(missing) > 0 {
			return fmt.Errorf("%s: the packages have no single structure for: %s", path, strings.Join(missing, "; "))
		}
		return os.WriteFile(path, []byte(updated.String()), 0o666)
	})
}
