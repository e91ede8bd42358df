// Package filemap holds a file's bytes, and notices if the file changes under them.
package filemap

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"sync/atomic"

	"github.com/molsieve/molsieve/catalog/internal/probe"
)

// smallFile is the most that is read into memory and checked whole, in a few milliseconds.
const smallFile = 16 << 20

var errChanged = fmt.Errorf("%w: it was overwritten, cut or became unreadable while open; "+
	"to replace a catalog that is in use, install the new one or move it into place", probe.ErrDamaged)

// File is a file's bytes, in memory or mapped.
type File struct {
	Data    []byte
	mapping *mapping // nil for a small file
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
		f.Data, err = readWhole(file, stat)
	} else if f.mapping, err = mapFile(file); err == nil {
		f.Data = f.mapping.data
		f.cleanup = runtime.AddCleanup(f, func(m *mapping) { _ = m.unmap() }, f.mapping)
	}
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w", path, err)
	}
	return f, nil
}

func readWhole(file *os.File, before os.FileInfo) ([]byte, error) {
	data := make([]byte, before.Size())
	if _, err := io.ReadFull(file, data); err != nil {
		return nil, err
	}
	// A .bloom file has no checksum that would show a mix of two versions.
	after, err := file.Stat()
	if err == nil && (after.Size() != before.Size() || !after.ModTime().Equal(before.ModTime())) {
		err = errChanged
	}
	return data, err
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
	return f.mapping.unmap()
}

// Read runs a function that reads the bytes, and fails if they may not have been those of the file
// that was opened. f may be nil, for bytes of no file.
func (f *File) Read(read func() error) error {
	switch {
	case f != nil && f.closed.Load():
		return os.ErrClosed
	case f == nil || !f.Mapped():
		return read()
	}
	err := f.mapping.read(read)
	runtime.KeepAlive(f)
	return err
}

// catchFault runs a function that touches a mapping, whose pages vanish if the file is cut.
// changed says whether any other panic is the file's doing too.
func catchFault(touch func() error, changed func() bool) (err error) {
	before, finished := debug.SetPanicOnFault(true), false
	defer func() {
		if debug.SetPanicOnFault(before); finished {
			return
		}
		r := recover()
		if _, fault := r.(interface{ Addr() uintptr }); r != nil && !fault && !changed() {
			panic(r)
		}
		err = errChanged
	}()
	err = touch()
	finished = true
	return err
}
