// Package canon turns a SMILES into keys that are the same for every spelling of a molecule.
//
// There are three nested levels: molecules that are equal at one are equal at those after it.
// Keys are a storage format, named by [Scheme]: a scheme never changes its output.
package canon

import (
	"bytes"
	"sync"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/label"
	"github.com/molsieve/molsieve/canon/smiles"
)

// Scheme names the rules that make the keys. Stored keys compare only within one scheme.
const Scheme = 1

// ErrTooSymmetric reports that the search for a canonical atom order reached its work limit.
var ErrTooSymmetric = label.ErrBudget

// Keys are a molecule's keys at the three levels.
type Keys struct {
	Exact    string // a Kekulé SMILES
	Parent   string // a Kekulé SMILES
	Skeleton string // formula and hash of each component

	Stereo   bool // the parent states stereochemistry
	Wildcard bool // an atom is *, so this is a pattern and no molecule
}

// RawKeys are [Keys] in a [Workspace]'s memory, valid until its next call.
type RawKeys struct {
	Exact, Parent, Skeleton []byte
	Stereo, Wildcard        bool
}

var workspaces = sync.Pool{New: func() any { return new(Workspace) }}

// KeysOf returns the keys of a SMILES. It is safe for concurrent use.
// An error is a [*smiles.Error] or [ErrTooSymmetric].
func KeysOf(text string) (Keys, error) {
	w := workspaces.Get().(*Workspace)
	defer workspaces.Put(w)
	raw, err := w.Keys([]byte(text))
	return Keys{string(raw.Exact), string(raw.Parent), string(raw.Skeleton), raw.Stereo, raw.Wildcard}, err
}

// Workspace makes keys in bulk, and allocates only to grow. The zero value is ready.
// Each goroutine needs its own.
type Workspace struct {
	// SkipSkeleton lets [Workspace.Keys] leave the skeleton key out, where that is quicker.
	SkipSkeleton bool
	// AsRead, if set, gets a copy of each molecule as its text draws it, which saves reading it again.
	AsRead *graph.Molecule

	reader   smiles.Reader
	molecule graph.Molecule

	drawing    drawing
	exact      exactKeyer
	skeleton   skeletonKeyer
	charges    charges
	components components

	exactKey, parentKey, previousKey, skeletonKey []byte
}

// Exact returns the exact key alone, which is quicker. It is valid until the next call,
// and holds a * if the molecule has a wildcard. Errors are as for [KeysOf].
func (w *Workspace) Exact(text []byte) ([]byte, error) {
	w.exact.labeler.Refill()
	m := &w.molecule
	err := w.reader.Read(text, m)
	if err != nil {
		return nil, err
	}
	if w.AsRead != nil {
		w.AsRead.CopyFrom(m)
	}
	w.drawing.normalize(m)
	if m.Components() == 1 {
		w.exactKey, err = w.exact.appendKey(w.exactKey[:0], m)
	} else if err = w.keyComponents(false); err == nil {
		w.exactKey = w.components.appendSMILES(w.exactKey[:0], false)
	}
	if err != nil {
		return nil, err
	}
	return w.exactKey, nil
}

// Keys returns all three keys. Errors are as for [KeysOf].
func (w *Workspace) Keys(text []byte) (RawKeys, error) {
	exact, err := w.Exact(text)
	if err != nil {
		return RawKeys{}, err
	}
	keys := RawKeys{Exact: exact, Parent: exact, Wildcard: bytes.IndexByte(exact, '*') >= 0}
	if m := &w.molecule; isOwnParent(m) {
		if keys.Stereo = w.exact.hasStereo(); w.SkipSkeleton {
			return keys, nil
		}
		w.skeletonKey, err = w.skeleton.appendKey(w.skeletonKey[:0], m, &w.exact.labeler)
	} else {
		keys.Stereo, err = w.findParent()
		keys.Parent = w.parentKey
	}
	if err != nil {
		return RawKeys{}, err
	}
	keys.Skeleton = w.skeletonKey
	return keys, nil
}
