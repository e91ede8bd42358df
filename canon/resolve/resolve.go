// Package resolve reads a molecule from what people and language models really send: a SMILES
// in quotes or behind a label, a common name, or a CAS number. It works offline, and tells
// other notations apart so that its errors say what to send instead.
package resolve

import (
	"errors"
	"strings"

	"github.com/molsieve/molsieve/canon"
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
	Workspace canon.Workspace // makes the keys
	text      []byte
}

// ErrWildcard refuses a valid SMILES that has a * for an atom.
var ErrWildcard = errors.New("* is a wildcard, so this is a pattern or a fragment; send a whole molecule, with a real atom in its place")

// Resolve reads a text. A valid SMILES always wins over a name: CO is methanol.
// A name that fits several compounds is an error that lists them.
func (r *Resolver) Resolve(text string) (Molecule, error) {
	m, err := r.read(text)
	if err == nil || len(text) > smiles.MaxLength {
		return m, err
	}
	if bare := unwrap(text); bare != text {
		text = bare
		if m, err = r.read(text); err == nil {
			return m, nil
		}
	}
	if !errors.As(err, new(*smiles.Error)) {
		return m, err
	}
	if other := otherNotation(text); other != nil {
		return m, other
	}
	switch found := lookUp(text); {
	case len(found) == 0 || isPlainFormula(text) || isSMILESLike(text):
		return m, explain(text, found, err)
	case len(found) > 1:
		return m, ambiguous(text, found)
	default:
		m, err = r.read(found[0].smiles)
		m.Name = found[0].name
		return m, err
	}
}

func (r *Resolver) read(text string) (Molecule, error) {
	if strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") && strings.Contains(text, "[C]") && isPlainSELFIES(text) {
		return Molecule{}, errSELFIES
	}
	r.text = append(r.text[:0], text...)
	keys, err := r.Workspace.Keys(r.text)
	if err == nil && keys.Wildcard {
		return Molecule{}, ErrWildcard
	}
	if err != nil {
		return Molecule{}, err
	}
	return Molecule{SMILES: strings.TrimSpace(text), RawKeys: keys}, nil
}
