package catalog

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"
)

// molbloom 3.2.0's CustomFilter wrote testdata/molbloom.bloom. It holds these strings:
//
//	CC1=CC=CC=C1O  CC1=C(N)C=CC=C1  CN(C)C(=N)NC(=N)N  C[C@H](N)C(=O)O  Cc1ccccc1F
const molbloomFixture = "testdata/molbloom.bloom"

func TestMolbloomFilters(t *testing.T) {
	set := NewSet(open(t, molbloomFixture))
	for query, want := range map[string]Match{
		"Oc1ccccc1C": Exact, "Nc1ccccc1C": Exact, "N[C@@H](C)C(O)=O": Exact, "CN(C)C(=N)NC(=N)N.Cl": Parent,
		"CC(N)C(=O)O": None, "FC1=CC=CC=C1C": Exact, "Cc1ccccc1Cl": None,
	} {
		if r := lookup(set, query, ""); r.Match != want || want == None && r.Verdict != No {
			t.Errorf("%+v, want %s", r, want)
		}
	}
	one, five := lookup(set, "CCCC", ""), lookup(set, "Cc1ccccc1Oc1ccccc1F", "")
	if math.Abs(five.Rate/one.Rate-5) > 0.05 || set.Infos(five)[0].Rate != five.Rate {
		t.Errorf("one probe has the rate %g, and four Kekulé forms and the aromatic one have %g", one.Rate, five.Rate)
	}
	past := lookup(set, strings.Repeat("Oc1c(C)cc(cc1)", 9)+"C", "")
	if notes := strings.Join(set.Notes([]Result{past}), ""); past.Verdict != Unknown || !strings.Contains(notes, "Kekulé forms") || !strings.Contains(notes, "no skeleton level") {
		t.Errorf("past the cap: %+v, %s", past, notes)
	}
	if r := lookup(NewSet(must(Open(molbloomFixture, OpenOptions{AromaticKeys: true}))), "FC1=CC=CC=C1C", ""); r.Match != Exact {
		t.Errorf("with aromatic keys: %+v", r)
	}
}

func TestMolbloomHeaders(t *testing.T) {
	data := must(os.ReadFile(molbloomFixture))
	for want, data := range map[string][]byte{
		"header states": data[:len(data)-1], "within its header": data[:10], "version 3": slices.Concat(data[:5], []byte{3}, data[6:]),
	} {
		if _, err := Open(writeFile(t, "x.bloom", data), OpenOptions{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	full := slices.Concat(data[:5], []byte{1}, data[6:18], slices.Repeat([]byte{0xff}, len(data)-18))
	set := NewSet(open(t, writeFile(t, "zinc-instock-mini.bloom", full)))
	if set.kind != Purchasable || !strings.Contains(strings.Join(set.Notes(nil), ""), "noisy") {
		t.Errorf("%+v, %q", set.Infos(), set.Notes(nil))
	}
}

func TestAQueryGoesFromAMolbloomFilterToASieve(t *testing.T) {
	var q Query
	for _, c := range []*Catalog{open(t, molbloomFixture), open(t, buildTemp(t, BuildOptions{}, stock...))} {
		_ = q.Read("CC(N)C(=O)O")
		if r := must(NewSet(c).Lookup(&q, "")); (r.Match == Skeleton) != (c.info.Filter == Bloom) {
			t.Errorf("%+v", r)
		}
	}
}

func TestAReusedQueryProbesWhatAFreshOneDoes(t *testing.T) {
	set := NewSet(open(t, molbloomFixture))
	var reused Query
	for _, text := range []string{"CCO", "Cl.CN(C)C(=N)NC(=N)N", "C(", "o-cresol", "C[S+](C)[O-]", `"N[C@@H](C)C(O)=O"`, "Cc1ccccc1Oc1ccccc1F"} {
		var fresh Query
		_, _ = fresh.Read(text), reused.Read(text)
		if got, want := must(set.Lookup(&reused, "")), must(set.Lookup(&fresh, "")); got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}
