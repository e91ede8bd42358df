package similar

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// family returns fingerprints that differ a little from a few ancestors, so that scores
// spread out and ties abound.
func family(random *rand.Rand, n int) []Fingerprint {
	all := []Fingerprint{{}}
	for len(all) < n {
		var fp Fingerprint
		if random.IntN(50) > 0 {
			fp = slices.DeleteFunc(slices.Clone(all[random.IntN(len(all))]), func(uint16) bool { return random.IntN(8) == 0 })
		}
		for range random.IntN(9) {
			fp = append(fp, uint16(random.IntN(Bits)))
		}
		slices.Sort(fp)
		all = append(all, slices.Compact(fp))
	}
	return all
}

func fullScan(n int, o Options, score func(id int) float64) (hits []Hit) {
	for id := range n {
		if s := score(id); s >= o.Threshold {
			hits = append(hits, Hit{id, s})
		}
	}
	slices.SortStableFunc(hits, func(a, b Hit) int {
		return int(math.Copysign(math.Ceil(math.Abs(a.Similarity-b.Similarity)), b.Similarity-a.Similarity))
	})
	if o.Top > 0 {
		hits = hits[:min(o.Top, len(hits))]
	}
	return hits
}

func tversky(query, other Fingerprint, alpha, beta float64) float64 {
	var common float64
	for _, bit := range query {
		if slices.Contains(other, bit) {
			common++
		}
	}
	if common == 0 {
		return 0
	}
	return common / (float64(alpha*(float64(len(query))-common)) + float64(beta*(float64(len(other))-common)) + common)
}

func TestPruningLosesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	all := family(random, 6000)
	for _, fp := range all[:700] { // one bin that spans several chunks
		all = append(all, slices.Compact(slices.Sorted(slices.Values(append(fp[:min(len(fp), 3):min(len(fp), 3)], 5, 900)))))
	}
	indexes := everyLayout(t, all)
	for trial := range 250 {
		o := Options{Top: []int{0, 1, 3, 10, 500}[trial%5]}
		weights := [][2]float64{{1, 1}, {1, 1}, {1, 0}, {0, 1}, {0.3, 0.7}, {0, 0}, {2, 0.1}}[trial%7]
		if trial%7 > 0 {
			o.Tversky = &weights
		}
		queries := make([]Fingerprint, 1+trial%3)
		for i := range queries {
			queries[i] = all[random.IntN(len(all))]
		}
		score := func(id int) (best float64) {
			for _, query := range queries {
				best = max(best, tversky(query, all[id], weights[0], weights[1]))
			}
			return best
		}
		// A threshold that some molecule meets exactly, or misses by the least amount.
		o.Threshold = fullScan(len(all), Options{}, score)[random.IntN(1<<random.IntN(13))].Similarity
		if trial%4 == 0 {
			o.Threshold = math.Nextafter(o.Threshold, 1)
		}
		want := fullScan(len(all), o, score)
		for name, index := range indexes {
			if got, err := index.Search(o, queries...); err != nil || !slices.Equal(got, want) {
				t.Fatalf("%s, trial %d, %+v: %d hits, a full scan has %d; %v", name, trial, o, len(got), len(want), err)
			}
		}
	}
}

func everyLayout(t testing.TB, all []Fingerprint) map[string]*Index {
	var whole, batched, folded bytes.Buffer
	get := func(id int) Fingerprint { return all[id] }
	err := errors.Join(WriteIndex(&whole, len(all), get), writeIndex(&batched, len(all), 1001, get),
		writeFolded(&folded, len(all), get))
	indexes := map[string]*Index{}
	for name, data := range map[string]*bytes.Buffer{"whole": &whole, "batched": &batched, "folded": &folded} {
		index, bad := OpenIndex(data.Bytes(), nil)
		if err != nil || bad != nil || index.Len() != len(all) {
			t.Fatal(name, err, bad)
		}
		indexes[name] = index
	}
	return indexes
}

