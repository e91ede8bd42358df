// Package resolve reads a molecule from what people and language models really send: a SMILES
// in quotes or behind a label, a common name, or a CAS number. It works offline, and tells
// other notations apart so that its errors say what to send instead.
package resolve

import (
	"errors"
	"strings"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/molfile"
	"github.com/molsieve/molsieve/canon/smiles"
)

// Molecule is what a text stands for. Its keys are valid until the resolver's next call.
type Molecule struct {
	SMILES string // the text without its wrapping, or the structure of the name
	Name   string // the compound that a name or CAS number was taken for; empty for a SMILES
	canon.RawKeys
}

// Resolver is a reusable workspace. The zero value is ready; each goroutine needs its own.
type Resolver struct {
	Workspace canon.Workspace // makes the keys for [Resolver.Resolve]

	text     []byte
	reader   smiles.Reader
	molecule graph.Molecule
}

// ErrWildcard refuses a valid SMILES that has a * for an atom.
var ErrWildcard = errors.New("* is a wildcard, so this is a pattern or a fragment; send a whole molecule, with a real atom in its place")

// Read reads a SMILES, a molfile, a common name or a CAS number. A valid SMILES always wins over a
// name: CO is methanol. A name that fits several compounds is an error that lists them.
// With [ErrWildcard], the reading is valid all the same.
func (r *Resolver) Read(text string) (Reading, error) {
	reading, err := r.readUnlessSELFIES(text)
	if err == nil || len(text) > smiles.MaxLength {
		return reading, err
	}
	if bare := unwrap(text); bare != text && !molfile.IsMolfile(text) {
		text = bare
		if reading, err = r.readUnlessSELFIES(text); err == nil {
			return reading, nil
		}
	}
	if !errors.As(err, new(*smiles.Error)) {
		return reading, err
	}
	if other := otherNotation(text); other != nil {
		return Reading{}, other
	}
	switch found := lookUp(text); {
	case len(found) == 0 || isPlainFormula(text) || isSMILESLike(text):
		return Reading{}, explain(text, found, err)
	case len(found) > 1:
		return Reading{}, ambiguous(text, found)
	default:
		reading, err = r.ReadStructure(found[0].smiles)
		reading.Name = found[0].name
		return reading, err
	}
}

func (r *Resolver) readUnlessSELFIES(text string) (Reading, error) {
	if strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") && strings.Contains(text, "[C]") && isPlainSELFIES(text) {
		return Reading{}, errSELFIES
	}
	return r.ReadStructure(text)
}

// Resolve is [Resolver.Read], with the keys of scheme 1 in place of the molecule.
func (r *Resolver) Resolve(text string) (Molecule, error) {
	reading, err := r.Read(text)
	if err != nil {
		return Molecule{}, err
	}
	r.text = reading.AppendSMILES(r.text[:0])
	keys, err := r.Workspace.Keys(r.text)
	if err != nil {
		return Molecule{}, err
	}
	return Molecule{SMILES: string(r.text), Name: reading.Name, RawKeys: keys}, nil
}
