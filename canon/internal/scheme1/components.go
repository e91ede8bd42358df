package scheme1

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/molsieve/molsieve/canon/internal/edit"
)

// components keys the connected parts of a molecule one by one, and joins their keys.
type components struct {
	parts []part
	text  []byte // holds the parts' keys
	keys  [][]byte

	splitter edit.Splitter
}

// part is a component with its keys.
type part struct {
	smiles, skeleton []byte
	stereo           bool
	role
}

// keyComponents fills the parts from the workspace's molecule; forParent adds skeletons and roles.
func (w *Keyer) keyComponents(forParent bool) (err error) {
	c, whole := &w.components, &w.molecule
	c.parts, c.text = c.parts[:0], c.text[:0]
	c.splitter.Split(whole)
	for i := range whole.Components() {
		m, start := c.splitter.Component(i), len(c.text)
		if c.text, err = w.exact.AppendKey(c.text, m); err != nil {
			return err
		}
		p := part{smiles: c.text[start:], stereo: w.exact.HasStereo()}
		if start = len(c.text); forParent {
			if c.text, err = w.appendSkeleton(c.text, m); err != nil {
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
