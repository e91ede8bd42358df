package catalog

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/zeebo/xxh3"

	"github.com/molsieve/molsieve/catalog/internal/molbloom"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
	"github.com/molsieve/molsieve/similar"
)

var le = binary.LittleEndian

func writeFile(t testing.TB, name string, data []byte) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestEveryCutAndEveryChangedByteIsRefused(t *testing.T) {
	for _, name := range []string{"format1-similarity", "format2-records", "format2-parents"} {
		data := must(os.ReadFile("testdata/" + name + ".sieve"))
		for i := range data {
			data[i] ^= 0x10
			changed := new(Catalog).openSieve(data, true)
			if data[i] ^= 0x10; changed == nil || new(Catalog).openSieve(data[:i], true) == nil {
				t.Fatalf("%s: damage at byte %d went unnoticed", name, i)
			}
		}
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	data := must(os.ReadFile("testdata/format1-bloom.sieve"))
	for want, data := range map[string][]byte{
		"file format 3":  slices.Concat(data[:8], []byte{3}, data[9:]),
		"key scheme 7":   slices.Concat(data[:12], []byte{7}, data[13:]),
		"cut off":        data[:100],
		"empty":          nil,
		"HTML page":      []byte("<!DOCTYPE html><html>Sign in</html>"),
		"molsieve build": []byte("CCO\nCCN\n"),
	} {
		if _, err := Open(writeFile(t, "x.sieve", data), OpenOptions{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestALargeCatalogIsCheckedAsItIsRead(t *testing.T) {
	path := buildTemp(t, BuildOptions{Capacity: 2_500_000}, stock...)
	data := must(os.ReadFile(path))
	clear(data[16 : len(data)/2])
	set := NewSet(open(t, writeFile(t, "large.sieve", data)))
	var q Query
	for _, m := range stock {
		_ = q.Read(m)
		if r, err := set.Lookup(&q, ""); !errors.Is(err, ErrDamaged) && r.Match != Exact {
			t.Errorf("a damaged catalog answered %+v, %v", r, err)
		}
	}
	if err := set.catalogs[0].Verify(); !errors.Is(err, ErrDamaged) {
		t.Errorf("Verify gives %v", err)
	}
	if runtime.GOOS == "windows" {
		return // a mapped file cannot be cut there
	}
	set = NewSet(open(t, path))
	if err := os.Truncate(path, 4096); err != nil {
		t.Fatal(err)
	}
	if r, err := set.Lookup(&q, ""); !errors.Is(err, ErrDamaged) {
		t.Errorf("a catalog that was cut while open answered %+v, %v", r, err)
	}
}

func TestCopyingOverAMappedCatalogNeverGivesNo(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a mapped file cannot be overwritten there")
	}
	o := BuildOptions{Capacity: 2_500_000}
	path := buildTemp(t, o, stock...)
	set := NewSet(open(t, path))
	must(0, set.catalogs[0].Verify()) // so that no checksum is left to notice
	must(0, os.WriteFile(path, must(os.ReadFile(buildTemp(t, o, "C"))), 0o666))
	if r, err := set.Check(stock[0], ""); !errors.Is(err, ErrDamaged) {
		t.Errorf("%+v, %v", r, err)
	}
}

// reseal joins a body and a description with right checksums, as a forger would.
func reseal(body, meta []byte, content uint64) []byte {
	file := slices.Clone(body)
	for i, block := range slices.Collect(slices.Chunk(body, 16<<10)) {
		file = le.AppendUint64(file, xxh3.Hash(block)^(content+uint64(i)*0x9e3779b97f4a7c15))
	}
	tail := le.AppendUint64(le.AppendUint64(slices.Clone(meta), uint64(len(body))), uint64(len(meta)))
	tail = le.AppendUint64(tail, xxh3.HashSeed(tail, xxh3.Hash(body[:min(16, len(body))])))
	return slices.Concat(file, tail, []byte("EVEISLOM"))
}

func unseal(t testing.TB, name string) (body, meta []byte, content uint64) {
	path := filepath.Join("testdata", name+".sieve")
	data := must(os.ReadFile(path))
	end := uint64(len(data) - 32)
	return data[:le.Uint64(data[end:])], data[end-le.Uint64(data[end+8:]) : end], open(t, path).format.(*sieve.File).Content
}

func TestAForgedDescriptionIsRefused(t *testing.T) {
	body, meta, content := unseal(t, "format1-bloom")
	if err := new(Catalog).openSieve(reseal(body, meta, content), true); err != nil {
		t.Fatal(err)
	}
	for _, field := range []string{`"size":`, `"offset":`, `"bits":`, `"probes":`} {
		forged := bytes.Replace(meta, []byte(field), []byte(field+"4000000000"), 1)
		if err := new(Catalog).openSieve(reseal(body, forged, content), true); !errors.Is(err, ErrDamaged) {
			t.Errorf("a huge %s gives %v", field, err)
		}
	}
}

func FuzzOpen(f *testing.F) {
	for _, name := range []string{
		"format1-bloom", "format1-shards", "format1-fuse", "format1-cuckoo", "format1-counting", "format1-similarity",
		"format2-records", "format2-parents",
	} {
		body, meta, content := unseal(f, name)
		f.Add(body, meta, content)
	}
	f.Add([]byte("BLOOM\x02\x03\x00\x00\x00\x21\x00\x00\x00\x00\x00\x00\x00abcd"), []byte{}, uint64(0))
	f.Fuzz(func(t *testing.T, body, meta []byte, content uint64) {
		c := new(Catalog)
		if c.openSieve(reseal(body, meta, content), false) != nil && (!molbloom.Is(body) || c.openMolbloom(body, OpenOptions{}, true) != nil) {
			return
		}
		q := queries.Get().(*Query)
		defer queries.Put(q)
		for _, m := range stock {
			_ = q.Read(m)
			if r, err := NewSet(c).Lookup(q, ""); err == nil && r.Verdict == "" {
				t.Errorf("%+v", r)
			}
			_, _ = NewSet(c).Similar(similar.Options{Top: 2}, q)
		}
	})
}
