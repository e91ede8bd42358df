// Molsieve tells whether a molecule can be bought, appears in a patent or is a
// known natural product, from catalogs on this machine.
package main

import (
	"os"

	"github.com/molsieve/molsieve/internal/cli"
)

func main() { os.Exit(cli.Main()) }
