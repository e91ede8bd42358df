package scheme

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/rdkit"
)

// MaxKekuleForms is how many forms of a structure are probed: those of eight unsymmetric benzene rings.
// Each distinct string adds its chance of a false hit.
const MaxKekuleForms = 256

// Form is how a molbloom filter writes aromatic rings.
type Form uint8

// The forms.
const (
	EitherForm Form = iota
	KekuleForm
	AromaticForm
)

// MolbloomKeys returns the molecule's keys for a filter of a form.
func (m *Molecule) MolbloomKeys(form Form) Keys {
	if form == KekuleForm {
		return m.Keys(MolbloomKekule)
	}
	k := m.Keys(MolbloomAromatic).(*molbloomKeys)
	if either := form == EitherForm; either != k.alsoKekule {
		k.alsoKekule, k.made = either, false
	}
	return k
}

// MolbloomKey returns the two hashes of a text, for molbloom's double hashing.
func MolbloomKey(text []byte) Key {
	key := Key{14695981039346656037, 6281386704453804504}
	for _, c := range text {
		key.Hash = (key.Hash ^ uint64(c)) * 1099511628211
		key.Step = (key.Step ^ uint64(c)) * 245453790232
	}
	return key
}

// molbloomKeys are the hashes of the strings of RDKit's under which molbloom may have stored a molecule.
// molbloom stores no parents, so those at Parent find a listed parent, and not its other salts.
type molbloomKeys struct {
	aromatic, alsoKekule bool

	molecule       *Molecule
	writer         rdkit.Writer
	text           []byte
	keys           []Key // the exact ones, then the parent's
	exact          int   // how many are exact
	made, complete bool
	err            error
}

func (k *molbloomKeys) load(m *Molecule) { k.molecule, k.made = m, false }

func (k *molbloomKeys) Complete() bool { return k.complete }

func (k *molbloomKeys) At(level Level) ([]Key, error) {
	if !k.made {
		k.keys, k.exact, k.made, k.complete = k.keys[:0], 0, true, true
		k.err = k.make()
	}
	switch level {
	case Exact:
		return k.keys[:k.exact], k.err
	case Parent:
		return k.keys[k.exact:], k.err
	}
	return nil, k.err
}

func (k *molbloomKeys) make() error {
	keyer := k.molecule.Keyer(Newest)
	exact, badExact := keyer.Key(canon.Exact)
	parent, badParent := keyer.Key(canon.Parent)
	if err := cmp.Or(badExact, badParent); err != nil {
		return err
	}
	k.writer.Load(k.molecule.Graph)
	k.addForms()
	// molbloom stores whatever text it is given, and another release of RDKit may have written this one.
	if given := k.molecule.SMILES; given != "" && (k.aromatic || !hasAromaticAtom(given)) {
		k.text = append(k.text[:0], given...)
		k.keep(k.text)
	}
	// RDKit keeps a sulfoxide or ylide as it is drawn, and the exact key draws it without charges.
	if cations(k.molecule.Graph) != bytes.Count(exact, []byte("+")) {
		k.add(exact)
	}
	if k.exact = len(k.keys); !bytes.Equal(parent, exact) {
		k.add(parent)
	}
	return nil
}

func cations(m *graph.Molecule) (count int) {
	for _, atom := range m.Atoms {
		if atom.Charge > 0 {
			count++
		}
	}
	return count
}

func (k *molbloomKeys) add(smiles []byte) {
	if k.writer.Read(smiles) != nil {
		k.complete = false
		return
	}
	k.addForms()
}

// hasAromaticAtom spares a Kekulé filter a probe that could only be a false hit.
func hasAromaticAtom(smiles string) bool {
	inBracket := false
	for i := range len(smiles) {
		switch c := smiles[i]; c {
		case '[', ']':
			inBracket = c == '['
		case 'b', 'c', 'n', 'o', 'p', 's':
			if !inBracket || smiles[i-1] == '[' {
				return true
			}
		}
	}
	return false
}

func (k *molbloomKeys) keep(text []byte) {
	if key := MolbloomKey(text); !slices.Contains(k.keys, key) {
		k.keys = append(k.keys, key)
	}
}

func (k *molbloomKeys) addForms() {
	if k.aromatic {
		k.writer.AromaticForms(k.keep)
	}
	if (!k.aromatic || k.alsoKekule) && !k.writer.KekuleForms(MaxKekuleForms, k.keep) {
		k.complete = false
	}
}
