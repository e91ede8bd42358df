package depict

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/depict/internal/layout"
)

// molfileBond is a bond's length in a molfile, in ångströms.
const molfileBond = 1.5

// Field is a data item of an SD record.
type Field struct {
	Name, Value string
}

// AppendMolfile appends the molecule with its coordinates and wedges, up to the line "M  END".
// The hydrogens that the drawing shows are atoms in it. It is V2000, unless that cannot hold the
// molecule: V3000 is for more than 999 atoms or bonds, stereo groups and dative bonds.
func (d *Drawing) AppendMolfile(dst []byte, title string) []byte {
	const mostInTitle = 80
	line := []rune(oneLine(title))
	dst = fmt.Appendf(dst, "%s\n  molsieve          2D\n\n", inert(string(line[:min(len(line), mostInTitle)])))
	low, high := layout.Bounds(d.at)
	tooWide := max(real(high-low), imag(high-low))*molfileBond > 9999
	if max(len(d.m.Atoms), len(d.m.Bonds)) > 999 || tooWide || d.m.HasGroups() ||
		slices.ContainsFunc(d.m.Bonds, func(b graph.Bond) bool { return b.Dative }) {
		dst = d.appendV3000(dst)
	} else {
		dst = d.appendV2000(dst)
	}
	return append(dst, "M  END\n"...)
}

// AppendSD appends a record of an SD file.
func (d *Drawing) AppendSD(dst []byte, title string, fields ...Field) []byte {
	dst = d.AppendMolfile(dst, title)
	for _, field := range fields {
		dst = field.Append(dst)
	}
	return append(dst, "$$$$\n"...)
}

// Append appends the field as an SD record has it. The format cannot hold a blank line within a value, so
// those are left out; a line that would read as part of the format gets a space before it.
func (f Field) Append(dst []byte) []byte {
	name := strings.ReplaceAll(strings.ReplaceAll(oneLine(f.Name), "<", "("), ">", ")")
	dst = append(append(append(dst, "> <"...), name...), ">\n"...)
	for line := range strings.FieldsFuncSeq(f.Value, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if strings.TrimSpace(line) != "" {
			dst = append(append(dst, inert(line)...), '\n')
		}
	}
	return append(dst, '\n')
}

func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func inert(line string) string {
	if strings.HasPrefix(line, "$$$$") || strings.HasPrefix(line, "M  END") {
		return " " + line
	}
	return line
}

// chiralFlag is 1 if the molecule has a centre whose configuration is absolute.
func (d *Drawing) chiralFlag() int {
	for a, atom := range d.m.Atoms {
		if atom.Parity != graph.NoParity && d.m.Group(int32(a)) == 0 {
			return 1
		}
	}
	return 0
}

// valenceOf returns the valence that an atom must state for a reader to find its hydrogens: 0 if
// there is no need, and -1 for none. Readers agree only on the lowest valences of common elements.
func (d *Drawing) valenceOf(a int32) int {
	atom, orders := d.m.Atoms[a], d.bondOrders(a)
	valence := orders + int(atom.Hydrogens)
	lowest, _, hasRule := atom.Element.Valences(atom.Charge)
	switch {
	case atom.Element == graph.Wildcard || valence > 14:
		return 0
	case hasRule && d.radicalOf(a) != 0:
		return 0
	case hasRule && d.unpaired(a) == 0 && (atom.Hydrogens == 0 || valence == lowest && atom.Element <= graph.Chlorine):
		return 0
	case valence == 0:
		return -1
	}
	return valence
}

// radicalOf returns the molfile's code for an atom's unpaired electrons: 2 for a doublet, 3 for a triplet.
func (d *Drawing) radicalOf(a int32) int {
	if unpaired := d.unpaired(a); unpaired <= 2 && d.m.Atoms[a].Element <= graph.Fluorine {
		return [...]int{0, 2, 3}[unpaired]
	}
	return 0
}

