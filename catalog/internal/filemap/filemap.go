// Package filemap holds a file's bytes, and keeps what happens to the file from harming the reader.
package filemap

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"sync/atomic"

	"github.com/edsrzf/mmap-go"

	"github.com/molsieve/molsieve/catalog/internal/probe"
)

// smallFile is the most that is read into memory and checked whole, in a few milliseconds.
const smallFile = 16 << 20

// File is a file's bytes, in memory or mapped.
type File struct {
	Data    []byte
	mapping mmap.MMap
	cleanup runtime.Cleanup
	closed  atomic.Bool
}

// Open reads a small file, and maps a large one.
func Open(path string) (*File, error) {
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
	f := new(File)
	if stat.Size() <= smallFile {
		f.Data = make([]byte, stat.Size())
		_, err = io.ReadFull(file, f.Data)
	} else if f.mapping, err = mmap.Map(file, mmap.RDONLY, 0); err == nil {
		f.Data = f.mapping
		f.cleanup = runtime.AddCleanup(f, func(m mmap.MMap) { _ = m.Unmap() }, f.mapping)
	}
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w", path, err)
	}
	return f, nil
}

// Mapped reports whether the bytes are still on disk, and so are too many to check at once.
func (f *File) Mapped() bool { return f.mapping != nil }

// Close frees the bytes. Call it once.
func (f *File) Close() error {
	f.closed.Store(true)
	if !f.Mapped() {
		return nil
	}
	f.cleanup.Stop()
	mapping := f.mapping
	return mapping.Unmap()
}

// Read runs a function that reads the bytes. It keeps the mapping alive meanwhile, and turns
// the fault from a file that was cut while mapped into an error. f may be nil, for bytes of no file.
func (f *File) Read(read func() error) (err error) {
	switch {
	case f != nil && f.closed.Load():
		return os.ErrClosed
	case f == nil || !f.Mapped():
		return read()
	}
	defer runtime.KeepAlive(f)
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		switch r := recover().(type) {
		case nil:
		case interface{ Addr() uintptr }:
			err = fmt.Errorf("%w: it shrank or became unreadable while open", probe.ErrDamaged)
		default:
			panic(r)
		}
	}()
	return read()
}
