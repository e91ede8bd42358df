package catalog

import (
	"cmp"
	"context"
	"errors"
	"os"

	"github.com/molsieve/molsieve/catalog/internal/build"
	"github.com/molsieve/molsieve/catalog/internal/merge"
	"github.com/molsieve/molsieve/catalog/internal/safefile"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// Merge writes one catalog that lists whatever the parts do. Empty fields of label come from them.
// The parts must have one key scheme. It waits for any other writer of path.
//
// If all parts keep their structures, the result is built anew from those, with every record,
// and with a similarity index if any has one. Records cannot be merged with a filter alone. Bloom parts of one
// shape (see [BuildOptions.Capacity]) are united, if it has room for them all. Otherwise each
// part stays a layer of its own, and their rates add up. In the last two cases, a molecule in
// several parts is counted for each.
func Merge(ctx context.Context, path string, label Label, parts ...*Catalog) (Info, error) {
	unlock, err := safefile.LockUnlessReserved(ctx, path)
	if err != nil {
		return Info{}, err
	}
	defer unlock()
	var files []merge.Part
	for _, part := range parts {
		// A part that is also the output may have been edited since it was opened.
		if os.SameFile(statOrNil(part.info.Path), statOrNil(path)) {
			if part, err = Open(path, OpenOptions{}); err != nil {
				return Info{}, err
			}
			defer part.Close()
		}
		file, ok := part.format.(*sieve.File)
		if !ok {
			return Info{}, part.nameError(errors.New("a .bloom file has other keys, and cannot be merged"))
		}
		files = append(files, merge.Part{File: file, Title: part.info.Name, Read: part.read})
	}
	label.Name = cmp.Or(label.Name, defaultName(path))
	var info Info
	err = merge.Merge(ctx, path, label.stored(), files, func(out *build.Output) (err error) {
		info, err = commit(out, nil)
		return err
	})
	return info, err
}
