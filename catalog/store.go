package catalog

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"
)

// StoreOptions say where a [Store] finds catalogs. The zero value gives the starter set alone.
type StoreOptions struct {
	Dir   string   // the folder of installed catalogs; it need not exist
	Files []string // further catalogs
	OpenOptions
}

// Store follows the installed catalogs as they come, go and are replaced.
// It is safe for concurrent use.
type Store struct {
	options StoreOptions

	mu      sync.Mutex
	set     *Set
	entries []storeEntry
	dir     fs.FileInfo
	settled bool // the folder was old enough when it was read that any change must show in its time
}

type storeEntry struct {
	path    string
	stat    fs.FileInfo
	catalog *Catalog
	err     error
}

// NewStore returns a store. It opens nothing until it is asked.
func NewStore(o StoreOptions) *Store { return &Store{options: o} }

// Set returns the catalogs as they are now: the installed ones, the further files, and the
// starter set. The result stays usable whatever happens to the files afterwards.
func (s *Store) Set() *Set {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.set == nil || !s.settled || changed(s.options.Dir, s.dir) ||
		slices.ContainsFunc(s.entries, func(e storeEntry) bool { return changed(e.path, e.stat) }) {
		s.reload()
	}
	return s.set
}

func statOrNil(path string) fs.FileInfo {
	if path == "" {
		return nil
	}
	stat, _ := os.Stat(path)
	return stat
}

func changed(path string, before fs.FileInfo) bool {
	now := statOrNil(path)
	if now == nil || before == nil {
		return (now == nil) != (before == nil)
	}
	return !os.SameFile(before, now) || before.Size() != now.Size() || !before.ModTime().Equal(now.ModTime())
}

func (s *Store) reload() {
	const clockGrain = 2 * time.Second // FAT's; the coarsest in use
	s.dir = statOrNil(s.options.Dir)
	s.settled = s.dir == nil || time.Since(s.dir.ModTime()).Abs() > clockGrain
	installed, err := s.installed()
	var (
		entries  []storeEntry
		catalogs []*Catalog
		problems []error
	)
	if err != nil {
		problems = append(problems, err)
	}
	for i, path := range append(installed, s.options.Files...) {
		e := s.entry(path, i < len(installed))
		if entries = append(entries, e); e.err != nil {
			problems = append(problems, e.err)
		} else {
			catalogs = append(catalogs, e.catalog)
		}
	}
	starter := Starter()
	s.entries, s.set = entries, NewSet(append(catalogs, starter.catalogs...)...)
	s.set.problems = append(problems, starter.problems...)
}

func (s *Store) entry(path string, installed bool) storeEntry {
	for _, e := range s.entries {
		if e.path == path && e.err == nil && !changed(path, e.stat) {
			return e
		}
	}
	e := storeEntry{path: path, stat: statOrNil(path)}
	if e.catalog, e.err = Open(path, s.options.OpenOptions); e.err == nil && installed {
		e.catalog.info.Name, _ = nameAndKind(path)
	}
	return e
}

// installed returns the paths of the catalogs in the folder.
func (s *Store) installed() (paths []string, err error) {
	if s.options.Dir == "" {
		return nil, nil
	}
	entries, err := os.ReadDir(s.options.Dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, entry := range entries {
		if ext := filepath.Ext(entry.Name()); (ext == ".sieve" || ext == ".bloom") && entry.Name()[0] != '.' {
			paths = append(paths, filepath.Join(s.options.Dir, entry.Name()))
		}
	}
	return paths, nil
}

// nameAndKind reads a file's name. A .bloom file records no kind, so its name may: NAME.KIND.bloom.
func nameAndKind(path string) (string, Kind) {
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	for _, kind := range Kinds() {
		if short, ok := strings.CutSuffix(name, "."+string(kind)); ok && filepath.Ext(path) == ".bloom" {
			return short, kind
		}
	}
	return name, ""
}
