package scheme2

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
)

// joiner puts the keys of several parts together.
type joiner struct {
	text []byte
	keys [][]byte

	reader      smiles.Reader
	writer      smiles.Writer
	part, whole graph.Molecule
}

func (k *Keyer) appendSMILES(dst []byte, parts []*part) []byte {
	return k.join(dst, parts, k.appendKey)
}

func (k *Keyer) appendSkeletons(dst []byte, parts []*part) []byte {
	return k.join(dst, parts, func(dst []byte, m *graph.Molecule) []byte {
		dst, err := k.tautomers.AppendKey(dst, &k.exact.Labeler, k.colorSkeleton(m))
		k.fail(err)
		return dst
	})
}

// join appends the parts' keys with dots between them, the longest first.
func (k *Keyer) join(dst []byte, parts []*part, appendKey func([]byte, *graph.Molecule) []byte) []byte {
	if len(parts) == 1 {
		return appendKey(dst, &parts[0].Molecule)
	}
	j := &k.joiner
	j.text, j.keys = j.text[:0], j.keys[:0]
	for _, p := range parts {
		start := len(j.text)
		j.text = appendKey(j.text, &p.Molecule)
		j.keys = append(j.keys, j.text[start:])
	}
	slices.SortFunc(j.keys, func(a, b []byte) int { return cmp.Or(len(b)-len(a), bytes.Compare(a, b)) })
	if bytes.IndexByte(j.text, '|') >= 0 {
		return k.joinRacemates(dst)
	}
	for i, key := range j.keys {
		if i > 0 {
			dst = append(dst, '.')
		}
		dst = append(dst, key...)
	}
	return dst
}

// joinRacemates writes the parts anew as one molecule, since a SMILES has one suffix for all.
func (k *Keyer) joinRacemates(dst []byte) []byte {
	j := &k.joiner
	j.whole.Reset()
	for i, key := range j.keys {
		if k.fail(j.reader.Read(key, &j.part)); k.err != nil {
			return dst
		}
		first := int32(len(j.whole.Atoms))
		j.whole.Atoms = append(j.whole.Atoms, j.part.Atoms...)
		for a := range int32(len(j.part.Atoms)) {
			if g := j.part.Group(a); g != 0 {
				j.whole.SetGroup(first+a, renumbered(g, i*maxGroups+g.Number()))
			}
		}
		for _, bond := range j.part.Bonds {
			bond.From, bond.To = bond.From+first, bond.To+first
			j.whole.Bonds = append(j.whole.Bonds, bond)
		}
	}
	j.whole.Index()
	return j.writer.AppendExtended(dst, &j.whole, nil)
}
