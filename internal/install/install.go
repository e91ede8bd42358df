package install

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/configs"
	"github.com/molsieve/molsieve/internal/bulk"
)

// Options adjust an install. Notice and Progress must be set, and may be called from any goroutine.
type Options struct {
	Store     *catalog.Store
	From      string // a mirror, folder or file in place of the source's address
	Build     catalog.BuildOptions
	Threads   int
	UserAgent string        // unless the source has its own
	Backoff   time.Duration // before the first retry
	Rejects   *bulk.Rejects

	Keep      []string // further columns for the records
	Details   bool     // add each compound's patents, for a source that [HasPatents]
	NoRecords bool     // do not keep records unasked
	NoParents bool     // a similarity index takes molecules as they are listed

	Notice   func(message string)
	Progress func(Progress)
}

type job struct {
	Options
	*client
	source configs.Source
	name   string
	cache  string

	keeper     *bulk.Keeper // nil without records
	patents    *mentions    // nil unless the patents' tables are read
	tableBytes int64        // fetched of those
	unclaimed  uint64       // rows that were left out for being in no claim

	// An update must not turn a complete catalog into a sample, nor fetch the release that it has.
	mustBeComplete bool
	newerThan      string
}

func newJob(ctx context.Context, source configs.Source, o Options) *job {
	j := &job{Options: o, source: source, name: cmp.Or(o.Build.Name, source.Name), client: &client{
		ctx: ctx, userAgent: cmp.Or(source.UserAgent, o.UserAgent), notice: o.Notice,
		backoff: o.Backoff, attempts: patientAttempts, stallTime: time.Minute,
	}}
	j.applyDefaults()
	j.keeper = j.newKeeper()
	return j
}

// Install makes a source's newest release into the catalog of its name. Until all of it has
// been read and checked, an older catalog stays as it is.
func Install(ctx context.Context, source configs.Source, o Options) (catalog.Info, error) {
	return newJob(ctx, source, o).install()
}

func (j *job) install() (info catalog.Info, err error) {
	if j.Build.Kind == "" && j.source.Kind != "" {
		if j.Build.Kind, err = catalog.ParseKind(j.source.Kind); err != nil {
			return info, err
		}
	}
	if (j.Details || j.source.ClaimsOnly) && !HasPatents(j.source) {
		return info, fmt.Errorf("%s has no tables of patents", j.source.Name)
	}
	path, unlock, err := j.Store.Reserve(j.name)
	if err != nil {
		return info, err
	}
	defer unlock()
	j.cache = DownloadDir(path)
	err = j.firstRelease(func(r release) (err error) {
		if date := cmp.Or(r.date, j.source.Date); date != "" && date <= j.newerThan {
			return ErrCurrent
		}
		if j.source.Layout != "filter" {
			info, err = j.build(path, r)
			return err
		}
		files := j.fetch(r.parts, j.Progress)
		defer files.queue.stop()
		label := catalog.Label{Name: j.name, Kind: j.Build.Kind, Date: j.Build.Date, Sample: j.Build.Sample}
		return absent(files.read(0, func(file io.Reader) (err error) {
			info, err = j.Store.InstallAs(label, file)
			return err
		}))
	})
	if err != nil {
		_ = os.Remove(j.cache) // if it is empty
		return info, err
	}
	return info, os.RemoveAll(j.cache)
}

// firstRelease passes the source's releases to use, until one is there and is not empty.
func (j *job) firstRelease(use func(release) error) (first error) {
	for r, err := range j.locate(j.source, j.From) {
		if err == nil {
			err = use(r)
		}
		if !errors.Is(err, errAbsent) {
			return err
		}
		if errors.Is(err, errEmpty) && r.date != "" {
			j.Notice(fmt.Sprintf("the release of %s is empty", r.date))
		}
		first = cmp.Or(first, err)
	}
	return first
}
