package graph

// StereoGroup ties centres whose parities hold only relative to each other, as CXSMILES and V3000
// molfiles state it. The zero value is no group: the parity is absolute.
type StereoGroup int16

// MaxStereoGroup is the highest number that a group can have.
const MaxStereoGroup = 1<<15 - 1

// Racemic returns the group, numbered from 1, whose centres are present both as drawn and all inverted.
func Racemic(number int) StereoGroup { return StereoGroup(number) }

// EitherEnantiomer returns the group, numbered from 1, whose centres are as drawn or all inverted,
// and it is not known which.
func EitherEnantiomer(number int) StereoGroup { return StereoGroup(-number) }

// IsRacemic tells the groups of [Racemic] from the others.
func (g StereoGroup) IsRacemic() bool { return g > 0 }

// Number returns the group's number among those of its kind.
func (g StereoGroup) Number() int { return int(max(g, -g)) }

// Group returns the stereo group of atom a.
func (m *Molecule) Group(a int32) StereoGroup {
	if int(a) < len(m.groups) {
		return m.groups[a]
	}
	return 0
}

// SetGroup puts atom a in a stereo group, or with 0, takes it out.
func (m *Molecule) SetGroup(a int32, g StereoGroup) {
	for g != 0 && len(m.groups) <= int(a) {
		m.groups = append(m.groups, 0)
	}
	if int(a) < len(m.groups) {
		m.groups[a] = g
	}
}

// HasGroups reports whether any atom with a parity is in a stereo group.
func (m *Molecule) HasGroups() bool {
	for a, g := range m.groups {
		if g != 0 && a < len(m.Atoms) && m.Atoms[a].Parity != NoParity {
			return true
		}
	}
	return false
}

// OtherStereo is a kind of stereochemistry that a text can state, and that a [Molecule] does not hold.
type OtherStereo uint8

// The kinds.
const (
	NoOtherStereo OtherStereo = iota
	Cumulene                  // of an allene, or a longer run of double bonds
	Axial                     // of a bond that cannot turn, as in BINAP
	Coordination              // square-planar, trigonal-bipyramidal or octahedral
	Relative                  // all the parities are said to be relative, in no group
)
