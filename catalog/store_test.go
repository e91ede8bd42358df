package catalog

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
)

func TestAStoreFollowsItsFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "catalogs")
	store, natural := NewStore(StoreOptions{Dir: dir}), BuildOptions{Label: Label{Kind: Natural}}
	expect := func(step string, want Verdict) {
		t.Helper()
		if r := must(store.Set().Check(chain(1234), Natural)); r.Verdict != want {
			t.Errorf("%s: %+v", step, r)
		}
	}
	expect("no folder", Unknown)
	path, release, err := store.Reserve("mine")
	if err != nil {
		t.Fatal(err)
	}
	defer release()
	buildAt(t, path, natural, "C")
	expect("installed", No)
	if err := os.WriteFile(filepath.Join(dir, "broken.sieve"), []byte("MOLSIEVE"), 0o666); err != nil {
		t.Fatal(err)
	}
	expect("beside a broken one", Unknown)
	buildAt(t, path, natural, chain(1234))
	expect("replaced", Yes)
	if _, err := store.Install("mine", "", strings.NewReader("<html>")); err == nil {
		t.Error("an HTML page was installed")
	}
	expect("after a failed install", Yes)
	_ = store.Remove("broken", "")
	must(store.Install("mine", Natural, bytes.NewReader(must(os.ReadFile(buildTemp(t, natural, "N"))))))
	expect("installed from a file", No)
	_ = store.Remove("MINE", "")
	expect("removed", Unknown)
	for _, name := range []string{"../x", "a/b", ".hidden", "", "starter-natural"} {
		if _, _, err := store.Reserve(name); err == nil {
			t.Errorf("%q was accepted as a name", name)
		}
	}
}

func TestReplacingAMappedCatalogFailsNoCall(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a mapped file cannot be replaced there")
	}
	dir, o := t.TempDir(), BuildOptions{Label: Label{Kind: Patented}, Capacity: 2_500_000}
	path, store := buildAt(t, filepath.Join(dir, "big.sieve"), o, chain(99)), NewStore(StoreOptions{Dir: dir})
	var done atomic.Bool
	var reader sync.WaitGroup
	reader.Go(func() {
		for !done.Load() {
			if r, err := store.Set().Check(chain(99), Patented); r.Catalog != "big" || err != nil {
				t.Errorf("%+v, %v", r, err)
				return
			}
		}
	})
	for range 3 {
		buildAt(t, path, o, chain(99))
		runtime.GC()
	}
	done.Store(true)
	reader.Wait()
}
