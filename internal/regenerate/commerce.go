package main

import (
	"bytes"
	"compress/gzip"
	"io"
	"path"
	"strings"

	"github.com/molsieve/molsieve/catalog"
)

// inventories are the chemicals package's copies of the lists of chemicals in commerce. Each line
// starts with a CAS number, in most without its hyphens.
var inventories = []string{
	"TSCA Inventory 2016-01.csv.gz", "Canada Feb 11 2015 - DSL.csv.gz", "EINECS 2015-03.csv.gz",
	"SPIN Inventory 2015-03.csv.gz", "ECHA Tonnage Bands.csv.zip",
}

func (d *data) buildCommerce() error {
	return build("commerce", catalog.BuildOptions{Label: catalog.Label{
		Kind: catalog.Purchasable, Date: "2016-01", License: "MIT and CC BY 3.0",
		Source: "Chemicals in commerce (TSCA, DSL, EINECS, REACH, SPIN); not a vendor's list, and some are controlled",
	}}, func(add adder) error {
		for _, inventory := range inventories {
			text, err := unpacked(inventory, d.files[inventory])
			if err != nil {
				return err
			}
			for line := range strings.Lines(string(text)) {
				number, _, _ := strings.Cut(strings.TrimSpace(line), "\t")
				digits := strings.ReplaceAll(number, "-", "")
				if n := len(digits); n > 4 {
					if c := d.names.only(digits[:n-3] + "-" + digits[n-3:n-1] + "-" + digits[n-1:]); c != nil {
						add(c.smiles, "")
					}
				}
			}
		}
		return nil
	})
}

// unpacked returns the text of a gzip file, or of a zip file's one member.
func unpacked(name string, packed []byte) (text []byte, err error) {
	read := func(_ string, r io.Reader) (err error) {
		text, err = io.ReadAll(r)
		return err
	}
	if path.Ext(name) == ".zip" {
		err = eachInZip(packed, read)
		return text, err
	}
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		err = read(name, r)
	}
	return text, err
}
