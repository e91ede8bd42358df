// Package starter holds the data that is built in. `go run ./internal/regenerate` makes it,
// and NOTICE credits its sources.
package starter

import _ "embed"

// Catalog is one catalog of the starter set.
type Catalog struct {
	Sieve []byte
	// Searchable is set where the .sieve file has no similarity index, which would be far larger.
	Searchable Searchable
}

// Catalogs returns the starter set. Of those that list a molecule, the first is named in the result.
func Catalogs() []Catalog {
	return []Catalog{
		{purchasable, blocks}, {reagents, nil}, {drugs, nil}, {commerce, nil},
		{patented, nil},
		{wellKnown, nil}, {natural, naturalMolecules},
	}
}

var (
	//go:embed purchasable.sieve
	purchasable []byte
	//go:embed blocks.zip
	blocks []byte
	//go:embed reagents.sieve
	reagents []byte
	//go:embed drugs.sieve
	drugs []byte
	//go:embed commerce.sieve
	commerce []byte
	//go:embed patented.sieve
	patented []byte
	//go:embed well-known.sieve
	wellKnown []byte
	//go:embed natural.sieve
	natural []byte
	//go:embed natural.zip
	naturalMolecules []byte
)
