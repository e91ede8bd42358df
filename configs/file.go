package configs

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/viper"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var fileTypes = []string{"yaml", "yml", "toml", "json"}

// findFile never looks in the working folder: a file that came with a download
// must not decide which catalogs answer.
func findFile() string {
	dir, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	for _, ext := range fileTypes {
		path := filepath.Join(dir, "molsieve", "config."+ext)
		if _, err := os.Stat(path); err == nil {
			return path
		}
	}
	return ""
}

func readFile(v *viper.Viper, path string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	// Windows editors add a byte-order mark, and PowerShell writes UTF-16.
	if text, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), text); err != nil {
		return err
	}
	ext := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	if !slices.Contains(fileTypes, ext) {
		ext = ""
	}
	v.SetConfigType(cmp.Or(ext, "yaml"))
	if err := v.ReadConfig(bytes.NewReader(text)); err != nil {
		return err
	}
	return v.MergeConfigMap(anchoredPaths(v, filepath.Dir(path)))
}

// anchoredPaths makes the file's relative paths start at the file's folder,
// because an MCP host starts the server in a folder of its own choosing.
func anchoredPaths(v *viper.Viper, dir string) map[string]any {
	anchor := func(path string) string {
		if path = expandHome(path); filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(dir, path)
	}
	paths := map[string]any{}
	if path := v.GetString("data_dir"); path != "" {
		paths["data_dir"] = anchor(path)
	}
	switch value := v.Get("catalogs").(type) {
	case string:
		if value != "" {
			paths["catalogs"] = []string{anchor(value)}
		}
	case []any:
		for i, item := range value {
			if path, ok := item.(string); ok {
				value[i] = anchor(path)
			}
		}
		paths["catalogs"] = value
	}
	return paths
}
