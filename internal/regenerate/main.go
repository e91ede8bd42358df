// Regenerate makes the data that molsieve embeds: the starter set and the table of names.
// Run it from the project's root. It needs apt-get and dpkg-deb for the one Debian package.
//
//	go run ./internal/regenerate [-cache FOLDER]
package main

import (
	"errors"
	"flag"
	"log"
)

const (
	starterDir = "catalog/internal/starter/"
	namesFile  = "canon/resolve/names.zip"
)

func main() {
	cache := flag.String("cache", ".cache/packages", "the `folder` that keeps the downloaded packages")
	flag.Parse()
	log.SetFlags(0)
	if err := run(*cache); err != nil {
		log.Fatal(err)
	}
}

func run(cache string) error {
	files, err := fetchAll(cache)
	if err != nil {
		return err
	}
	chebi := readChEBI(files)
	names := collectNames(files, chebi)
	return errors.Join(
		names.write(namesFile),
		buildLists(names),
		buildNatural(files, chebi),
		buildPatented(files, chebi),
		buildPurchasable(files),
	)
}
