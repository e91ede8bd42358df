// Package configs reads molsieve's settings. A flag wins over a MOLSIEVE_*
// variable, which wins over the config file, which wins over the default.
//
// The folder also holds a commented example file and snippets for MCP clients.
package configs

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
)

// Settings is everything that the config file can say. A field's key is its
// mapstructure tag, and its variable is that key in capitals: auth.token is
// MOLSIEVE_AUTH_TOKEN.
type Settings struct {
	// DataDir holds the installed catalogs.
	DataDir string `mapstructure:"data_dir"`
	// Threads is the number of cores that bulk commands use; 0 means all.
	Threads int `mapstructure:"threads"`
	// Match is the loosest level that counts as yes: exact, parent or
	// skeleton. Empty or auto leaves the choice to the lookup.
	Match string `mapstructure:"match"`
	// Catalogs are catalog files to consult besides the installed ones.
	Catalogs []string `mapstructure:"catalogs"`
	// UserAgent is sent with downloads in place of molsieve's own, unless a source has one.
	UserAgent string `mapstructure:"user_agent"`
	// AllowInstall says whether the server offers the tool install_catalog. If it is nil, the server
	// does on stdio, and not on HTTP.
	AllowInstall *bool `mapstructure:"allow_install"`

	HTTP     HTTP     `mapstructure:"http"`
	Auth     Auth     `mapstructure:"auth"`
	Sources  []Source `mapstructure:"sources"`
	Molbloom Molbloom `mapstructure:"molbloom"`

	// File is the config file that was read, if any.
	File string `mapstructure:"-"`
}

// maxThreads keeps a slip of the keyboard from starting a million workers.
const maxThreads = 4096

func defaults() Settings {
	return Settings{Molbloom: defaultMolbloom()}
}

func (s *Settings) validate() error {
	if s.Threads < 0 || s.Threads > maxThreads {
		return fmt.Errorf("threads is %d: use 1 to %d, or 0 for all cores", s.Threads, maxThreads)
	}
	if !slices.Contains([]string{"", "auto", "exact", "parent", "skeleton"}, s.Match) {
		return fmt.Errorf("match is %q: use auto, exact, parent or skeleton", s.Match)
	}
	return s.Molbloom.validate()
}

// defaultDataDir is molsieve's folder within the platform's user data folder.
func defaultDataDir() (string, error) {
	if dir := os.Getenv("LocalAppData"); dir != "" && runtime.GOOS == "windows" {
		return filepath.Join(dir, "molsieve"), nil
	}
	if dir := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(dir) {
		return filepath.Join(dir, "molsieve"), nil
	}
	home, err := homeDir()
	if err != nil {
		return "", errors.New("there is no home folder for catalogs: set MOLSIEVE_DATA_DIR")
	}
	switch runtime.GOOS {
	case "darwin":
		return filepath.Join(home, "Library", "Application Support", "molsieve"), nil
	case "windows":
		return filepath.Join(home, "AppData", "Local", "molsieve"), nil
	}
	return filepath.Join(home, ".local", "share", "molsieve"), nil
}
