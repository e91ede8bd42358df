package scheme2

import (
	"bytes"
	"slices"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/label"
	"github.com/molsieve/molsieve/canon/internal/scratch"
)

// maxGroups bounds the stereo groups of several centres in one component: every way to invert and to
// number them is tried, which for five is 3,840.
const maxGroups = 5

// racemates is the workspace for molecules with stereo groups.
type racemates struct {
	groups []graph.StereoGroup
	form   graph.Molecule
	hashes []uint64 // by the set of groups inverted
	key    []byte

	centers, doubleBonds []bool // the marks that mean something
}

func renumbered(g graph.StereoGroup, number int) graph.StereoGroup {
	if g.IsRacemic() {
		return graph.Racemic(number)
	}
	return graph.EitherEnantiomer(number)
}

// settleGroups leaves only the groups that say something. A group of one centre is a centre without a
// mark, and a group whose mirror image is the same molecule is as good as absolute.
func (k *Keyer) settleGroups(m *graph.Molecule) {
	if !m.HasGroups() {
		return
	}
	r := &k.racemates
	for again := true; again && k.err == nil; {
		r.eraseLoneCenters(m)
		again = k.eraseMeaningless(m)
	}
	for i, g := range r.groups {
		chiral := false
		for inverted, hash := range r.hashes {
			chiral = chiral || k.err == nil && hash != r.hashes[inverted^1<<i]
		}
		for a := range int32(len(m.Atoms)) {
			if m.Group(a) == g && !chiral {
				m.SetGroup(a, 0)
			}
		}
	}
}

// eraseMeaningless hashes each way to invert the groups, and erases the marks that mean nothing in any.
// It reports whether there were some.
func (k *Keyer) eraseMeaningless(m *graph.Molecule) (erased bool) {
	r := &k.racemates
	if len(r.groups) > maxGroups {
		k.fail(label.ErrBudget)
		return false
	}
	r.hashes = r.hashes[:0]
	r.centers, r.doubleBonds = scratch.Zeroed(r.centers, len(m.Atoms)), scratch.Zeroed(r.doubleBonds, len(m.Bonds))
	k.exact.Groups = false
	for inverted := range 1 << len(r.groups) {
		form := r.draw(m, inverted)
		hash, err := k.exact.Hash(form)
		r.hashes = append(r.hashes, hash)
		k.fail(err)
		for a, atom := range form.Atoms {
			r.centers[a] = r.centers[a] || atom.Parity != graph.NoParity
		}
		for b, bond := range form.Bonds {
			r.doubleBonds[b] = r.doubleBonds[b] || bond.Geometry != graph.NoGeometry
		}
	}
	k.exact.Groups = true
	for a, stays := range r.centers {
		if !stays && m.Atoms[a].Parity != graph.NoParity {
			m.Atoms[a].Parity, erased = graph.NoParity, true
		}
	}
	for b, stays := range r.doubleBonds {
		if !stays {
			m.Bonds[b].Geometry = graph.NoGeometry
		}
	}
	return erased
}

// eraseLoneCenters erases the mark of each group that has just one, and lists the others.
func (r *racemates) eraseLoneCenters(m *graph.Molecule) {
	r.list(m)
	r.groups = slices.DeleteFunc(r.groups, func(g graph.StereoGroup) bool {
		count, last := 0, int32(0)
		for a := range int32(len(m.Atoms)) {
			if m.Group(a) == g {
				count, last = count+1, a
			}
		}
		if count == 1 {
			m.Atoms[last].Parity = graph.NoParity
			m.SetGroup(last, 0)
		}
		return count == 1
	})
}

// list finds the groups, and takes the atoms without a mark out of them.
func (r *racemates) list(m *graph.Molecule) {
	r.groups = r.groups[:0]
	for a := range int32(len(m.Atoms)) {
		if m.Atoms[a].Parity == graph.NoParity {
			m.SetGroup(a, 0)
		} else if g := m.Group(a); g != 0 && !slices.Contains(r.groups, g) {
			r.groups = append(r.groups, g)
		}
	}
}

// draw returns a copy of m with the listed groups numbered in their order, and those in a set inverted.
func (r *racemates) draw(m *graph.Molecule, inverted int) *graph.Molecule {
	form := &r.form
	form.CopyFrom(m)
	for a := range int32(len(m.Atoms)) {
		if i := slices.Index(r.groups, m.Group(a)); i >= 0 {
			form.SetGroup(a, renumbered(m.Group(a), i+1))
			if inverted>>i&1 != 0 {
				form.Atoms[a].Parity = form.Atoms[a].Parity.Inverse()
			}
		}
	}
	return form
}

// eachForm yields every way to draw m's settled groups, and to number them from the one at start on.
func (r *racemates) eachForm(m *graph.Molecule, start int, yield func(*graph.Molecule)) {
	if start == len(r.groups) {
		for inverted := range 1 << len(r.groups) {
			yield(r.draw(m, inverted))
		}
	}
	for i := start; i < len(r.groups); i++ {
		r.groups[start], r.groups[i] = r.groups[i], r.groups[start]
		r.eachForm(m, start+1, yield)
		r.groups[start], r.groups[i] = r.groups[i], r.groups[start]
	}
}

// leastHash returns the hash of m, which for a racemate is the least of its forms'.
func (k *Keyer) leastHash(m *graph.Molecule, hashOf func(*graph.Molecule) (uint64, error)) uint64 {
	if !m.HasGroups() {
		hash, err := hashOf(m)
		k.fail(err)
		return hash
	}
	least := ^uint64(0)
	k.forms(m, func(form *graph.Molecule) {
		hash, err := hashOf(form)
		least = min(least, hash)
		k.fail(err)
	})
	return least
}

// appendKey appends the SMILES of a connected molecule, which for a racemate is the least of its forms'.
func (k *Keyer) appendKey(dst []byte, m *graph.Molecule) []byte {
	if k.settleGroups(m); !m.HasGroups() {
		dst, err := k.exact.AppendKey(dst, m)
		k.fail(err)
		return dst
	}
	r, start := &k.racemates, len(dst)
	k.forms(m, func(form *graph.Molecule) {
		var err error
		if r.key, err = k.exact.AppendKey(r.key[:0], form); len(dst) == start || bytes.Compare(r.key, dst[start:]) < 0 {
			dst = append(dst[:start], r.key...)
		}
		k.fail(err)
	})
	return dst
}

func (k *Keyer) forms(m *graph.Molecule, yield func(*graph.Molecule)) {
	if k.racemates.list(m); k.err == nil {
		k.racemates.eachForm(m, 0, func(form *graph.Molecule) {
			if k.err == nil {
				yield(form)
			}
		})
	}
}
