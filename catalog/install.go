package catalog

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/catalog/internal/molbloom"
	"github.com/molsieve/molsieve/catalog/internal/safefile"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// Paths returns the installed files with a name, whether or not they can be opened.
func (s *Store) Paths(name string) []string {
	paths, _ := s.installed()
	return slices.DeleteFunc(paths, func(path string) bool {
		own, _ := nameAndKind(path)
		return !strings.EqualFold(own, name)
	})
}

// Reserve waits until no other process is installing or editing the catalog with this name.
// It returns the path to build it at, and the function that ends the reservation.
func (s *Store) Reserve(name string) (path string, release func(), err error) {
	switch {
	case s.options.Dir == "":
		return "", nil, errors.New("there is no folder for installed catalogs")
	case !filepath.IsLocal(name) || strings.ContainsAny(name, `/\:`) || name[0] == '.',
		strings.HasPrefix(strings.ToLower(name), "starter-"):
		return "", nil, fmt.Errorf("a catalog cannot be installed under the name %q", name)
	}
	if err := os.MkdirAll(s.options.Dir, 0o777); err != nil {
		return "", nil, err
	}
	path = filepath.Join(s.options.Dir, name+".sieve")
	release, err = safefile.Reserve(context.Background(), path)
	return path, release, err
}

// Install checks the .sieve or .bloom file that r holds, and then puts it in place of any
// catalog with that name. kind, if not empty, is for a .bloom file. Call [Store.Reserve] first.
func (s *Store) Install(name string, kind Kind, r io.Reader) (Info, error) {
	return s.InstallAs(Label{Name: name, Kind: kind}, r)
}

// InstallAs is [Store.Install] with a label, whose date, source and license replace the file's if they
// are set. Sample makes the catalog a sample; nothing makes one complete. A .bloom file has no place
// for any of these.
func (s *Store) InstallAs(label Label, r io.Reader) (Info, error) {
	name, kind := label.Name, label.Kind
	relabel := label != Label{Name: name, Kind: kind}
	in := bufio.NewReader(r)
	head, err := in.Peek(8)
	if err != nil && !errors.Is(err, io.EOF) {
		return Info{}, err
	}
	file := name + ".sieve"
	if molbloom.Is(head) {
		if relabel {
			return Info{}, errors.New("a .bloom file cannot record a date or that it is a sample; " +
				"leave out --date and --sample, or build a .sieve file from its molecules")
		}
		file = strings.TrimSuffix(name+"."+string(kind), ".") + ".bloom"
	}
	path := filepath.Join(s.options.Dir, file)
	out, err := safefile.Create(path)
	if err != nil {
		return Info{}, err
	}
	defer out.Discard()
	if _, err := io.Copy(out, in); err != nil {
		return Info{}, err
	}
	c, err := openAs(out.Name(), file, s.options.OpenOptions)
	if err != nil {
		return Info{}, err
	}
	defer c.Close()
	if err := c.Verify(); err != nil {
		return Info{}, err
	}
	if kind != "" && c.info.Kind != kind {
		return Info{}, fmt.Errorf("the catalog was not built with --kind %s; "+
			"a .sieve file keeps the kind that it was built with", kind)
	}
	if relabel {
		err = c.relabelAndClose(label, out.File)
	} else {
		err = c.Close() // Windows cannot rename a mapped file
	}
	if err != nil {
		return Info{}, err
	}
	if err := out.Commit(); err != nil {
		return Info{}, err
	}
	c.info.Name, c.info.Path = name, path
	return c.info, s.Remove(name, path)
}

// relabelAndClose rewrites the description of an uncommitted .sieve file.
func (c *Catalog) relabelAndClose(label Label, file *os.File) error {
	i := &c.info
	i.Date, i.Sample = cmp.Or(label.Date, i.Date), i.Sample || label.Sample
	i.Source, i.License = cmp.Or(label.Source, i.Source), cmp.Or(label.License, i.License)
	tail, offset, err := c.format.(*sieve.File).Relabelled(c.BuildOptions().stored())
	if err = errors.Join(err, c.Close()); err != nil {
		return err
	}
	i.Size = offset + int64(len(tail))
	_, err = file.WriteAt(tail, offset)
	return errors.Join(err, file.Truncate(i.Size))
}

// Remove removes the installed files with a name, except the one at keep, which may be empty.
func (s *Store) Remove(name, keep string) (err error) {
	for _, path := range s.Paths(name) {
		if !os.SameFile(statOrNil(path), statOrNil(keep)) {
			err = errors.Join(err, os.Remove(path))
		}
	}
	return err
}
