package sieve

import (
	"bytes"
	"errors"

	"github.com/molsieve/molsieve/bloom"
	"github.com/molsieve/molsieve/canon"
)

// Hash returns what a filter stores for a key: its hash, with the level in the low two bits.
func Hash(level canon.Level, key []byte) uint64 { return bloom.XXH3.Sum(key)&^3 | uint64(level) }

// AtLevel returns the hash that the same key has at another level.
func AtLevel(hash uint64, level canon.Level) uint64 { return hash&^3 | uint64(level) }

// IsExact reports whether hash is that of an exact key, of which each molecule has one.
func IsExact(hash uint64) bool { return hash&3 == uint64(canon.Exact) }

// Hashes are what a catalog stores for one molecule. Parent is 0 for a molecule that is its own
// parent, since its exact key then serves for both; in a catalog of exact keys, so is Skeleton.
type Hashes struct {
	Exact, Parent, Skeleton uint64
}

// ErrWildcard refuses a pattern in place of a molecule.
var ErrWildcard = errors.New("* is a wildcard, so this is a pattern or a fragment; only a whole molecule can be listed")

// HashesOf returns the hashes of a SMILES.
func HashesOf(w *canon.Workspace, smiles []byte, exactOnly bool) (h Hashes, err error) {
	var keys canon.RawKeys
	if exactOnly {
		keys.Exact, err = w.Exact(smiles)
	} else if keys, err = w.Keys(smiles); err == nil {
		h.Skeleton = Hash(canon.Skeleton, keys.Skeleton)
		if !bytes.Equal(keys.Exact, keys.Parent) {
			h.Parent = Hash(canon.Parent, keys.Parent)
		}
	}
	if err == nil && bytes.IndexByte(keys.Exact, '*') >= 0 {
		err = ErrWildcard
	}
	h.Exact = Hash(canon.Exact, keys.Exact)
	return h, err
}

// Append appends the hashes to store.
func (h Hashes) Append(dst []uint64) []uint64 {
	dst = append(dst, h.Exact)
	for _, hash := range [2]uint64{h.Parent, h.Skeleton} {
		if hash != 0 {
			dst = append(dst, hash)
		}
	}
	return dst
}

// Gate returns the hash that every match shares: the loosest that is stored.
func (h Hashes) Gate() uint64 {
	if h.Skeleton != 0 {
		return h.Skeleton
	}
	return h.Exact
}
