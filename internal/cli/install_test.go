package cli

import (
	"bytes"
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
)

func TestTwoInstallsOfOneNameAreRefused(t *testing.T) {
	s := newSandbox(t, "a/in.smi", "CCCCCCCF\n", "b/in.smi", "CCCCCCCBr\n")
	s.expect("build a/in.smi -o a/stock.sieve", 0)
	s.expect("build b/in.smi -o b/Stock.sieve", 0)
	s.expect("catalog install a/stock.sieve b/Stock.sieve", 2, "would both be installed")
	s.expect("catalog info stock", 1)
	if _, _, stderr := s.pipe("", "catalog install a/stock.sieve a/stock.sieve"); strings.Count(stderr, "installed") != 1 {
		t.Error(stderr)
	}
}

func TestOneRowIsNotAllOfZINC(t *testing.T) {
	s := newSandbox(t, "zinc/AA/AAAA.smi", "smiles zinc_id\nCCCCCCCF 1\n")
	s.expect("catalog install zinc-instock --from zinc", 0, "may not be redistributed", "as a sample")
	s.expect("check FCCCCCCCCCCCCCCCCCS --kind purchasable", 0, "unknown")
}

// update runs `catalog update`, and returns its messages.
func (s sandbox) update(args ...string) string {
	var messages bytes.Buffer
	a := &app{stdout: &messages, stderr: &messages}
	root := a.rootCommand()
	root.SetArgs(append([]string{"catalog", "update"}, args...))
	if err := root.ExecuteContext(context.Background()); err != nil {
		s.Error(err)
	}
	return messages.String()
}

func TestCheckInstallListAndUpdate(t *testing.T) {
	s := newSandbox(t, "site/2020-01-01/a.smi", "CCCCCCCF 1\n", "own.smi", "CCCCCCCBr\n")
	files := http.FileServer(http.Dir("site"))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.UserAgent() == "acme" {
			files.ServeHTTP(w, r)
		} else {
			w.WriteHeader(http.StatusForbidden)
		}
	}))
	defer server.Close()
	config := fmt.Sprintf("sources: [{name: acme, layout: dated, url: '%s/{date}/a.smi'}]", server.URL)
	_ = os.WriteFile("config.yaml", []byte(config), 0o666)
	t.Setenv("MOLSIEVE_CONFIG", "config.yaml")

	s.expect("catalog install acme --check", 1, "403")
	s.expect("catalog install acme --check --user-agent acme", 0, "acme: ok", "2020-01-01", "1 of the first 1 row")
	s.expect("catalog info acme", 1)
	s.expect("catalog install acme --user-agent acme", 0)
	s.expect("build own.smi -o data/own.sieve", 0)
	s.expect("catalog list", 0, " old\n", "catalog update acme")
	if got := s.update("--user-agent", "acme"); !strings.Contains(got, "acme is up to date") ||
		!strings.Contains(got, "own was not built from a known source") {
		t.Error(got)
	}
	_ = os.Mkdir("site/2021-01-01", 0o777)
	_ = os.WriteFile("site/2021-01-01/a.smi", []byte("CCCCCCCI 2\n"), 0o666)
	s.update("acme", "--user-agent", "acme")
	s.expect("check CCCCCCCI --catalog acme", 0, "yes", "2021-01-01")
}

func TestUnreadRecordsAreRecordedAndShown(t *testing.T) {
	s := newSandbox(t, "in.smi", "CCCCCCCF\nC1CC\nCCCCCCCBr\n", "config.yaml", "sources: [{name: a, url: in.smi}]")
	t.Setenv("MOLSIEVE_CONFIG", "config.yaml")
	for _, options := range []string{"", "--similarity"} {
		s.expect("catalog install a "+options, 0)
		s.expect("catalog merge a a -o data/both.sieve", 0)
		s.expect("catalog info a --json", 0, `"unread":1`)
		s.expect("catalog list", 0, "2 unread")
		s.expect("check CCCCCCCI --catalog both", 0, "both lacks 2 record(s)")
	}
	s.expect("catalog add both CCCCCCCI CCCCCCCS C(", 0)
	s.expect("catalog info both --json", 0, `"unread":2`)
}

func TestInstallingAFileTakesSampleAndDate(t *testing.T) {
	filter, _ := os.ReadFile("../../catalog/testdata/molbloom.bloom")
	s := newSandbox(t, "in.smi", "CCCCCCCF\n", "own.bloom", string(filter))
	s.expect("build in.smi -o own.sieve --license MIT --similarity", 0)
	s.expect("catalog install own.sieve --sample --date 2020", 0, "dated 2020", "sample")
	s.expect("catalog verify own", 0)
	s.expect("catalog info own", 0, "2020", "MIT")
	s.expect("check CCCCCCCF CCCCCCCI --catalog own", 0, "yes", "unknown")
	s.expect("catalog install data/own.sieve --name again --date 2021-02-03", 0, "dated 2021-02-03", "sample")
	s.expect("catalog install own.bloom --sample", 1, "cannot record")
}
