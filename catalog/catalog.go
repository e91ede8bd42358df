// Package catalog answers whether a molecule is listed, from .sieve files and the starter set
// that is built in.
//
// A [Set] of catalogs gives the verdicts: [Starter] needs no files, and a [Store] follows a
// folder of installed ones. [NewBuilder] makes a catalog, [Edit] changes one and [Merge] joins
// several. molbloom's .bloom files open as catalogs too.
package catalog

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"

	"github.com/molsieve/molsieve/catalog/internal/filemap"
	"github.com/molsieve/molsieve/catalog/internal/molbloom"
	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// ErrDamaged is in the chain of every error about a catalog that was cut or altered.
var ErrDamaged = probe.ErrDamaged

// Catalog is one open catalog. It is safe for concurrent use.
type Catalog struct {
	info      Info
	format    format
	neighbors func() (*neighbors, error) // nil without a similarity index
	file      *filemap.File              // nil for the starter set
	closing   sync.Once

	idURL   string
	columns []string
	parents bool // its index holds the fingerprints of parents
}

// format is an open file of one of the formats.
type format interface {
	Find(q *probe.Query) (probe.Hit, error)
	Verify() error
}

// OpenOptions are the settings for files that do not record them.
type OpenOptions struct {
	// AromaticKeys has .bloom files probed for aromatic SMILES, which those built before March 2025 hold,
	// even where they seem to hold Kekulé ones. Without it, a file whose form is in doubt is probed for both.
	AromaticKeys bool
}

// Open opens a .sieve or .bloom file. A small file is read and checked whole. A large one is
// mapped, and each block is checked when a lookup first reads it.
func Open(path string, o OpenOptions) (*Catalog, error) { return openAs(path, path, o) }

// openAs opens a file that goes by another path.
func openAs(actual, path string, o OpenOptions) (*Catalog, error) {
	file, err := filemap.Open(actual)
	if err != nil {
		return nil, err
	}
	c := &Catalog{file: file, info: Info{Path: path, Size: int64(len(file.Data))}}
	err = c.read(func() error {
		switch data := file.Data; {
		case sieve.IsSieve(data):
			return c.openSieve(data, !file.Mapped())
		case molbloom.Is(data):
			return c.openMolbloom(data, o, !file.Mapped())
		default:
			return notACatalog(data)
		}
	})
	if err != nil {
		return nil, errors.Join(err, c.Close())
	}
	return c, nil
}

func (c *Catalog) openSieve(data []byte, checkWhole bool) error {
	file, err := sieve.Open(data)
	if err == nil && checkWhole {
		err = file.Verify()
	}
	if err != nil {
		return err
	}
	c.format, c.info = file, infoOf(&file.Meta, file.Scheme, c.info.Path, int64(len(data)))
	if r := file.Records; r != nil {
		c.idURL, c.columns, c.parents = r.IDURL, r.Columns, r.Parents
	}
	if file.Index() != nil {
		c.neighbors = sync.OnceValues(func() (*neighbors, error) {
			index, err := file.OpenIndex()
			return &neighbors{index, file.Record}, err
		})
	}
	return nil
}

func (c *Catalog) openMolbloom(data []byte, o OpenOptions, checkWhole bool) error {
	name, kind := nameAndKind(c.info.Path)
	file, err := molbloom.Open(data, molbloom.Options{Name: name, Aromatic: o.AromaticKeys, CheckWhole: checkWhole})
	if err != nil {
		return err
	}
	c.format, c.info = file, Info{
		Name: name, Kind: cmp.Or(kind, Kind(file.Kind)), Count: file.Count, Date: file.Date, Source: file.Source,
		Sample: file.Sample,
		Rate:   probe.RoundRate(file.Rate), Levels: levelsTo(scheme.MolbloomKekule.Loosest), Filter: Molbloom,
		Size: c.info.Size, Path: c.info.Path,
	}
	return nil
}

func notACatalog(data []byte) error {
	switch kind := http.DetectContentType(data); {
	case len(data) == 0:
		return fmt.Errorf("%w: the file is empty", ErrDamaged)
	case strings.HasPrefix(kind, "text/html"):
		return errors.New("this is an HTML page, not a catalog: the download probably failed, so fetch it again")
	case strings.HasPrefix(kind, "text/"), kind == "application/x-gzip":
		return errors.New("this is not a catalog; to make one from a list of molecules, run molsieve build")
	}
	return errors.New("this is not a catalog: it starts like neither a .sieve nor a .bloom file")
}

// Info describes the catalog.
func (c *Catalog) Info() Info { return c.info }

func (c *Catalog) isBuiltIn() bool {
	_, isSieve := c.format.(*sieve.File)
	return isSieve && c.file == nil
}

// Columns names the columns that its records keep; see [Builder.SetColumns].
func (c *Catalog) Columns() []string { return slices.Clone(c.columns) }

// Verify checks every byte against its checksum. A .bloom file has none, so it must be evenly filled.
func (c *Catalog) Verify() error { return c.read(c.format.Verify) }

// Close frees the file at once; the catalog must not be in use. A catalog that is dropped
// without Close is freed by the garbage collector.
func (c *Catalog) Close() (err error) {
	if c.file != nil {
		c.closing.Do(func() { err = c.file.Close() })
	}
	return err
}

// read must enclose any use of the file's bytes.
func (c *Catalog) read(use func() error) error { return c.nameError(c.file.Read(use)) }

// nameError names the catalog in an error.
func (c *Catalog) nameError(err error) error {
	if err == nil {
		return nil
	}
	if c.info.Path == "" {
		return fmt.Errorf("%s: %w", c.info.Name, err)
	}
	return fmt.Errorf("%s: %w", c.info.Path, err)
}
