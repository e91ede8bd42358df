package catalog

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
	"github.com/molsieve/molsieve/similar"
)

type row struct {
	smiles, id string
	details    []Detail
}

func addRows(batch *Batch, rows ...row) *Batch {
	var resolver resolve.Resolver
	for _, r := range rows {
		must(0, batch.AddRecord(must(resolver.ReadStructure(r.smiles)), r.id, r.details...))
	}
	return batch
}

func buildRows(t testing.TB, o BuildOptions, rows ...row) string {
	path := filepath.Join(t.TempDir(), "records.sieve")
	o.Records = true
	b := must(NewBuilder(path, o))
	b.SetColumns("unit")
	must(0, b.AddBatch(addRows(b.NewBatch(), rows...)))
	must(b.Finish(context.Background()))
	return path
}

func unit(text string) []Detail { return []Detail{TextDetail("unit", text)} }

var shop = BuildOptions{Label: Label{Name: "shop", Date: "2026-12-21"}, IDURL: "https://example.org/p/{id}"}

// shopRows fill more than one block.
func shopRows() []row {
	rows := []row{
		{stock[0], "A 1/2?x=#&é", []Detail{TextDetail("unit", `5 "g"`), NumberDetail("lots", 3), FlagDetail("dry", true)}},
		{stock[1], "M1", unit("1 g")}, {stock[2], "", nil}, {stock[3], "..", unit("")},
	}
	for i, m := range chains(1, 40) {
		rows = append(rows, row{m, fmt.Sprint("c", i), nil})
	}
	return append(rows, row{"Cl.CN(C)C(=N)NC(=N)N", "M1", unit("5 g")}, row{stock[1], "M2", unit("1 kg")},
		row{stock[1], "M1", unit("1 g")})
}

func checkShop(t *testing.T, name string, set *Set) {
	t.Helper()
	checkVerdicts(t, name, set)
	for query, want := range map[string]string{
		"C[C@@H](N)C(=O)O": `[{"catalog":"shop","match":"skeleton","differs":["stereo"],"id":"A 1/2?x=#\u0026é",` +
			`"listed":"C[C@H](N)C(=O)O","url":"https://example.org/p/A%201%2F2%3Fx%3D%23%26%C3%A9",` +
			`"details":{"unit":"5 \"g\"","lots":3,"dry":true}}]`,
		"metformin": `[{"catalog":"shop","match":"parent","differs":["salt"],"id":"M1","listed":"CN(C)C(=N)NC(=N)N.Cl",` +
			`"url":"https://example.org/p/M1","details":{"unit":"1 g; 5 g"}},` +
			`{"catalog":"shop","match":"parent","differs":["salt"],"id":"M2","listed":"CN(C)C(=N)NC(=N)N.Cl",` +
			`"url":"https://example.org/p/M2","details":{"unit":"1 kg"}}]`,
		stock[2]: `[{"catalog":"shop","match":"exact","listed":"O=c1cccc[nH]1"}]`,
		stock[3]: `[{"catalog":"shop","match":"exact","id":"..","listed":"CC(Cl)CO"}]`,
		"CCCF":   `null`,
	} {
		if got := string(must(json.Marshal(lookup(set, query, "").Listings()))); got != want {
			t.Errorf("%s, %s:\n got %s\nwant %s", name, query, got, want)
		}
	}
	for i, m := range chains(1, 40) {
		if r := lookup(set, m, ""); r.ID != fmt.Sprint("c", i) || r.Listed != m {
			t.Errorf("%s: %+v", name, r)
		}
	}
}

func TestRecordsGiveEvidence(t *testing.T) {
	for name, o := range everyShape {
		o.Label, o.IDURL, o.Rate = shop.Label, shop.IDURL, 0.3
		c := open(t, buildRows(t, o, shopRows()...))
		checkShop(t, name, NewSet(c))
		if info := c.Info(); info.Count != 43 || info.Rate != 0 || !info.HasRecords || (info.Indexed > 0) != o.Similarity {
			t.Errorf("%s: %+v", name, info)
		}
		if n := countMatches(NewSet(c), chains(40, 300), Skeleton); n > 0 {
			t.Errorf("%s: %d false hits were not caught", name, n)
		}
	}
}

// Every later release must open these files, and answer alike. Never build them again.
func TestFormat2StaysReadable(t *testing.T) {
	checkShop(t, "records", NewSet(open(t, "testdata/format2-records.sieve")))
	set := NewSet(open(t, "testdata/format2-parents.sieve"))
	checkShop(t, "parents", set)
	if hit := nearest(set, "metformin"); hit != (Neighbor{stock[1], "M1", 1, "shop", "https://example.org/p/M1"}) {
		t.Errorf("%+v", hit)
	}
}

