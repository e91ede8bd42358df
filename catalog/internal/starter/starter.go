// Package starter holds the data that is built in. `go run ./internal/regenerate` makes it,
// and NOTICE credits its sources.
package starter

import _ "embed"

// The catalogs, as .sieve files.
var (
	//go:embed reagents.sieve
	Reagents []byte
	//go:embed purchasable.sieve
	Purchasable []byte
	//go:embed patented.sieve
	Patented []byte
	//go:embed natural.sieve
	Natural []byte
	//go:embed well-known.sieve
	WellKnown []byte
)

// Blocks is the building blocks among the purchasable molecules: gzipped lines of a SMILES,
// a tab and an id. The gzip comment holds their number.
//
//go:embed blocks.tsv.gz
var Blocks []byte
