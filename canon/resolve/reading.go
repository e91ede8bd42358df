package resolve

import (
	"slices"
	"strings"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/molfile"
	"github.com/molsieve/molsieve/canon/smiles"
)

// Reading is the molecule that a text was taken for.
type Reading struct {
	// Molecule belongs to the resolver, and is valid until its next call.
	Molecule *graph.Molecule
	// SMILES is the text without its wrapping, or the structure of the name. It is empty if the
	// text was in another notation.
	SMILES string
	// Name is the compound that a name or CAS number was taken for, and else empty.
	Name string
	// Warning says that the text has another reading, or states something that the molecule does not hold.
	Warning string
}

// AppendSMILES appends the SMILES that was read, or if there was none, one that is not canonical.
func (r Reading) AppendSMILES(dst []byte) []byte {
	if r.SMILES != "" || r.Molecule == nil {
		return append(dst, r.SMILES...)
	}
	return new(smiles.Writer).AppendExtended(dst, r.Molecule, nil)
}

// ReadStructure reads a SMILES or a molfile, and never a name.
// With [ErrWildcard], the reading is valid all the same.
func (r *Resolver) ReadStructure(text string) (Reading, error) {
	m, reading := &r.molecule, Reading{Molecule: &r.molecule}
	r.text = append(r.text[:0], text...)
	err := r.reader.Read(r.text, m)
	switch {
	case err == nil:
		reading.SMILES = strings.TrimSpace(text)
	case molfile.IsMolfile(text):
		err = molfile.Read(text, m)
	}
	if err != nil {
		return Reading{}, err
	}
	reading.Warning = ignoredStereo[m.OtherStereo]
	if (reading.SMILES == "" || strings.IndexByte(text, '*') >= 0) && slices.ContainsFunc(m.Atoms, isWildcard) {
		return reading, ErrWildcard
	}
	return reading, nil
}

func isWildcard(atom graph.Atom) bool { return atom.Element == graph.Wildcard }

var ignoredStereo = [...]string{
	graph.Cumulene: "the stereochemistry of an allene or cumulene is ignored, so its other isomer matches too",
	graph.Axial:    "axial stereochemistry is ignored, so the other atropisomer matches too",
	graph.Coordination: "square-planar, bipyramidal and octahedral stereochemistry is ignored, " +
		"so other isomers match too",
	graph.Relative: "the stereochemistry is marked as relative, but was taken as drawn; write a racemate with &1",
}
