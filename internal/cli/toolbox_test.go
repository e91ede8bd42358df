package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/molsieve/molsieve/configs"
	"github.com/molsieve/molsieve/internal/install"
	"github.com/molsieve/molsieve/tools"
)

// vendor stands in for every source, so that no test can reach a provider.
type vendor struct {
	sandbox
	isStalled, isGone atomic.Bool
	downloads         atomic.Int32 // of the first of its two files
}

func newVendor(t *testing.T) *vendor {
	v := &vendor{sandbox: newSandbox(t)}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case v.isGone.Load() || r.UserAgent() != "acme":
			w.WriteHeader(http.StatusForbidden)
		case r.URL.Path == "/2.smi" && v.isStalled.Load():
			<-r.Context().Done()
		default:
			if r.URL.Path == "/1.smi" && r.Method == http.MethodGet && r.Header.Get("Range") == "" {
				v.downloads.Add(1)
			}
			row := "FC1CC1CCCCCCBr A1\n"
			if r.URL.Path == "/2.smi" {
				row = "FC1CC1CCCCCCCBr A2\n"
			}
			http.ServeContent(w, r, "", time.Unix(1e9, 0), strings.NewReader(row))
		}
	}))
	t.Cleanup(server.Close)
	config := "user_agent: acme\nsources:\n"
	for _, s := range install.Sources(nil) {
		config += fmt.Sprintf("- {name: %s, kind: %s, size: 2 kB, license: ours, url: '%s/{1..2}.smi'}\n",
			s.Name, s.Kind, server.URL)
	}
	_ = os.WriteFile("config.yaml", []byte(config), 0o666)
	t.Setenv("MOLSIEVE_CONFIG", "config.yaml")
	return v
}

type chat struct {
	*testing.T
	box  *tools.Toolbox
	stop func()
}

func (s sandbox) startChat(overHTTP bool) chat {
	settings, err := configs.Load(configs.Options{})
	if err != nil {
		s.Fatal(err)
	}
	a := &app{settings: settings, stderr: io.Discard}
	box, stop := a.toolbox(context.Background(), a.store(), overHTTP)
	s.Cleanup(stop)
	return chat{s.T, box, stop}
}

func (c chat) call(name, arguments string) string {
	tool, found := c.box.Tool(name)
	if !found {
		return "no such tool"
	}
	reply, err := tool.Call(c.Context(), json.RawMessage(arguments))
	if err != nil {
		return err.Error()
	}
	return reply.Text
}

func (c chat) expect(name, arguments, want string) {
	c.Helper()
	if got := c.call(name, arguments); !strings.Contains(got, want) {
		c.Errorf("%s %s: no %s in %s", name, arguments, want, got)
	}
}

// await polls list_catalogs, as a model would.
func (c chat) await(want string) {
	c.Helper()
	for start := time.Now(); !strings.Contains(c.call("list_catalogs", ""), want); time.Sleep(5 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			c.Fatalf("no %s in %s", want, c.call("list_catalogs", ""))
		}
	}
}

const (
	coconut     = `{"name": "coconut"}`
	halfOfIt    = `"name":"coconut","state":"running","percent":50`
	allOfIt     = `"name":"coconut","state":"installed"`
	notInStock  = `{"smiles": "FC1CC1CCCCCCCCCBr"}`
	offerOfTool = "install_catalog with the name coconut"
)

