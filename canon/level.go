package canon

import (
	"fmt"
	"strings"
)

// Level says how much two molecules may differ and still count as one. The finest is first.
type Level uint8

// The levels.
const (
	// Exact ignores only how a molecule is spelled or drawn.
	Exact Level = iota
	// Parent also ignores counter-ions, solvents, repeats of a component and protonation.
	Parent
	// Skeleton also ignores stereochemistry, and where mobile hydrogens and charges are drawn.
	Skeleton
)

var levelNames = [...]string{Exact: "exact", Parent: "parent", Skeleton: "skeleton"}

// String returns "exact", "parent" or "skeleton".
func (l Level) String() string {
	if int(l) >= len(levelNames) {
		return fmt.Sprintf("Level(%d)", uint8(l))
	}
	return levelNames[l]
}

// ParseLevel returns the level with a name, in any letter case.
func ParseLevel(name string) (Level, error) {
	for level, known := range levelNames {
		if strings.EqualFold(name, known) {
			return Level(level), nil
		}
	}
	return 0, fmt.Errorf("%q is no level; use exact, parent or skeleton", name)
}
