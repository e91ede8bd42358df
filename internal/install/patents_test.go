package install

import (
	"bytes"
	"context"
	"encoding/json"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/molsieve/molsieve/catalog"
)

type compoundRow struct {
	ID     int64  `parquet:"id"`
	SMILES string `parquet:"smiles"`
}

type patentRow struct {
	Title  string `parquet:"title"`
	ID     int64  `parquet:"id"`
	Number string `parquet:"patent_number,dict"`
	Date   int32  `parquet:"publication_date,date,optional"` // 0 is written as null
}

type mentionRow struct {
	Patent   int64 `parquet:"patent_id,dict"`
	Compound int64 `parquet:"compound_id,snappy"`
	Field    int64 `parquet:"field_id,optional"`
}

func parquetOf[T any](rows []T) []byte {
	var file bytes.Buffer
	must(0, parquet.Write(&file, rows, parquet.MaxRowsPerRowGroup(7)))
	return file.Bytes()
}

const (
	bulkData = "/pub/databases/chembl/SureChEMBL/bulk_data/"
	release1 = bulkData + "2026-12-01/"
	idStep   = 1_000_000_007 // ids need not be small or dense
)

// patentSite has 40 compounds. The newest release has only them so far.
func patentSite() map[string][]byte {
	var compounds []compoundRow
	for n := range 40 {
		compounds = append(compounds, compoundRow{int64(n) * idStep, molecule(n)})
	}
	patents := []patentRow{{"c", 9, "US-9-B2", 10957}, {"a", 5, "EP-5-A1", 18262}, {"b", 7, "WO-7-A1", 0}, {"d", 11, "US-11-A", -366}}
	var mentions []mentionRow
	for _, m := range [][3]int64{
		{5, 0, 1}, {5, 1, 1}, {5, 0, 2}, {5, 0, 3}, {5, 999, 2}, {7, 1, 5}, {7, 2, 6}, {7, 0, 1},
		{8, 3, 2}, {9, 0, 1}, {9, 5, 4}, {11, 5, 1},
	} {
		mentions = append(mentions, mentionRow{m[0], m[1] * idStep, m[2]})
	}
	return map[string][]byte{
		bulkData:                                 []byte(`<a href="2026-12-01/"></a> <a href="2026-12-15/"></a>`),
		bulkData + "2026-12-15/" + compoundsFile: parquetOf(compounds),
		release1 + compoundsFile:                 parquetOf(compounds),
		release1 + patentsFile:                   parquetOf(patents),
		release1 + mentionsFile:                  parquetOf(mentions),
	}
}

func (m *machine) installPatents(name, from string, details bool) (catalog.Info, error) {
	source, o := smallSource(name, 40), m.options(from)
	source.Mentions, o.Details = 12, details
	return Install(context.Background(), source, o)
}

func checkDetails(t *testing.T, m *machine) {
	t.Helper()
	for n, want := range []string{
		`{"first_patent":"US-9-B2","first_date":"2000-01-01","patents":3,"in_claims":true}`,
		`{"first_patent":"EP-5-A1","first_date":"2020-01-01","patents":2,"in_claims":false}`,
		`{"first_patent":"WO-7-A1","patents":1,"in_claims":false}`,
		`{"patents":1,"in_claims":true}`,
		`{"patents":0,"in_claims":false}`,
		`{"first_patent":"US-11-A","first_date":"1968-12-31","patents":2,"in_claims":false}`,
	} {
		if got := must(json.Marshal(must(m.store.Set().Check(molecule(n), catalog.Patented)).Details)); string(got) != want {
			t.Errorf("compound %d has %s", n, got)
		}
	}
}

func TestDetailsSumUpACompoundsPatents(t *testing.T) {
	p, m := serve(t, http.StatusNotFound, patentSite()), newMachine(t)
	info, err := m.installPatents("surechembl", p.URL, true)
	m.expect(t, info, err, 40, "2026-12-01")
	checkDetails(t, m)
	set := m.store.Set().OfKind(catalog.Patented)
	r := must(set.Check(molecule(1), catalog.Patented))
	if r.ID != "SCHEMBL1000000007" || r.URL != "https://www.surechembl.org/chemical/1000000007" {
		t.Errorf("%+v", r)
	}
	for _, want := range []string{"date of publication", "mere reagent", "legal status"} {
		if notes := strings.Join(set.Notes([]catalog.Result{r}), " "); !strings.Contains(notes, want) {
			t.Errorf("%q is not in %s", want, notes)
		}
	}

	p.change(func() {
		for _, name := range []string{patentsFile, mentionsFile} {
			p.files[bulkData+"2026-12-15/"+name] = p.files[release1+name]
		}
	})
	info, err = Update(context.Background(), smallSource("surechembl", 40), set.Catalogs()[0], m.options(p.URL))
	m.expect(t, info, err, 40, "2026-12-15")
	checkDetails(t, m)
}

