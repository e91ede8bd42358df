package inchi_test

import (
	"fmt"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/inchi"
	"github.com/molsieve/molsieve/canon/smiles"
)

func ExampleRead() {
	var m graph.Molecule
	if err := inchi.Read([]byte("InChI=1S/C2H5NO/c1-2(3)4/h1H3,(H2,3,4)"), &m); err == nil {
		fmt.Printf("%s\n", new(smiles.Writer).Append(nil, &m, nil))
	}
	fmt.Println(inchi.Read([]byte("InChI=1S/CH3.Li/h1H3;"), &m))
	// Output:
	// CC(N)=O
	// cannot read this InChI: standard InChI leaves out the bonds to a metal, here Li; give a SMILES
}
