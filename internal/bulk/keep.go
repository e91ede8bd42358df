package bulk

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/input"
)

// Keeper says what a record keeps besides its structure. A workbook or Parquet file must be read with
// [input.Options.AllColumns] if any columns are named.
type Keeper struct {
	Columns []string
	// Optional columns may be missing from a table. Any other must be in the first one.
	Optional []string
	// Amend, if set, may change an entry before it is added. It is called on several threads.
	Amend func(*Entry) error

	mu     sync.Mutex
	places map[*input.Table][]int // of the columns; -1 for none
	found  map[string]bool
	names  []string // set by the first table
}

// Entry is what is kept of one record.
type Entry struct {
	ID    string
	Cells []string // one for each column
	More  []catalog.Detail
}

// placesIn finds the columns in a table.
func (k *Keeper) placesIn(t *input.Table) ([]int, error) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if places, known := k.places[t]; known {
		return places, nil
	}
	var places []int
	for _, name := range k.Columns {
		place, err := t.Find(name)
		switch {
		case err == nil:
			k.noteFound(name)
		case k.found[name], slices.Contains(k.Optional, name), t.HasFields():
			place = -1
		default:
			return nil, fmt.Errorf("%s: cannot keep %q: %w", t.Name, name, err)
		}
		places = append(places, place)
	}
	if k.places == nil {
		k.places, k.names = map[*input.Table][]int{}, slices.Clone(k.Columns)
		for i, name := range k.Columns {
			if place := places[i]; name == strconv.Itoa(place+1) && place >= 0 && place < len(t.Header) {
				k.names[i] = cmp.Or(t.Header[place], name)
			}
		}
	}
	k.places[t] = places
	return places, nil
}

func (k *Keeper) noteFound(name string) {
	if k.found == nil {
		k.found = map[string]bool{}
	}
	k.found[name] = true
}

// Names returns the columns' names in the records. One that was given by its number has its heading.
func (k *Keeper) Names() []string {
	k.mu.Lock()
	defer k.mu.Unlock()
	return slices.Clone(k.names)
}

// Missing names the columns that no table has had so far.
func (k *Keeper) Missing() []string {
	k.mu.Lock()
	defer k.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(k.Columns), func(name string) bool { return k.found[name] })
}

// checked passes on a source's records, once their table is known to have the columns. It runs in input
// order, which decides what the first table is.
func (k *Keeper) checked(source input.Source) input.Source {
	return func(yield func(*input.Record) error) error {
		var last *input.Table
		return source(func(r *input.Record) error {
			if r.Table != last {
				if _, err := k.placesIn(r.Table); err != nil {
					return err
				}
				last = r.Table
			}
			return yield(r)
		})
	}
}

// keeping is one thread's room for entries.
type keeping struct {
	*Keeper
	table   *input.Table
	places  []int
	row     input.Row
	entry   Entry
	details []catalog.Detail
}

// read returns a record's id and details, which are valid until the next call.
func (k *keeping) read(r *input.Record) (id string, details []catalog.Detail, err error) {
	if r.Table != k.table {
		if k.places, err = k.placesIn(r.Table); err != nil {
			return "", nil, err
		}
		k.table = r.Table
	}
	e := &k.entry
	e.ID, e.Cells, e.More = r.ID, e.Cells[:0], e.More[:0]
	if len(k.Columns) > 0 {
		k.row.Read(r)
	}
	for i, name := range k.Columns {
		e.Cells = append(e.Cells, k.cell(name, k.places[i]))
	}
	if k.Amend != nil {
		err = k.Amend(e)
	}
	k.details = k.details[:0]
	for i, name := range k.names {
		k.details = append(k.details, catalog.TextDetail(name, e.Cells[i]))
	}
	k.details = append(k.details, e.More...)
	return e.ID, k.details, err
}

func (k *keeping) cell(name string, place int) string {
	if place >= 0 && (!k.table.HasFields() || place < len(k.table.Header)) {
		return strings.TrimSpace(k.row.Cell(k.table, place).Text)
	}
	// A field may first appear long after the records that gave the header.
	for _, cell := range k.row.Cells {
		if k.table.HasFields() && strings.EqualFold(cell.Name, name) {
			k.mu.Lock()
			defer k.mu.Unlock()
			k.noteFound(name)
			return strings.TrimSpace(cell.Text)
		}
	}
	return ""
}
