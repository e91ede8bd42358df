// Package molfile reads MDL molfiles, V2000 and V3000.
//
// Stereo comes from wedges, coordinates and V3000's stereo groups; atom parities and the chiral flag
// are ignored, as most toolkits do. Query atoms become wildcards. An abbreviation in an atom's place,
// such as Boc, is expanded or refused, and a polymer is refused.
package molfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/edit"
	"github.com/molsieve/molsieve/canon/internal/valence"
	"github.com/molsieve/molsieve/canon/smiles"
)

// maxAtoms leaves room for the hydrogens of the largest molecule.
const maxAtoms = 5 * graph.MaxHeavyAtoms

// These are the most that a SMILES can give one atom.
const (
	maxHydrogens = 9
	maxCharge    = 15
)

type atom struct {
	graph.Atom
	position vector
	group    graph.StereoGroup
	label    string // an abbreviation that stands in the atom's place, such as Boc
	radical  int    // unpaired electrons
	valence  int    // stated; 0 if not, and -1 for zero
}

type bond struct {
	from, to int32
	kind     int
	drawing  int
}

// The kinds of bond past the orders 1 to 3, and how a bond is drawn, under V2000's numbers.
const (
	aromatic     = 4
	dative       = 9
	hydrogenBond = 10

	wedge   = 1
	crossed = 3
	wavy    = 4
	hash    = 6
)

// table is a connection table as the file states it.
type table struct {
	atoms []atom
	bonds []bond
	lines []string // those not yet read
	line  int      // the last one read, from 1
}

// Read fills m from a molfile or an SD record, as package smiles would from its SMILES.
// An error names the line or the atom, and leaves m unusable.
func Read(text string, m *graph.Molecule) error {
	if err := readAsDrawn(text, m); err != nil {
		return err
	}
	heavy := 0
	for a := range int32(len(m.Atoms)) {
		if err := valence.Settle(m, a); err != nil {
			return fmt.Errorf("molfile atom %d: %w", a+1, err)
		}
		if m.Atoms[a].Element != graph.Hydrogen {
			heavy++
		}
	}
	if heavy > graph.MaxHeavyAtoms {
		return errTooLarge
	}
	new(edit.Cutter).FoldHydrogens(m)
	if slices.ContainsFunc(m.Atoms, func(a graph.Atom) bool { return a.Hydrogens > maxHydrogens }) {
		return errors.New("the molfile has too many hydrogens on one atom")
	}
	return nil
}

// SMILES returns a SMILES for a molfile or an SD record. It is not canonical, and its valences
// are not yet checked. An error names the line within the text.
func SMILES(text string) (string, error) {
	var m graph.Molecule
	if err := readAsDrawn(text, &m); err != nil {
		return "", err
	}
	return string(new(smiles.Writer).AppendExtended(nil, &m, nil)), nil
}

// readAsDrawn fills m with the file's own atoms, in its order.
func readAsDrawn(text string, m *graph.Molecule) error {
	t := table{lines: strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")}
	if err := t.read(); err != nil {
		return fmt.Errorf("molfile line %d: %w", t.line, err)
	}
	if len(t.atoms) == 0 {
		return ErrNoAtoms
	}
	if err := t.expandLabels(); err != nil {
		return err
	}
	if err := t.fill(m); err != nil {
		return err
	}
	t.setParities(m)
	t.setGeometries(m)
	t.noteOtherStereo(m)
	return nil
}

// ErrNoAtoms is the error for an empty molfile, which databases write where they have no structure.
var ErrNoAtoms = errors.New("the molfile has no atoms")

var errTooLarge = errors.New("more than the limit of 2,000 heavy atoms")

var errCutOff = errors.New("the record ends early; is it cut off?")

func (t *table) next() (string, error) {
	if len(t.lines) == 0 {
		return "", errCutOff
	}
	line := t.lines[0]
	t.lines, t.line = t.lines[1:], t.line+1
	return line, nil
}

// read finds the counts line. It should be the fourth, but blank header lines get lost and added.
func (t *table) read() error {
	const usual, furthest = 3, 12
	head := t.lines[:min(furthest, len(t.lines))]
	counts := slices.IndexFunc(head, isAtomLine) - 1 // in an old file, which has no version
	if counts < 0 {
		counts = min(usual, len(t.lines))
	}
	for i, line := range head {
		line = strings.ToUpper(strings.TrimSpace(line))
		if len(line) > 10 && (strings.HasSuffix(line, "V2000") || strings.HasSuffix(line, "V3000")) {
			counts = i
		}
	}
	t.lines, t.line = t.lines[counts:], counts
	line, err := t.next()
	if err != nil {
		return err
	}
	if strings.Contains(strings.ToUpper(line), "V3000") {
		return t.readV3000()
	}
	return t.readV2000(line)
}

// addAtom adds an atom by its symbol, in any letter case.
func (t *table) addAtom(symbol string, position vector) (*atom, error) {
	a := atom{position: position}
	if len(t.atoms) == maxAtoms {
		return nil, errTooLarge
	}
	if symbol == "" {
		return nil, errors.New("the atom has no element")
	}
	var known bool
	switch a.Element, known = graph.ElementOf([]byte(strings.ToUpper(symbol[:1]) + strings.ToLower(symbol[1:]))); {
	case known:
	case symbol == "D":
		a.Element, a.Isotope = graph.Hydrogen, 2
	case symbol == "T":
		a.Element, a.Isotope = graph.Hydrogen, 3
	case smilesOf(symbol) != "":
		a.label = symbol
	case !strings.ContainsAny(symbol[:1], "RAQXLM*["):
		return nil, fmt.Errorf("%q is not an element", symbol)
	}
	t.atoms = append(t.atoms, a)
	return &t.atoms[len(t.atoms)-1], nil
}

// addBond joins two atoms, numbered from 1.
func (t *table) addBond(from, to, kind, drawing int) error {
	switch {
	case min(from, to) < 1 || max(from, to) > len(t.atoms) || from == to:
		return fmt.Errorf("a bond cannot join atoms %d and %d of %d", from, to, len(t.atoms))
	case kind == hydrogenBond:
		return nil
	case (kind < 1 || kind > aromatic) && kind != dative:
		return fmt.Errorf("bond type %d belongs to a search pattern, not to a molecule", kind)
	case len(t.bonds) == 2*maxAtoms:
		return errors.New("more bonds than a molecule within the limit of 2,000 heavy atoms has")
	}
	t.bonds = append(t.bonds, bond{int32(from - 1), int32(to - 1), kind, drawing})
	return nil
}

// set applies a property that both versions have.
func (a *atom) set(property string, value int) error {
	switch {
	case property == "CHG" && value >= -maxCharge && value <= maxCharge:
		a.Charge = int8(value)
	case (property == "ISO" || property == "MASS") && value >= 0 && value < 1000:
		a.Isotope = uint16(value)
	case property == "RAD" && value >= 0 && value <= 3:
		a.radical = [...]int{0, 2, 1, 2}[value] // singlet, doublet, triplet
	case property == "VAL" && value >= -1 && value <= 14:
		a.valence = value
	default:
		return fmt.Errorf("%s cannot be %d", property, value)
	}
	return nil
}

// IsMolfile reports whether a text is meant as a molfile. It goes by the lines alone, so that a broken
// one gets a molfile's error.
func IsMolfile(text string) bool {
	return strings.Contains(text, "M  END") ||
		strings.Count(text, "\n") >= 3 && (strings.Contains(text, "V2000") || strings.Contains(text, "V3000"))
}
