package install

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/configs"
)

// parquetSite has a row group for each molecule.
func parquetSite(count int) map[string][]byte {
	type compound struct {
		ID     int64  `parquet:"id"`
		SMILES string `parquet:"smiles"`
		InChI  string `parquet:"inchi"`
	}
	compounds := make([]compound, count)
	for n := range compounds {
		compounds[n] = compound{int64(n), molecule(n), "InChI=1S/"}
	}
	var file bytes.Buffer
	_ = parquet.Write(&file, compounds, parquet.MaxRowsPerRowGroup(1))
	const folder = "/pub/databases/chembl/SureChEMBL/bulk_data/"
	return map[string][]byte{folder: []byte(`"2026-12-01/"`), folder + "2026-12-01/compounds.parquet": file.Bytes()}
}

// delayed puts latency before a provider, and keeps the most requests that waited at once.
func delayed(t testing.TB, p *provider, latency time.Duration) (address string, most *atomic.Int64) {
	most = new(atomic.Int64)
	var waiting atomic.Int64
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		now := waiting.Add(1)
		for seen := most.Load(); now > seen && !most.CompareAndSwap(seen, now); seen = most.Load() {
		}
		time.Sleep(latency)
		waiting.Add(-1)
		p.Config.Handler.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL, most
}

func TestAFewThingsAreFetchedAtOnceAndEachOnlyOnce(t *testing.T) {
	for name, site := range map[string]struct {
		files    map[string][]byte
		requests int
	}{
		"zinc-instock": {trancheSite(), 121 + 121*12},
		"surechembl":   {parquetSite(100), 100 + 4}, // the index, the head, and the footer and its length
	} {
		p, m := serve(t, http.StatusNotFound, site.files), newMachine(t)
		address, most := delayed(t, p, 2*time.Millisecond)
		m.build.Similarity = true // the ids must cost no request of their own
		must(m.install(name, address))
		p.change(func() {
			if len(p.requests) > site.requests || most.Load() < 2 || most.Load() > connections {
				t.Errorf("%s: %d requests, %d at once", name, len(p.requests), most.Load())
			}
		})
		if last := m.progress[len(m.progress)-1]; !slices.IsSorted(m.progress) || m.progress[0] > 0.1 || last < 0.999 {
			t.Errorf("%s: the progress went from %v to %v", name, m.progress[0], last)
		}
	}
}

// BenchmarkLatency installs full-size layouts of tiny files at 100 ms a request, so its time is waiting.
func BenchmarkLatency(b *testing.B) {
	tranches := map[string][]byte{}
	for _, folder := range trancheFolders() {
		for _, p := range tranchesIn(folder, "/2D/{ab}/{abcd}.smi", nil) {
			tranches[p.address] = rows("smiles zinc_id\n", "%s %d\n", 0, 1)
			tranches["/2D/"+folder+"/"] = fmt.Appendf(tranches["/2D/"+folder+"/"], "%q", p.address)
		}
	}
	for name, files := range map[string]map[string][]byte{"zinc-instock": tranches, "surechembl": parquetSite(2385)} {
		b.Run(name, func(b *testing.B) {
			address, _ := delayed(b, serve(b, http.StatusNotFound, files), 100*time.Millisecond)
			for b.Loop() {
				must(newMachine(b).install(name, address))
			}
		})
	}
}

func TestALongOutageIsWaitedOut(t *testing.T) {
	files, month := coconutSite(50)
	p, m := serve(t, http.StatusForbidden, files), newMachine(t)
	failures := 0
	p.change(func() {
		p.fault = func(w http.ResponseWriter, _ *http.Request, _ []byte) bool {
			if failures++; failures > 13 { // over five minutes, at the command line's pace
				return false
			}
			_ = must2(w.(http.Hijacker).Hijack()).Close()
			return true
		}
	})
	info, err := m.install("coconut", p.URL)
	m.expect(t, info, err, 50, month)
}

func must2[T, U any](v T, _ U, err error) T { return must(v, err) }

func TestWhatAnEarlierRunKeptIsDroppedIfTheFileChanged(t *testing.T) {
	p, m := serve(t, http.StatusNotFound, map[string][]byte{"/a.smi": rows("", "%s %d\n", 500, 600)}), newMachine(t)
	p.change(func() {
		p.fault = func(w http.ResponseWriter, r *http.Request, data []byte) bool {
			if r.Header.Get("Range") != "" || !breakOff(w, r, data, 1000) {
				w.WriteHeader(http.StatusTeapot)
			}
			return true
		}
	})
	source := configs.Source{Name: "own", Kind: "natural", URL: p.URL + "/a.smi"}
	_, err := m.installSource(source, "")
	expectError(t, err, "418")
	p.change(func() { p.fault, p.files["/a.smi"] = nil, rows("", "%s %d\n", 0, 100) })
	info, err := m.installSource(source, "")
	m.expect(t, info, err, 100, "2026-05-04")
}

