package canon

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// components keys the connected parts of a molecule one by one, and joins their keys.
type components struct {
	parts []part
	text  []byte // holds the parts' keys
	keys  [][]byte

	molecule    graph.Molecule // the part at hand
	first, next []int32        // each component's atoms, as a linked list
	index       []int32        // by atom: its index in its part
}

// part is a component with its keys.
type part struct {
	smiles, skeleton []byte
	stereo           bool
	role
}

// keyComponents fills the parts from the workspace's molecule; forParent adds skeletons and roles.
func (w *Workspace) keyComponents(forParent bool) (err error) {
	c, whole := &w.components, &w.molecule
	c.parts, c.text = c.parts[:0], c.text[:0]
	c.link(whole)
	for i := range whole.Components() {
		m, start := c.extract(whole, i), len(c.text)
		if c.text, err = w.exact.appendKey(c.text, m); err != nil {
			return err
		}
		p := part{smiles: c.text[start:], stereo: w.exact.hasStereo()}
		if start = len(c.text); forParent {
			if c.text, err = w.skeleton.appendKey(c.text, m, &w.exact.labeler); err != nil {
				return err
			}
			if p.skeleton = c.text[start:]; whole.Components() > 1 {
				p.role = roleOf(m, p.skeleton)
			}
		}
		c.parts = append(c.parts, p)
	}
	return nil
}

func (c *components) link(m *graph.Molecule) {
	c.first = scratch.Filled(c.first, m.Components(), -1)
	c.next, c.index = scratch.Sized(c.next, len(m.Atoms)), scratch.Sized(c.index, len(m.Atoms))
	for a := int32(len(m.Atoms)) - 1; a >= 0; a-- {
		i := m.Component(a)
		c.next[a], c.first[i] = c.first[i], a
	}
}

// extract returns component i. Its atoms keep their order, which parities and geometries rest on.
func (c *components) extract(whole *graph.Molecule, i int) *graph.Molecule {
	if whole.Components() == 1 {
		return whole
	}
	m := &c.molecule
	m.Reset()
	for a := c.first[i]; a >= 0; a = c.next[a] {
		c.index[a] = int32(len(m.Atoms))
		m.Atoms = append(m.Atoms, whole.Atoms[a])
		for _, n := range whole.Neighbors(a) {
			if n.Atom < a {
				bond := whole.Bonds[n.Bond]
				bond.From, bond.To = c.index[bond.From], c.index[bond.To]
				m.Bonds = append(m.Bonds, bond)
			}
		}
	}
	m.Index()
	return m
}

func (c *components) appendSMILES(dst []byte, distinct bool) []byte {
	return c.join(dst, distinct, func(p *part) []byte { return p.smiles })
}

func (c *components) appendSkeletons(dst []byte) []byte {
	return c.join(dst, true, func(p *part) []byte { return p.skeleton })
}

// join appends the parts' keys with dots between them, the longest first.
func (c *components) join(dst []byte, distinct bool, keyOf func(*part) []byte) []byte {
	c.keys = c.keys[:0]
	for i := range c.parts {
		c.keys = append(c.keys, keyOf(&c.parts[i]))
	}
	slices.SortFunc(c.keys, func(a, b []byte) int { return cmp.Or(len(b)-len(a), bytes.Compare(a, b)) })
	for i, key := range c.keys {
		if i > 0 {
			if distinct && bytes.Equal(key, c.keys[i-1]) {
				continue
			}
			dst = append(dst, '.')
		}
		dst = append(dst, key...)
	}
	return dst
}
