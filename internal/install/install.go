package install

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"time"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/configs"
	"github.com/molsieve/molsieve/internal/bulk"
	"github.com/molsieve/molsieve/internal/input"
)

// Progress is how far an install is.
type Progress struct {
	Fraction float64 // of the download, or -1 if that cannot be told
	Bytes    int64
}

// Options adjust an install. All the functions must be set.
type Options struct {
	Store     *catalog.Store
	From      string // a mirror, folder or file in place of the source's address
	Build     catalog.BuildOptions
	Threads   int
	UserAgent string
	Backoff   time.Duration // before the first retry
	Rejects   *bulk.Rejects

	Notice   func(message string)
	Progress func(Progress)
}

type job struct {
	Options
	*client
	source   configs.Source
	cache    string
	modified time.Time // of the newest file
	bytes    int64
}

// Install makes a source's newest release into the catalog of its name. Until all of it has
// been read and checked, an older catalog stays as it is.
func Install(ctx context.Context, source configs.Source, o Options) (info catalog.Info, err error) {
	if source.Kind != "" {
		if o.Build.Kind, err = catalog.ParseKind(source.Kind); err != nil {
			return info, err
		}
	}
	path, release, err := o.Store.Reserve(source.Name)
	if err != nil {
		return info, err
	}
	defer release()
	j := &job{Options: o, source: source, client: &client{ctx, o.UserAgent, o.Backoff, o.Notice}}
	j.cache = downloadDir(path)
	found, err := j.locate(source, o.From)
	if err != nil {
		return info, err
	}
	if source.Layout == "filter" {
		err = j.readPart(found.parts[0], 0, 1, func(r io.Reader) (err error) {
			info, err = o.Store.Install(source.Name, o.Build.Kind, r)
			return err
		})
	} else {
		info, err = j.build(path, found)
	}
	if err != nil {
		_ = os.Remove(j.cache) // if it is empty
		return info, err
	}
	return info, os.RemoveAll(j.cache)
}

func (j *job) build(path string, r release) (catalog.Info, error) {
	s := j.source
	b, err := catalog.NewBuilder(path, j.Build)
	if err != nil {
		return catalog.Info{}, err
	}
	defer b.Close()
	reading := input.Options{
		Column: s.Column, IDColumn: s.IDColumn, Members: s.Members, NoIDs: !j.Build.Similarity, TempDir: filepath.Dir(path), Notice: j.Notice,
	}
	if reading.NoIDs {
		reading.IDColumn = ""
	}
	files, start := 0, *j.Rejects
	for i, p := range r.parts {
		err := j.readPart(p, i, len(r.parts), func(source io.Reader) error { return j.feed(b, p.address, source, reading) })
		if err == nil {
			files++
		} else if !p.optional || !hasStatus(err, http.StatusNotFound) || errors.As(err, new(transferError)) {
			return catalog.Info{}, err
		}
	}
	rows := uint64(j.Rejects.Records - j.Rejects.Bad - (start.Records - start.Bad))
	label := catalog.Label{
		Name: s.Name, Kind: j.Build.Kind, License: s.License, Sample: r.partial || j.Build.Sample,
		Date: cmp.Or(j.Build.Date, r.date, s.Date, j.modifiedDate()), Source: fmt.Sprintf("%s: %d rows in %d file(s)", s.Name, rows, files),
	}
	if err := j.checkCompleteness(rows, r.partial); err != nil {
		return catalog.Info{}, err
	}
	b.SetLabel(label)
	info, err := b.Finish(j.ctx)
	if err != nil {
		return info, err
	}
	return info, j.Store.Remove(s.Name, path)
}

func (j *job) modifiedDate() string {
	if j.modified.IsZero() {
		return ""
	}
	return j.modified.UTC().Format(time.DateOnly)
}

// checkCompleteness catches what no single file shows, such as tranches that a server has lost.
func (j *job) checkCompleteness(rows uint64, partial bool) error {
	short := fmt.Sprintf("only %d rows were found, where %s has about %d", rows, j.source.Name, j.source.Rows)
	switch {
	case rows == 0:
		return errors.New("the download holds no molecules")
	case partial:
		j.Notice(j.source.Name + " comes in many files, so this one is installed as a sample: a miss is unknown. Give --from a folder of them all for a full catalog.")
	case rows >= j.source.Rows/2 || j.Build.Sample:
	case j.From == "":
		return fmt.Errorf("%s; to install them as a sample, which never answers no, add --sample", short)
	default:
		j.Notice("warning: " + short + ". If this copy is incomplete, install it again with --sample, so that it never answers no.")
	}
	return nil
}

// feed adds one file. Each must hold molecules, since an error page can pass for a text file.
func (j *job) feed(b *catalog.Builder, name string, source io.Reader, o input.Options) error {
	before, blank := *j.Rejects, int64(0)
	err := bulk.Feed(j.ctx, j.Threads, func(yield func(*input.Record) error) error {
		return input.Read(name, source, o, func(r *input.Record) error {
			if r.IsEmpty() && r.Table.Header != nil { // LOTUS has rows without a structure
				blank++
				return nil
			}
			return yield(r)
		})
	}, j.Rejects, b.NewBatch, b.AddBatch)
	records, bad := j.Rejects.Records-before.Records, j.Rejects.Bad-before.Bad
	switch {
	case err != nil:
		return err
	case 2*bad > records:
		return fmt.Errorf("%s: %d of %d records are not molecules", name, bad, records)
	case records == 0 && j.source.Layout != "tranches":
		return fmt.Errorf("%s holds no molecules", name)
	case blank > 0:
		j.Notice(fmt.Sprintf("%s: %d rows have no structure", name, blank))
	}
	return nil
}
