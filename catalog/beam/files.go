package main

import (
	"context"
	"errors"
	"io"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
)

func withFileSystem(ctx context.Context, path string, use func(filesystem.Interface) error) error {
	fs, err := filesystem.New(ctx, path)
	if err != nil {
		return err
	}
	return errors.Join(use(fs), fs.Close())
}

func readFile(ctx context.Context, path string, use func(io.Reader) error) error {
	return withFileSystem(ctx, path, func(fs filesystem.Interface) error {
		r, err := fs.OpenRead(ctx, path)
		if err != nil {
			return err
		}
		return errors.Join(use(r), r.Close())
	})
}

func writeFile(ctx context.Context, path string, fill func(io.Writer) error) error {
	return withFileSystem(ctx, path, func(fs filesystem.Interface) error {
		w, err := fs.OpenWrite(ctx, path)
		if err != nil {
			return err
		}
		return errors.Join(fill(w), w.Close())
	})
}

// removeParts removes what every attempt wrote beside the catalog.
func (j job) removeParts(ctx context.Context) error {
	return withFileSystem(ctx, j.Output, func(fs filesystem.Interface) error {
		paths, err := fs.List(ctx, j.Output+".part-*")
		if remover, ok := fs.(filesystem.Remover); ok {
			for _, path := range paths {
				err = errors.Join(err, remover.Remove(ctx, path))
			}
		}
		return err
	})
}
