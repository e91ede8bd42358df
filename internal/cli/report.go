package cli

import (
	"context"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/molsieve/molsieve/internal/input"
	"github.com/molsieve/molsieve/internal/interrupt"
	"github.com/molsieve/molsieve/internal/output"
	"github.com/molsieve/molsieve/tools/cards"
)

// page is the output for one batch of records.
type page struct {
	json     []byte
	rows     [][]string
	cards    []cards.Card // for --report
	problems []error      // by record
	failure  error
}

// beginObject starts a JSON line with what every command says first.
func (p *page) beginObject(r *input.Record, m molecule) {
	p.json = output.AppendField(output.AppendJSON(append(p.json, `{"input":`...), m.input), "input_id", r.ID)
}

func (p *page) endObject(err error) {
	if err != nil {
		p.json = output.AppendField(p.json, "error", err.Error())
	}
	p.json = append(p.json, "}\n"...)
}

// reporter answers for one record on a page, and returns why it was unreadable, or nil.
type reporter func(p *page, r *input.Record) (problem error)

// report runs a command that prints a result for each molecule, in input order. Each batch in
// flight has a reporter of its own.
func (a *app) report(ctx context.Context, in *inputs, header []string, newReporter func() reporter) error {
	return a.reportWithCards(ctx, in, header, new(htmlReport), newReporter)
}

func (a *app) reportWithCards(
	ctx context.Context, in *inputs, header []string, html *htmlReport, newReporter func() reporter,
) error {
	type state struct {
		page
		answer reporter
	}
	out := interrupt.Writer(ctx, a.stdout)
	table := columns{out: out, header: header}
	return a.reading(in, true, func() error {
		return input.Process(ctx, a.threads(), a.source(in), func() *state { return &state{answer: newReporter()} },
			func(s *state, records []input.Record) {
				s.page = page{json: s.json[:0], cards: s.cards[:0], problems: s.problems[:0]}
				for i := 0; i < len(records) && s.failure == nil; i++ {
					problem := s.answer(&s.page, &records[i])
					s.problems = append(s.problems, problem)
					if problem != nil && in.rejects.Strict {
						break
					}
				}
			},
			func(s *state, records []input.Record) error {
				if s.failure != nil {
					return s.failure
				}
				if _, err := out.Write(s.json); err != nil {
					return err
				}
				html.add(s.cards)
				err := table.write(s.rows)
				for i := 0; i < len(s.problems) && err == nil; i++ {
					err = in.rejects.Count(&records[i], s.problems[i])
				}
				return err
			})
	})
}

// columns prints a table for people, piece by piece. The first piece sets the widths.
type columns struct {
	out    io.Writer
	header []string
	widths []int
}

func (c *columns) write(rows [][]string) error {
	const widest = 60 // a longer cell pushes its own row out of line, and not the table
	if len(rows) == 0 {
		return nil
	}
	if c.widths == nil {
		if c.header != nil {
			rows = append([][]string{c.header}, rows...)
		}
		for _, row := range rows {
			c.widths = append(c.widths, make([]int, max(0, len(row)-len(c.widths)))...)
			for i, cell := range row[:len(row)-1] {
				c.widths[i] = max(c.widths[i], min(utf8.RuneCountInString(cell), widest))
			}
		}
	}
	var text strings.Builder
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			fmt.Fprintf(&line, "%-*s  ", c.widths[min(i, len(c.widths)-1)], printable(cell))
		}
		text.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	_, err := io.WriteString(c.out, text.String())
	return err
}

// shown returns a molecule as a table names it.
func shown(input, resolved string) string {
	if resolved != "" && !strings.EqualFold(resolved, input) {
		return input + " (" + resolved + ")"
	}
	return input
}
