package canon

import (
	"bytes"
	"fmt"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scheme1"
	"github.com/molsieve/molsieve/canon/internal/scheme2"
)

// KeyScheme is the number of one set of rules for making keys.
type KeyScheme int

// The key schemes.
const (
	// Scheme1 is exact about spelling. Stored catalogs that name it keep using it.
	Scheme1 KeyScheme = 1
	// Scheme2 also sees through the ways in which databases draw one compound: racemates, metal
	// complexes, Lewis adducts and activated keto-enol pairs. New catalogs use it.
	Scheme2 KeyScheme = 2
)

// rules are what a key scheme does. Results are valid until the next Load.
type rules interface {
	Load(m *graph.Molecule)
	Exact() ([]byte, error)
	Parent() ([]byte, error)
	Skeleton() ([]byte, error)
	HasStereo() (bool, error)
	Variants() (tautomers, stereoisomers bool)

	ExactHash() (uint64, error)
	ParentHash() (uint64, error)
	SkeletonHash() (uint64, error)
	IsomerHash() (uint64, error)
}

// Keyer makes the keys of one scheme, for one molecule after another. It makes each key when that
// is first asked for, and allocates only to grow. Each goroutine needs its own.
// Its only error is [ErrTooSymmetric].
type Keyer struct{ rules rules }

// NewKeyer returns a keyer, or an error if there is no such scheme.
func (s KeyScheme) NewKeyer() (*Keyer, error) {
	switch s {
	case Scheme1:
		return &Keyer{new(scheme1.Keyer)}, nil
	case Scheme2:
		return &Keyer{new(scheme2.Keyer)}, nil
	}
	return nil, fmt.Errorf("there is no key scheme %d; use 1 or 2", int(s))
}

// Load starts on a molecule. It does not change m, and m must not change until its keys are made.
func (k *Keyer) Load(m *graph.Molecule) { k.rules.Load(m) }

// Key returns the key at a level. It is valid until the next [Keyer.Load].
func (k *Keyer) Key(level Level) ([]byte, error) {
	switch level {
	case Exact:
		return k.rules.Exact()
	case Parent:
		return k.rules.Parent()
	}
	return k.rules.Skeleton()
}

// Keys returns all three keys.
func (k *Keyer) Keys() (RawKeys, error) { return keysBy(k.rules, true) }

func keysBy(r rules, withSkeleton bool) (keys RawKeys, err error) {
	if keys.Exact, err = r.Exact(); err == nil {
		keys.Parent, err = r.Parent()
	}
	if err == nil {
		keys.Stereo, err = r.HasStereo()
	}
	if err == nil && withSkeleton {
		keys.Skeleton, err = r.Skeleton()
	}
	if err != nil {
		return RawKeys{}, err
	}
	keys.Wildcard = bytes.IndexByte(keys.Exact, '*') >= 0
	return keys, nil
}

// HasStereo reports whether the parent states stereochemistry; in scheme 2, any that no tautomer touches.
func (k *Keyer) HasStereo() (bool, error) { return k.rules.HasStereo() }

// Hash returns a number that stands for the key at a level, for a filter to store. It is as fixed as
// the key. A molecule's [Parent] hash is the [Exact] hash of its parent.
func (k *Keyer) Hash(level Level) (uint64, error) {
	switch level {
	case Exact:
		return k.rules.ExactHash()
	case Parent:
		return k.rules.ParentHash()
	}
	return k.rules.SkeletonHash()
}

// IsomerHash returns a number that a molecule shares with its tautomers, and not with its
// stereoisomers. It is 0 for a molecule without stereochemistry or without tautomers, and always in scheme 1.
func (k *Keyer) IsomerHash() (uint64, error) { return k.rules.IsomerHash() }

// Variants reports whether another parent with the molecule's skeleton may be a tautomer of it, and whether
// a stereoisomer. It errs toward true.
func (k *Keyer) Variants() (tautomers, stereoisomers bool) { return k.rules.Variants() }