func TestAnInstallFromTheChatOutlivesItsServer(t *testing.T) {
	v := newVendor(t)
	v.isStalled.Store(true)
	c := v.startChat(false)
	c.expect("is_natural_product", notInStock, offerOfTool)
	c.expect("install_catalog", `{"name": "config.yaml"}`, "no source named")
	c.expect("install_catalog", `{"name": "coconut", "from": "."}`, "no argument")
	c.expect("install_catalog", `{"name": "COCONUT"}`, `"state":"running"`)
	c.await(halfOfIt)
	c.expect("install_catalog", coconut, halfOfIt)
	c.expect("install_catalog", `{"name": "lotus"}`, `"state":"queued"`)
	c.expect("is_natural_product", notInStock, `"verdict":"unknown"`)
	c.stop()

	v.isStalled.Store(false)
	c = v.startChat(false)
	c.await(`"name":"lotus","state":"installed"`)
	c.expect("list_catalogs", "", allOfIt)
	c.expect("is_natural_product", notInStock, `"verdict":"no"`)
	c.expect("is_natural_product", `{"smiles": "FC1CC1CCCCCCCBr"}`, `"verdict":"yes"`)
	c.expect("install_catalog", coconut, allOfIt)
	if n := v.downloads.Load(); n != 2 {
		t.Errorf("the two sources fetched their first file %d times", n)
	}
}

func TestAFailedInstallIsShownAndTriedAgainOnlyIfAsked(t *testing.T) {
	v := newVendor(t)
	v.isGone.Store(true)
	c := v.startChat(false)
	c.call("install_catalog", coconut)
	c.await(`"state":"failed"`)
	c.stop()
	v.isGone.Store(false)
	c = v.startChat(false)
	c.expect("list_catalogs", "", "403")
	c.expect("install_catalog", coconut, `"state":"running"`)
	c.await(allOfIt)
}

func TestTwoServersShareOneInstall(t *testing.T) {
	v := newVendor(t)
	v.isStalled.Store(true)
	first := v.startChat(false)
	first.call("install_catalog", coconut)
	first.await(halfOfIt)
	second := v.startChat(false)
	second.expect("list_catalogs", "", halfOfIt)
	v.isStalled.Store(false)
	first.stop()
	second.await(allOfIt)
}

func TestUninstallAbandonsAnInstall(t *testing.T) {
	v := newVendor(t)
	v.isStalled.Store(true)
	c := v.startChat(false)
	c.call("install_catalog", coconut)
	c.await(halfOfIt)
	c.stop()
	v.expect("catalog uninstall coconut", 0)
	if got := v.startChat(false).call("list_catalogs", ""); strings.Contains(got, `"installs"`) {
		t.Error(got)
	}
}

func TestWhereInstallCatalogIsOn(t *testing.T) {
	v := newVendor(t)
	for _, c := range []struct {
		setting      string
		overHTTP, on bool
	}{{"", false, true}, {"", true, false}, {"false", false, false}, {"true", true, true}} {
		t.Setenv("MOLSIEVE_ALLOW_INSTALL", c.setting)
		chat := v.startChat(c.overHTTP)
		_, on := chat.box.Tool("install_catalog")
		if on != c.on || strings.Contains(chat.call("check_molecules", notInStock), offerOfTool) != c.on {
			t.Errorf("%+v", c)
		}
	}
}

// This lists the real sources, and calls nothing.
func TestTheHostIsToldWhatAnInstallCosts(t *testing.T) {
	s := newSandbox(t)
	const list = `{"jsonrpc":"2.0","id":0,"method":"initialize","params":{"protocolVersion":"2025-06-18"}}
{"jsonrpc":"2.0","id":1,"method":"tools/list"}
`
	if _, out, _ := s.pipe(list, "serve --allow-install=false"); strings.Contains(out, `"name":"install_catalog"`) {
		t.Error("the flag did not turn it off")
	}
	_, out, _ := s.pipe(list, "serve")
	if strings.Count(out, `"readOnlyHint":false`) != 1 || strings.Count(out, `"openWorldHint":true`) != 1 {
		t.Error(out)
	}
	tool, _ := s.startChat(false).box.Tool("install_catalog")
	for _, source := range install.Sources(nil) {
		hasSize := strings.Contains(tool.Description, source.Name+" ("+source.Kind+"; "+source.Size)
		if source.URL != "" && (!hasSize || !strings.Contains(tool.Description, source.License)) {
			t.Errorf("%s is not described", source.Name)
		}
	}
	const mostShown = 2048 // by Claude Code
	if len(tool.Description) > mostShown {
		t.Errorf("%d characters: %s", len(tool.Description), tool.Description)
	}
}
