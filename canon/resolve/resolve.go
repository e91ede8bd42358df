// Package resolve reads a molecule from what people and language models really send: a SMILES
// in quotes or behind a label, an InChI, a name, a bottle's label, or a CAS number. It works offline,
// and tells other notations apart so that its errors say what to send instead.
package resolve

import (
	"errors"
	"strings"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/inchi"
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
var ErrWildcard = errors.New("* is a wildcard, so this is a pattern or a fragment; " +
	"send a whole molecule, with a real atom in its place")

// Read reads a SMILES, molfile or InChI, a name, abbreviation or formula, a CAS number, or the InChIKey
// of a known compound. Text with two readings gets the likelier, and a warning that names the other:
// CO is methanol, and NBS is N-bromosuccinimide. If neither is likelier, the error lists them.
// With [ErrWildcard], the reading is valid all the same.
func (r *Resolver) Read(text string) (Reading, error) {
	reading, err := r.readUnlessSELFIES(text)
	labelled := false
	if err != nil && len(text) <= smiles.MaxLength && !molfile.IsMolfile(text) {
		if bare, saysSMILES := unwrap(text); bare != text {
			text, labelled = bare, saysSMILES
			reading, err = r.readUnlessSELFIES(text)
		}
	}
	switch {
	case err == nil && len(reading.SMILES) <= longestAlsoSMILES && !labelled:
		return r.chooseReading(reading)
	case err == nil || len(text) > smiles.MaxLength:
		return reading, err
	}
	notSMILES, ok := errors.AsType[*smiles.Error](err)
	if !ok {
		return reading, err
	}
	return r.readOther(text, notSMILES)
}

func (r *Resolver) readOther(text string, notSMILES *smiles.Error) (Reading, error) {
	switch {
	case isInChIKey(text):
		return r.readInChIKey(text)
	case isInChI(text):
		return r.readInChI(text)
	}
	m, err := readName(plain(text))
	switch {
	case errors.Is(err, errUnknown):
		return Reading{}, explain(text, notSMILES)
	case err != nil:
		return Reading{}, err
	}
	return r.readMeaning(m)
}

func (r *Resolver) readInChI(text string) (Reading, error) {
	layers := text[strings.IndexByte(text[:min(len(text), len("InChI="))], '=')+1:]
	r.text = append(append(r.text[:0], "InChI="...), layers...)
	if err := inchi.Read(r.text, &r.molecule); err != nil {
		return Reading{}, err
	}
	return Reading{Molecule: &r.molecule}, nil
}

func (r *Resolver) readInChIKey(text string) (Reading, error) {
	found := lookUp(Fold(text[strings.IndexByte(text, '=')+1:]))
	if len(found) == 0 {
		return Reading{}, errors.New("this InChIKey is not known, and no structure can be recovered from a hash; " +
			"send the molecule's SMILES, InChI or name")
	}
	m, err := choose(text, found)
	if err != nil {
		return Reading{}, err
	}
	return r.readMeaning(m)
}

func (r *Resolver) readMeaning(m meaning) (Reading, error) {
	reading, err := r.ReadStructure(m.smiles)
	reading.Name, reading.Warning = m.name, joinWarnings(m.warning, reading.Warning)
	return reading, err
}

func (r *Resolver) readUnlessSELFIES(text string) (Reading, error) {
	if strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") &&
		strings.Contains(text, "[C]") && isPlainSELFIES(text) {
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