func TestOnlyRecordsNeedFormat2(t *testing.T) {
	for o, want := range map[BuildOptions]byte{{}: 1, {Filter: Cuckoo}: 1, {Records: true}: 2, {Similarity: true}: 2} {
		if got := must(os.ReadFile(buildTemp(t, o, "C")))[8]; got != want {
			t.Errorf("%+v has format %d", o, got)
		}
	}
	if r := lookup(NewSet(open(t, buildTemp(t, BuildOptions{Similarity: true}))), "C", ""); r.Verdict != No {
		t.Errorf("an empty catalog: %+v", r)
	}
}

func nearest(set *Set, text string) Neighbor {
	var q Query
	must(0, q.Read(text))
	return must(set.Similar(similar.Options{Top: 1}, &q))[0]
}

func TestParentsScoreAlike(t *testing.T) {
	const base, protonated = "CN1CCN(Cc2ccccc2)CC1", "C[NH+]1CCN(Cc2ccccc2)CC1"
	for _, c := range [][2]string{{protonated, base}, {base, protonated + ".[Cl-]"}, {racemate, "Cl.NC1CCCCC1O"}} {
		parents := open(t, buildTemp(t, BuildOptions{Similarity: true, Parents: true}, "CCO", c[0]))
		given := open(t, buildTemp(t, BuildOptions{Similarity: true}, "CCO", c[0]))
		if hit := nearest(NewSet(given, parents), c[1]); hit.Similarity != 1 || hit.SMILES != c[0] {
			t.Errorf("%s: %+v", c[1], hit)
		}
		if hit := nearest(NewSet(given), c[1]); hit.Similarity == 1 {
			t.Errorf("without parents, %s: %+v", c[1], hit)
		}
	}
}

func TestEveryListingIsShownBestFirst(t *testing.T) {
	named := func(name string, records bool, molecule string) *Catalog {
		return open(t, buildTemp(t, BuildOptions{Label: Label{Name: name}, Records: records}, molecule))
	}
	set := NewSet(named("isomer", true, "C[C@@H](N)C(=O)O"), named("salt", true, stock[0]+".Cl"),
		named("none", true, "C"), named("filter", false, stock[0]), named("records", true, stock[0]))
	var got []string
	r := lookup(set, stock[0], "")
	for _, l := range r.Listings() {
		got = append(got, fmt.Sprint(l.Catalog, " ", l.Match, " ", l.ID))
	}
	want := []string{"filter exact ", "records exact id0", "salt parent id0", "isomer skeleton id0"}
	if !slices.Equal(got, want) || r != lookup(set, stock[0], "") {
		t.Errorf("got %q", got)
	}
}

func TestASubsetAnswersNoOnlyByName(t *testing.T) {
	label := Label{Name: "claims", Kind: Patented, Subset: true}
	joined := must(merged(t, buildTemp(t, BuildOptions{Label: label}, "CCO")))
	for name, c := range map[string]struct {
		set  *Set
		want Verdict
	}{
		"by name":          {joined, No},
		"by kind":          {joined.OfKind(Patented), Unknown},
		"by rule":          {must(joined.Rules(nil, []string{"patented"}))[0].Set, Unknown},
		"with the starter": {NewSet(append(joined.Catalogs(), Starter().OfKind(Patented).Catalogs()...)...), Unknown},
	} {
		if r := lookup(c.set, chain(777), ""); r.Verdict != c.want {
			t.Errorf("%s: %+v", name, r)
		}
	}
}

func TestACommonMoleculeShowsOnlySomeOfItsRows(t *testing.T) {
	var rows []row
	for i := range 100 {
		rows = append(rows, row{"CCO", "first", unit(fmt.Sprint(i))}, row{"CCO", fmt.Sprint(i), nil})
	}
	rows = append(rows, row{"CCN", "long", unit(strings.Repeat("é", 1<<20))})
	set := NewSet(open(t, buildRows(t, shop, rows...)))
	if r := lookup(set, "CCO", ""); len(r.Listings()) != 25 || !strings.HasSuffix(r.Details.Get("unit"), "24; and 75 more") {
		t.Errorf("%d listings, %s", len(r.Listings()), r.Details)
	}
	if text := lookup(set, "CCN", "").Details.Get("unit"); text != strings.Repeat("é", 8192)+"…" {
		t.Errorf("a long cell has %d bytes", len(text))
	}
}