func TestFullSegmentsAndFullFingerprints(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	all := family(random, 2*segmentSize+77)
	for _, size := range []int{255, 256, 1000, Bits - 1, Bits} {
		var fp Fingerprint
		for _, bit := range slices.Sorted(slices.Values(random.Perm(Bits)[:size])) {
			fp = append(fp, uint16(bit))
		}
		all = append(all, fp)
	}
	for range 3000 { // enough common bits for several groups
		all = append(all, slices.DeleteFunc(slices.Clone(all[2*segmentSize+77][:60]), func(uint16) bool { return random.IntN(3) == 0 }))
	}
	index, vectors := everyLayout(t, all)["whole"], hasVectors
	defer func() { hasVectors = vectors }()
	for i, query := range all[2*segmentSize+70:][:16] {
		o := Options{Top: []int{10, 0}[i%2], Threshold: []float64{0, 0.2}[i%2]}
		want := fullScan(len(all), o, func(id int) float64 { return Tanimoto(all[id], query) })
		for _, hasVectors = range []bool{false, vectors} {
			if got, err := index.Search(o, query); err != nil || !slices.Equal(got, want) {
				t.Errorf("%d bits, vectors %t: %d hits, not %d; %v", len(query), hasVectors, len(got), len(want), err)
			}
		}
	}
}

func FuzzOpenIndex(f *testing.F) {
	all := family(rand.New(rand.NewPCG(7, 8)), 70)
	var data bytes.Buffer
	if err := WriteIndex(&data, len(all), func(id int) Fingerprint { return all[id] }); err != nil {
		f.Fatal(err)
	}
	f.Add(uint16(4), []byte{0xff, 0xff})
	f.Add(uint16(data.Len()-18), []byte{1, 2, 3})
	f.Fuzz(func(t *testing.T, at uint16, patch []byte) {
		changed := slices.Clone(data.Bytes())
		copy(changed[int(at)%len(changed):], patch)
		index, err := OpenIndex(changed, nil)
		if err != nil {
			return
		}
		if hits, _ := index.Search(Options{Top: 3}, all[60:]...); len(hits) > 3 {
			t.Errorf("%d hits", len(hits))
		}
	})
}

func TestCountSearchLosesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var all []Counts
	for _, fp := range family(random, 1500) {
		all = append(all, slices.Sorted(slices.Values(append(Counts(fp[:len(fp):len(fp)]), fp[:random.IntN(len(fp)+1)]...))))
	}
	index := NewCountIndex(all)
	for trial := range 200 {
		a, b := all[random.IntN(len(all))], all[random.IntN(len(all))]
		score := func(id int) float64 { return max(MinMax(a, all[id]), MinMax(b, all[id])) }
		o := Options{Top: []int{0, 1, 10}[trial%3], Threshold: fullScan(len(all), Options{}, score)[random.IntN(200)].Similarity}
		got, err := index.Search(o, a, b)
		if want := fullScan(len(all), o, score); err != nil || !slices.Equal(got, want) {
			t.Fatalf("trial %d: %d hits, a full scan has %d; %v", trial, len(got), len(want), err)
		}
	}
	if got := MinMax(Counts{1, 1, 1, 2}, Counts{1, 2, 2, 3}); got != 2.0/6 {
		t.Errorf("MinMax is %g", got)
	}
}

func TestVectorScanEqualsPortableScan(t *testing.T) {
	source := rand.NewChaCha8([32]byte{})
	for n := range scanChunk + 1 {
		folds, query, reach := make([]byte, n*foldSize), [2]uint64{source.Uint64(), source.Uint64()}, n%132-2
		_, _ = source.Read(folds)
		var got, want [scanChunk]uint16
		a, b := got[:nearFolds(&got, folds, &query, reach)], want[:nearFoldsPortable(&want, 0, 0, folds, &query, reach)]
		if slices.Sort(a); !slices.Equal(a, b) {
			t.Fatalf("%d folds within %d: %v and %v", n, reach, a, b)
		}
	}
}

func TestBadInputIsAnError(t *testing.T) {
	var data bytes.Buffer
	if err := WriteIndex(&data, 2, func(id int) Fingerprint { return Fingerprint{1, uint16(5 + id)} }); err != nil {
		t.Fatal(err)
	}
	for size := range data.Len() {
		if _, err := OpenIndex(data.Bytes()[:size], nil); err == nil {
			t.Errorf("an index cut to %d bytes opened", size)
		}
	}
	damaged := errors.New("damaged")
	var failure error
	index, _ := OpenIndex(data.Bytes(), func(int, int) error { return failure })
	failure = damaged
	if _, err := index.Search(Options{}, Fingerprint{1}); !errors.Is(err, damaged) {
		t.Errorf("a damaged segment gave %v", err)
	}
	for _, o := range []Options{{Threshold: 2}, {Threshold: math.NaN()}, {Top: -1}, {Tversky: &[2]float64{-1, 1}}} {
		if _, err := index.Search(o); err == nil {
			t.Errorf("%+v was accepted", o)
		}
	}
	if _, err := NewIndex([]Fingerprint{{3, 2}}); err == nil {
		t.Error("falling bit numbers were accepted")
	}
}
