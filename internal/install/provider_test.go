package install

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"crypto/md5"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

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

	mu       sync.Mutex
	files    map[string][]byte
	fault    func(w http.ResponseWriter, r *http.Request, data []byte) (handled bool)
	served   int
	requests []string
}

type countingWriter struct {
	http.ResponseWriter
	bytes *int
}

func (c countingWriter) Write(p []byte) (int, error) {
	*c.bytes += len(p)
	return c.ResponseWriter.Write(p)
}

func serve(t testing.TB, missing int, files map[string][]byte) *provider {
	p := &provider{missing: missing, files: files}
	p.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.requests = append(p.requests, r.URL.Path+" "+r.Header.Get("Range"))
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
	if _, _ = fmt.Sscanf(r.Header.Get("Range"), "bytes=%d-", &start); len(data)-start <= most {
		return false
	}
	w.Header().Set("Content-Range", fmt.Sprintf("bytes %d-%d/%d", start, len(data)-1, len(data)))
	w.Header().Set("Content-Length", fmt.Sprint(len(data)-start))
	w.WriteHeader(http.StatusPartialContent)
	_, _ = w.Write(data[start : start+most])
	return true
}

type machine struct {
	dir      string
	store    *catalog.Store
	notices  []string
	progress []float64
	build    catalog.BuildOptions
}

func newMachine(t testing.TB) *machine {
	dir := t.TempDir()
	return &machine{dir: dir, store: catalog.NewStore(catalog.StoreOptions{Dir: dir})}
}

func (m *machine) installSource(s configs.Source, from string) (catalog.Info, error) {
	return Install(context.Background(), s, m.options(from))
}

func (m *machine) options(from string) Options {
	var mu sync.Mutex
	return Options{
		Build: m.build,
		Store: m.store, From: from, Threads: 2, UserAgent: "molsieve/test", Backoff: 20 * time.Microsecond,
		Rejects:  new(bulk.Rejects),
		Progress: func(p Progress) { m.progress = append(m.progress, p.Fraction) },
		Notice:   func(text string) { mu.Lock(); defer mu.Unlock(); m.notices = append(m.notices, text) },
	}
}

// smallSource is a built-in source that expects only as much as a test serves.
func smallSource(name string, rows uint64) configs.Source {
	source, _ := Find(Sources(nil), name)
	source.Rows, source.Files = rows, 122
	return source
}

// install never reaches a real provider: it always names a local place.
func (m *machine) install(name, from string) (catalog.Info, error) {
	if from == "" {
		panic("no --from")
	}
	return m.installSource(smallSource(name, 40), from)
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
