package install

import (
	"archive/tar"
	"bytes"
	"crypto/md5"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/configs"
)

func TestCoconutStepsBackToItsNewestMonth(t *testing.T) {
	files, month := coconutSite(300)
	p, m := serve(t, http.StatusForbidden, files), newMachine(t)
	for _, mirror := range []string{p.URL, p.URL + "/prod/downloads/"} {
		info, err := m.install("coconut", mirror)
		m.expect(t, info, err, 300, month)
	}
}

func TestLotusFollowsItsRecordAndChecksItsSum(t *testing.T) {
	data := gzipped(append(rows("structure_smiles,n\nNA,1\n", "%s,%d\n", 0, 40), rows("", "%s,%d\n", 0, 40)...))
	record := fmt.Appendf(nil, `{"metadata":{"publication_date":"2023-01-06"},"files":[{"key":"230106_frozen.csv.gz"},
		{"key":"230106_frozen_metadata.csv.gz","checksum":"md5:%x","links":{"self":"/api/records/7/files/m/content"}}]}`, md5.Sum(data))
	p, m := serve(t, http.StatusNotFound, map[string][]byte{"/api/records/5794106": record, "/api/records/7/files/m/content": data}), newMachine(t)
	info, err := m.install("lotus", p.URL)
	m.expect(t, info, err, 40, "2023-01-06")

	p.change(func() {
		p.files["/api/records/7/files/m/content"] = gzipped(rows("structure_smiles,n\n", "%s,%d\n", 0, 3))
	})
	if _, err := m.install("lotus", p.URL); err == nil || !strings.Contains(err.Error(), "MD5") {
		t.Error(err)
	}
	m.expect(t, info, nil, 40, "2023-01-06")
}

func TestSureChEMBLFetchesOneColumn(t *testing.T) {
	type compound struct {
		ID     int64  `parquet:"id"`
		SMILES string `parquet:"smiles,snappy"`
		InChI  []byte `parquet:"inchi"`
	}
	compounds := make([]compound, 500)
	for n := range compounds {
		compounds[n] = compound{int64(n), molecule(n), must(io.ReadAll(io.LimitReader(rand.NewChaCha8([32]byte{byte(n)}), 2000)))}
	}
	var file bytes.Buffer
	_ = parquet.Write(&file, compounds, parquet.MaxRowsPerRowGroup(150))
	const folder = "/pub/databases/chembl/SureChEMBL/bulk_data/"
	p, m := serve(t, http.StatusNotFound, map[string][]byte{
		folder:                                  []byte(`<a href="2026-11-17/">x</a> 2026-12-19 10:00 <a href="2026-12-01/"></a> <a href="2026-12-15/"></a>`),
		folder + "2026-12-01/compounds.parquet": file.Bytes(),
	}), newMachine(t)
	info, err := m.install("surechembl", p.URL)
	m.expect(t, info, err, 500, "2026-12-01")
	p.change(func() {
		if p.served > file.Len()/5 {
			t.Errorf("%d of %d bytes were fetched", p.served, file.Len())
		}
		p.fault = func(w http.ResponseWriter, _ *http.Request, data []byte) bool { _, _ = w.Write(data); return true }
	})
	info, err = m.install("surechembl", p.URL) // from a server without ranges
	m.expect(t, info, err, 500, "2026-12-01")
}

// trancheSite has 164 molecules, and some in each folder. KK has no index.
func trancheSite() map[string][]byte {
	files := map[string][]byte{
		"/2D/AA/":         []byte(`<a href="AAAA.smi"></a><a href="AAGB.smi"></a>`),
		"/2D/AA/AAAA.smi": rows("smiles zinc_id\n", "%s ZINC%d\n", 0, 20),
		"/2D/AA/AAGB.smi": rows("smiles zinc_id\n", "%s ZINC%d\n", 20, 30),
		"/2D/KK/KKEA.smi": rows("smiles zinc_id\n", "%s ZINC%d\n", 30, 45),
	}
	for i, ab := range trancheFolders()[1:120] {
		files["/2D/"+ab+"/"] = []byte(`<a href="` + ab + `BA.smi"></a>`)
		files["/2D/"+ab+"/"+ab+"BA.smi"] = rows("smiles zinc_id\n", "%s %d\n", 45+i, 46+i)
	}
	return files
}

