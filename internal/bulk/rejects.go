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
	// ShowAll lifts the limit on messages, for a list that is short and worth mending by hand.
	ShowAll bool

	Strict bool                 // the first bad record is an error
	Notice func(message string) // hears of the first few
	Log    io.Writer            // if set, gets them all as TSV

	Records, Bad int64
	Warned       int64 // records that were read with a warning, as far as [Rejects.CountBatch] heard
	first        string
	firstTable   *input.Table
}

// Remarks are the problems and warnings of a batch's records, most of which have none.
type Remarks []remark

type remark struct {
	at      int
	problem error
	warning string
}

// Add notes what there is to say of the record at a place in the batch, if anything.
func (r *Remarks) Add(at int, problem error, warning string) {
	if problem != nil || warning != "" {
		*r = append(*r, remark{at, problem, warning})
	}
}

// CountBatch enters records, and shows the first few warnings as it does problems.
func (r *Rejects) CountBatch(records []input.Record, remarks Remarks) error {
	counted := 0
	for _, remark := range remarks {
		record := &records[remark.at]
		r.Records, counted = r.Records+int64(remark.at-counted), remark.at+1
		if err := r.Count(record, remark.problem); err != nil {
			return err
		}
		if remark.problem != nil {
			continue
		}
		r.Warned++
		if r.Warned <= shown && r.Notice != nil {
			r.Notice(describe(record, "warning: "+remark.warning))
		}
	}
	r.Records += int64(len(records) - counted)
	return nil
}

func describe(record *input.Record, remark string) string {
	if record.Text == "" {
		return record.Place() + ": " + remark
	}
	return fmt.Sprintf("%s: %.60s: %s", record.Place(), record.Text, remark)
}

// Doubt says that the column may be the wrong one, if most records were bad and there are others.
func (r *Rejects) Doubt() string {
	if 2*r.Bad <= r.Records || r.firstTable == nil {
		return ""
	}
	return r.firstTable.Doubt()
}

// LogHeader is the first line for [Rejects.Log].
const LogHeader = "file\tline\tid\terror\trecord\n"

// Count enters a record, with what was wrong with it, or nil.
func (r *Rejects) Count(record *input.Record, problem error) error {
	r.Records++
	if problem == nil {
		return nil
	}
	r.Bad++
	if r.Log != nil {
		row := output.AppendRow(nil, '\t', record.Table.Name, strconv.Itoa(record.Line), record.ID, problem.Error(),
			cmp.Or(record.Raw, record.Text))
		if _, err := r.Log.Write(row); err != nil {
			return err
		}
	}
	if r.Bad > shown && !r.ShowAll {
		return nil
	}
	message := describe(record, problem.Error())
	r.first, r.firstTable = cmp.Or(r.first, message), cmp.Or(r.firstTable, record.Table)
	if r.Strict {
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
		const text = "%d of %d records could not be read, so nothing was written; is it the right file " +
			"and --column? The first: %s"
		return fmt.Errorf(text, r.Bad, r.Records, r.first)
	}
	return nil
}
