//go:build !purego

package label

import "github.com/molsieve/molsieve/canon/internal/adjacency"

// These are the loops of rounds_other.go, in three quarters of the instructions.

//go:noescape
func mixAll(hash *hashes, colors []uint64)

// unweightedRound is quicker if no atom has a fourth neighbour.
//
//go:noescape
func unweightedRound(next, hash *hashes, t *adjacency.Table, atoms int, fourth bool)

//go:noescape
func weightedRound(next, hash *hashes, t *adjacency.Table, atoms int)

//go:noescape
func sortingRound(next, hash *hashes, t *adjacency.Table, atoms int)
