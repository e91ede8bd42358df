package catalog

import (
	"fmt"
	"strings"
)

// Kind says what being listed in a catalog means. A user's own list may have none.
type Kind string

// The kinds.
const (
	Purchasable Kind = "purchasable"
	Patented    Kind = "patented" // extracted from a patent document; not claimed, nor in force
	Natural     Kind = "natural"
)

// Kinds returns the three kinds.
func Kinds() []Kind { return []Kind{Purchasable, Patented, Natural} }

// ParseKind returns the kind with a name, in any letter case; "natural_product" will do too.
func ParseKind(name string) (Kind, error) {
	switch strings.TrimPrefix(strings.ToLower(strings.TrimSpace(name)), "is_") {
	case "purchasable":
		return Purchasable, nil
	case "patented", "patent":
		return Patented, nil
	case "natural", "natural_product", "natural-product", "natural product":
		return Natural, nil
	}
	return "", fmt.Errorf("%q is no kind; use purchasable, patented or natural", name)
}
