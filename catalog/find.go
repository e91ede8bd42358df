package catalog

import (
	"fmt"
	"os"
	"strings"
)

// unknownName is the error for a name that stands for no catalog.
type unknownName struct{ name, known string }

func (e unknownName) Error() string {
	return fmt.Sprintf("there is no catalog named %q; there are %s", e.name, e.known)
}

// Named returns the member with a name, in any letter case; failing that, those of the kind
// with that name. It never opens a file.
func (s *Set) Named(name string) (*Set, error) {
	if c := s.member(name); c != nil {
		return NewSet(c), nil
	}
	if kind, err := ParseKind(name); err == nil {
		return s.OfKind(kind), nil
	}
	return nil, unknownName{name, s.names()}
}

func (s *Set) member(name string) *Catalog {
	for _, c := range s.catalogs {
		if strings.EqualFold(c.info.Name, name) {
			return c
		}
	}
	return nil
}

func (s *Set) names() string {
	var names []string
	for _, c := range s.catalogs {
		names = append(names, c.info.Name)
	}
	return strings.Join(names, ", ")
}

// whole fails if a catalog that belongs in the set is broken, so that no run quietly goes without it.
func (s *Set) whole() error {
	if err := s.Err(); err != nil {
		return fmt.Errorf("%w\n`molsieve catalog uninstall NAME` removes an installed catalog", err)
	}
	return nil
}

// Find returns the catalogs that names stand for. Each is what [Set.Named] takes, or else a file; one
// with a slash or a catalog's ending is always a file. It fails if any of them cannot be opened.
func (s *Store) Find(names ...string) (*Set, error) {
	var found []*Catalog
	for _, name := range names {
		var all *Set
		if !looksLikePath(name) {
			all = s.Set()
		}
		set, err := s.find(all, name)
		if err == nil {
			err = set.whole()
		}
		if err != nil {
			return nil, err
		}
		found = append(found, set.catalogs...)
	}
	return NewSet(found...), nil
}

func (s *Store) find(all *Set, name string) (*Set, error) {
	path := name
	if !looksLikePath(name) {
		set, err := all.Named(name)
		// An installed catalog that is no member is broken, and opening it says how.
		broken := all.member(name) == nil && len(s.Paths(name)) > 0
		if path = s.PathOf(name); !broken && (err == nil || path == "") {
			return set, err
		}
	}
	c, err := Open(path, s.options.OpenOptions)
	if err != nil {
		return nil, err
	}
	return NewSet(c), nil
}

// PathOf returns the file behind an installed catalog's name or a path, or "" if there is none.
func (s *Store) PathOf(name string) string {
	if looksLikePath(name) {
		return name
	}
	if paths := s.Paths(name); len(paths) > 0 {
		return paths[0]
	}
	if stat, err := os.Stat(name); err == nil && !stat.IsDir() {
		return name
	}
	return ""
}

// looksLikePath tells a missing file from an unknown name.
func looksLikePath(name string) bool {
	return strings.ContainsAny(name, `/\`) || strings.HasSuffix(name, ".sieve") || strings.HasSuffix(name, ".bloom")
}
