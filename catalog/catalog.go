// Package catalog answers whether a molecule is listed, from .sieve files and the starter set
// that is built in.
//
// A [Set] of catalogs gives the verdicts: [Starter] needs no files, and a [Store] follows a
// folder of installed ones. [NewBuilder] makes a catalog, [Edit] changes one and [Merge] joins
// several. molbloom's .bloom files open as catalogs too.
package catalog

import (
	"errors"
	"fmt"
	"sync"

	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// ErrDamaged is in the chain of every error about a catalog that was cut or altered.
var ErrDamaged = sieve.ErrDamaged

// Info describes a catalog.
type Info struct {
	Name    string `json:"name"`
	Kind    Kind   `json:"kind,omitempty"`
	Count   uint64 `json:"count"`          // distinct molecules
	Date    string `json:"date,omitempty"` // of the source's release, or else of the build
	Sample  bool   `json:"sample"`         // a part of what exists, so that a miss means little
	Source  string `json:"source,omitempty"`
	License string `json:"license,omitempty"`

	// Rate is the chance of a hit for a molecule that is absent at every level.
	Rate float64 `json:"false_positive_rate"`

	Levels  []Match `json:"levels"`
	Filter  Filter  `json:"filter"`
	Indexed uint64  `json:"similarity_count,omitempty"` // molecules that similarity search covers
	Size    int64   `json:"bytes"`
	Path    string  `json:"-"` // empty for the starter set
}

// Catalog is one open catalog. It is safe for concurrent use.
type Catalog struct {
	info      Info
	backend   backend
	neighbors func() (*neighbors, error) // nil without a similarity index
	contents  *contents                  // nil for the starter set
	closing   sync.Once
}

// backend is a kind of file.
type backend interface {
	find(q *Query) (hit, error)
	verify() error
}

// OpenOptions are the settings for files that do not record them.
type OpenOptions struct {
	// AromaticKeys says that .bloom files hold aromatic SMILES, as those built before
	// March 2025 do, and not Kekulé ones.
	AromaticKeys bool
}

// Open opens a .sieve or .bloom file. A small file is read and checked whole. A large one is
// mapped, and each block is checked when a lookup first reads it.
func Open(path string, o OpenOptions) (*Catalog, error) { return openAs(path, path, o) }

// openAs opens a file that goes by another path.
func openAs(file, path string, o OpenOptions) (*Catalog, error) {
	contents, err := readContents(file)
	if err != nil {
		return nil, err
	}
	c := &Catalog{contents: contents, info: Info{Path: path, Size: int64(len(contents.data))}}
	err = c.guard(func() error {
		switch data := contents.data; {
		case sieve.IsSieve(data):
			return c.openSieve(data, !contents.mapped())
		case isMolbloom(data):
			return c.openMolbloom(data, o)
		default:
			return notACatalog(data)
		}
	})
	if err != nil {
		return nil, errors.Join(err, c.Close())
	}
	return c, nil
}

// Info describes the catalog.
func (c *Catalog) Info() Info { return c.info }

// Verify checks every byte against its checksum. A .bloom file has none, so only its length counts.
func (c *Catalog) Verify() error { return c.guard(c.backend.verify) }

// Close frees the file at once; the catalog must not be in use. A catalog that is dropped
// without Close is freed by the garbage collector.
func (c *Catalog) Close() (err error) {
	if c.contents != nil {
		c.closing.Do(func() { err = c.contents.release() })
	}
	return err
}

// blame names the catalog in an error.
func (c *Catalog) blame(err error) error {
	if err == nil {
		return nil
	}
	if c.info.Path == "" {
		return fmt.Errorf("%s: %w", c.info.Name, err)
	}
	return fmt.Errorf("%s: %w", c.info.Path, err)
}
