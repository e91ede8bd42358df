// Package canon turns a molecule into keys that are the same for every spelling of a molecule.
//
// There are three nested levels: molecules that are equal at one are equal at those after it.
// Keys are a storage format, so the rules that make them have a number, and never change.
// A [Keyer] makes the keys of any [KeyScheme]; [KeysOf] and [Workspace] make those of scheme 1.
package canon

import (
	"sync"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/label"
	"github.com/molsieve/molsieve/canon/internal/scheme1"
	"github.com/molsieve/molsieve/canon/smiles"
)

// Scheme is the key scheme of [KeysOf] and [Workspace]. Stored keys compare only within one scheme.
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

// RawKeys are [Keys] in the memory of a [Workspace] or [Keyer], valid until its next molecule.
type RawKeys struct {
	Exact, Parent, Skeleton []byte
	Stereo, Wildcard        bool
}

var workspaces = sync.Pool{New: func() any { return new(Workspace) }}

// KeysOf returns the keys of a SMILES in scheme 1. It is safe for concurrent use.
// An error is a [*smiles.Error] or [ErrTooSymmetric].
func KeysOf(text string) (Keys, error) {
	w := workspaces.Get().(*Workspace)
	defer workspaces.Put(w)
	raw, err := w.Keys([]byte(text))
	return Keys{string(raw.Exact), string(raw.Parent), string(raw.Skeleton), raw.Stereo, raw.Wildcard}, err
}

// Workspace makes the keys of scheme 1 in bulk, and allocates only to grow. The zero value is ready.
// Each goroutine needs its own.
type Workspace struct {
	// SkipSkeleton makes [Workspace.Keys] leave the skeleton key out.
	//
	// Deprecated: A [Keyer] makes only the keys that it is asked for.
	SkipSkeleton bool
	// AsRead, if set, gets a copy of each molecule as its text draws it.
	//
	// Deprecated: Read the text with package smiles, and give the molecule to a [Keyer].
	AsRead *graph.Molecule

	reader   smiles.Reader
	molecule graph.Molecule
	rules    scheme1.Keyer
}

// Exact returns the exact key alone, which is quicker. It is valid until the next call,
// and holds a * if the molecule has a wildcard. Errors are as for [KeysOf].
func (w *Workspace) Exact(text []byte) ([]byte, error) {
	if err := w.reader.Read(text, &w.molecule); err != nil {
		return nil, err
	}
	if w.AsRead != nil {
		w.AsRead.CopyFrom(&w.molecule)
	}
	w.rules.Load(&w.molecule)
	key, err := w.rules.Exact()
	if err != nil {
		return nil, err
	}
	return key, nil
}

// Keys returns all three keys. Errors are as for [KeysOf].
func (w *Workspace) Keys(text []byte) (RawKeys, error) {
	if _, err := w.Exact(text); err != nil {
		return RawKeys{}, err
	}
	return keysBy(&w.rules, !w.SkipSkeleton)
}
