// Package bulk runs records into catalogs, and accounts for those that fail.
package bulk

import (
	"cmp"
	"fmt"
	"io"
	"strconv"

	"github.com/molsieve/molsieve/internal/input"
	"github.com/molsieve/molsieve/internal/output"
)

// shown is how many bad records get a message of their own.
const shown = 5

// Rejects counts records, and reports the bad ones.
type Rejects struct {
	Strict bool                 // the first bad record is an error
	Notice func(message string) // hears of the first few
	Log    io.Writer            // if set, gets them all as TSV

	Records, Bad int64
	first        string
}

// LogHeader is the first line for [Rejects.Log].
const LogHeader = "file\tline\tid\terror\trecord\n"

// Count enters a record, with what was wrong with it, or nil.
func (r *Rejects) Count(record *input.Record, problem error) error {
	if r.Records++; problem == nil {
		return nil
	}
	r.Bad++
	if r.Log != nil {
		row := output.AppendRow(nil, '\t', record.Table.Name, strconv.Itoa(record.Line), record.ID, problem.Error(), cmp.Or(record.Raw, record.Text))
		if _, err := r.Log.Write(row); err != nil {
			return err
		}
	}
	if r.Bad > shown {
		return nil
	}
	message := record.Place() + ": " + problem.Error()
	if record.Text != "" {
		message = fmt.Sprintf("%s: %.60s: %v", record.Place(), record.Text, problem)
	}
	if r.first = cmp.Or(r.first, message); r.Strict {
		return fmt.Errorf("%s (stopped by --strict)", message)
	}
	if r.Notice != nil {
		r.Notice(message)
	}
	return nil
}

// CheckMajority fails if there were no records, or if most were bad: the wrong file or column.
func (r *Rejects) CheckMajority() error {
	switch {
	case r.Records == 0:
		return fmt.Errorf("the input holds no molecules")
	case 2*r.Bad > r.Records:
		return fmt.Errorf("%d of %d records could not be read, so nothing was written; is it the right file and --column? The first: %s", r.Bad, r.Records, r.first)
	}
	return nil
}
