// Package output writes rows for people, programs and spreadsheets.
package output

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/molsieve/molsieve/internal/interrupt"
)

// File is a user's output file. It replaces an old one only at Commit, so a failed run loses
// nothing, and the input may be the output. A name that ends in .gz, .zst or .xz is compressed.
type File struct {
	*bufio.Writer
	packer io.WriteCloser
	file   *os.File
	target string // empty for a device or pipe, which is written directly
}

// Create starts a file.
func Create(path string) (*File, error) { return CreateContext(context.Background(), path) }

// CreateContext starts a file. If that is a pipe, the context ends any wait for its reader.
func CreateContext(ctx context.Context, path string) (f *File, err error) {
	f = new(File)
	old, _ := os.Stat(path)
	if old != nil && !old.Mode().IsRegular() {
		f.file, err = interrupt.Call(ctx, func() (*os.File, error) { return os.OpenFile(path, os.O_WRONLY, 0) })
	} else {
		if f.target, err = filepath.EvalSymlinks(path); err != nil {
			f.target = path
		}
		name := fmt.Sprintf(".%s.tmp-%x", filepath.Base(f.target), rand.Uint64())
		f.file, err = os.OpenFile(filepath.Join(filepath.Dir(f.target), name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	}
	if cause := new(fs.PathError); errors.As(err, &cause) {
		return nil, fmt.Errorf("cannot write %s: %w", path, cause.Err)
	} else if err != nil {
		return nil, err
	}
	if old != nil && f.target != "" {
		_ = f.file.Chmod(old.Mode().Perm()) // not every file system has modes
	}
	var w io.Writer = f.file
	if f.target == "" {
		w = interrupt.Writer(ctx, w)
	}
	switch strings.ToLower(filepath.Ext(path)) {
	case ".gz":
		f.packer = gzip.NewWriter(w)
	case ".zst":
		f.packer, err = zstd.NewWriter(w, zstd.WithEncoderConcurrency(1))
	case ".xz":
		f.packer, err = xz.NewWriter(w)
	}
	if err != nil {
		f.Discard()
		return nil, err
	}
	if f.packer != nil {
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
	_ = f.file.Close()
	if f.target != "" {
		_ = os.Remove(f.file.Name())
	}
}

// SameFile reports whether two paths lead to one regular file, which need not exist yet.
func SameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	if errFirst == nil || errSecond == nil {
		return os.SameFile(first, second) && first.Mode().IsRegular()
	}
	first, _ = os.Stat(filepath.Dir(a))
	second, _ = os.Stat(filepath.Dir(b))
	// Letter case is ignored, as macOS and Windows do.
	return os.SameFile(first, second) && strings.EqualFold(filepath.Base(a), filepath.Base(b))
}
