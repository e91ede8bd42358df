package similar_test

import (
	"fmt"

	"github.com/molsieve/molsieve/similar"
)

func Example() {
	stock := []string{"Oc1ccccc1C(=O)O", "CC(=O)Nc1ccc(O)cc1", "CCCCCC"}
	var fingerprints []similar.Fingerprint
	for _, smiles := range stock {
		fp, _ := similar.Morgan(smiles)
		fingerprints = append(fingerprints, fp)
	}
	index, _ := similar.NewIndex(fingerprints)

	aspirin, _ := similar.Morgan("CC(=O)Oc1ccccc1C(=O)O")
	hits, _ := index.Search(similar.Options{Top: 2}, aspirin)
	for _, hit := range hits {
		fmt.Printf("%s %.3f\n", stock[hit.ID], hit.Similarity)
	}
	// Output:
	// Oc1ccccc1C(=O)O 0.448
	// CC(=O)Nc1ccc(O)cc1 0.222
}
