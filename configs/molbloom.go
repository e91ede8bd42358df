package configs

import "fmt"

// Molbloom says how to read molbloom's .bloom files, which do not record it.
type Molbloom struct {
	// Keys is "kekule", or "aromatic" to probe for aromatic SMILES too in a filter
	// that seems to hold none. Those built before March 2025 hold them.
	Keys string `mapstructure:"keys"`
}

func defaultMolbloom() Molbloom { return Molbloom{Keys: "kekule"} }

func (m Molbloom) validate() error {
	if m.Keys != "kekule" && m.Keys != "aromatic" {
		return fmt.Errorf("molbloom.keys is %q: use kekule or aromatic", m.Keys)
	}
	return nil
}