func (d *Drawing) appendV2000(dst []byte) []byte {
	dst = fmt.Appendf(dst, "%3d%3d  0  0%3d  0  0  0  0  0999 V2000\n", len(d.m.Atoms), len(d.m.Bonds), d.chiralFlag())
	for a, atom := range d.m.Atoms {
		valence := d.valenceOf(int32(a))
		if valence < 0 {
			valence = 15
		}
		dst = fmt.Appendf(dst, "%10.4f%10.4f    0.0000 %-3s 0  0  0  0  0%3d  0  0  0  0  0  0\n",
			real(d.at[a])*molfileBond, imag(d.at[a])*molfileBond, atom.Element, valence)
	}
	for i, bond := range d.m.Bonds {
		from, to := d.ends(i)
		style := [...]int{wedge: 1, hash: 6, unstated: 3, crossed: 3}[d.styles[i].kind]
		dst = fmt.Appendf(dst, "%3d%3d%3d%3d\n", from+1, to+1, bond.Order, style)
	}
	for a, atom := range d.m.Atoms {
		for i, value := range [...]int{int(atom.Charge), int(atom.Isotope), d.radicalOf(int32(a))} {
			if value != 0 {
				dst = fmt.Appendf(dst, "M  %s  1%4d%4d\n", [...]string{"CHG", "ISO", "RAD"}[i], a+1, value)
			}
		}
	}
	return dst
}

func (d *Drawing) appendV3000(dst []byte) []byte {
	dst = append(dst, "  0  0  0  0  0  0  0  0  0  0999 V3000\nM  V30 BEGIN CTAB\n"...)
	dst = fmt.Appendf(dst, "M  V30 COUNTS %d %d 0 0 %d\nM  V30 BEGIN ATOM\n", len(d.m.Atoms), len(d.m.Bonds),
		d.chiralFlag())
	for a, atom := range d.m.Atoms {
		dst = fmt.Appendf(dst, "M  V30 %d %s %.4f %.4f 0 0", a+1, atom.Element,
			real(d.at[a])*molfileBond, imag(d.at[a])*molfileBond)
		for i, value := range [...]int{int(atom.Charge), int(atom.Isotope), d.radicalOf(int32(a)),
			d.valenceOf(int32(a))} {
			if value != 0 {
				dst = fmt.Appendf(dst, " %s=%d", [...]string{"CHG", "MASS", "RAD", "VAL"}[i], value)
			}
		}
		dst = append(dst, '\n')
	}
	dst = append(dst, "M  V30 END ATOM\n"...)
	if len(d.m.Bonds) > 0 {
		dst = append(dst, "M  V30 BEGIN BOND\n"...)
		for i, bond := range d.m.Bonds {
			from, to := d.ends(i)
			if bond.Dative {
				bond.Order = 9
			}
			style := [...]string{wedge: " CFG=1", hash: " CFG=3", unstated: " CFG=2",
				crossed: " CFG=2"}[d.styles[i].kind]
			dst = fmt.Appendf(dst, "M  V30 %d %d %d %d%s\n", i+1, bond.Order, from+1, to+1, style)
		}
		dst = append(dst, "M  V30 END BOND\n"...)
	}
	if d.m.HasGroups() {
		dst = d.appendGroups(dst)
	}
	return append(dst, "M  V30 END CTAB\n"...)
}

func (d *Drawing) appendGroups(dst []byte) []byte {
	const longestLine = 70 // the format's 80, less the prefix and the dash that continues a line
	members := map[graph.StereoGroup][]int{}
	for a, atom := range d.m.Atoms {
		if group := d.m.Group(int32(a)); atom.Parity != graph.NoParity {
			members[group] = append(members[group], a+1)
		}
	}
	dst = append(dst, "M  V30 BEGIN COLLECTION\n"...)
	for _, group := range slices.Sorted(maps.Keys(members)) {
		name := "ABS"
		if group.IsRacemic() {
			name = fmt.Sprint("RAC", group.Number())
		} else if group != 0 {
			name = fmt.Sprint("REL", group.Number())
		}
		atoms := strings.Trim(fmt.Sprint(members[group]), "[]")
		line := fmt.Sprintf("MDLV30/STE%s ATOMS=(%d %s)", name, len(members[group]), atoms)
		for len(line) > longestLine {
			end := strings.LastIndexByte(line[:longestLine], ' ') + 1
			dst, line = fmt.Appendf(dst, "M  V30 %s-\n", line[:end]), line[end:]
		}
		dst = fmt.Appendf(dst, "M  V30 %s\n", line)
	}
	return append(dst, "M  V30 END COLLECTION\n"...)
}
