package perceive

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/molsieve/molsieve/canon/graph"
)

// electronsText lists each kind of atom that RDKit was seen to take into an aromatic ring, with the
// electrons that it gave. bench/probes.py writes it. An atom that is not listed is never aromatic.
//
//go:embed electrons.tsv
var electronsText string

// What an atom gives to an aromatic ring is 0, 1 or 2 electrons, or one of these.
const (
	notAromatic  = -1
	anyElectrons = 3 // a wildcard gives one or two
)

// The range of the probes. Only a wildcard is aromatic with the most single bonds, and more change nothing.
const (
	maxCharge  = 3
	maxSingles = 4
)

// multipleBond is the double or triple bond of a ring atom.
type multipleBond uint8

const (
	noMultiple multipleBond = iota
	doubleInRing
	tripleInRing
	doubleOutside
	tripleOutside
	severalMultiples
)

var multipleBondNames = []string{"none", "ring=", "ring#", "out=", "out#", "several"}

// elementRows is indexed by charge from the lowest, single bonds and multiple bond. It leads to the
// electrons given, by the element at the other end of a multiple bond outside the ring, or to nil.
type elementRows [2*maxCharge + 1][maxSingles + 1][severalMultiples + 1]*[256]int8

// electronTable is indexed by element.
type electronTable [256]*elementRows

var observedElectrons = sync.OnceValue(func() *electronTable {
	table := new(electronTable)
	var constant [anyElectrons + 1][256]int8 // shared by the rows that hold for every partner
	for electrons := range constant {
		for partner := range constant[electrons] {
			constant[electrons][partner] = int8(electrons)
		}
	}
	for line := range strings.Lines(electronsText) {
		row := strings.Fields(line)
		if row[0] == "#" {
			continue
		}
		element, _ := graph.ElementOf([]byte(row[0])) // * is no symbol, and gives the wildcard
		charge, _ := strconv.Atoi(row[1])
		singles, _ := strconv.Atoi(row[2])
		electrons := slices.Index([]string{"0", "1", "2", "1,2"}, row[4])
		if table[element] == nil {
			table[element] = new(elementRows)
		}
		cell := &table[element][charge+maxCharge][singles][slices.Index(multipleBondNames, row[3])]
		if len(row) == 5 {
			*cell = &constant[electrons]
			continue
		}
		amended := **cell // a row with partners is an exception to the one before it
		for _, symbol := range row[5:] {
			partner, _ := graph.ElementOf([]byte(symbol))
			amended[partner] = int8(electrons)
		}
		*cell = &amended
	}
	return table
})

// electrons returns what ring atom a gives to an aromatic ring.
func (t *electronTable) electrons(m *graph.Molecule, a int32) int8 {
	atom := m.Atoms[a]
	singles, multiple, partner := int(atom.Hydrogens), noMultiple, graph.Wildcard
	for _, n := range m.Neighbors(a) {
		switch bond := &m.Bonds[n.Bond]; {
		case bond.Dative && bond.From == a:
		case bond.Order == 1:
			singles++
		case multiple != noMultiple || bond.Order > 3:
			multiple = severalMultiples
		case bond.InRing:
			multiple = doubleInRing + multipleBond(bond.Order-2)
		default:
			multiple, partner = doubleOutside+multipleBond(bond.Order-2), m.Atoms[n.Atom].Element
		}
	}
	if t[atom.Element] == nil || atom.Charge < -maxCharge || atom.Charge > maxCharge {
		return notAromatic
	}
	if byPartner := t[atom.Element][atom.Charge+maxCharge][min(singles, maxSingles)][multiple]; byPartner != nil {
		return byPartner[partner]
	}
	return notAromatic
}