func TestDetailsFromAFolder(t *testing.T) {
	dir, m := t.TempDir(), newMachine(t)
	for i, name := range []string{compoundsFile, mentionsFile, patentsFile} {
		if _, err := m.installPatents("surechembl", dir, true); err == nil || !strings.Contains(err.Error(), ".parquet") {
			t.Errorf("with %d files: %v", i, err)
		}
		must(0, os.WriteFile(filepath.Join(dir, name), patentSite()[release1+name], 0o666))
	}
	must(m.installPatents("surechembl", dir, true))
	checkDetails(t, m)
}

func TestClaimsAloneNeverSayThatNothingIsPatented(t *testing.T) {
	p, m := serve(t, http.StatusNotFound, patentSite()), newMachine(t)
	if info := must(m.installPatents("surechembl-claims", p.URL, false)); info.Count != 2 || info.Sample {
		t.Fatalf("%+v", info)
	}
	if p.change(func() {}); strings.Contains(strings.Join(p.requests, " "), patentsFile) {
		t.Error("the patents were fetched for nothing")
	}
	claims := must(m.store.Find("surechembl-claims")) // without the starter set, which has some of these
	verdict := func(name string, n int) catalog.Verdict {
		var q catalog.Query
		must(0, q.Read(molecule(n)))
		return must(must(claims.Named(name)).Lookup(&q, "")).Verdict
	}
	for n, want := range map[int][2]catalog.Verdict{
		0: {catalog.Yes, catalog.Yes}, 3: {catalog.Yes, catalog.Yes},
		1: {catalog.No, catalog.Unknown}, 2: {catalog.No, catalog.Unknown},
	} {
		if got := [2]catalog.Verdict{verdict("surechembl-claims", n), verdict("patented", n)}; got != want {
			t.Errorf("compound %d: %s by name, %s by kind", n, got[0], got[1])
		}
	}
}

func TestBrokenTablesGiveNoCompleteClaims(t *testing.T) {
	type other struct{ Patent int64 }
	whole := patentSite()[release1+mentionsFile]
	for want, table := range map[string][]byte{
		"no whole Parquet":  whole[:len(whole)/2],
		`no column "patent`: parquetOf([]other{{1}}),
		"name one of":       parquetOf([]mentionRow{{5, 0, 2}, {5, 77, 2}, {5, 78, 2}}),
		"in any claims":     parquetOf([]mentionRow{{5, 0, 1}}),
		"404":               nil,
	} {
		files, m := patentSite(), newMachine(t)
		if files[release1+mentionsFile] = table; table == nil {
			delete(files, release1+mentionsFile)
		}
		_, err := m.installPatents("surechembl-claims", serve(t, http.StatusNotFound, files).URL, false)
		if err == nil || !strings.Contains(err.Error(), want) || len(m.store.Paths("surechembl-claims")) > 0 {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	files, m := patentSite(), newMachine(t)
	files[release1+mentionsFile] = parquetOf([]mentionRow{{9, 0, 2}, {5, 1, 1}})
	info := must(m.installPatents("surechembl-claims", serve(t, http.StatusNotFound, files).URL, true))
	if notices := strings.Join(m.notices, " "); !info.Sample || !strings.Contains(notices, "not sorted") {
		t.Errorf("a short table gives %+v, %s", info, notices)
	}
}

func TestCheckLooksAtTheTablesToo(t *testing.T) {
	p, m := serve(t, http.StatusNotFound, patentSite()), newMachine(t)
	trial, err := Check(context.Background(), smallSource("surechembl-claims", 40), m.options(p.URL))
	if err != nil || trial.Date != "2026-12-01" || trial.Read != 40 {
		t.Errorf("%+v, %v", trial, err)
	}
}
