// Package scheme2 holds the rules of key scheme 2. Catalogs store its hashes, and users its keys, so
// neither must ever change. docs/identity.md describes them.
package scheme2

import (
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/edit"
	"github.com/molsieve/molsieve/canon/internal/exact"
	"github.com/molsieve/molsieve/canon/internal/ions"
	"github.com/molsieve/molsieve/canon/internal/label"
)

// Keyer makes the keys of one molecule after another, each when it is first asked for.
// They are valid until the next [Keyer.Load]. The zero value is ready.
type Keyer struct {
	source *graph.Molecule

	pool      partPool
	drawn     []*part // the molecule's components
	parent    []*part // its parent's
	isomers   []*part // one of those for each isomer hash
	skeletons []*part // one of those for each skeleton

	drawing   exact.Drawing
	exact     exact.Keyer
	tautomers tautomers
	small     smallSkeleton
	ions      ions.Neutralizer
	metals    metals
	racemates racemates
	splitter  edit.Splitter
	cutter    edit.Cutter
	joiner    joiner
	spare     graph.Molecule
	spareKey  []byte

	exactKey, parentKey, skeletonKey    []byte
	exactHash, parentHash, skeletonHash uint64
	isomerHash                          uint64
	stereo                              bool
	made                                result
	err                                 error

	// plain says that the skeleton's hash has shown the molecule to be one piece, with no charge, metal or
	// group of two drawings.
	plain bool
}

// result is a set of the things that have been made for the molecule.
type result uint16

const (
	drawnParts result = 1 << iota
	parentParts
	exactKey
	parentKey
	skeletonKey
	exactHash
	parentHash
	skeletonHash
	isomerHash
)

// Load starts on a molecule, which must not change while its keys are made.
func (k *Keyer) Load(m *graph.Molecule) {
	k.source, k.made, k.plain, k.err, k.pool.used = m, 0, false, nil, 0
	k.exact.Groups, k.exact.AnyKekule = true, true
	k.exact.Labeler.Refill()
}

// lacks reports whether a result is yet to be made, which the caller then does.
func (k *Keyer) lacks(r result) bool {
	lacks := k.made&r == 0 && k.err == nil
	k.made |= r
	return lacks
}

// fail keeps the first error. The steps after it run on, on results that nobody is given.
func (k *Keyer) fail(err error) {
	if k.err == nil {
		k.err = err
	}
}

// Exact returns the exact key.
func (k *Keyer) Exact() ([]byte, error) {
	if k.lacks(exactKey) {
		k.exactKey = k.appendSMILES(k.exactKey[:0], k.drawnParts())
	}
	return k.exactKey, k.err
}

// Parent returns the parent key.
func (k *Keyer) Parent() ([]byte, error) {
	if k.isOwnParent() {
		return k.Exact()
	}
	if k.lacks(parentKey) {
		k.parentKey = k.appendSMILES(k.parentKey[:0], k.parent)
	}
	return k.parentKey, k.err
}

// Skeleton returns the skeleton key.
func (k *Keyer) Skeleton() ([]byte, error) {
	if k.findParent(); k.lacks(skeletonKey) {
		k.skeletonKey = k.appendSkeletons(k.skeletonKey[:0], k.skeletons)
	}
	return k.skeletonKey, k.err
}

// ExactHash returns what a filter stores for the exact key.
func (k *Keyer) ExactHash() (uint64, error) {
	if k.lacks(exactHash) {
		k.exactHash = sum(k.drawnParts(), k.exactHashOf)
	}
	return k.exactHash, k.err
}

// ParentHash returns what a filter stores for the parent key.
func (k *Keyer) ParentHash() (uint64, error) {
	if k.isOwnParent() {
		return k.ExactHash()
	}
	if k.lacks(parentHash) {
		k.parentHash = sum(k.parent, k.exactHashOf)
	}
	return k.parentHash, k.err
}

// SkeletonHash returns what a filter stores for the skeleton key. It is all that an absent molecule
// needs, so a plain one is not even copied for it.
func (k *Keyer) SkeletonHash() (uint64, error) {
	switch {
	case !k.lacks(skeletonHash):
	case k.source.Components() == 1 && k.small.color(k.source, &k.tautomers, true):
		k.skeletonHash, k.plain = k.hashSmall(k.source), k.small.plain
	default:
		k.findParent()
		k.skeletonHash = sum(k.skeletons, k.skeletonHashOf)
	}
	return k.skeletonHash, k.err
}

// IsomerHash returns the hash of the skeleton with the stereochemistry that no tautomer touches.
// It is 0 if there is none, or no tautomer: the parent's hash then says as much, and a filter is spared one.
func (k *Keyer) IsomerHash() (uint64, error) {
	if k.lacks(isomerHash) {
		k.isomerHash, k.stereo = 0, false
		if hasMarks(k.source) {
			k.hashIsomer()
		}
	}
	return k.isomerHash, k.err
}

// HasStereo reports whether the parent states stereochemistry that no tautomer touches.
func (k *Keyer) HasStereo() (bool, error) {
	_, err := k.IsomerHash()
	return k.stereo, err
}

func hasMarks(m *graph.Molecule) bool {
	var geometries graph.Geometry
	for _, bond := range m.Bonds {
		geometries |= bond.Geometry
	}
	return geometries != graph.NoGeometry || hasCenters(m)
}

func hasCenters(m *graph.Molecule) bool {
	var parities graph.Parity
	for _, atom := range m.Atoms {
		parities |= atom.Parity
	}
	return parities != graph.NoParity
}

func sum(parts []*part, hashOf func(*part) uint64) uint64 {
	var s label.Sum
	for _, p := range parts {
		s.Add(hashOf(p))
	}
	return s.Hash()
}
