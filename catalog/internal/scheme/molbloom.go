package catalog

import (
	"bytes"
	"strings"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/rdkit"
)

// maxKekuleForms is how many forms of a structure are probed: those of eight unsymmetric benzene rings.
// Each distinct string adds its chance of a false hit.
const maxKekuleForms = 256

// molbloomKey is the two hashes of an RDKit SMILES, for molbloom's double hashing.
type molbloomKey struct{ first, step uint64 }

func hashForMolbloom(text []byte) molbloomKey {
	key := molbloomKey{14695981039346656037, 6281386704453804504}
	for _, c := range text {
		key.first = (key.first ^ uint64(c)) * 1099511628211
		key.step = (key.step ^ uint64(c)) * 245453790232
	}
	return key
}

type molbloomProbe struct {
	molbloomKey
	match Match
}

// molbloomQuery holds the strings under which molbloom may have stored a query.
type molbloomQuery struct {
	writer          rdkit.Writer
	probes          []molbloomProbe // the finest first
	aromatic, ready bool
	complete        bool
	asRead          graph.Molecule // empty for the first query, which was read before there was a need
}

// reset prepares for the next query, which w is about to read.
func (m *molbloomQuery) reset(w *canon.Workspace) { m.ready, w.AsRead = false, &m.asRead }

func (m *molbloomQuery) keysOf(q *Query, aromatic bool) []molbloomProbe {
	if m.ready && m.aromatic == aromatic {
		return m.probes
	}
	m.probes, m.aromatic, m.ready, m.complete = m.probes[:0], aromatic, true, true
	if len(m.asRead.Atoms) == 0 {
		m.add([]byte(q.smiles), Exact)
	} else {
		m.writer.Load(&m.asRead)
		m.addForms(Exact)
	}
	// RDKit keeps a sulfoxide or ylide as it is drawn, and the exact key draws it without charges.
	if strings.Count(q.smiles, "+") != bytes.Count(q.keys.Exact, []byte("+")) {
		m.add(q.keys.Exact, Exact)
	}
	if !bytes.Equal(q.keys.Parent, q.keys.Exact) {
		m.add(q.keys.Parent, Parent)
	}
	return m.probes
}

func (m *molbloomQuery) add(smiles []byte, match Match) {
	if m.writer.Read(smiles) != nil {
		m.complete = false
		return
	}
	m.addForms(match)
}

func (m *molbloomQuery) addForms(match Match) {
	keep := func(text []byte) {
		key := hashForMolbloom(text)
		for _, known := range m.probes {
			if known.molbloomKey == key {
				return
			}
		}
		m.probes = append(m.probes, molbloomProbe{key, match})
	}
	if m.aromatic {
		m.writer.AromaticForms(keep)
	} else if !m.writer.KekuleForms(maxKekuleForms, keep) {
		m.complete = false
	}
}
