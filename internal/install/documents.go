package install

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"time"

	"github.com/parquet-go/parquet-go"
)

const (
	// A document's entry is its id (i64), its date (i32) and its number, padded with zeros.
	documentSize = 40
	numberStart  = 12

	undated = math.MaxInt32 // later than any date
	day     = 24 * 60 * 60  // in seconds
)

// documents is SureChEMBL's table of patents. It waits in a scratch file, and only an index is in memory.
type documents struct {
	file  *os.File
	count uint32
	index slots // each an entry's place, from 1
}

type document [documentSize]byte

func (d *document) id() int64      { return int64(le.Uint64(d[:])) }
func (d *document) date() int32    { return int32(le.Uint32(d[8:])) }
func (d *document) number() string { return string(bytes.TrimRight(d[numberStart:], "\x00")) }

// load copies a table of ids, numbers and dates to a file in dir.
func (d *documents) load(t *table, dir string, stop func() error) (err error) {
	if d.index, err = newSlots(t.file.NumRows(), 4); err != nil {
		return err
	}
	if d.file, err = os.CreateTemp(dir, ".patents-"); err != nil {
		return err
	}
	_ = os.Remove(d.file.Name()) // where the system allows, it then vanishes with the process
	out := bufio.NewWriterSize(d.file, 1<<18)
	err = t.scan(func(columns [][]parquet.Value) error {
		for row, value := range columns[0] {
			id, isID := wholeNumber(value)
			number := columns[1][row]
			date, err := daysOf(columns[2][row])
			switch {
			case err != nil:
				return err
			case int64(d.count) == t.file.NumRows():
				return errors.New("it has more rows than it states")
			case !isID || number.Kind() != parquet.ByteArray || len(number.ByteArray()) > documentSize-numberStart:
				continue // a cut number would name another patent
			}
			var entry document
			le.PutUint64(entry[:], uint64(id))
			le.PutUint32(entry[8:], uint32(date))
			copy(entry[numberStart:], number.ByteArray())
			_, _ = out.Write(append(out.AvailableBuffer(), entry[:]...)) // Flush reports any error
			place := d.index.home(id)
			for le.Uint32(d.index.at(place)) != 0 {
				place = d.index.after(place)
			}
			d.count++
			le.PutUint32(d.index.at(place), d.count)
		}
		return stop()
	})
	if err != nil {
		return err
	}
	return out.Flush()
}

// daysOf reads a date as days from 1970.
func daysOf(v parquet.Value) (int32, error) {
	switch {
	case v.IsNull():
		return undated, nil
	case v.Kind() == parquet.Int32:
		return v.Int32(), nil
	case v.Kind() != parquet.ByteArray:
		return 0, fmt.Errorf("its dates have the type %s, and not that of a date", v.Kind())
	}
	date, err := time.Parse(time.DateOnly, v.String())
	if err != nil {
		return undated, nil //nolint:nilerr // some patents have no date
	}
	return int32(date.Unix() / day), nil
}

// read reads the entry at a place, from 1.
func (d *documents) read(place uint32, into *document) error {
	_, err := d.file.ReadAt(into[:], int64(place-1)*documentSize)
	return err
}

// find reads the entry with an id, and returns its place, or 0 if there is none. If the tables are in
// one order, it follows the entry that was last found.
func (d *documents) find(id int64, last uint32, into *document) (place uint32, err error) {
	if last < d.count {
		if err := d.read(last+1, into); err != nil || into.id() == id {
			return last + 1, err
		}
	}
	for slot := d.index.home(id); ; slot = d.index.after(slot) {
		if place = le.Uint32(d.index.at(slot)); place == 0 {
			return 0, nil
		}
		if err := d.read(place, into); err != nil || into.id() == id {
			return place, err
		}
	}
}

func (d *documents) close() {
	if d.index.free(); d.file != nil {
		_ = d.file.Close()
		_ = os.Remove(d.file.Name())
	}
}
