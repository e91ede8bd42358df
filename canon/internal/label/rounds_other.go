//go:build !amd64 || purego

package label

import (
	"math/bits"

	"github.com/molsieve/molsieve/canon/internal/adjacency"
)

func mixAll(hash *hashes, colors []uint64) {
	for a, color := range colors[:len(colors)&63] {
		hash[a] = mix(color)
	}
}

// around returns the sum of the hashes of an atom's neighbours.
func (h *hashes) around(t *adjacency.Table, a int) uint64 {
	return h[t[0][a]] + h[t[1][a]] + h[t[2][a]] + h[t[3][a]]
}

func unweightedRound(next, hash *hashes, t *adjacency.Table, atoms int, _ bool) {
	_, _, _ = next[0], hash[0], t[0][0]
	for a := atoms&63 - 1; a >= 0; a-- {
		next[a] = scramble(bits.RotateLeft64(hash[a], ownTurn) + hash.around(t, a))
	}
}

func weightedRound(next, hash *hashes, t *adjacency.Table, atoms int) {
	_, _, _ = next[0], hash[0], t[0][0]
	for a := atoms&63 - 1; a >= 0; a-- {
		sum := bits.RotateLeft64(hash[a], ownTurn-orderTurn) + hash.around(t, a)
		next[a] = bits.RotateLeft64(scramble(sum), orderTurn)
	}
}

func sortingRound(next, hash *hashes, t *adjacency.Table, atoms int) {
	_, _, _ = next[0], hash[0], t[0][0]
	for a := atoms&63 - 1; a >= 0; a-- {
		next[a] = fold(ownWeight*hash[a] + hash.around(t, a))
	}
}
