package probe

import (
	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/similar"
)

// AppendParentFingerprint appends the fingerprint of a molecule's parent, which its salts and protonation
// states share. Stored indexes rest on it, so it stays with the parent of key scheme 2.
func AppendParentFingerprint(dst similar.Fingerprint, f *similar.Fingerprinter, m *scheme.Molecule,
) (similar.Fingerprint, error) {
	hashes, err := m.Hashes(scheme.Two, false)
	if err != nil {
		return dst, err
	} else if hashes.Parent == 0 {
		return f.AppendMolecule(dst, m.Graph), nil
	}
	parent, err := m.Keyer(scheme.Two).Key(canon.Parent)
	if err != nil {
		return dst, err
	}
	return f.Append(dst, parent)
}
