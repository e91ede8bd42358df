package configs

import "fmt"

// Molbloom says how to read molbloom's .bloom files, which do not record it.
type Molbloom struct {
	// Keys is the form of the SMILES in the filters: "kekule" for those built
	// since March 2025, "aromatic" for older ones.
	Keys string `mapstructure:"keys"`
}

func defaultMolbloom() Molbloom { return Molbloom{Keys: "kekule"} }

func (m Molbloom) validate() error {
	if m.Keys != "kekule" && m.Keys != "aromatic" {
		return fmt.Errorf("molbloom.keys is %q: use kekule or aromatic", m.Keys)
	}
	return nil
}
