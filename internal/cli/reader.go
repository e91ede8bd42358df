package cli

import (
	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/input"
)

// molecule is a record once it is read.
type molecule struct {
	resolve.Reading
	input string // as given; for a molfile, a SMILES of it
	err   error
}

// recordReader reads the molecules of records, one at a time.
type recordReader struct {
	resolver input.Resolver
	last     input.Molecule
	query    catalog.Query
}

func (rr *recordReader) resolve(r *input.Record) {
	if r.Table == argumentTable {
		rr.resolver.ReadText(r.Text, &rr.last)
	} else {
		rr.resolver.Read(r, &rr.last)
	}
}

// read returns a record's molecule, which is valid until the next call.
func (rr *recordReader) read(r *input.Record) molecule {
	rr.resolve(r)
	return molecule{rr.last.Reading, rr.last.Input(), rr.last.Err}
}

// readQuery also loads the query. A lookup may yet find it invalid: see [catalog.Query.Err].
func (rr *recordReader) readQuery(r *input.Record) molecule {
	m := rr.read(r)
	rr.query.Load(m.input, m.Reading, m.err)
	return m
}

// load is readQuery for a caller that does not show the input.
func (rr *recordReader) load(r *input.Record) {
	rr.resolve(r)
	rr.query.Load(rr.last.Text, rr.last.Reading, rr.last.Err)
}
