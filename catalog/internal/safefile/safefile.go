// Package safefile replaces files so that a kill, a full disk or a rival process never leaves
// a part of one.
package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// File is a new version of a file, which nobody sees until Commit.
type File struct {
	*os.File
	target string
}

// Create starts a new version of path, beside it.
func Create(path string) (*File, error) {
	if real, err := filepath.EvalSymlinks(path); err == nil {
		path = real
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot write %s: it is not a regular file", path)
	}
	removeAbandoned(path)
	file, err := createBeside(path)
	if err != nil {
		return nil, err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // not every file system has modes
	}
	return &File{file, path}, nil
}

func temporaryPrefix(path string) string { return "." + filepath.Base(path) + ".tmp-" }

func createBeside(path string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), fmt.Sprintf("%s%x", temporaryPrefix(path), rand.Uint64()))
	file, err := os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if cause := new(fs.PathError); errors.As(err, &cause) {
		return nil, fmt.Errorf("cannot write %s: %w", path, cause.Err)
	}
	return file, err
}

// removeAbandoned removes what killed runs left. No build leaves its file untouched for a week.
func removeAbandoned(path string) {
	entries, _ := os.ReadDir(filepath.Dir(path))
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), temporaryPrefix(path)) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > 7*24*time.Hour {
			_ = os.Remove(filepath.Join(filepath.Dir(path), entry.Name()))
		}
	}
}

// Scratch returns a file beside path that is only to be discarded. Where the system allows,
// it has no name, and vanishes with the process.
func Scratch(path string) (*File, error) {
	file, err := createBeside(path)
	if err != nil {
		return nil, err
	}
	_ = os.Remove(file.Name())
	return &File{File: file}, nil
}

// Commit puts the new version in place.
func (f *File) Commit() error {
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return err
	}
	if err := os.Rename(f.Name(), f.target); err != nil {
		return err
	}
	if dir, err := os.Open(filepath.Dir(f.target)); err == nil {
		_ = dir.Sync() // Windows cannot; the file is whole either way
		_ = dir.Close()
	}
	return nil
}

// Discard drops the new version. After Commit, or on nil, it does nothing.
func (f *File) Discard() {
	if f != nil {
		_ = f.Close()
		_ = os.Remove(f.Name())
	}
}
