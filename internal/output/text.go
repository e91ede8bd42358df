package output

import (
	"io"
	"strings"

	"github.com/molsieve/molsieve/internal/input"
)

// headerCells returns the names of columns as a row.
func headerCells(columns []column) []input.Cell {
	cells := make([]input.Cell, len(columns))
	for i, c := range columns {
		cells[i] = input.Cell{Text: c.name, Type: input.String}
	}
	return cells
}

// textWriter writes CSV or TSV.
type textWriter struct {
	out       io.Writer
	delimiter byte
	line      []byte
}

func (w *textWriter) start(columns []column, hasHeader bool) error {
	if !hasHeader {
		return nil
	}
	return w.row(headerCells(columns))
}

func (w *textWriter) row(cells []input.Cell) error {
	w.line = w.line[:0]
	for i := range cells {
		w.line = append(appendCell(w.line, w.delimiter, cells[i].Text), w.delimiter)
	}
	w.line = append(w.line[:max(len(w.line)-1, 0)], '\n')
	_, err := w.out.Write(w.line)
	return err
}

func (w *textWriter) finish() error { return nil }

// smilesWriter writes a SMILES file. Other programs read one by lines, and know no quotes.
type smilesWriter struct {
	out    io.Writer
	notice func(message string)
	gap    string // between the SMILES and its tab
	line   []byte
}

func (w *smilesWriter) start(columns []column, hasHeader bool) error {
	if !hasHeader {
		return nil
	}
	err := w.row(headerCells(columns))
	w.gap = " " // unless it is told otherwise, RDKit expects a header, and ends a SMILES only at a space
	return err
}

var lineBreaks = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ", "\t", " ")

func (w *smilesWriter) row(cells []input.Cell) error {
	w.line = w.line[:0]
	for i := range cells {
		text := cells[i].Text
		if needsQuotes(text, '\t') && strings.ContainsAny(text, "\r\n\t") {
			text = lineBreaks.Replace(text)
			if w.notice != nil {
				w.notice("a SMILES file cannot hold a tab or a line break in a cell, so each became a " +
					"space; .tsv keeps them")
				w.notice = nil
			}
		}
		w.line = appendCell(w.line, '\t', text)
		if i == 0 && len(cells) > 1 {
			w.line = append(w.line, w.gap...)
		}
		w.line = append(w.line, '\t')
	}
	w.line = append(w.line[:max(len(w.line)-1, 0)], '\n')
	_, err := w.out.Write(w.line)
	return err
}

func (w *smilesWriter) finish() error { return nil }
