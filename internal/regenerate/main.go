// Regenerate makes the data that molsieve embeds: the starter set and the table of names.
// Run it from the project's root. It needs apt-get and dpkg-deb for the one Debian package, python3
// with RDKit for InChIKeys and R and S, and Java for OPSIN, which checks systematic names.
//
//	go run ./internal/regenerate [-cache FOLDER] [-names]
package main

import (
	"errors"
	"flag"
	"log"
	"strings"
)

const (
	starterDir = "catalog/internal/starter/"
	namesFile  = "canon/resolve/names.zip"
)

func main() {
	cache := flag.String("cache", ".cache/packages", "the `folder` that keeps the downloaded packages")
	namesOnly := flag.Bool("names", false, "make only the table of names")
	flag.Parse()
	log.SetFlags(0)
	if err := run(*cache, *namesOnly); err != nil {
		log.Fatal(err)
	}
}

func run(cache string, namesOnly bool) error {
	files, err := fetchAll(cache)
	if err != nil {
		return err
	}
	d := &data{files: files}
	if err := d.collect(tools{cache, files}); err != nil {
		return err
	}
	d.names.reportAgreement()
	reportLists(d.items)
	if err := d.names.write(namesFile, tools{cache, files}, d.blocks); err != nil || namesOnly {
		return err
	}
	return d.buildCatalogs()
}

// data is all that the table and the catalogs are made from.
type data struct {
	files files
	names *nameTable
	*sources
	items  []*item
	blocks []row
}

func (d *data) collect(t tools) (err error) {
	if d.names, err = newNameTable(); err != nil {
		return err
	}
	if d.sources, err = readSources(d.files, d.names); err != nil {
		return err
	}
	if d.items, err = readLists(); err != nil {
		return err
	}
	var listed []string
	for _, it := range d.items {
		for _, name := range append([]string{it.name}, it.others...) {
			listed = append(listed, strings.TrimPrefix(name, lessLikely))
		}
	}
	if err := d.names.derive(t, listed); err != nil {
		return err
	}
	if err := d.names.addLists(d.items); err != nil {
		return err
	}
	d.addBrands(d.names)
	if err := errors.Join(d.addEnantiomers(t), d.names.derive(t, nil)); err != nil {
		return err
	}
	d.names.findIsomers()
	return d.readBlocks()
}
