// Library checks a few molecules with the Go library.
package main

import (
	"fmt"
	"log"

	"github.com/molsieve/molsieve/catalog"
)

func main() {
	for _, molecule := range []string{"CC(=O)Oc1ccccc1C(=O)O", "morphine"} {
		for _, kind := range catalog.Kinds() {
			result, err := catalog.Starter().Check(molecule, kind)
			if err != nil {
				log.Fatal(err)
			}
			fmt.Println(molecule, kind, result.Verdict)
		}
	}
}
