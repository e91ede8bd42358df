package catalog

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"sync/atomic"

	"github.com/edsrzf/mmap-go"
)

// smallFile is the most that is read into memory and checked whole, in a few milliseconds.
const smallFile = 16 << 20

// contents are a file's bytes, in memory or mapped.
type contents struct {
	data     []byte
	mapping  mmap.MMap
	cleanup  runtime.Cleanup
	released atomic.Bool
}

func readContents(path string) (*contents, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	stat, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if !stat.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a file", path)
	}
	c := new(contents)
	if stat.Size() <= smallFile {
		c.data = make([]byte, stat.Size())
		_, err = io.ReadFull(file, c.data)
	} else if c.mapping, err = mmap.Map(file, mmap.RDONLY, 0); err == nil {
		c.data = c.mapping
		c.cleanup = runtime.AddCleanup(c, func(m mmap.MMap) { _ = m.Unmap() }, c.mapping)
	}
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w", path, err)
	}
	return c, nil
}

func (c *contents) mapped() bool { return c.mapping != nil }

func (c *contents) release() error {
	c.released.Store(true)
	if !c.mapped() {
		return nil
	}
	c.cleanup.Stop()
	mapping := c.mapping
	return mapping.Unmap()
}

// guard runs a function that reads the catalog. It keeps the mapping alive meanwhile, and turns
// the fault from a file that was cut while mapped into an error.
func (c *Catalog) guard(read func() error) (err error) {
	switch {
	case c.contents != nil && c.contents.released.Load():
		return c.blame(os.ErrClosed)
	case c.contents == nil || !c.contents.mapped():
		return c.blame(read())
	}
	defer runtime.KeepAlive(c.contents)
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		switch r := recover().(type) {
		case nil:
		case interface{ Addr() uintptr }:
			err = c.blame(fmt.Errorf("%w: it shrank or became unreadable while open", ErrDamaged))
		default:
			panic(r)
		}
	}()
	return c.blame(read())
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
