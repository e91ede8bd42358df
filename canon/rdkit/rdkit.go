// Package rdkit writes the canonical SMILES that RDKit writes, for looking molecules up in
// data that was keyed with it.
//
// It reproduces RDKit's behaviour. The outline of the ranking is that of Schneider, Sayle and Landrum
// (J. Chem. Inf. Model. 2015, 55, 2111); the details are fitted to RDKit's output, and the priorities
// of substituents to a table that bench/probes.py records.
//
// RDKit's strings change between its releases, so this package may too: never
// store them as keys. The keys of package canon do not depend on it.
package rdkit

import (
	"bytes"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/perceive"
	"github.com/molsieve/molsieve/canon/smiles"
)

// Writer is a reusable workspace. The zero value is ready; each goroutine needs its own.
// What it returns is valid until its next call.
type Writer struct {
	reader    smiles.Reader
	m         graph.Molecule
	perceiver perceive.Perceiver

	kind   []uint8 // by bond: as it is to be written
	starts []int32 // by component
	stereo
	ranking
	walk
	forms
	marks
	spelling

	text, joined, first []byte
	parts               [][]byte
}

// Bond kinds past the orders 1 to 4, under RDKit's numbers, by which it sorts them.
const (
	aromatic = 12
	dative   = 17
)

// Read reads a SMILES and ranks its atoms. An error is a [*smiles.Error].
func (w *Writer) Read(text []byte) error {
	if err := w.reader.Read(text, &w.m); err != nil {
		return err
	}
	w.prepare()
	return nil
}

// Load is [Writer.Read] for a molecule that has been read already. It does not change m.
func (w *Writer) Load(m *graph.Molecule) {
	w.m.CopyFrom(m)
	w.prepare()
}

func (w *Writer) prepare() {
	w.perceiver.Perceive(&w.m)
	w.setAromaticKinds()
	w.settleStereo()
	w.rankComponents()
	w.findPlainAtoms()
}

func (w *Writer) setAromaticKinds() {
	w.kind = w.kind[:0]
	for b, bond := range w.m.Bonds {
		kind := bond.Order
		if bond.Dative {
			kind = dative
		} else if w.perceiver.AromaticBond[b] && kind < 3 {
			kind = aromatic
		}
		w.kind = append(w.kind, kind)
	}
}

// Aromatic returns what MolToSmiles gives by default, for the molecule last read.
func (w *Writer) Aromatic() []byte {
	w.setAromaticKinds()
	return w.write(true)
}

// Kekule returns what MolToSmiles gives with kekuleSmiles, since RDKit 2026.03.
func (w *Writer) Kekule() (text []byte) {
	w.KekuleForms(1, func(form []byte) {
		if text == nil {
			w.first = append(w.first[:0], form...)
			text = w.first
		}
	})
	return text
}

// AromaticForms yields [Writer.Aromatic]'s string, and then that of older releases of RDKit,
// for the few molecules whose / and \ they chose the other way round.
func (w *Writer) AromaticForms(yield func(text []byte)) {
	w.setAromaticKinds()
	w.writeVariants(true, yield)
}

func (w *Writer) writeVariants(lowercase bool, yield func([]byte)) {
	w.olderMayDiffer = false
	if yield(w.write(lowercase)); w.olderMayDiffer {
		w.olderMarks = true
		yield(w.write(lowercase))
		w.olderMarks = false
	}
}

func (w *Writer) write(lowercase bool) []byte {
	w.beginWalk()
	w.text, w.parts = w.text[:0], w.parts[:0]
	for _, start := range w.starts {
		from := len(w.text)
		w.text = w.appendComponent(w.text, start, lowercase)
		w.parts = append(w.parts, w.text[from:])
	}
	if len(w.parts) == 1 {
		return w.text
	}
	slices.SortFunc(w.parts, bytes.Compare)
	w.joined = w.joined[:0]
	for _, part := range w.parts {
		w.joined = append(append(w.joined, part...), '.')
	}
	return w.joined[:len(w.joined)-1]
}