func TestNoFaultGivesAnIncompleteCatalog(t *testing.T) {
	const victim = "/2D/AA/AAGB.smi"
	on := func(fault func(w http.ResponseWriter, r *http.Request, data []byte)) func(*provider) {
		return func(p *provider) {
			p.fault = func(w http.ResponseWriter, r *http.Request, data []byte) bool {
				if r.URL.Path == victim {
					fault(w, r, data)
				}
				return r.URL.Path == victim
			}
		}
	}
	m := newMachine(t)
	info, err := m.install("zinc-instock", serve(t, http.StatusNotFound, trancheSite()).URL)
	m.expect(t, info, err, 164, "2026-05-04")
	for want, spoil := range map[string]func(*provider){
		"404":                func(p *provider) { delete(p.files, victim) },
		"HTML":               func(p *provider) { p.files[victim] = []byte("<html>Too many requests</html>") },
		"are not molecules":  func(p *provider) { p.files[victim] = []byte("Service unavailable\n") },
		"reply is empty":     func(p *provider) { p.files[victim] = nil },
		"holds no molecules": func(p *provider) { p.files[victim] = []byte("\n") },
		"gave up":            on(func(w http.ResponseWriter, _ *http.Request, _ []byte) { w.WriteHeader(http.StatusBadGateway) }),
		"403":                on(func(w http.ResponseWriter, _ *http.Request, _ []byte) { w.WriteHeader(http.StatusForbidden) }),
		"broke off": on(func(w http.ResponseWriter, _ *http.Request, data []byte) {
			w.Header().Set("Content-Length", fmt.Sprint(len(data)))
			_, _ = w.Write(data[:100])
		}),
		"middle of a line": on(func(w http.ResponseWriter, _ *http.Request, data []byte) {
			w.(http.Flusher).Flush()
			_, _ = w.Write(data[:100])
		}),
	} {
		p := serve(t, http.StatusNotFound, trancheSite())
		p.change(func() { spoil(p) })
		if _, err := m.install("zinc-instock", p.URL); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
		if got := must(m.store.Set().Named("zinc-instock")).Infos()[0]; got.Count != 164 {
			t.Errorf("after %s: %+v", want, got)
		}
	}
	source, _ := Find(Sources(nil), "zinc-instock")
	source.Files = 122
	source.URL = serve(t, http.StatusNotFound, trancheSite()).URL + "/2D/{ab}/{abcd}.smi"
	if _, err := m.installSource(source, ""); err == nil || !strings.Contains(err.Error(), "only 164 rows") {
		t.Errorf("a provider that has lost most tranches: %v", err)
	}
}

func TestZINC20NeedsEveryChunk(t *testing.T) {
	dir, files := t.TempDir(), map[string][]byte{}
	for chunk := range 20 {
		var archive bytes.Buffer
		w := tar.NewWriter(&archive)
		for name, text := range map[string][]byte{"s/smiles_all_1.txt": rows("", "%s ZINC%d\n", 2*chunk, 2*chunk+2), "s/notes.txt": []byte("CCCCCCCN\n")} {
			_ = w.WriteHeader(&tar.Header{Name: name, Size: int64(len(text))})
			_, _ = w.Write(text)
		}
		_ = w.Close()
		name := fmt.Sprintf("ZINC20_smiles_chunk_%d.tar.gz", chunk+1)
		files["/zinc20-ML/smiles/"+name] = gzipped(archive.Bytes())
		_ = os.WriteFile(filepath.Join(dir, name), gzipped(archive.Bytes()), 0o666)
	}
	p, m := serve(t, http.StatusNotFound, files), newMachine(t)
	for _, from := range []string{p.URL, dir} {
		info, err := m.install("zinc20", from)
		m.expect(t, info, err, 40, "2021-10")
	}
	p.change(func() { delete(p.files, "/zinc20-ML/smiles/ZINC20_smiles_chunk_7.tar.gz") })
	_ = os.Remove(filepath.Join(dir, "ZINC20_smiles_chunk_7.tar.gz"))
	for _, from := range []string{p.URL, dir} {
		if _, err := m.install("zinc20", from); err == nil || !strings.Contains(err.Error(), "chunk_7") {
			t.Error(err)
		}
	}
	if info := must(m.install("zinc20", filepath.Join(dir, "ZINC20_smiles_chunk_1.tar.gz"))); !info.Sample {
		t.Errorf("one chunk passes for all: %+v", info)
	}
}