func TestEditsAndMergesKeepRecords(t *testing.T) {
	path := buildRows(t, shop, append(shopRows(), row{"CCCCN", "gone", nil}, row{"CCCCO", "old", nil})...)
	editor := must(Edit(path))
	editor.RemoveBatch(addRows(editor.NewBatch(), row{smiles: "CCCCN"}, row{smiles: "CCCCO"}))
	added := must(editor.AddBatch(addRows(editor.NewBatch(), row{"OCCCC", "new", unit("2 l")}, row{stock[1], "M3", nil})))
	must(editor.Finish(context.Background()))
	other := buildRows(t, BuildOptions{Similarity: true, IDURL: "https://example.com/?q={id}"}, row{"CCCCO", "new", nil})
	out := filepath.Join(t.TempDir(), "shop.sieve")
	info := must(Merge(context.Background(), out, Label{}, open(t, path), open(t, other),
		open(t, buildRows(t, BuildOptions{}, row{"CCCCO", "unlinked", nil}))))
	c := open(t, out)
	checkShop(t, "merged", NewSet(c))
	all := lookup(NewSet(c), "CCCCO", "").Listings()
	if len(all) != 3 || all[0].Details.Get("unit") != "2 l" || all[0].URL != "https://example.org/p/new" ||
		all[1].URL != "https://example.com/?q=new" || all[2].URL != "" {
		t.Errorf("%+v", all)
	}
	if added != 1 || info.Count != 44 || info.Indexed != 44 || !slices.Equal(c.Columns(), []string{"unit"}) {
		t.Errorf("added %d; %+v, %q", added, info, c.Columns())
	}
	if _, err := merged(t, path, buildTemp(t, BuildOptions{}, "C")); err == nil || !strings.Contains(err.Error(), "would lose") {
		t.Errorf("a merge with a filter gives %v", err)
	}
}

func TestOnlyAWebPageCanBeLinked(t *testing.T) {
	for _, pattern := range []string{
		"javascript:alert({id})", "https://example.org/", "https://{id}/", "https://example.org{id}", "example.org/{id}",
		"https:///{id}", `https://example.org/"{id}`,
	} {
		if (BuildOptions{Records: true, IDURL: pattern}).Check() == nil {
			t.Errorf("%s was accepted", pattern)
		}
	}
	body, meta, content := unseal(t, "format2-records")
	c := new(Catalog)
	must(0, c.openSieve(reseal(body, []byte(strings.Replace(string(meta), "https:", "javascript:", 1)), content), true))
	if r := lookup(NewSet(c), "metformin", ""); r.ID != "M1" || r.URL != "" {
		t.Errorf("%+v", r)
	}
}

func TestDamagedRecordsNeverGiveNo(t *testing.T) {
	inBlocks := func(f *sieve.File) uint64 { return f.Records.Blocks.Offset + f.Records.Blocks.Size/2 }
	molecules := chains(1, 9000)
	set := NewSet(open(t, damagedLarge(t, BuildOptions{Records: true, Capacity: 2_500_000}, molecules, inBlocks)))
	refused := 0
	for i := 0; i < len(molecules); i += 30 {
		if r, err := set.Check(molecules[i], ""); errors.Is(err, ErrDamaged) {
			refused++
		} else if r.Listed != molecules[i] {
			t.Fatalf("%+v, %v", r, err)
		}
	}
	if refused == 0 {
		t.Error("the damage went unnoticed")
	}
	body, meta, content := unseal(t, "format2-records")
	for _, change := range [][2]string{{`"count":43`, `"count":42`}, {`"records":`, `"other":`}} {
		forged := reseal(body, []byte(strings.Replace(string(meta), change[0], change[1], 1)), content)
		if err := new(Catalog).openSieve(forged, true); !errors.Is(err, ErrDamaged) {
			t.Errorf("%s gives %v", change[1], err)
		}
	}
}

func FuzzRecord(f *testing.F) {
	f.Add(sieve.AppendRecord(nil, []byte("CCO"), sieve.Row{ID: []byte("a"), Details: []byte(`{"a":1}`)}.Append(
		sieve.Row{ID: []byte("a"), IDURL: []byte("https://example.org/{id}"), Details: []byte(`{"a":"b"}`)}.Append(nil))))
	f.Fuzz(func(t *testing.T, record []byte) {
		var q Query
		q.molecule.Record = record
		listings, _ := new(Catalog).appendListings(nil, &q, &probe.Hit{HasRecord: true})
		if _, err := json.Marshal(listings); err != nil {
			t.Error(err)
		}
	})
}
