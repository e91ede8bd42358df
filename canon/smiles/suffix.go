package smiles

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/molsieve/molsieve/canon/graph"
)

// readSuffix takes what a CXSMILES suffix says of stereochemistry, and drops the rest.
// It numbers atoms as they are written, so it runs before hydrogens are folded.
func (r *Reader) readSuffix() error {
	var group graph.StereoGroup
	var inGroup, inWedges, relative, grouped bool
	for field := range bytes.SplitSeq(withoutFreeText(r.suffix), []byte{','}) {
		if field = bytes.TrimSpace(field); len(field) > 0 && field[0]-'0' >= 10 {
			var name []byte
			name, field, _ = bytes.Cut(field, []byte{':'})
			group, inGroup = groupNamed(name)
			inWedges = string(name) == "wU" || string(name) == "wD"
			relative, grouped = relative || string(name) == "r", grouped || inGroup
		}
		if !inGroup && !inWedges {
			continue
		}
		number, _, _ := bytes.Cut(field, []byte{'.'})
		a, err := strconv.Atoi(string(number))
		switch known := err == nil && a < len(r.m.Atoms) && a >= 0; {
		case inWedges:
			if known && r.m.Atoms[a].Parity == graph.NoParity && r.isTrigonal(int32(a)) {
				r.m.OtherStereo = graph.Axial
			}
		case known:
			r.m.SetGroup(int32(a), group)
		case group != 0:
			return r.errorAt(r.suffixAt,
				"a stereo group in the CXSMILES suffix names atom %q, but the atoms are 0 to %d",
				field, len(r.m.Atoms)-1)
		}
	}
	if relative && !grouped && r.seen&hasParity != 0 {
		r.m.OtherStereo = graph.Relative
	}
	return nil
}

// withoutFreeText blanks the atom labels and coordinates, which may hold commas and colons.
func withoutFreeText(suffix []byte) []byte {
	if !bytes.ContainsAny(suffix, "$({") {
		return suffix
	}
	var kept []byte
	for {
		open := bytes.IndexAny(suffix, "$({")
		if open < 0 {
			return append(kept, suffix...)
		}
		kept = append(append(kept, suffix[:open]...), '_')
		closer := "$)}"[bytes.IndexByte([]byte("$({"), suffix[open])]
		_, suffix, _ = bytes.Cut(suffix[open+1:], []byte{closer})
	}
}

// groupNamed reads a, &1 or o1.
func groupNamed(name []byte) (graph.StereoGroup, bool) {
	if len(name) < 2 {
		return 0, string(name) == "a"
	}
	number, err := strconv.Atoi(string(name[1:]))
	if err != nil || number < 0 {
		return 0, false
	}
	if number == 0 || number > graph.MaxStereoGroup { // some programs count from 0
		number = graph.MaxStereoGroup
	}
	switch name[0] {
	case '&':
		return graph.Racemic(number), true
	case 'o':
		return graph.EitherEnantiomer(number), true
	}
	return 0, false
}

func (r *Reader) isTrigonal(a int32) bool {
	return r.atoms[a].aromatic || r.m.Valence(a) > r.m.Degree(a)+int(r.m.Atoms[a].Hydrogens)
}

// AppendExtended is [Writer.Append], with the stereo groups in a CXSMILES suffix if m has any.
// They are numbered in the order in which they appear.
func (w *Writer) AppendExtended(dst []byte, m *graph.Molecule, starts []int32) []byte {
	if dst = w.Append(dst, m, starts); !m.HasGroups() {
		return dst
	}
	var groups []graph.StereoGroup
	for _, s := range w.walk {
		if g := m.Group(s.atom); g != 0 && m.Atoms[s.atom].Parity != graph.NoParity && !slices.Contains(groups, g) {
			groups = append(groups, g)
		}
	}
	dst = append(dst, " |"...)
	var racemic, either int64
	for _, g := range groups {
		if g.IsRacemic() {
			racemic++
			dst = strconv.AppendInt(append(dst, '&'), racemic, 10)
		} else {
			either++
			dst = strconv.AppendInt(append(dst, 'o'), either, 10)
		}
		dst = w.appendMembers(append(dst, ':'), g)
	}
	dst[len(dst)-1] = '|'
	return dst
}

// appendMembers appends the written places of a group's centres, each with a comma.
func (w *Writer) appendMembers(dst []byte, g graph.StereoGroup) []byte {
	place := int64(0)
	for _, s := range w.walk {
		if w.m.Group(s.atom) == g && w.m.Atoms[s.atom].Parity != graph.NoParity {
			dst = append(strconv.AppendInt(dst, place, 10), ',')
		}
		if place++; w.spellsHydrogen(s.atom) {
			place++
		}
	}
	return dst
}
