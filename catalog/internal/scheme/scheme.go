// Package scheme turns a molecule into the keys that a catalog stores and is probed with.
// Each way to do that is a [Scheme]: those of package canon, and molbloom's.
package scheme

import (
	"fmt"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
)

// Level is what a key holds of a molecule. The finest is first.
type Level uint8

// The levels are those of package canon, and one between its last two.
const (
	Exact Level = iota
	Parent
	Isomer // the skeleton with its stereochemistry, which tautomers share
	Skeleton
)

// Key is one probe of a filter. Step is 0 in a scheme whose filters derive it from Hash.
type Key struct{ Hash, Step uint64 }

// Keys are one molecule's keys in one scheme. Each is made when it is first asked for.
type Keys interface {
	// At returns the keys under which a listing that matches at a level may be stored, less those of the
	// finer levels. The slice is valid until the next call.
	At(level Level) ([]Key, error)
	// Complete reports whether the calls of At so far gave all such keys. If not, a miss proves nothing.
	Complete() bool

	load(m *Molecule)
}

// Scheme is one way to make keys.
type Scheme struct {
	// Number is what a .sieve file records. It is 0 for molbloom's schemes.
	Number canon.KeyScheme
	// Loosest is the last level that it has keys for: a miss is certain at that one and the finer ones.
	Loosest Level

	slot    int // its place in a Molecule
	newKeys func() Keys
}

// The schemes.
var (
	One              = &Scheme{canon.Scheme1, Skeleton, 0, canonKeysOf(canon.Scheme1)}
	Two              = &Scheme{canon.Scheme2, Skeleton, 3, canonKeysOf(canon.Scheme2)}
	MolbloomKekule   = &Scheme{0, Exact, 1, func() Keys { return new(molbloomKeys) }}
	MolbloomAromatic = &Scheme{0, Exact, 2, func() Keys { return &molbloomKeys{aromatic: true} }}

	// Newest is the scheme of new catalogs.
	Newest = Two
)

const slots = 4

// Numbered returns the scheme that a .sieve file names.
func Numbered(number uint32) (*Scheme, error) {
	for _, s := range []*Scheme{One, Two} {
		if uint32(s.Number) == number {
			return s, nil
		}
	}
	return nil, fmt.Errorf("the catalog has key scheme %d, and this molsieve makes key schemes up to %d: upgrade molsieve",
		number, Newest.Number)
}

// Molecule is a graph with its keys in whichever schemes are asked for. It is a workspace to reuse,
// by one goroutine at a time. The zero value is ready for [Molecule.Load].
type Molecule struct {
	Graph  *graph.Molecule
	SMILES string // as it was given, if it was one

	keys   [slots]Keys
	loaded [slots]bool
	last   *Scheme // the numbered one that was last asked for
}

// Load starts on a molecule, which must not change while its keys are in use.
func (m *Molecule) Load(g *graph.Molecule, smiles string) {
	m.Graph, m.SMILES, m.loaded = g, smiles, [slots]bool{}
}

// Keys returns the molecule's keys in a scheme.
func (m *Molecule) Keys(s *Scheme) Keys {
	if !m.loaded[s.slot] {
		if m.keys[s.slot] == nil {
			m.keys[s.slot] = s.newKeys()
		}
		m.keys[s.slot].load(m)
		m.loaded[s.slot] = true
	}
	return m.keys[s.slot]
}

// Keyer returns the keyer of a numbered scheme, loaded with the molecule.
func (m *Molecule) Keyer(s *Scheme) *canon.Keyer { return m.Keys(s).(*canonKeys).keyer }

// Consult is [Molecule.Keys] for a lookup. It notes the scheme for [Molecule.SMILESKey].
func (m *Molecule) Consult(s *Scheme) Keys {
	if s.Number != 0 {
		m.last = s
	}
	return m.Keys(s)
}

// SMILESKey returns the exact key in the newest scheme. The schemes differ in that only for a racemate,
// so any other takes it from the scheme that its lookups need anyway.
func (m *Molecule) SMILESKey() ([]byte, error) {
	if m.last == nil || m.Graph.HasGroups() {
		return m.Keyer(Newest).Key(canon.Exact)
	}
	return m.Keyer(m.last).Key(canon.Exact)
}
