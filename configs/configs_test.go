package configs_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/configs"
)

func TestTheExampleFileLoadsWithItsSourceEnabled(t *testing.T) {
	text, _ := os.ReadFile("config.example.yaml")
	enabled := regexp.MustCompile(`(?m)^#  |^(sources:) \[\]`).ReplaceAll(text, []byte("$1  "))
	path := filepath.Join(t.TempDir(), "config.yaml")
	_ = os.WriteFile(path, append([]byte("\ufeff"), enabled...), 0o666)
	t.Setenv("MOLSIEVE_HTTP_ALLOWED_HOSTS", "a.example,b.example")
	s, err := configs.Load(configs.Options{File: path})
	if err != nil || len(s.Sources) != 1 || s.Sources[0].IDColumn != "Catalog No" || len(s.HTTP.AllowedHosts) != 2 ||
		s.DataDir == "" {
		t.Errorf("%+v, %v", s, err)
	}
}

func TestScopesMayBeAListOrAText(t *testing.T) {
	path := filepath.Join(t.TempDir(), "config.yaml")
	want := configs.Auth{Issuer: "i", Scopes: "read api://app/write"}
	for _, scopes := range []string{"[read, 'api://app/write']", "read api://app/write", "read,api://app/write"} {
		_ = os.WriteFile(path, []byte("auth:\n  issuer: i\n  scopes: "+scopes), 0o666)
		if s, err := configs.Load(configs.Options{File: path}); err != nil || s.Auth != want {
			t.Errorf("%s: %+v, %v", scopes, s.Auth, err)
		}
	}
}

func TestClientSnippetsStartTheServer(t *testing.T) {
	paths, _ := filepath.Glob("clients/*.json")
	for _, path := range append(paths, "../plugin/.mcp.json") {
		if text, _ := os.ReadFile(path); !json.Valid(text) || !strings.Contains(string(text), `"args": ["serve"]`) {
			t.Errorf("%s: %s", path, text)
		}
	}
	if len(paths) != 4 {
		t.Errorf("the snippets are %v", paths)
	}
}

func ExampleLoad() {
	settings, err := configs.Load(configs.Options{File: "config.example.yaml"})
	fmt.Println(settings.Molbloom.Keys, err)
	// Output: kekule <nil>
}
