// Package scheme1 holds the rules of key scheme 1. Catalogs store its keys, so they must never change.
package scheme1

import (
	"github.com/zeebo/xxh3"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/exact"
	"github.com/molsieve/molsieve/canon/internal/ions"
	"github.com/molsieve/molsieve/canon/internal/skeleton"
	"github.com/molsieve/molsieve/canon/smiles"
)

// Keyer makes the keys of one molecule after another, each when it is first asked for.
// They are valid until the next [Keyer.Load]. The zero value is ready.
type Keyer struct {
	molecule graph.Molecule
	reader   smiles.Reader

	drawing    exact.Drawing
	exact      exact.Keyer
	skeleton   skeleton.Keyer
	ions       ions.Neutralizer
	salts      salts
	components components

	exactKey, parentKey, previousKey, skeletonKey []byte

	made              stage
	ownParent, stereo bool
	err               error
}

// stage is the last key that was made. Each starts from what the one before left behind.
type stage uint8

const (
	loaded stage = iota
	exactMade
	parentMade
	skeletonMade
)

// Load starts on a molecule, which it copies.
func (w *Keyer) Load(m *graph.Molecule) {
	w.molecule.CopyFrom(m)
	w.made, w.err = loaded, nil
	w.exact.Labeler.Refill()
}

// Exact returns the exact key.
func (w *Keyer) Exact() ([]byte, error) {
	if w.made < exactMade {
		w.made, w.err = exactMade, w.makeExact()
	}
	return w.exactKey, w.err
}

func (w *Keyer) makeExact() (err error) {
	m := &w.molecule
	w.drawing.Normalize(m)
	if m.Components() == 1 {
		w.exactKey, err = w.exact.AppendKey(w.exactKey[:0], m)
	} else if err = w.keyComponents(false); err == nil {
		w.exactKey = w.components.appendSMILES(w.exactKey[:0], false)
	}
	return err
}

// Parent returns the parent key.
func (w *Keyer) Parent() ([]byte, error) {
	if _, err := w.Exact(); err == nil && w.made < parentMade {
		if w.ownParent = ions.IsOwnParent(&w.molecule); w.ownParent {
			w.made, w.stereo = parentMade, w.exact.HasStereo()
		} else {
			w.made = skeletonMade
			w.stereo, w.err = w.findParent()
		}
	}
	if w.ownParent {
		return w.exactKey, w.err
	}
	return w.parentKey, w.err
}

// Skeleton returns the skeleton key.
func (w *Keyer) Skeleton() ([]byte, error) {
	if _, err := w.Parent(); err == nil && w.made < skeletonMade {
		w.made = skeletonMade
		w.skeletonKey, w.err = w.appendSkeleton(w.skeletonKey[:0], &w.molecule)
	}
	return w.skeletonKey, w.err
}

// appendSkeleton keys a connected parent. Hydrogens on carbon stay put, so a ketone is not its enol.
func (w *Keyer) appendSkeleton(dst []byte, m *graph.Molecule) ([]byte, error) {
	w.skeleton.Start(m)
	w.skeleton.Color()
	return w.skeleton.AppendKey(dst, &w.exact.Labeler, w.skeleton.Problem())
}

// HasStereo reports whether the parent states stereochemistry.
func (w *Keyer) HasStereo() (bool, error) {
	_, err := w.Parent()
	return w.stereo, err
}

// ExactHash, ParentHash and SkeletonHash return what a filter stores for each key.
func (w *Keyer) ExactHash() (uint64, error)    { return hashOf(w.Exact()) }
func (w *Keyer) ParentHash() (uint64, error)   { return hashOf(w.Parent()) }
func (w *Keyer) SkeletonHash() (uint64, error) { return hashOf(w.Skeleton()) }

func hashOf(key []byte, err error) (uint64, error) { return xxh3.Hash(key), err }

// IsomerHash returns 0: this scheme cannot tell a tautomer from a stereoisomer.
func (w *Keyer) IsomerHash() (uint64, error) { return 0, nil }

// Variants rules nothing out.
func (w *Keyer) Variants() (tautomers, stereoisomers bool) { return true, true }
