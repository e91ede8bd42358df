package catalog

import (
	"fmt"
	"strings"

	"github.com/molsieve/molsieve/catalog/internal/sieve"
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

// Verdict is the answer for a molecule.
type Verdict string

// The verdicts.
const (
	Yes     Verdict = "yes"     // listed
	Related Verdict = "related" // listed only at a looser level than counts
	No      Verdict = "no"      // certainly absent from the catalogs, at least one of them complete
	Unknown Verdict = "unknown" // absent, but from catalogs that cannot settle it
	Invalid Verdict = "invalid" // not readable as a molecule
)

// Match is the level at which a molecule is listed; package canon defines the levels.
//
// As an argument, it is the loosest level that counts as [Yes]. The empty Match is then the
// default: any level, but [Skeleton] only if the listing has all the stereochemistry that the query states.
type Match string

// The matches, finest first.
const (
	Exact    Match = "exact"
	Parent   Match = "parent"
	Skeleton Match = "skeleton"
	None     Match = "none"
)

// ParseMatch returns the level with a name, in any letter case, or the default for "" and "auto".
func ParseMatch(name string) (Match, error) {
	switch m := Match(strings.ToLower(strings.TrimSpace(name))); m {
	case "", Exact, Parent, Skeleton:
		return m, nil
	case "auto":
		return "", nil
	}
	return "", fmt.Errorf("%q is no level to match at; use auto, exact, parent or skeleton", name)
}

func (m Match) looseness() int {
	switch m {
	case Exact:
		return 0
	case Parent:
		return 1
	case Skeleton:
		return 2
	}
	return 3
}

// Filter is the data structure that holds a catalog's keys.
type Filter string

// The filter types. The last is read only.
const (
	Bloom    Filter = sieve.Bloom    // the default
	Fuse     Filter = sieve.Fuse     // the smallest file
	Scalable Filter = sieve.Scalable // built in one pass, with no scratch file
	Counting Filter = sieve.Counting // can be edited
	Cuckoo   Filter = sieve.Cuckoo   // can be edited, and is smaller than Counting
	Molbloom Filter = "molbloom"
)

func (f Filter) editable() bool { return f == Counting || f == Cuckoo }
