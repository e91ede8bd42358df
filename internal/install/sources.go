// Package install downloads full catalogs and builds them. It is the only part of molsieve,
// besides OAuth, that uses the network.
package install

import (
	_ "embed"
	"encoding/json"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/configs"
)

//go:embed sources.json
var builtIn []byte

// Recommended names one complete catalog of each kind, the quickest first.
func Recommended() []string { return []string{"coconut", "mcule-instock", "surechembl"} }

// Sources returns the built-in sources and the user's, which replace those of the same name.
func Sources(own []configs.Source) []configs.Source {
	var all []configs.Source
	if err := json.Unmarshal(builtIn, &all); err != nil {
		panic("install: the embedded sources are broken: " + err.Error())
	}
	all = slices.DeleteFunc(all, func(s configs.Source) bool {
		_, replaced := Find(own, s.Name)
		return replaced
	})
	return append(all, own...)
}

// Find returns the source with a name, in any letter case.
func Find(sources []configs.Source, name string) (configs.Source, bool) {
	i := slices.IndexFunc(sources, func(s configs.Source) bool { return strings.EqualFold(s.Name, name) })
	if i < 0 {
		return configs.Source{}, false
	}
	return sources[i], true
}
