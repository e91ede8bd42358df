package catalog

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/catalog/internal/probe"
)

// Result is the answer for one molecule.
type Result struct {
	Input    string  `json:"input"`              // as given
	SMILES   string  `json:"smiles,omitempty"`   // the exact key
	Resolved string  `json:"resolved,omitempty"` // the compound that a name or CAS number was taken for
	Kind     Kind    `json:"kind,omitempty"`
	Verdict  Verdict `json:"verdict"`
	Match    Match   `json:"match"`
	Catalog  string  `json:"catalog,omitempty"` // the one that lists it
	ID       string  `json:"id,omitempty"`      // its id there, if the catalog keeps records
	Error    string  `json:"error,omitempty"`   // why it is invalid

	// Rate is the false-positive rate of the probes made, where their number depends on the molecule:
	// in a .bloom file, and for a salt in a catalog of exact keys. It is 0 for any other hit.
	Rate float64 `json:"false_positive_rate,omitempty"`

	// Differs is how the listing differs from the query, as far as the catalog can tell.
	Differs Difference `json:"differs,omitempty"`
	// Warning says that the input has another reading, or states something that the keys do not hold.
	Warning string `json:"warning,omitempty"`

	// These come from a catalog with records.
	Listed  string  `json:"listed,omitempty"` // the SMILES of the form that is listed, as its source wrote it
	URL     string  `json:"url,omitempty"`    // the page of that record: an http or https address
	Details Details `json:"details,omitzero"` // its kept columns

	// Also are the further listings, the best first: in other catalogs, and under other ids in the same one.
	Also Listings `json:"also,omitzero"`
}

// Difference is a set of ways in which a listing differs from a query. In JSON it is a list of their names.
type Difference uint8

// The differences.
const (
	Salt     = Difference(probe.Salt)     // counter-ions, solvents or protonation
	Tautomer = Difference(probe.Tautomer) // where a mobile hydrogen or a charge is drawn
	Stereo   = Difference(probe.Stereo)   // another isomer, or stereochemistry that only one of them states
)

var differenceNames = []string{"salt", "tautomer", "stereo"}

// Names returns the members' names: salt, tautomer, stereo.
func (d Difference) Names() []string {
	names := []string{}
	for i, name := range differenceNames {
		if d&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return names
}

// String returns the names, with commas between them.
func (d Difference) String() string { return strings.Join(d.Names(), ", ") }

// MarshalJSON writes a list of the names.
func (d Difference) MarshalJSON() ([]byte, error) { return json.Marshal(d.Names()) }

// UnmarshalJSON reads a list of the names.
func (d *Difference) UnmarshalJSON(data []byte) error {
	var names []string
	if err := json.Unmarshal(data, &names); err != nil {
		return err
	}
	*d = 0
	for _, name := range names {
		i := slices.Index(differenceNames, name)
		if i < 0 {
			return fmt.Errorf("%q is no difference; use salt, tautomer or stereo", name)
		}
		*d |= 1 << i
	}
	return nil
}
