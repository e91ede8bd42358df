package cli

import (
	"context"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/input"
	"github.com/molsieve/molsieve/internal/output"
	"github.com/molsieve/molsieve/tools/cards"
)

// htmlReport is the page of --report. Workers make its cards, and whoever writes their results adds them.
type htmlReport struct {
	cards.Page
	path   string
	isFull atomic.Bool // further cards are only counted, so workers need not fill them in
}

func (r *htmlReport) addFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&r.path, "report", "", "also write the results, with drawings, to this .html `FILE`")
}

func (r *htmlReport) isWanted() bool { return r.path != "" }

func (r *htmlReport) add(batch []cards.Card) {
	for _, card := range batch {
		r.Add(card)
	}
	r.isFull.Store(r.Full())
}

// around runs a command, and then writes its report. The file is begun first, so that a wrong path
// costs no work. outputs are the command's other files.
func (r *htmlReport) around(ctx context.Context, verb string, in *inputs, run func() error, outputs ...string) error {
	if !r.isWanted() {
		return run()
	}
	if ending := strings.ToLower(filepath.Ext(r.path)); ending != ".html" && ending != ".htm" {
		return usagef("--report writes a web page, so end its name in .html")
	}
	if err := in.checkOutputs(append(outputs, r.path)...); err != nil {
		return err
	}
	file, err := output.CreateContext(ctx, r.path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := run(); err != nil {
		return err
	}
	r.Title = verb + " of " + in.title()
	if err := r.WriteHTML(ctx, file); err != nil {
		return err
	}
	return file.Commit()
}

// title leaves out the files' folders, since a report gets passed on.
func (in *inputs) title() string {
	switch {
	case len(in.files) == 0:
		return count(in.rejects.Records, "molecule")
	case len(in.files) > 1:
		return count(len(in.files), "file")
	case in.files[0] == "-":
		return "standard input"
	}
	return filepath.Base(in.files[0])
}

// checked returns the card for a record's results.
func (r *htmlReport) checked(reader *recordReader, record *input.Record, results []catalog.Result) cards.Card {
	if r.isFull.Load() {
		return cards.Counted(results...)
	}
	return reader.onCard(cards.Checked(results...), record)
}

// onCard says on a card which record was read last, and how.
func (rr *recordReader) onCard(card cards.Card, record *input.Record) cards.Card {
	// A text may be a part of a large block of the file, which the card must not keep alive.
	card.Input, card.ID = strings.Clone(rr.last.Input()), strings.Clone(record.ID)
	card.SMILES, card.Resolved = rr.query.SMILES(), rr.query.Resolved()
	if card.Warning == "" {
		card.Warning = rr.query.Warning()
	}
	if err := rr.query.Err(); err != nil {
		card.Error, card.Verdicts, card.Neighbors = err.Error(), nil, nil
		if record.Text == "" {
			card.Input = filepath.Base(record.Place())
		}
	}
	return card
}
