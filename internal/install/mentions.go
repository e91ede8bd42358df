package install

import (
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/parquet-go/parquet-go"

	"github.com/molsieve/molsieve/catalog"
)

// claimsField is SureChEMBL's number for the claims. An image or an attached molfile does not say where it is.
const claimsField = 2

// The details of a compound.
const (
	firstPatent = "first_patent"
	firstDate   = "first_date"
	patentCount = "patents"
	inClaims    = "in_claims"
)

var patentColumns = []string{firstPatent, firstDate, patentCount, inClaims}

// tally is what is known of a compound. Its bytes are its id (i64); its flags, above the number of its
// patents; the last patent that was counted; and the place and date of its first patent (32 bits each).
type tally []byte

const (
	tallySize = 24
	usedFlag  = 1 << 31
	claimFlag = 1 << 30
)

func (t tally) state() uint32 { return le.Uint32(t[8:]) }
func (t tally) first() uint32 { return le.Uint32(t[16:]) }
func (t tally) date() int32   { return int32(le.Uint32(t[20:])) }

// mentions sums up, for each compound, the patents that name it.
type mentions struct {
	compounds slots
	documents documents // empty if only the claims are wanted

	rows, claims, known uint64 // of the table of mentions: all, those in claims, those of a listed compound
	unsorted            bool   // a patent's id fell, so its rows may lie apart
	warmth              byte   // keeps the compiler from dropping the reads of warm
}

// find returns a compound's slot, or the empty one where it would be.
func (m *mentions) find(id int64) tally {
	for place := m.compounds.home(id); ; place = m.compounds.after(place) {
		if t := tally(m.compounds.at(place)); t.state() == 0 || int64(le.Uint64(t)) == id {
			return t
		}
	}
}

// loadCompounds makes a slot for each id of a table.
func (m *mentions) loadCompounds(t *table, stop func() error) (err error) {
	left := t.file.NumRows()
	if m.compounds, err = newSlots(left, tallySize); err != nil {
		return err
	}
	return t.scan(func(columns [][]parquet.Value) error {
		if left -= int64(len(columns[0])); left < 0 {
			return errors.New("it has more rows than it states")
		}
		for _, value := range columns[0] {
			if id, isID := wholeNumber(value); isID {
				slot := m.find(id)
				le.PutUint64(slot, uint64(id))
				le.PutUint32(slot[8:], usedFlag)
			}
		}
		return stop()
	})
}

// patent is the one whose rows are being read.
type patent struct {
	id    int64
	run   uint32 // counts the patents so far
	place uint32 // among the documents, or 0
	date  int32
}

// count reads the table of patents, compounds and fields. That is sorted by patent, so a compound in
// several fields of one patent is counted once.
func (m *mentions) count(t *table, stop func() error) error {
	var p patent
	var entry document
	var found uint32
	return t.scan(func(columns [][]parquet.Value) (err error) {
		m.warm(columns[1])
		for row, value := range columns[0] {
			patentID, hasPatent := wholeNumber(value)
			compoundID, hasCompound := wholeNumber(columns[1][row])
			field, _ := wholeNumber(columns[2][row])
			if m.rows++; !hasPatent || !hasCompound {
				continue
			}
			if patentID != p.id || p.run == 0 {
				m.unsorted = m.unsorted || patentID < p.id
				if p.id, p.run = patentID, p.run+1; m.documents.file != nil {
					if p.place, err = m.documents.find(patentID, found, &entry); err != nil {
						return err
					} else if p.place != 0 {
						found, p.date = p.place, entry.date()
					}
				}
			}
			if slot := m.find(compoundID); slot.state() != 0 {
				m.enter(slot, &p, field == claimsField)
			}
		}
		return stop()
	})
}

// warm brings the compounds' slots into the cache. These reads do not wait for one another, as those
// of the lookups would.
func (m *mentions) warm(ids []parquet.Value) {
	var sum byte
	for i := range ids {
		slot := m.compounds.at(m.compounds.home(ids[i].Int64()))
		sum += slot[0] + slot[tallySize-1]
	}
	m.warmth = sum
}

func (m *mentions) enter(t tally, p *patent, claimed bool) {
	state := t.state()
	if m.known++; claimed {
		state, m.claims = state|claimFlag, m.claims+1
	}
	if le.Uint32(t[12:]) != p.run {
		le.PutUint32(t[12:], p.run)
		if state%claimFlag < claimFlag-1 {
			state++
		}
		if p.place != 0 && (t.first() == 0 || p.date < t.date()) {
			le.PutUint32(t[16:], p.place)
			le.PutUint32(t[20:], uint32(p.date))
		}
	}
	le.PutUint32(t[8:], state)
}

// of returns the tally of a compound whose id is given as text. That of an unknown one is empty.
func (m *mentions) of(id string) tally {
	if number, err := strconv.ParseInt(id, 10, 64); err == nil {
		return m.find(number)
	}
	return make(tally, tallySize)
}

func (m *mentions) isClaimed(id string) bool { return m.of(id).state()&claimFlag != 0 }

// appendDetails appends what is known of a compound's patents.
func (m *mentions) appendDetails(dst []catalog.Detail, id string) ([]catalog.Detail, error) {
	t := m.of(id)
	if t.state() == 0 {
		return dst, nil
	}
	if t.first() != 0 {
		var entry document
		if err := m.documents.read(t.first(), &entry); err != nil {
			return nil, fmt.Errorf("reading the scratch file of patents: %w", err)
		}
		if dst = append(dst, catalog.TextDetail(firstPatent, entry.number())); t.date() != undated {
			date := time.Unix(int64(t.date())*day, 0).UTC()
			dst = append(dst, catalog.TextDetail(firstDate, date.Format(time.DateOnly)))
		}
	}
	return append(dst, catalog.NumberDetail(patentCount, int64(t.state()%claimFlag)),
		catalog.FlagDetail(inClaims, t.state()&claimFlag != 0)), nil
}

func (m *mentions) close() {
	m.compounds.free()
	m.documents.close()
}
