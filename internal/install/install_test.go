package install

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"crypto/md5"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/configs"
	"github.com/molsieve/molsieve/internal/bulk"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func molecule(n int) string {
	return "Br" + strings.Repeat("C", n%50+1) + strings.Repeat("S", n/50) + "F"
}

// provider is a loopback server with a provider's layout.
type provider struct {
	*httptest.Server
	missing int // the status for an unknown path

	mu     sync.Mutex
	files  map[string][]byte
	fault  func(w http.ResponseWriter, r *http.Request, data []byte) (handled bool)
	served int
}

type countingWriter struct {
	http.ResponseWriter
	bytes *int
}

func (c countingWriter) Write(p []byte) (int, error) {
	*c.bytes += len(p)
	return c.ResponseWriter.Write(p)
}

func serve(t *testing.T, missing int, files map[string][]byte) *provider {
	p := &provider{missing: missing, files: files}
	p.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		p.mu.Lock()
		defer p.mu.Unlock()
		switch data, ok := p.files[r.URL.Path]; {
		case r.UserAgent() != "molsieve/test":
			w.WriteHeader(http.StatusForbidden)
		case !ok:
			w.WriteHeader(p.missing)
		default:
			w.Header().Set("ETag", fmt.Sprintf(`"%x"`, md5.Sum(data)))
			if p.fault == nil || !p.fault(w, r, data) {
				http.ServeContent(countingWriter{w, &p.served}, r, "", time.Date(2026, 5, 4, 0, 0, 0, 0, time.UTC), bytes.NewReader(data))
			}
		}
	}))
	t.Cleanup(p.Close)
	return p
}

// change alters the provider between two installs.
func (p *provider) change(alter func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	alter()
}

// breakOff sends the asked-for range's headers and part of its body, and drops the connection.
func breakOff(w http.ResponseWriter, r *http.Request, data []byte, most int) bool {
	var start int
	if _, _ = fmt.Sscanf(r.Header.Get("Range"), "bytes=%d-", &start); r.Header.Get("Range") == "bytes=0-0" || len(data)-start <= most {
		return false
	}
	w.Header().Set("Content-Range", fmt.Sprintf("bytes %d-%d/%d", start, len(data)-1, len(data)))
	w.Header().Set("Content-Length", fmt.Sprint(len(data)-start))
	w.WriteHeader(http.StatusPartialContent)
	_, _ = w.Write(data[start : start+most])
	return true
}

type machine struct {
	dir     string
	store   *catalog.Store
	notices []string
}

func newMachine(t *testing.T) *machine {
	dir := t.TempDir()
	return &machine{dir: dir, store: catalog.NewStore(catalog.StoreOptions{Dir: dir})}
}

func (m *machine) installSource(s configs.Source, from string) (catalog.Info, error) {
	var mu sync.Mutex
	return Install(context.Background(), s, Options{
		Store: m.store, From: from, Threads: 2, UserAgent: "molsieve/test", Backoff: time.Millisecond, Rejects: new(bulk.Rejects),
		Progress: func(Progress) {},
		Notice:   func(text string) { mu.Lock(); defer mu.Unlock(); m.notices = append(m.notices, text) },
	})
}

// install never reaches a real provider: it always names a local place.
func (m *machine) install(name, from string) (catalog.Info, error) {
	source, _ := Find(Sources(nil), name)
	if from == "" {
		panic("no --from")
	}
	return m.installSource(source, from)
}

func (m *machine) expect(t *testing.T, info catalog.Info, err error, count int, date string) {
	t.Helper()
	if err != nil || info.Count != uint64(count) || info.Date != date {
		t.Fatalf("got %+v, %v; want %d molecules of %s", info, err, count, date)
	}
	for n, want := range map[int]catalog.Verdict{0: catalog.Yes, count - 1: catalog.Yes, count: catalog.No} {
		if r := must(m.store.Set().Check(molecule(n), info.Kind)); r.Verdict != want {
			t.Errorf("%+v", r)
		}
	}
	if entries := must(os.ReadDir(m.dir)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func rows(header, format string, from, to int) []byte {
	text := []byte(header)
	for n := from; n < to; n++ {
		text = fmt.Appendf(text, format, molecule(n), n)
	}
	return text
}

func gzipped(data []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write(data)
	_ = w.Close()
	return out.Bytes()
}

func coconutZip(count int) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	_, _ = must(w.Create("coconut_csv_lite.csv")).Write(rows("name,identifier,canonical_smiles\n", "CC,CNP%[2]d,%[1]s\n", 0, count))
	_ = w.Close()
	return out.Bytes()
}

func coconutSite(count int) (files map[string][]byte, month string) {
	now := time.Now().UTC()
	first := time.Date(now.Year(), now.Month()-2, 1, 0, 0, 0, 0, time.UTC)
	return map[string][]byte{first.Format("/prod/downloads/2006-01/coconut_csv_lite-01-2006.zip"): coconutZip(count)}, first.Format("2006-01")
}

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

func trancheSite() map[string][]byte {
	return map[string][]byte{
		"/2D/AA/":         []byte(`<a href="AAAA.smi"></a><a href="AAGB.smi"></a>`),
		"/2D/AA/AAAA.smi": rows("smiles zinc_id\n", "%s ZINC%d\n", 0, 20),
		"/2D/AA/AAGB.smi": rows("smiles zinc_id\n", "%s ZINC%d\n", 20, 30),
		"/2D/KK/KKEA.smi": rows("smiles zinc_id\n", "%s ZINC%d\n", 30, 45),
	}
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
	m.expect(t, info, err, 45, "2026-05-04")
	if !strings.Contains(strings.Join(m.notices, ""), "only 45 rows") {
		t.Errorf("a small mirror passed quietly: %q", m.notices)
	}
	for want, spoil := range map[string]func(*provider){
		"404":               func(p *provider) { delete(p.files, victim) },
		"HTML":              func(p *provider) { p.files[victim] = []byte("<html>Too many requests</html>") },
		"are not molecules": func(p *provider) { p.files[victim] = []byte("Service unavailable\n") },
		"gave up":           on(func(w http.ResponseWriter, _ *http.Request, _ []byte) { w.WriteHeader(http.StatusBadGateway) }),
		"403":               on(func(w http.ResponseWriter, _ *http.Request, _ []byte) { w.WriteHeader(http.StatusForbidden) }),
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
		if got := must(m.store.Set().Named("zinc-instock")).Infos()[0]; got.Count != 45 {
			t.Errorf("after %s: %+v", want, got)
		}
	}
	source, _ := Find(Sources(nil), "zinc-instock")
	source.URL = serve(t, http.StatusNotFound, trancheSite()).URL + "/2D/{ab}/{abcd}.smi"
	if _, err := m.installSource(source, ""); err == nil || !strings.Contains(err.Error(), "only 45 rows") {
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
			if strings.HasPrefix(r.Header.Get("Range"), "bytes=0-") {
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
	if r := must(m.store.Set().Check("Nc1ccccc1C", catalog.Patented)); r.Verdict != catalog.Yes || must(m.store.Set().Check(molecule(70), catalog.Patented)).Verdict != catalog.No {
		t.Errorf("%+v", r)
	}
}
