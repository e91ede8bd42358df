package configs

import (
	"cmp"
	"fmt"
	"os"
	"os/user"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/spf13/pflag"
	"github.com/spf13/viper"
)

// Options says where Load looks.
type Options struct {
	// File is the config file, which must exist. If empty, it is the one in
	// MOLSIEVE_CONFIG, or else config.yaml, .toml or .json in the folder
	// molsieve of the user's config folder, if there is one.
	File string
	// Flags maps a setting's key to its flag. Only flags that were set count.
	Flags map[string]*pflag.Flag
}

// Load reads the settings. An unknown key in the config file is an error, so
// that a misspelt setting does not go unnoticed.
func Load(opts Options) (Settings, error) {
	v := viper.New()
	s := defaults()
	s.File = cmp.Or(opts.File, os.Getenv("MOLSIEVE_CONFIG"), findFile())
	if s.File != "" {
		if err := readFile(v, s.File); err != nil {
			return Settings{}, fmt.Errorf("config file %s: %w", s.File, err)
		}
	}
	for _, key := range keys(reflect.TypeFor[Settings](), "") {
		if err := v.BindEnv(key, variable(key)); err != nil {
			return Settings{}, err
		}
	}
	for key, flag := range opts.Flags {
		if flag == nil || !flag.Changed {
			continue
		}
		if err := v.BindPFlag(key, flag); err != nil {
			return Settings{}, err
		}
	}
	v.Set("auth.scopes", strings.ReplaceAll(strings.Join(v.GetStringSlice("auth.scopes"), " "), ",", " "))
	if err := v.UnmarshalExact(&s); err != nil {
		return Settings{}, fmt.Errorf("settings%s: %s", origin(s.File), decodeFaults(err))
	}
	s.Match = strings.ToLower(s.Match)
	if err := s.validate(); err != nil {
		return Settings{}, err
	}
	s.DataDir = expandHome(s.DataDir)
	for i, path := range s.Catalogs {
		s.Catalogs[i] = expandHome(strings.TrimSpace(path))
	}
	if s.DataDir == "" {
		var err error
		if s.DataDir, err = defaultDataDir(); err != nil {
			return Settings{}, err
		}
	}
	return s, nil
}

func variable(key string) string {
	return "MOLSIEVE_" + strings.ToUpper(strings.ReplaceAll(key, ".", "_"))
}

// keys lists the settings that a variable can hold: all but lists of tables.
func keys(t reflect.Type, prefix string) []string {
	var all []string
	for field := range t.Fields() {
		key := field.Tag.Get("mapstructure")
		switch {
		case key == "" || key == "-":
		case field.Type.Kind() == reflect.Struct:
			all = append(all, keys(field.Type, prefix+key+".")...)
		case field.Type.Kind() == reflect.Slice && field.Type.Elem().Kind() == reflect.Struct:
		default:
			all = append(all, prefix+key)
		}
	}
	return all
}

func origin(file string) string {
	if file == "" {
		return ""
	}
	return " (config file " + file + ")"
}

// decodeFaults puts the decoder's list of faults on one line.
func decodeFaults(err error) string {
	text := err.Error()
	if _, list, ok := strings.Cut(text, ":\n\n"); ok {
		text = list
	}
	return strings.NewReplacer("\n", "; ", "'configs.Settings' has invalid keys", "unknown keys",
		"'' has invalid keys", "unknown keys", "has invalid keys", "has unknown keys").Replace(text)
}

// homeDir also works under a host that starts its servers with an empty environment.
func homeDir() (string, error) {
	if home, err := os.UserHomeDir(); err == nil {
		return home, nil
	}
	u, err := user.Current()
	if err != nil {
		return "", err
	}
	return u.HomeDir, nil
}

func expandHome(path string) string {
	if path != "~" && !strings.HasPrefix(path, "~/") && !strings.HasPrefix(path, `~\`) {
		return path
	}
	home, err := homeDir()
	if err != nil {
		return path
	}
	return filepath.Join(home, path[1:])
}
