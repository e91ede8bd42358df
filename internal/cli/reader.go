package cli

import (
	"github.com/molsieve/molsieve/canon/molfile"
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
	resolver resolve.Resolver
	query    catalog.Query
}

// read returns a record's molecule, which is valid until the next call. In a SMILES file only a whole
// line can be a name: "sodium chloride" is not sodium with a title.
func (rr *recordReader) read(r *input.Record) molecule {
	text, problem := r.Text, error(nil)
	if r.Table != argumentTable {
		if text, problem = r.Notation(); problem != nil {
			return molecule{input: text, err: problem}
		}
	}
	m := molecule{input: text}
	m.Reading, m.err = rr.resolver.Read(text)
	if m.SMILES == "" && r.Table != argumentTable && molfile.IsMolfile(text) {
		m.input = string(m.AppendSMILES(nil))
	}
	if r.Whole == "" || m.Molecule != nil && m.Name == "" {
		return m
	}
	whole := molecule{input: r.Whole}
	if whole.Reading, whole.err = rr.resolver.Read(r.Whole); whole.err == nil || m.Name != "" {
		return whole
	}
	return molecule{input: text, err: m.err}
}

// readQuery also loads the query. A lookup may yet find it invalid: see [catalog.Query.Err].
func (rr *recordReader) readQuery(r *input.Record) molecule {
	m := rr.read(r)
	rr.query.Load(m.input, m.Reading, m.err)
	return m
}
