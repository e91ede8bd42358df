package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/depict"
	"github.com/molsieve/molsieve/internal/bulk"
	"github.com/molsieve/molsieve/internal/input"
	"github.com/molsieve/molsieve/internal/interrupt"
	"github.com/molsieve/molsieve/internal/output"
)

// mostInFormat has the formats of `draw`, and how many molecules each holds; 0 is any number.
// A fuller PNG would be too fine to read, and a fuller SVG too slow to open.
var mostInFormat = map[string]int64{"svg": 5000, "png": 1000, "sdf": 0, "mol": 1}

type drawOptions struct {
	inputs
	path, format  string
	dark          bool
	columns, size int
}

func (a *app) drawCommand() *cobra.Command {
	var o drawOptions
	cmd := &cobra.Command{
		Use:   "draw [MOLECULE...] -o FILE",
		Short: "Draw molecules as SVG or PNG, or write them with coordinates",
		Long: `Draw writes one molecule, or a captioned grid of several, to an .svg or .png file.
An .sdf or .mol file gets the same layout as coordinates and wedges.`,
		Example: `  molsieve draw morphine -o morphine.svg
  molsieve draw -i hits.csv --columns 5 -o hits.png
  molsieve draw -i hits.smi -o hits.sdf`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := cmp.Or(a.takeMolecules(&o.inputs, args), o.settle()); err != nil {
				return err
			}
			if o.path == "-" {
				if o.format == "png" && isTerminal(a.stdout) {
					return usagef("a PNG cannot be shown in a terminal; write it to a file")
				}
				return a.draw(cmd.Context(), &o, interrupt.Writer(cmd.Context(), a.stdout))
			}
			if err := o.checkOutputs(o.path); err != nil {
				return err
			}
			file, err := output.CreateContext(cmd.Context(), o.path)
			if err != nil {
				return err
			}
			defer file.Discard()
			if err := a.draw(cmd.Context(), &o, file); err != nil {
				return err
			}
			return file.Commit()
		},
	}
	o.addFileFlag(cmd)
	flags := cmd.Flags()
	flags.StringVarP(&o.path, "output", "o", "",
		"write to this .svg, .png, .sdf or .mol `FILE`, or - for standard output")
	flags.StringVar(&o.format, "format", "",
		"the `TYPE`: svg, png, sdf or mol (default: by the file's name; svg for -)")
	flags.BoolVar(&o.dark, "dark", false, "draw light lines on a dark ground")
	flags.IntVar(&o.columns, "columns", 0, "put `N` molecules in a row (default: a square grid)")
	flags.IntVar(&o.size, "size", 0, "shrink a PNG to at most this many `PIXELS` a side (default 8000)")
	return cmd
}

// settle checks the flags, and finds the format.
func (o *drawOptions) settle() error {
	if o.format = strings.ToLower(o.format); o.format == "" && o.path == "-" {
		o.format = "svg"
	} else if o.format == "" {
		o.format = strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(strings.ToLower(o.path), ".gz")), ".")
	}
	_, known := mostInFormat[o.format]
	switch {
	case o.path == "":
		return usagef("say where to write, as in -o molecule.svg")
	case !known:
		return usagef("cannot draw to %s; end its name in .svg, .png, .sdf or .mol, or give one as --format", o.path)
	case o.columns < 0:
		return usagef("--columns cannot be negative")
	case o.size < 0 || o.size > 8000:
		return usagef("--size must be from 1 to 8000")
	}
	return nil
}

// drawnRecord is what becomes of one record.
type drawnRecord struct {
	depict.Cell
	named   bool   // the caption says more than the drawing does
	text    []byte // its SD record or molfile
	warning string
	problem error
}

func (o *drawOptions) drawRecord(reader *recordReader, r *input.Record) drawnRecord {
	m := reader.read(r)
	// Unlike a lookup, a drawing is of use for a fragment too.
	if m.err != nil && (!errors.Is(m.err, resolve.ErrWildcard) || m.Molecule == nil) {
		return drawnRecord{Cell: depict.Cell{Caption: "not readable: " + cmp.Or(r.ID, m.input)}, problem: m.err}
	}
	d := drawnRecord{Cell: depict.Cell{Drawing: depict.New(m.Molecule)}, warning: m.Warning}
	name := ""
	if m.Name != "" {
		name = shown(m.input, m.Name)
	}
	d.Caption, d.named = cmp.Or(strings.TrimSpace(r.ID+"\n"+name), m.input), r.ID != "" || name != ""
	switch o.format {
	case "mol":
		d.text = d.Drawing.AppendMolfile(nil, cmp.Or(r.ID, m.Name))
	case "sdf":
		fields := []depict.Field{{Name: "input", Value: m.input}}
		if m.Warning != "" {
			fields = append(fields, depict.Field{Name: "warning", Value: m.Warning})
		}
		d.text = d.Drawing.AppendSD(nil, cmp.Or(r.ID, m.Name), fields...)
	}
	return d
}

func (a *app) draw(ctx context.Context, o *drawOptions, out io.Writer) error {
	type batch struct {
		reader recordReader
		drawn  []drawnRecord
	}
	grid, named := depict.Grid{Columns: o.columns}, false
	take := func(d drawnRecord) error {
		if most := mostInFormat[o.format]; most > 0 && o.rejects.Records > most {
			return fmt.Errorf("one .%s file holds at most %s; an .sdf file holds any number", o.format,
				count(most, "molecule"))
		}
		if o.format == "svg" || o.format == "png" {
			grid.Cells, named = append(grid.Cells, d.Cell), d.named
			return nil
		}
		_, err := out.Write(d.text)
		return err
	}
	err := a.reading(&o.inputs, false, func() error {
		return input.Process(ctx, a.threads(), a.source(&o.inputs), func() *batch { return new(batch) },
			func(b *batch, records []input.Record) {
				b.drawn = b.drawn[:0]
				for i := 0; i < len(records) && ctx.Err() == nil; i++ {
					b.drawn = append(b.drawn, o.drawRecord(&b.reader, &records[i]))
				}
			},
			func(b *batch, records []input.Record) error {
				var remarks bulk.Remarks
				for i, d := range b.drawn {
					remarks.Add(i, d.problem, d.warning)
				}
				err := cmp.Or(ctx.Err(), o.rejects.CountBatch(records, remarks))
				for i := 0; i < len(b.drawn) && err == nil; i++ {
					err = take(b.drawn[i])
				}
				return err
			})
	})
	switch {
	case err != nil:
		return err
	case o.rejects.Bad == o.rejects.Records:
		return errors.New("there is no molecule to draw, so nothing was written")
	}
	if len(grid.Cells) > 0 {
		_, err = out.Write(o.render(grid, named))
	}
	return err
}

// render draws a lone molecule bare, unless it has an id or was found by name.
func (o *drawOptions) render(grid depict.Grid, named bool) []byte {
	var picture interface {
		SVG(depict.Theme) []byte
		PNG(depict.Theme, int) []byte
	} = grid
	if len(grid.Cells) == 1 && !named {
		picture = grid.Cells[0].Drawing
	}
	theme := depict.Light
	if o.dark {
		theme = depict.Dark
	}
	if o.format == "png" {
		return picture.PNG(theme, o.size)
	}
	return append(picture.SVG(theme), '\n')
}
