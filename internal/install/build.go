package install

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path/filepath"
	"time"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/bulk"
	"github.com/molsieve/molsieve/internal/input"
)

// completeShare is the least part of the expected rows that makes a complete catalog. Sources
// shrink a little between releases.
const completeShare = 0.9

func (j *job) reading() input.Options {
	o := input.Options{
		Column: j.source.Column, Members: j.source.Members, TempDir: filepath.Dir(j.cache), Notice: j.Notice,
		NoIDs: j.keeper == nil && !j.source.ClaimsOnly, AllColumns: j.keeper != nil && len(j.keeper.Columns) > 0,
	}
	if !o.NoIDs {
		o.LikelyID = j.source.IDColumn // a provider's new heading must not cost the catalog
	}
	return o
}

func (j *job) build(path string, r release) (_ catalog.Info, err error) {
	b, err := catalog.NewBuilder(path, j.Build)
	if err != nil {
		return catalog.Info{}, err
	}
	defer b.Close()
	report := j.Progress
	if tables := j.tablesOf(r); tables != nil {
		j.patents, err = j.readPatents(tables)
		defer j.patents.close()
		if err != nil {
			return catalog.Info{}, err
		}
		report = func(p Progress) {
			j.Progress(Progress{tablesShare + p.Fraction*(1-tablesShare), j.tableBytes + p.Bytes})
		}
	}
	files := j.fetch(r.parts, report)
	defer files.queue.stop()
	j.unclaimed = 0
	before := *j.Rejects
	found, count, err := j.feedAll(b, files)
	if err != nil {
		return catalog.Info{}, err
	}
	s, bad := j.source, uint64(j.Rejects.Bad-before.Bad)
	rows := uint64(j.Rejects.Records-before.Records) - bad
	if rows == 0 && bad == 0 {
		return catalog.Info{}, absent(fmt.Errorf("the download %w", errEmpty))
	} else if bad > rows {
		return catalog.Info{}, fmt.Errorf("%d of %d records are not molecules", bad, bad+rows)
	}
	lacks, all := cmp.Or(r.lacks, missingTranches(r.parts, found, s.Files)), rows+j.unclaimed
	if expected := cmp.Or(r.rows, s.Rows); lacks == "" && float64(all) < completeShare*float64(expected) {
		lacks = fmt.Sprintf("only %d rows were found, where %s has about %d", all, s.Name, expected)
	}
	if short := j.missingMentions(); s.ClaimsOnly {
		lacks = cmp.Or(lacks, short)
	} else if short != "" {
		j.Notice("warning: " + short + ", so the details may lack patents")
	}
	if err := j.allowSample(lacks); err != nil {
		return catalog.Info{}, err
	}
	label := catalog.Label{
		Name: j.name, Kind: j.Build.Kind, License: s.License, Sample: lacks != "" || j.Build.Sample,
		Subset: s.ClaimsOnly,
		Date:   cmp.Or(j.Build.Date, r.date, s.Date), Source: fmt.Sprintf(sourceFormat, s.Name, rows, count),
	}
	if label.Date == "" && !files.modified.IsZero() {
		label.Date = files.modified.UTC().Format(time.DateOnly)
	}
	b.SetLabel(label)
	b.SetUnread(bad)
	if j.keeper != nil {
		j.noteMissingColumns()
		b.SetColumns(j.keeper.Names()...)
	}
	if j.Details {
		b.SetColumns(patentColumns...)
	}
	if j.patents != nil {
		j.patents.close() // so that the last step has its memory
	}
	info, err := b.Finish(j.ctx)
	if err != nil {
		return info, err
	}
	return info, j.Store.Remove(j.name, path)
}

// allowSample decides what becomes of a release that lacks something. The user's own copy may be
// meant as a sample; a provider's is a fault.
func (j *job) allowSample(lacks string) error {
	switch {
	case lacks == "" || j.Build.Sample:
	case j.From == "" || j.mustBeComplete:
		return fmt.Errorf("%s; %s", lacks, sampleHint)
	default:
		j.Notice(fmt.Sprintf("warning: %s, so %s is installed as a sample: a miss is unknown", lacks, j.name))
	}
	return nil
}

const sampleHint = "to install the rest as a sample, which never answers no, use catalog install --sample"

// feedAll adds a release's files, and says which of them exist, and how many.
func (j *job) feedAll(b *catalog.Builder, files *fetcher) (found []bool, count int, err error) {
	found = make([]bool, len(files.parts))
	var firstMiss error
	for i, p := range files.parts {
		err := files.read(i, func(file io.Reader) error { return j.feed(b, p, file) })
		lost := isMissing(err) || errors.Is(err, errEmpty)
		switch {
		case err == nil:
			found[i], count = true, count+1
		case p.optional && isMissing(err):
		case lost && j.Build.Sample && len(found) > 1:
			j.Notice(fmt.Sprintf("left out: %v", err))
		case len(found) == 1, i == 0 && isMissing(err), count == 0 && hasStatus(err, http.StatusForbidden):
			return nil, 0, absent(err)
		case lost:
			return nil, 0, fmt.Errorf("%w; %s", err, sampleHint)
		default:
			return nil, 0, err
		}
		firstMiss = cmp.Or(firstMiss, err)
		files.meter.finish(i)
	}
	if count == 0 {
		return nil, 0, absent(firstMiss)
	}
	return found, count, nil
}

// feed adds one file. Each must hold molecules, since an error page can pass for a text file.
func (j *job) feed(b *catalog.Builder, p part, file io.Reader) error {
	before, blank, headed := *j.Rejects, 0, false
	feeder := bulk.Feeder{
		Threads: j.Threads, Keeper: j.keeper, Rejects: j.Rejects, NewBatch: b.NewBatch, Use: b.AddBatch,
	}
	err := feeder.Feed(j.ctx, func(yield func(*input.Record) error) error {
		return input.Read(p.address, file, j.reading(), func(r *input.Record) error {
			if headed = r.Table.Header != nil; headed && r.IsEmpty() { // LOTUS has rows without a structure
				blank++
				return nil
			}
			if j.source.ClaimsOnly && !j.patents.isClaimed(r.ID) {
				j.unclaimed++
				return nil
			}
			return yield(r)
		})
	})
	records, bad := j.Rejects.Records-before.Records, j.Rejects.Bad-before.Bad
	// A header shows that a file is the provider's, and a few rows are too few to judge it by.
	const fewRows = 10
	switch {
	case err != nil:
		return err
	case 2*bad > records && (!headed || bad > fewRows):
		return fmt.Errorf("%s: %d of %d records are not molecules", p.address, bad, records)
	case records == 0 && (p.folder == "" || !startsAsTranche(file)):
		return fmt.Errorf("%s %w", p.address, errEmpty)
	case blank > 0:
		j.Notice(fmt.Sprintf("%s: %d rows have no structure", p.address, blank))
	}
	return nil
}

// startsAsTranche tells a tranche that has no molecules from a blank reply.
func startsAsTranche(file io.Reader) bool {
	head := make([]byte, len("smiles"))
	if at, ok := file.(io.ReaderAt); ok {
		_, _ = at.ReadAt(head, 0)
	}
	return string(head) == "smiles"
}
