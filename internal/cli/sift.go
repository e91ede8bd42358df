package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/bulk"
	"github.com/molsieve/molsieve/internal/input"
	"github.com/molsieve/molsieve/internal/output"
	"github.com/molsieve/molsieve/tools/cards"
)

// tally counts the outcomes of rows. The provisional ones are among the undecided.
type tally struct {
	kept, rejected, undecided, provisional, invalid int64

	reasons []reasonCount // of the undecided; there are few
}

type reasonCount struct {
	reason string
	rows   int64
}

func (t *tally) addUndecided(reason string, rows int64) {
	t.undecided += rows
	for i := range t.reasons {
		if t.reasons[i].reason == reason {
			t.reasons[i].rows += rows
			return
		}
	}
	t.reasons = append(t.reasons, reasonCount{reason, rows})
}

func (t *tally) add(other *tally) {
	t.kept, t.rejected = t.kept+other.kept, t.rejected+other.rejected
	t.provisional, t.invalid = t.provisional+other.provisional, t.invalid+other.invalid
	for _, r := range other.reasons {
		t.addUndecided(r.reason, r.rows)
	}
}

// sifter judges one batch at a time. Of a row that is dropped, it keeps nothing but a count.
type sifter struct {
	*filter
	readers [2]recordReader // a row's probes run while the next row is read
	reader  *recordReader   // that of the row being judged
	judger  *catalog.Judger
	table   *output.Table
	known   [][]catalog.Result // what each rule's set has been told of

	counts  tally
	remarks bulk.Remarks
	rows    []output.Row
	added   []input.Cell
	cards   []cards.Card
	failure error
}

func (a *app) filterRows(ctx context.Context, f *filter, table *output.Table) error {
	newSifter := func() *sifter {
		s := &sifter{filter: f, table: table, known: make([][]catalog.Result, len(f.rules))}
		s.judger, s.failure = catalog.NewJudger(catalog.Match(a.settings.Match), f.rules...)
		return s
	}
	return input.Process(ctx, a.threads(), a.source(&f.inputs), newSifter, (*sifter).sift,
		func(s *sifter, records []input.Record) error {
			if s.failure != nil {
				return s.failure
			}
			f.tally.add(&s.counts)
			f.html.add(s.cards)
			return cmp.Or(f.rejects.CountBatch(records, s.remarks), s.write(records))
		})
}

func (s *sifter) sift(records []input.Record) {
	s.counts, s.remarks, s.rows, s.added = tally{reasons: s.counts.reasons[:0]}, s.remarks[:0], s.rows[:0], s.added[:0]
	s.cards = s.cards[:0]
	s.start(records, 0)
	for i := 0; i < len(records) && s.failure == nil; i++ {
		s.start(records, i+1)
		s.reader = &s.readers[i&1]
		j, err := s.judger.Judge(&s.reader.query)
		if err != nil {
			s.failure = err
			return
		}
		for k := range j.Results {
			s.consulted[k].see(&s.known[k], &j.Results[k])
		}
		s.remarks.Add(i, s.reader.query.Err(), j.Results[0].Warning)
		isWritten := s.admit(j)
		if isWritten {
			s.keep(&records[i], j)
		}
		if s.html.isWanted() {
			s.cards = append(s.cards, s.card(&records[i], j, isWritten))
		}
	}
}

// start reads a record, if there is one, and starts its probes.
func (s *sifter) start(records []input.Record, i int) {
	if i == len(records) {
		return
	}
	reader := &s.readers[i&1]
	reader.load(&records[i])
	for k := range s.rules {
		s.rules[k].Set.Prefetch(&reader.query)
	}
}

func (s *sifter) card(record *input.Record, j *catalog.Judgement, isWritten bool) (card cards.Card) {
	switch {
	case s.annotate:
		return s.html.checked(s.reader, record, j.Results)
	case s.html.isFull.Load():
		card.Outcome, card.Rule = cards.Outcome(*j, s.rules)
	default:
		card = s.reader.onCard(cards.Judged(*j, s.rules), record)
	}
	if isWritten {
		card.Rule = ""
	}
	return card
}

// admit counts a judgement, and reports whether its row is written.
func (s *sifter) admit(j *catalog.Judgement) bool {
	switch {
	case j.Outcome == catalog.Rejected && !s.annotate:
		s.counts.rejected++
		return false
	case j.Outcome == catalog.Unreadable:
		s.counts.invalid++
		return false
	case j.Outcome == catalog.Kept || s.annotate:
		s.counts.kept++
		return true
	}
	s.counts.addUndecided(j.Reason, 1)
	if j.Provisional {
		s.counts.provisional++
	}
	return s.keepUndecided || s.keepProvisional && j.Provisional
}

func (s *sifter) keep(record *input.Record, j *catalog.Judgement) {
	start := len(s.added)
	for k := range j.Results {
		s.added = append(s.added, input.Cell{Text: string(j.Results[k].Verdict), Type: input.String})
	}
	if s.keepProvisional {
		s.added = append(s.added, input.Cell{Text: strconv.FormatBool(j.Provisional), Type: input.Bool})
	}
	row := output.Row{Record: record, SMILES: s.reader.last.SMILES, Added: s.added[start:]}
	if row.SMILES == "" { // the key has none of the marks that a molfile's coordinates put on every atom
		row.SMILES = s.reader.query.SMILES()
	}
	s.rows = append(s.rows, row)
	s.table.Draw(&s.rows[len(s.rows)-1], &s.reader.last)
}

// write begins each table, even one whose rows are all dropped, so that its columns are written.
func (s *sifter) write(records []input.Record) error {
	rows := s.rows
	for i := range records {
		if i == 0 || records[i].Table != records[i-1].Table {
			if err := s.table.Begin(records[i].Table); err != nil {
				return err
			}
		}
		if len(rows) > 0 && rows[0].Record == &records[i] {
			if err := s.table.Write(rows[0]); err != nil {
				return err
			}
			rows = rows[1:]
		}
	}
	return nil
}

func (f *filter) summary() string {
	t := &f.tally
	lines := []string{fmt.Sprintf("%s: %s kept, %s rejected, %s undecided, %s invalid", count(f.rejects.Records, "row"),
		thousands(t.kept), thousands(t.rejected), thousands(t.undecided), thousands(t.invalid))}
	slices.SortFunc(t.reasons, func(a, b reasonCount) int { return strings.Compare(a.reason, b.reason) })
	for _, r := range t.reasons {
		lines = append(lines, fmt.Sprintf("  %s undecided because %s", thousands(r.rows), r.reason))
	}
	if t.provisional > 0 {
		advice := "--keep-provisional writes and marks them"
		if f.keepProvisional {
			advice = "they were written, and marked in the column provisional"
		}
		const text = "%s provisional, of the undecided: they pass as far as the installed samples can tell; %s."
		lines = append(lines, fmt.Sprintf(text, thousands(t.provisional), advice))
	}
	switch {
	case f.keepUndecided || t.undecided == 0 || f.keepProvisional && t.undecided == t.provisional:
	case f.keepProvisional:
		lines = append(lines, "The other undecided rows were left out; --keep-undecided writes them too.")
	default:
		lines = append(lines, "Undecided rows were left out; --keep-undecided writes them too.")
	}
	return strings.Join(lines, "\n")
}
