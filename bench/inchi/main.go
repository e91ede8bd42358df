// Inchi prints a SMILES for each InChI on standard input, or "!" and the refusal, for inchi.py.
package main

import (
	"bufio"
	"fmt"
	"log"
	"os"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/inchi"
	"github.com/molsieve/molsieve/canon/smiles"
)

func main() {
	in, out := bufio.NewScanner(os.Stdin), bufio.NewWriter(os.Stdout)
	var (
		m      graph.Molecule
		writer smiles.Writer
	)
	for in.Scan() {
		if err := inchi.Read(in.Bytes(), &m); err != nil {
			fmt.Fprintln(out, "!", err)
		} else {
			fmt.Fprintf(out, "%s\n", writer.Append(nil, &m, nil))
		}
	}
	if err := in.Err(); err != nil {
		log.Fatal(err)
	}
	if err := out.Flush(); err != nil {
		log.Fatal(err)
	}
}
