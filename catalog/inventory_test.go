package catalog_test

import (
	"context"
	"fmt"

	"github.com/molsieve/molsieve/catalog"
)

func ExampleNewInventory() {
	shelf := []string{"CC(=O)[O-].[Na+]", "C[C@H](N)C(=O)O", "ethanol"}
	ask := func(shelf []string, molecules ...string) {
		inventory, _, _ := catalog.NewInventory(context.Background(), "shelf", shelf)
		var q catalog.Query
		for _, molecule := range molecules {
			_ = q.Read(molecule)
			r, _ := catalog.NewSet(inventory).Lookup(&q, "")
			fmt.Printf("%s: %s, %s %q\n", molecule, r.Verdict, r.Match, r.ID)
		}
	}
	ask(shelf, "OCC", "CC(=O)O", "CC(N)C(=O)O", "C[C@@H](N)C(=O)O", "CCN")
	ask(append(shelf, "CC(N"), "CCN")
	// Output:
	// OCC: yes, exact "ethanol"
	// CC(=O)O: yes, parent "CC(=O)[O-].[Na+]"
	// CC(N)C(=O)O: yes, skeleton "C[C@H](N)C(=O)O"
	// C[C@@H](N)C(=O)O: related, skeleton "C[C@H](N)C(=O)O"
	// CCN: no, none ""
	// CCN: unknown, none ""
}
