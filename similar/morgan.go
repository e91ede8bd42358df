// Package similar finds the molecules nearest to a query, by Morgan fingerprints.
//
// A [Fingerprint] has radius 2 and 2,048 bits, and equals RDKit's. An [Index] searches by
// Tanimoto or Tversky similarity. It reads only the lists of the query's own bits, and prunes by
// bit counts without losing a hit.
package similar

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/perceive"
	"github.com/molsieve/molsieve/canon/smiles"
)

// Bits is the length of a fingerprint.
const Bits = 2048

// Fingerprint holds the numbers of the bits that are set, rising.
type Fingerprint []uint16

// Morgan returns the fingerprint of a SMILES. An error is a [*smiles.Error].
func Morgan(text string) (Fingerprint, error) {
	return new(Fingerprinter).Append(nil, []byte(text))
}

// Fingerprinter makes fingerprints in bulk, and allocates only to grow. The zero value is
// ready. Each goroutine needs its own.
type Fingerprinter struct {
	reader    smiles.Reader
	molecule  graph.Molecule
	perceiver perceive.Perceiver

	features     []uint32 // by radius, then atom
	environments []environment
	kept         []uint32
	pairs        []uint64
	beside       []int32 // by atom: the last centre that it was a neighbour of, from 1
}

// environment is what lies within a radius of an atom (Rogers and Hahn, 2010).
type environment struct {
	bonds   uint64 // a hash of the set
	feature uint32
	radius  uint8
}

// Append appends the fingerprint of a SMILES to dst. An error is a [*smiles.Error].
func (f *Fingerprinter) Append(dst Fingerprint, text []byte) (Fingerprint, error) {
	if err := f.reader.Read(text, &f.molecule); err != nil {
		return dst, err
	}
	return f.appendBits(dst), nil
}

// AppendMolecule appends the fingerprint of a molecule to dst. It does not change m.
func (f *Fingerprinter) AppendMolecule(dst Fingerprint, m *graph.Molecule) Fingerprint {
	f.molecule.CopyFrom(m)
	return f.appendBits(dst)
}

func (f *Fingerprinter) appendBits(dst Fingerprint) Fingerprint {
	f.findFeatures()
	var set [Bits / 64]uint64
	for _, feature := range f.kept {
		set[feature%Bits/64] |= 1 << (feature % 64)
	}
	for w, word := range set {
		for ; word != 0; word &= word - 1 {
			dst = append(dst, uint16(64*w+bits.TrailingZeros64(word)))
		}
	}
	return dst
}

// combine is Boost's classic hash_combine, in 32 bits.
func combine(seed, value uint32) uint32 { return seed ^ (value + 0x9e3779b9 + seed<<6 + seed>>2) }

// findFeatures fills kept with one number for each distinct environment.
func (f *Fingerprinter) findFeatures() {
	m := &f.molecule
	f.perceiver.Perceive(m)
	n := int32(len(m.Atoms))
	f.features, f.environments, f.beside = f.features[:0], f.environments[:0], f.beside[:0]
	for a := range n {
		f.features, f.beside = append(f.features, f.atomFeature(a)), append(f.beside, 0)
	}
	f.kept = append(f.kept[:0], f.features...)
	for radius := int32(1); radius <= 2; radius++ {
		for a := range n {
			feature := f.widen(a, uint32(radius), f.features[(radius-1)*n:])
			f.features = append(f.features, feature)
			if m.Degree(a) > 0 {
				f.environments = append(f.environments, environment{f.bondsWithin(a, radius), feature, uint8(radius)})
			}
		}
	}
	// Of the environments that cover the same bonds, the narrowest with the least number stays.
	slices.SortFunc(f.environments, func(a, b environment) int {
		if a.bonds != b.bonds {
			return cmp.Compare(a.bonds, b.bonds)
		}
		return cmp.Or(cmp.Compare(a.radius, b.radius), cmp.Compare(a.feature, b.feature))
	})
	for i, e := range f.environments {
		if i == 0 || e.bonds != f.environments[i-1].bonds {
			f.kept = append(f.kept, e.feature)
		}
	}
}

func (f *Fingerprinter) atomFeature(a int32) (feature uint32) {
	m := &f.molecule
	atom := m.Atoms[a]
	hydrogens := int(atom.Hydrogens)
	for _, n := range m.Neighbors(a) {
		if m.Atoms[n.Atom].Element == graph.Hydrogen {
			hydrogens++
		}
	}
	degree := m.Degree(a) + int(atom.Hydrogens)
	for _, value := range [...]int{int(atom.Element), degree, hydrogens, int(atom.Charge), massShift(atom)} {
		feature = combine(feature, uint32(value))
	}
	if f.perceiver.InRing(a) {
		feature = combine(feature, 1)
	}
	return feature
}

// widen returns atom a's feature at a radius, from all the features one bond narrower.
func (f *Fingerprinter) widen(a int32, radius uint32, narrower []uint32) uint32 {
	const aromatic, dative = 12, 17 // RDKit's numbers for these bonds
	m := &f.molecule
	f.pairs = f.pairs[:0]
	for _, n := range m.Neighbors(a) {
		kind := uint64(m.Bonds[n.Bond].Order)
		if m.Bonds[n.Bond].Dative {
			kind = dative
		} else if f.perceiver.AromaticBond[n.Bond] && kind < 3 {
			kind = aromatic
		}
		f.pairs = append(f.pairs, kind<<32|uint64(narrower[n.Atom]))
	}
	slices.Sort(f.pairs)
	feature := combine(radius-1, narrower[a])
	for _, pair := range f.pairs {
		feature = combine(feature, combine(combine(0, uint32(pair>>32)), uint32(pair)))
	}
	return feature
}

// bondsWithin returns a hash of the set of bonds within a radius, 1 or 2, of atom a.
func (f *Fingerprinter) bondsWithin(a, radius int32) (hash uint64) {
	m := &f.molecule
	add := func(bond int32) {
		x := uint64(bond+1) * 0x9e3779b97f4a7c15
		high, low := bits.Mul64(x, x^0xd1b54a32d192ed03)
		hash += high ^ low
	}
	for _, n := range m.Neighbors(a) {
		if radius == 1 {
			add(n.Bond)
			continue
		}
		for _, far := range m.Neighbors(n.Atom) {
			if f.beside[far.Atom] != a+1 { // or the bond was counted from its other end
				add(far.Bond)
			}
		}
		f.beside[n.Atom] = a + 1
	}
	return hash
}