func TestASourceMayHaveItsOwnUserAgent(t *testing.T) {
	p, m := serve(t, http.StatusNotFound, map[string][]byte{"/a.smi": rows("", "%s %d\n", 0, 9)}), newMachine(t)
	o := m.options("")
	o.UserAgent = "refused"
	source := configs.Source{Name: "own", URL: p.URL + "/a.smi"}
	_, err := Install(context.Background(), source, o)
	expectError(t, err, "403")
	source.UserAgent = "molsieve/test"
	must(Install(context.Background(), source, o))
}

func TestCheckReadsOnlyTheFirstRows(t *testing.T) {
	coconut, _ := coconutSite(300)
	big := map[string][]byte{"/catalogs/source/sialbb.src.txt": bytes.Repeat(rows("", "%s %d\n", 0, 100), 1000)}
	for name, files := range map[string]map[string][]byte{
		"coconut": coconut, "zinc-instock": trancheSite(), "surechembl": parquetSite(300),
		"mcule-instock": mculeSite("", 300, 300), "sigma-blocks": big,
	} {
		p, m := serve(t, http.StatusNotFound, files), newMachine(t)
		trial, err := Check(context.Background(), smallSource(name, 0), m.options(p.URL))
		p.change(func() {
			if err != nil || trial.Read < 20 || trial.Rows > trialRows || len(p.requests) > 10 || p.served > 1<<20 {
				t.Errorf("%s: %+v, %v, after %d bytes in %q", name, trial, err, p.served, p.requests)
			}
			for path := range p.files {
				if !strings.HasSuffix(path, "/") {
					p.files[path] = []byte("Service unavailable\n")
				}
			}
		})
		if _, err := Check(context.Background(), smallSource(name, 0), m.options(p.URL)); err == nil {
			t.Errorf("%s: an error page passed", name)
		}
		if left := must(os.ReadDir(m.dir)); len(left) > 0 {
			t.Errorf("%s left %v", name, left)
		}
	}
}

func TestUpdateKeepsTheOptionsAndNeverMakesASample(t *testing.T) {
	files := map[string][]byte{"/": []byte(`"2026-01-01/"`), "/2026-01-01/a.smi": rows("", "%s %d\n", 0, 100)}
	p, m := serve(t, http.StatusNotFound, files), newMachine(t)
	source := configs.Source{Name: "own", Kind: "natural", Layout: "dated", URL: p.URL + "/{date}/a.smi", Rows: 100}
	m.build = catalog.BuildOptions{Label: catalog.Label{Name: "renamed"}, Filter: catalog.Fuse, Rate: 1e-7}
	must(m.installSource(source, ""))
	update := func(date string, count int) (catalog.Info, error) {
		p.change(func() {
			files["/"] = fmt.Appendf(files["/"], `"%s/"`, date)
			files["/"+date+"/a.smi"] = rows("", "%s %d\n", 0, count)
		})
		old := must(m.store.Set().Named("renamed")).Catalogs()[0]
		found, _ := SourceOf([]configs.Source{source}, old.Info())
		return Update(context.Background(), found, old, m.options(p.URL))
	}
	if _, err := update("2026-01-01", 100); !errors.Is(err, ErrCurrent) {
		t.Error(err)
	}
	_, err := update("2026-02-01", 50)
	expectError(t, err, "only 50 rows")
	info, err := update("2026-03-01", 120)
	m.expect(t, info, err, 120, "2026-03-01")
	if info.Name != "renamed" || info.Filter != catalog.Fuse || info.Rate > 1e-7 {
		t.Errorf("%+v", info)
	}
}

func TestIsOld(t *testing.T) {
	now := time.Date(2026, 12, 21, 0, 0, 0, 0, time.UTC)
	for date, want := range map[string]bool{
		"2025-12-20": true, "2025-12-21": false, "2025-11": true, "2025-12": false, "2024": true, "2025": false, "": false,
	} {
		if IsOld(catalog.Info{Date: date}, now) != want {
			t.Errorf("%q: want %v", date, want)
		}
	}
}
