package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func windowsBuild(t *testing.T) *build {
	t.Chdir("../..")
	b := &build{version: "1.2.3-rc.1", system: "windows", processor: "amd64", binary: file{"molsieve.exe", 0o755, nil}}
	b.licenses = must(b.readLicenses())
	return b
}

func unzip(f file) *zip.Reader {
	return must(zip.NewReader(bytes.NewReader(f.data), int64(len(f.data))))
}

func TestAPlatformsPackages(t *testing.T) {
	packages := must(windowsBuild(t).packages())
	bundle, archive, wheel := unzip(packages[0]), unzip(packages[1]), unzip(packages[2])

	t.Run("the licence of a module that only Windows links", func(t *testing.T) {
		if !bytes.Contains(must(fs.ReadFile(archive, "THIRD_PARTY_LICENSES")), []byte("inconshreveable/mousetrap")) {
			t.Error("missing")
		}
	})
	t.Run("the manual's links", func(t *testing.T) {
		links := 0
		for _, page := range append(must(fs.Glob(archive, "docs/*.md")), "README.md") {
			for _, link := range regexp.MustCompile(`\]\(([^):#]+\.\w+|[^):#]+/[^):#]*)[)#]`).
				FindAllSubmatch(must(fs.ReadFile(archive, page)), -1) {
				links++
				if _, err := fs.Stat(archive, path.Join(path.Dir(page), string(link[1]))); err != nil {
					t.Errorf("%s: %v", page, err)
				}
			}
		}
		if links < 10 {
			t.Errorf("only %d links are left", links)
		}
	})
	t.Run("the bundle's prompt", func(t *testing.T) {
		var manifest struct{ Prompts []struct{ Name, Text string } }
		must(0, json.Unmarshal(must(fs.ReadFile(bundle, "manifest.json")), &manifest))
		if p := manifest.Prompts[0]; p.Name != "recommend_molecules" || !strings.Contains(p.Text, "${arguments.goal}") {
			t.Errorf("%+v", p)
		}
	})
	t.Run("the wheel's record", func(t *testing.T) {
		record := string(must(fs.ReadFile(wheel, "molsieve-1.2.3rc1.dist-info/RECORD")))
		for _, f := range wheel.File[:len(wheel.File)-1] {
			sum := sha256.Sum256(must(fs.ReadFile(wheel, f.Name)))
			if !strings.Contains(record, f.Name+",sha256="+base64.RawURLEncoding.EncodeToString(sum[:])) {
				t.Errorf("%s is not recorded", f.Name)
			}
		}
		if name := packages[2].name; name != "molsieve-1.2.3rc1-py3-none-win_amd64.whl" ||
			!strings.Contains(record, "molsieve/bin/molsieve.exe,") || !strings.Contains(record, "molsieve/py.typed,") {
			t.Errorf("%s has %s", name, record)
		}
	})
	t.Run("the registry's entry", func(t *testing.T) {
		l := listing{version: "1.2.3-rc.1"}
		for _, f := range packages {
			l.add(f)
		}
		var entry struct {
			Name, Description string
			Packages          []struct{ Identifier, Version, FileSha256 string }
		}
		must(0, json.Unmarshal(l.file().data, &entry))
		if len(entry.Description) > 100 || entry.Packages[0].Version != "1.2.3rc1" ||
			entry.Packages[1].FileSha256 != fmt.Sprintf("%x", sha256.Sum256(packages[0].data)) ||
			!bytes.Contains(must(os.ReadFile("python/README.md")), []byte("mcp-name: "+entry.Name+" ")) {
			t.Errorf("%+v", entry)
		}
	})
}

func TestPythonVersions(t *testing.T) {
	var got []string
	for _, version := range []string{"1.0.0", "1.0.0-beta2", "0.0.0-dev", "1.0.0-Nightly_3"} {
		got = append(got, pythonVersion(version))
	}
	if !slices.Equal(got, []string{"1.0.0", "1.0.0b2", "0.0.0.dev0", "1.0.0.dev0+nightly.3"}) {
		t.Error(got)
	}
}
