package install

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"strings"

	"github.com/molsieve/molsieve/configs"
)

// The tables that lie beside SureChEMBL's compounds.
const (
	compoundsFile = "compounds.parquet"
	patentsFile   = "patents.parquet"
	mentionsFile  = "patent_compound_map.parquet"

	// tablesShare is about the part of an install that they take.
	tablesShare = 0.5
)

// DetailsSize is what [Options.Details] adds to a download, in words.
const DetailsSize = "5.0 GB of mentions, and three columns of a 5.9 GB file of patents"

// HasPatents reports whether a source is laid out as SureChEMBL is, so that it can have [Options.Details].
func HasPatents(s configs.Source) bool { return path.Base(filepath.ToSlash(s.URL)) == compoundsFile }

// tablesOf returns the tables that the job needs of a release, the compounds first.
func (j *job) tablesOf(r release) []part {
	if !j.Details && !j.source.ClaimsOnly {
		return nil
	}
	compounds := r.parts[0].address
	beside := func(name string) string {
		if !isURL(compounds) {
			return filepath.Join(filepath.Dir(compounds), name)
		}
		address, _, _ := strings.Cut(compounds, "?")
		return address[:strings.LastIndex(address, "/")+1] + name
	}
	tables := []part{{address: compounds, columns: []string{cmp.Or(j.source.IDColumn, "id")}}}
	if j.Details {
		tables = append(tables,
			part{address: beside(patentsFile), columns: []string{"id", "patent_number", "publication_date"}})
	}
	return append(tables,
		part{address: beside(mentionsFile), columns: []string{"patent_id", "compound_id", "field_id"}})
}

// readPatents reads each table once. Call [mentions.close] in the end, even after an error.
func (j *job) readPatents(tables []part) (*mentions, error) {
	m := new(mentions)
	files := j.fetch(tables, func(p Progress) {
		j.tableBytes = p.Bytes
		j.Progress(Progress{p.Fraction * tablesShare, p.Bytes})
	})
	defer files.queue.stop()
	for i, p := range tables {
		// A release that is still being uploaded must not cost a download of its first tables.
		if err := files.queue.wait(i); err != nil {
			return m, absent(err)
		} else if !isURL(p.address) && sizeOf(p.address) == 0 {
			return m, fmt.Errorf("%s is missing or empty; it must lie beside the compounds", p.address)
		}
	}
	for i, p := range tables {
		err := files.read(i, func(file io.Reader) (err error) {
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("%s is malformed: %v", p.address, cause)
				}
			}()
			if err := j.readTable(m, file, p, i == 0, i == len(tables)-1); err != nil {
				return fmt.Errorf("%s: %w", p.address, err)
			}
			return nil
		})
		if err != nil {
			return m, absent(err)
		}
		files.meter.finish(i)
	}
	m.documents.index.free()
	return m, j.checkMentions(m)
}

func (j *job) readTable(m *mentions, file io.Reader, p part, isFirst, isLast bool) error {
	t, err := openTable(file, p.columns...)
	switch {
	case err != nil:
		return err
	case t.file.NumRows() == 0:
		return fmt.Errorf("it %w", errEmpty)
	case isFirst:
		return m.loadCompounds(t, j.ctx.Err)
	case isLast:
		return m.count(t, j.ctx.Err)
	}
	return m.documents.load(t, filepath.Dir(j.cache), j.ctx.Err)
}

// checkMentions refuses tables that do not belong together, which would say that nothing is claimed.
func (j *job) checkMentions(m *mentions) error {
	switch {
	case 2*m.known < m.rows:
		return fmt.Errorf("only %d of the %d rows of %s name one of the compounds", m.known, m.rows, mentionsFile)
	case m.claims == 0 && j.source.ClaimsOnly:
		return errors.New(mentionsFile + " names no compound in any claims")
	case m.unsorted && j.Details:
		j.Notice("warning: " + mentionsFile + " is not sorted by patent, so a patent may be counted more than once")
	}
	return nil
}

// missingMentions says what shows that the table of mentions is not whole, or returns "".
func (j *job) missingMentions() string {
	if j.patents == nil || float64(j.patents.rows) >= completeShare*float64(j.source.Mentions) {
		return ""
	}
	return fmt.Sprintf("%s has only %d rows, where %s's has about %d", mentionsFile, j.patents.rows,
		j.source.Name, j.source.Mentions)
}
