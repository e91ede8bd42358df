package install

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/catalog"
)

func (m *machine) expectSample(t *testing.T, info catalog.Info, err error, notice string) {
	t.Helper()
	if err != nil || !info.Sample || !strings.Contains(strings.Join(m.notices, "\n"), notice) {
		t.Fatalf("got %+v, %v and %q; want a sample and %q", info, err, m.notices, notice)
	}
	if r := must(m.store.Set().Check(molecule(2000), info.Kind)); r.Verdict != catalog.Unknown {
		t.Errorf("%+v", r)
	}
}

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func folderOf(t *testing.T, files map[string][]byte) string {
	dir := t.TempDir()
	for name, data := range files {
		if path := filepath.Join(dir, name); !strings.HasSuffix(name, "/") {
			_ = os.MkdirAll(filepath.Dir(path), 0o777)
			_ = os.WriteFile(path, data, 0o666)
		}
	}
	return dir
}

func TestNineTenthsOfTheRowsMakeACatalogComplete(t *testing.T) {
	for count, complete := range map[int]bool{1: false, 89: false, 90: true} {
		files, month := coconutSite(count)
		source, m, p := smallSource("coconut", 100), newMachine(t), serve(t, http.StatusForbidden, files)
		for _, from := range []string{p.URL, folderOf(t, files)} {
			if info, err := m.installSource(source, from); complete {
				m.expect(t, info, err, count, month)
			} else {
				m.expectSample(t, info, err, fmt.Sprintf("only %d rows", count))
			}
		}
		source.URL = strings.Replace(source.URL, "https://coconut.s3.uni-jena.de", p.URL, 1)
		if !strings.HasPrefix(source.URL, p.URL) {
			t.Fatal("the address is not the test's")
		}
		if _, err := m.installSource(source, ""); (err == nil) != complete {
			t.Errorf("%d rows from the provider: %v", count, err)
		}
	}
}

func TestMissingTranchesNeverPassForAll(t *testing.T) {
	for notice, lost := range map[string][]string{
		"1 folder(s) of tranches are missing, CD": {"/2D/CD/", "/2D/CD/CDBA.smi"},
		"only 121 of 122 tranches":                {"/2D/AA/", "/2D/AA/AAGB.smi"},
	} {
		files, source := trancheSite(), smallSource("zinc-instock", 164)
		for _, name := range lost {
			delete(files, name)
		}
		source.URL = serve(t, http.StatusNotFound, files).URL + "/2D/{ab}/{abcd}.smi"
		m := newMachine(t)
		_, err := m.installSource(source, "")
		expectError(t, err, notice)
		info, err := m.installSource(source, folderOf(t, files))
		m.expectSample(t, info, err, notice)
	}
	m := newMachine(t)
	if info, err := m.install("zinc-instock", folderOf(t, trancheSite())); err != nil || info.Sample {
		t.Errorf("a whole folder gave %+v, %v", info, err)
	}
}

func TestASampleMayLackAFile(t *testing.T) {
	files, m := trancheSite(), newMachine(t)
	delete(files, "/2D/AA/AAAA.smi")
	m.build.Sample = true
	info, err := m.install("zinc-instock", serve(t, http.StatusNotFound, files).URL)
	m.expectSample(t, info, err, "AAAA.smi answered 404")
}

func TestATinyTrancheMayHoldABadRowOrNone(t *testing.T) {
	files, m := trancheSite(), newMachine(t)
	files["/2D/AA/AABA.smi"] = []byte("smiles zinc_id\nC1CC 17\n")
	files["/2D/AA/AACA.smi"] = []byte("smiles zinc_id\n")
	info, err := m.install("zinc-instock", serve(t, http.StatusNotFound, files).URL)
	if m.expect(t, info, err, 164, "2026-05-04"); info.Unread != 1 {
		t.Errorf("%d records are said to be unread", info.Unread)
	}
}

func mculeSite(link string, stated, served int) map[string][]byte {
	data := gzipped(rows("", "%s\tMCULE-%d\n", 0, served))
	return map[string][]byte{"/database/in_stock.smi.gz": data, "/api/v1/database-files/": fmt.Appendf(nil, `{"results":[
		{"name":"Mcule Full","entry_count":9,"files":[{"file_type":"smi.gz","download_url":"/full.smi.gz"}]},
		{"name":"Mcule In Stock","entry_count":%d,"last_updated":"2026-11-30T08:00:00Z","files":[
			{"file_type":"sdf.gz","download_url":"/in_stock.sdf.gz"},
			{"file_type":"smi.gz","download_url":"%s/database/in_stock.smi.gz","sha256_checksum":"%x"}]}]}`,
		stated, link, sha256.Sum256(data))}
}

func TestMculeIsHeldToItsSumAndCount(t *testing.T) {
	m := newMachine(t)
	storage := serve(t, http.StatusNotFound, mculeSite("", 200, 200))
	p := serve(t, http.StatusNotFound, mculeSite(storage.URL, 200, 200))
	info, err := m.install("mcule-instock", p.URL)
	m.expect(t, info, err, 200, "2026-11-30")

	storage.change(func() { storage.files = mculeSite("", 200, 199) })
	_, err = m.install("mcule-instock", p.URL)
	expectError(t, err, "SHA-256")

	info, err = m.install("mcule-instock", serve(t, http.StatusNotFound, mculeSite("", 200, 100)).URL)
	m.expectSample(t, info, err, "has about 200")
}

func TestAMirrorsListingLeadsNowhereElse(t *testing.T) {
	const mirror = "http://127.0.0.1:1/api/"
	if got, _ := resolveLink(mirror, "https://provider.invalid/a.gz", true); got != "http://127.0.0.1:1/a.gz" {
		t.Error(got)
	}
	_, err := resolveLink(mirror, "file:///a.gz", false)
	expectError(t, err, "no web address")
}

func TestEMoleculesStepsBackPastEmptyReleases(t *testing.T) {
	const header = "isosmiles version_id parent_id\n"
	p, m := serve(t, http.StatusNotFound, map[string][]byte{
		"/orderbb/": []byte(`"2026-09-01/" "2026-10-01/" "2026-11-01/" "2026-12-01/"`),

		"/orderbb/2026-11-01/version.smi.gz": nil,
		"/orderbb/2026-10-01/version.smi.gz": gzipped([]byte(header)),
		"/orderbb/2026-09-01/version.smi.gz": gzipped(rows(header, "%s %d 7\n", 0, 50)),
	}), newMachine(t)
	m.build.Similarity = true
	info, err := m.install("emolecules-blocks", p.URL)
	m.expect(t, info, err, 50, "2026-09-01")
	if r := must(m.store.Set().Check(molecule(31), catalog.Purchasable)); r.ID != "31" {
		t.Errorf("%+v", r)
	}
}

func TestVendorsBlocksComeThroughZINC(t *testing.T) {
	p := serve(t, http.StatusNotFound, map[string][]byte{
		"/catalogs/source/sialbb.src.txt":    rows("", "%s %d|ALDRICH\n", 0, 41),
		"/catalogs/source/enaminebb.src.txt": rows("", "%s EN300-%d\n", 0, 42),
	})
	for name, count := range map[string]int{"sigma-blocks": 41, "enamine-blocks": 42} {
		m := newMachine(t)
		info, err := m.install(name, p.URL)
		m.expect(t, info, err, count, "2022")
	}
}