func TestDownloadsResume(t *testing.T) {
	files, month := coconutSite(2000)
	p, m := serve(t, http.StatusForbidden, files), newMachine(t)
	p.change(func() {
		p.fault = func(w http.ResponseWriter, r *http.Request, data []byte) bool { return breakOff(w, r, data, 500) }
	})
	info, err := m.install("coconut", p.URL) // within a run
	m.expect(t, info, err, 2000, month)

	size := len(coconutZip(2000))
	p.change(func() {
		p.fault = func(w http.ResponseWriter, r *http.Request, data []byte) bool {
			if r.Header.Get("Range") == "" {
				return breakOff(w, r, data, size-100)
			}
			w.WriteHeader(http.StatusServiceUnavailable)
			return true
		}
	})
	if _, err := m.install("coconut", p.URL); err == nil {
		t.Fatal("no error from a server that went down")
	}
	p.change(func() { p.fault, p.served = nil, 0 })
	info, err = m.install("coconut", p.URL) // in the next run
	m.expect(t, info, err, 2000, month)
	p.change(func() {
		if p.served > 110 {
			t.Errorf("%d bytes were fetched for the last 100", p.served)
		}
	})
}

func TestAFileThatChangesMidwayIsNotSpliced(t *testing.T) {
	p, m := serve(t, http.StatusNotFound, map[string][]byte{"/a.smi": rows("", "%s %d\n", 0, 100)}), newMachine(t)
	p.change(func() {
		p.fault = func(w http.ResponseWriter, r *http.Request, data []byte) bool {
			if !breakOff(w, r, data, 1000) {
				return false
			}
			p.files["/a.smi"], p.fault = rows("", "%s %d\n", 100, 200), nil
			return true
		}
	})
	if _, err := m.installSource(configs.Source{Name: "own", URL: p.URL + "/a.smi"}, ""); err == nil || !strings.Contains(err.Error(), "changed on the server") {
		t.Error(err)
	}
}

func TestRivalInstallsTakeTurns(t *testing.T) {
	files, month := coconutSite(500)
	p, m := serve(t, http.StatusForbidden, files), newMachine(t)
	var rivals sync.WaitGroup
	for range 4 {
		rivals.Go(func() {
			if _, err := (&machine{store: catalog.NewStore(catalog.StoreOptions{Dir: m.dir})}).install("coconut", p.URL); err != nil {
				t.Error(err)
			}
		})
	}
	rivals.Wait()
	m.expect(t, must(m.store.Set().Named("coconut")).Infos()[0], nil, 500, month)
	if Uninstall(m.store, "coconut") != nil || Uninstall(m.store, "coconut") == nil || len(must(os.ReadDir(m.dir))) > 0 {
		t.Error("uninstalling did not work just once")
	}
}

func TestMolbloomFiltersAreCheckedBeforeTheyAreInstalled(t *testing.T) {
	filter := must(os.ReadFile("../../catalog/testdata/molbloom.bloom"))
	p, m := serve(t, http.StatusNotFound, map[string][]byte{"/ok.bloom": filter, "/cut.bloom": filter[:99], "/page.bloom": []byte("<html>")}), newMachine(t)
	for file, want := range map[string]string{"/cut.bloom": "header states", "/page.bloom": "HTML"} {
		if _, err := m.install("molbloom-surechembl", p.URL+file); err == nil || !strings.Contains(err.Error(), want) {
			t.Error(err)
		}
	}
	must(m.install("molbloom-surechembl", p.URL+"/ok.bloom"))
	// Five molecules are not SureChEMBL, whatever the file is called.
	for text, want := range map[string]catalog.Verdict{"Nc1ccccc1C": catalog.Yes, molecule(70): catalog.Unknown} {
		if r := must(m.store.Set().Check(text, catalog.Patented)); r.Verdict != want {
			t.Errorf("%+v", r)
		}
	}
}
