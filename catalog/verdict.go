package catalog

import (
	"fmt"
	"strings"
)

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
