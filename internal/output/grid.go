package output

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/molsieve/molsieve/internal/input"
)

// sink writes a format in which all rows have the same columns.
type sink interface {
	start(columns []column, hasHeader bool) error
	row(cells []input.Cell) error // it may have more cells than there are columns
	finish() error
}

// column is one column of the output.
type column struct {
	name  string
	types typeSummary // of all its cells, for a sink that needs them
}

// grid lays records out in columns: the SMILES where one is added, the records' own, and the added ones.
// Rows are written as they come, unless later ones may bring new columns or decide their types.
type grid struct {
	Options
	sink        sink
	smilesFirst bool

	first   *input.Table
	columns []column
	places  map[string]int // by name; a repeated name has its count added
	place   []int          // of each column of the current table
	spool   *spool

	addedTypes []typeSummary

	addsSMILES bool // in column 0
	row        input.Row
	cells      []input.Cell
}

var errTooManyColumns = errors.New("the records have more than the limit of 100,000 columns between them")

// placeOf returns the column for a key, and adds it if there is none.
func (g *grid) placeOf(key, name string) int {
	at, ok := g.places[key]
	if !ok {
		at, g.places[key], g.columns = len(g.columns), len(g.columns), append(g.columns, column{name: name})
	}
	return at
}

func (g *grid) begin(source *input.Table) error {
	isFirst, known := g.first == nil, len(g.columns)
	if isFirst {
		g.first, g.places, g.addedTypes = source, map[string]int{}, make([]typeSummary, len(g.Added))
		g.addsSMILES = source.Format == input.SDF || g.smilesFirst && !source.HoldsSMILES()
		if g.addsSMILES {
			g.columns = []column{{name: "smiles"}}
		}
	}
	g.mapColumns(source)
	mayGrow := source.HasFields() || source.Format == input.Workbook || source.Format == input.List
	switch {
	case isFirst && (mayGrow || g.isTyped() || g.Pictures):
		g.spool = &spool{dir: g.TempDir}
	case isFirst:
		return g.start()
	case source.Format == input.SDF && !g.addsSMILES, len(g.columns) > known && g.spool == nil && source.Header != nil,
		(source.Header == nil) != (g.first.Header == nil) && g.spool == nil:
		return fmt.Errorf("%s and %s have different columns; filter them one at a time", g.first.Name, source.Name)
	case g.spool == nil:
		g.columns = g.columns[:known]
	}
	return nil
}

// mapColumns finds each column of a table a place, by its name, or by its number if it has none.
func (g *grid) mapColumns(source *input.Table) {
	width := max(source.Width, len(source.Header))
	if source.Header != nil && source.Format == input.Delimited && !g.isTyped() {
		width = len(source.Header) // cells past the header go last, so that the verdicts stay under their headings
	}
	order := make([]int, width)
	for i := range order {
		order[i] = i
	}
	if g.smilesFirst { // then the id, which is where other programs look for a name
		for _, at := range []int{source.IDColumn, source.Column} {
			if i := slices.Index(order, at); i >= 0 && (at != source.Column || !g.addsSMILES) {
				order = slices.Insert(slices.Delete(order, i, i+1), 0, at)
			}
		}
	}
	keys, repeats := make([]string, width), map[string]int{}
	for i := range keys {
		keys[i] = "\x00" + strconv.Itoa(i)
		if i < len(source.Header) {
			keys[i] = source.Header[i]
			if repeats[source.Header[i]] > 0 {
				keys[i] += "\x00" + strconv.Itoa(repeats[source.Header[i]])
			}
			repeats[source.Header[i]]++
		}
	}
	g.place = make([]int, width)
	for _, i := range order {
		name := ""
		if i < len(source.Header) {
			name = source.Header[i]
		}
		g.place[i] = g.placeOf(keys[i], name)
	}
}

func (g *grid) isTyped() bool {
	_, ok := g.sink.(*parquetWriter)
	return ok
}

