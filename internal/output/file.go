// Package output writes rows for people, programs and spreadsheets.
package output

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// File is a user's output file. It replaces an old one only at Commit, so a failed run loses
// nothing, and the input may be the output. A name that ends in .gz is compressed.
type File struct {
	*bufio.Writer
	packer *gzip.Writer
	file   *os.File
	target string // empty for a device or pipe, which is written directly
}

// Create starts a file.
func Create(path string) (f *File, err error) {
	f = new(File)
	old, _ := os.Stat(path)
	if old != nil && !old.Mode().IsRegular() {
		f.file, err = os.OpenFile(path, os.O_WRONLY, 0)
	} else {
		if f.target, err = filepath.EvalSymlinks(path); err != nil {
			f.target = path
		}
		name := fmt.Sprintf(".%s.tmp-%x", filepath.Base(f.target), rand.Uint64())
		f.file, err = os.OpenFile(filepath.Join(filepath.Dir(f.target), name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	}
	if cause := new(fs.PathError); errors.As(err, &cause) {
		return nil, fmt.Errorf("cannot write %s: %w", path, cause.Err)
	}
	if old != nil && f.target != "" {
		_ = f.file.Chmod(old.Mode().Perm()) // not every file system has modes
	}
	var w io.Writer = f.file
	if strings.EqualFold(filepath.Ext(path), ".gz") {
		f.packer = gzip.NewWriter(w)
		w = f.packer
	}
	f.Writer = bufio.NewWriterSize(w, 64<<10)
	return f, nil
}

// Commit finishes the file and puts it in place.
func (f *File) Commit() error {
	err := f.Flush()
	if f.packer != nil {
		err = errors.Join(err, f.packer.Close())
	}
	if err = errors.Join(err, f.file.Close()); err != nil || f.target == "" {
		return err
	}
	return os.Rename(f.file.Name(), f.target)
}

// Discard drops the file, unless it was committed.
func (f *File) Discard() {
	if _ = f.file.Close(); f.target != "" {
		_ = os.Remove(f.file.Name())
	}
}
