package install

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/molsieve/molsieve/configs"
	"github.com/molsieve/molsieve/internal/input"
)

// Trial is what [Check] found.
type Trial struct {
	Address    string // of the file that was tried
	Date       string // empty if it is not known
	Rows, Read int    // the rows that were tried, and those that are molecules; 0 if only the format could be
}

const trialRows = 100

var errEnough = errors.New("enough rows were read")

// Check finds a source's newest release and reads its first rows. It installs nothing, and gives
// up within seconds.
func Check(ctx context.Context, source configs.Source, o Options) (t Trial, err error) {
	j := newJob(ctx, source, o)
	j.attempts, j.stallTime, j.firstFileOnly = 2, 10*time.Second, true
	scratch, err := os.MkdirTemp("", "molsieve-")
	if err != nil {
		return t, err
	}
	defer os.RemoveAll(scratch)
	j.cache = filepath.Join(scratch, "download")
	err = j.firstRelease(func(r release) (err error) {
		for _, p := range r.parts {
			t = Trial{Address: p.address, Date: cmp.Or(r.date, source.Date)}
			err = j.try(&t)
			if !p.optional || !isMissing(err) {
				break
			}
		}
		for _, p := range j.tablesOf(r) {
			if err == nil {
				err = j.tryTable(p)
			}
		}
		return absent(err)
	})
	return t, err
}

// tryTable looks for a table's columns, if that needs no whole download.
func (j *job) tryTable(p part) error {
	look := func(file io.Reader) error {
		if _, err := openTable(file, p.columns...); err != nil {
			return fmt.Errorf("%s: %w", p.address, err)
		}
		return nil
	}
	if !isURL(p.address) {
		file, err := os.Open(p.address)
		if err != nil {
			return err
		}
		defer file.Close()
		return look(io.NewSectionReader(file, 0, sizeOf(p.address)))
	}
	file, whole, err := j.remote(p.address, j.cache, func(int64, int64) {}).openRanged()
	if whole != nil {
		_ = whole.Close()
	}
	if file == nil || err != nil {
		return err
	}
	return look(file)
}

func (j *job) try(t *Trial) error {
	if !isURL(t.Address) {
		file, err := os.Open(t.Address)
		if err != nil {
			return err
		}
		defer file.Close()
		return j.tryRows(t, io.NewSectionReader(file, 0, sizeOf(t.Address)))
	}
	r := j.remote(t.Address, j.cache, func(int64, int64) {})
	file, whole, err := r.openRanged()
	if file != nil && err == nil {
		file.least = 256 << 10
		err = j.tryRows(t, file)
		return cmp.Or(file.failure, err)
	}
	if whole == nil && err == nil {
		whole, err = r.request(0, "")
	}
	if err != nil {
		return err
	}
	defer whole.Close()
	// These have their table of contents at the end, which only a whole download would reach.
	if head, _ := whole.Peek(4); bytes.HasPrefix(head, []byte("PK\x03\x04")) || string(head) == "PAR1" {
		return nil
	}
	return j.tryRows(t, whole)
}

func (j *job) tryRows(t *Trial, file io.Reader) error {
	if j.source.Layout == "filter" {
		head, err := io.ReadAll(io.LimitReader(file, 8))
		if err == nil && !strings.HasPrefix(string(head), "BLOOM") && string(head) != "MOLSIEVE" {
			err = fmt.Errorf("%s starts like neither a .sieve nor a .bloom file", t.Address)
		}
		return err
	}
	resolver := input.Resolver{StructuresOnly: true}
	var m input.Molecule
	err := input.Read(t.Address, file, j.reading(), func(r *input.Record) error {
		if r.IsEmpty() {
			return nil
		}
		if resolver.Read(r, &m); m.Err == nil {
			t.Read++
		}
		if t.Rows++; t.Rows == trialRows {
			return errEnough
		}
		return nil
	})
	switch {
	case err != nil && !errors.Is(err, errEnough):
		return err
	case t.Rows == 0:
		return fmt.Errorf("%s %w", t.Address, errEmpty)
	case 2*t.Read < t.Rows:
		return fmt.Errorf("%s: %d of the first %d records are not molecules", t.Address, t.Rows-t.Read, t.Rows)
	}
	return nil
}