func (g *grid) start() error {
	all := slices.Clone(g.columns)
	isTaken := func(name string) bool { _, ok := g.places[name]; return ok }
	if g.addsSMILES {
		all[0].name = unusedName("smiles", isTaken)
	}
	for i, name := range g.Added {
		all = append(all, column{name: unusedName(name, isTaken)})
		if g.addedTypes != nil {
			all[len(all)-1].types = g.addedTypes[i]
		}
	}
	own := g.columns
	if g.addsSMILES {
		own = own[1:]
	}
	return g.sink.start(all, slices.ContainsFunc(own, func(c column) bool { return c.name != "" }))
}

func (g *grid) write(row Row) error {
	g.row.Read(row.Record)
	if g.spool != nil {
		return g.hold(row)
	}
	g.clear()
	var beyond []input.Cell
	for i, cell := range g.row.Cells {
		switch {
		case row.Table.HasFields():
			at, ok := g.places[cell.Name]
			if !ok {
				return fmt.Errorf("%s has the further column %q; filter it on its own", row.Table.Name, cell.Name)
			}
			g.cells[at] = cell
		case i < len(g.place) && g.place[i] < len(g.columns):
			g.cells[g.place[i]] = g.typed(cell, row.Table)
		default:
			beyond = append(beyond, cell)
		}
	}
	if g.addsSMILES || g.smilesFirst {
		g.cells[0] = input.Cell{Text: row.SMILES, Type: input.String}
	}
	g.cells = append(append(g.cells, row.Added...), beyond...)
	return g.sink.row(g.cells)
}

func (g *grid) clear() {
	g.cells = g.cells[:0]
	for range g.columns {
		g.cells = append(g.cells, input.Cell{Type: input.Null})
	}
}

// typed gives a number with a decimal comma its point, for the formats that hold numbers as such.
func (g *grid) typed(cell input.Cell, source *input.Table) input.Cell {
	if _, isSheet := g.sink.(*sheetWriter); source.Delimiter == ';' && (isSheet || g.isTyped()) {
		return withDecimalPoint(cell)
	}
	return cell
}

// hold keeps a row until all columns are known.
func (g *grid) hold(row Row) error {
	put := func(at int, cell input.Cell) {
		if g.isTyped() {
			g.columns[at].types.add(cell)
		}
		g.spool.put(at, cell)
	}
	for i, cell := range g.row.Cells {
		switch {
		case row.Table.HasFields():
			put(g.placeOf(cell.Name, cell.Name), cell)
		case i < len(g.place):
			put(g.place[i], g.typed(cell, row.Table))
		default:
			put(g.placeOf("\x00"+strconv.Itoa(i), ""), g.typed(cell, row.Table))
		}
	}
	if g.addsSMILES || g.smilesFirst {
		put(0, input.Cell{Text: row.SMILES, Type: input.String})
	}
	for i, cell := range row.Added {
		g.addedTypes[i].add(cell)
		g.spool.put(-1-i, cell)
	}
	if len(g.columns) > 100_000 {
		return errTooManyColumns
	}
	return g.spool.endRow()
}

func (g *grid) close() error {
	if g.first == nil || g.spool != nil {
		if err := g.start(); err != nil {
			return err
		}
	}
	if g.spool != nil {
		reset := func() {
			g.clear()
			g.cells = append(g.cells, make([]input.Cell, len(g.Added))...)
		}
		reset()
		err := g.spool.replay(func(at int, cell input.Cell) {
			if at < 0 {
				at = len(g.columns) - 1 - at
			}
			g.cells[at] = cell
		}, func() error {
			defer reset()
			if err := g.Context.Err(); err != nil {
				return err
			}
			return g.sink.row(g.cells)
		})
		if err != nil {
			return err
		}
	}
	return g.sink.finish()
}

func (g *grid) discard() {
	if g.spool != nil {
		g.spool.discard()
	}
}
