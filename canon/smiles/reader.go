// Package smiles reads and writes SMILES.
//
// The reader takes OpenSMILES, with ring numbers past 99 as %(nnn), dative arrows (-> and <-)
// and a CXSMILES suffix, of which it keeps the stereo groups. Atom maps are dropped. So are stereo
// classes other than tetrahedral and cis/trans, which [graph.Molecule.OtherStereo] then notes.
package smiles

import (
	"unicode/utf8"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/kekulize"
)

// MaxLength bounds the characters in one SMILES, so that oversize input is refused unread.
const MaxLength = 50_000

// Reader reads SMILES. The zero value is ready; it is not safe for concurrent use.
type Reader struct {
	text []byte
	m    *graph.Molecule

	ordinary ordinary

	atoms    []atomText // beside m.Atoms
	bonds    []bondText // beside m.Bonds
	branches []branch
	rings    []openRing
	closures []int32 // the bonds written with ring numbers
	seen     feature
	suffix   []byte // between its bars
	suffixAt int32

	needsDouble []bool  // by atom
	open        []int32 // the ring bonds whose order is for the kekulizer to choose
	donors      []int32 // the aromatic atoms that need no double bond
	renumber    []int32
	kekulizer   kekulize.Kekulizer
}

// atomText is what the text says of an atom, beyond graph.Atom.
type atomText struct {
	offset       int32
	hydrogenAt   int32 // the hydrogen's place in the order of neighbours
	bonds        int32 // sum of bond orders, an aromatic bond counting one
	hydrogenSide int8  // as bondText.side, for a folded [H]
	aromatic     bool
	bracket      bool
}

// bondText is what the text says of a bond, beyond graph.Bond.
type bondText struct {
	fromAt, toAt int32 // its place in each atom's order of neighbours
	symbol       bondSymbol
	side         int8 // +1 if To is above From, -1 if below
}

// feature notes what the text holds, so that the passes for rare things can be skipped.
type feature uint8

const (
	hasHydrogenAtom feature = 1 << iota
	hasParity
	hasDirection
	hasColon
	hasArrow
	hasSuffix
)

// Read fills m from text. Hydrogen atoms are folded into counts unless they have an isotope,
// a charge or several bonds. Aromatic rings get a Kekulé form, and a five-valent nitrogen its
// charges. Stereo marks are kept where the atom has the neighbours for one, whether or not
// they mean anything. Any error is an [*Error], and leaves m unusable.
func (r *Reader) Read(text []byte, m *graph.Molecule) error {
	if r.start(text, m); r.readOrdinary() {
		return nil
	}
	r.start(text, m)
	return r.readAny()
}

func (r *Reader) start(text []byte, m *graph.Molecule) {
	r.text, r.m, r.seen = text, m, 0
	r.atoms, r.bonds = r.atoms[:0], r.bonds[:0]
	r.branches, r.rings, r.closures = r.branches[:0], r.rings[:0], r.closures[:0]
	m.Reset()
}

func (r *Reader) readAny() error {
	text, m := r.text, r.m
	if len(text) > MaxLength && utf8.RuneCount(text) > MaxLength {
		return &Error{MaxLength + 1, "longer than the limit of 50,000 characters"}
	}
	if err := r.parse(); err != nil {
		return err
	}
	m.Index()
	if err := r.checkClosures(); err != nil {
		return err
	}
	if r.seen&hasSuffix != 0 {
		if err := r.readSuffix(); err != nil {
			return err
		}
	}
	if r.seen&hasHydrogenAtom != 0 {
		if err := r.foldHydrogens(); err != nil {
			return err
		}
	}
	if err := r.settleValences(); err != nil {
		return err
	}
	r.settleStereo()
	return nil
}

func (r *Reader) settleStereo() {
	if r.seen&hasParity != 0 {
		r.settleParities()
	}
	if r.seen&hasDirection != 0 {
		r.settleGeometries()
	}
}
