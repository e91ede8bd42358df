package bloom

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSweepsEqualPlainAddsAndProbes(t *testing.T) {
	if testing.Short() {
		t.Skip("a million keys are slow under the race detector")
	}
	random := rand.New(rand.NewPCG(1, 2))
	hashes := make([]uint64, sweepMaxKeys+1000)
	for i := range hashes {
		hashes[i] = random.Uint64()
	}
	for size, members := range map[uint64]int{64: 10, 1<<20 - 64: 200_000, 1 << 23: sweepMaxKeys + 1} {
		plain, _ := New(Params{Bits: size, Probes: 3})
		swept, _ := New(plain.Params())
		plain.AddHashes(hashes[:members])
		swept.addSweeping(hashes[:members])
		if !bytes.Equal(plain.Bytes(), swept.Bytes()) {
			t.Errorf("%d bits: the filters differ", size)
		}
		want := plain.Reader().MayContainHashes([]bool{false}, hashes)
		if !slices.Equal(plain.Reader().probeSweeping([]bool{false}, hashes), want) {
			t.Errorf("%d bits: the answers differ", size)
		}
	}
}
