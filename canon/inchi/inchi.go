// Package inchi reads standard InChI.
//
// An InChI lists atoms, connections and hydrogens, but no bond orders, and charges only as
// totals. The reader finds both by matching. Tautomers and protonation states share an InChI,
// so it returns the one that a chemist would draw: an amide, not an imidic acid.
//
// What a graph cannot hold, or the InChI leaves open, is refused: non-standard layers, the
// stereochemistry of allenes and cumulenes, radicals other than those of nitrogen oxides, covalent
// bonds to a metal (InChI cuts them), a label on only some exchangeable hydrogens, and a delocalised
// charge for which no drawing explains the layers.
package inchi

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/rings"
	"github.com/molsieve/molsieve/canon/internal/valence"
)

// maxLength bounds the characters in one InChI, so that oversize input is refused unread.
const maxLength = 50_000

// Read fills m from a standard InChI, which starts with "InChI=1S/". Isotopes of hydrogen become
// atoms, and other hydrogens counts. An error names its cause, and leaves m unusable.
// Read is safe for concurrent use.
func Read(text []byte, m *graph.Molecule) error {
	if err := read(text, m); err != nil {
		return fmt.Errorf("cannot read this InChI: %w", err)
	}
	return nil
}

func read(text []byte, m *graph.Molecule) error {
	if len(text) > maxLength {
		return errors.New("it has more than the limit of 50,000 characters")
	}
	id, err := parse(string(bytes.TrimSpace(text)))
	if err != nil {
		return err
	}
	work := budget(maxWork)
	id.protonateGroups()
	for _, c := range id.components {
		if err := c.findBonds(&work); err != nil {
			if errors.Is(err, errNoBonds) {
				return id.explain(err)
			}
			return err
		}
		c.merged = c.hasMergedGroup()
		if err := c.keepChargeFromProtons(&work); err != nil {
			return err
		}
	}
	if err := id.checkLoneAtoms(); err != nil {
		return id.explain(err)
	}
	if err := id.placeProtons(&work); err != nil {
		return err
	}
	if err := id.labelExchangeable(); err != nil {
		return err
	}
	m.Reset()
	for _, c := range id.components {
		if err := c.checkCharges(); err != nil {
			return err
		}
		c.addHydrogenIsotopes()
		if err := c.setStereo(); err != nil {
			return err
		}
		c.appendTo(m)
	}
	m.Index()
	for a := range int32(len(m.Atoms)) { // charges and protons that are each possible may not be so together
		if valence.Settle(m, a) != nil {
			return errNoBonds
		}
	}
	return nil
}

// identifier is what an InChI states.
type identifier struct {
	components   []*component
	protons      int    // added to the components, or taken from them if negative
	exchangeable labels // isotopes among the hydrogens on heteroatoms
}

// component is one connected part. Its atoms stand in the InChI's order.
type component struct {
	graph.Molecule
	formulaHydrogens int
	charge           int
	groups           []mobileGroup
	mobile           []bool   // by atom: it is in a group
	labels           []labels // by atom
	doubleBonds      []stereoBond
	centres          []stereoCentre
	inverted         bool // the centres describe the mirror image

	small        rings.Small
	merged       bool // a mobile group joins atoms that no tautomerism does
	protonated   bool // it has a proton of /p
	avoidIminium bool // its positive charge belongs on oxygen or sulfur, if it can be there
}

// mobileGroup is a set of atoms that share some hydrogens and negative charges.
type mobileGroup struct {
	atoms              []int32
	hydrogens, charges int
	protons            int // of /p, each in place of one of the charges
}

func (c *component) appendTo(m *graph.Molecule) {
	offset := int32(len(m.Atoms))
	m.Atoms = append(m.Atoms, c.Atoms...)
	for _, bond := range c.Bonds {
		bond.From, bond.To = bond.From+offset, bond.To+offset
		m.Bonds = append(m.Bonds, bond)
	}
}

func (c *component) isLoneAtom() bool { return len(c.Atoms) == 1 && c.formulaHydrogens == 0 }

// checkLoneAtoms refuses the bare atoms that cutting the bonds of a metal leaves behind, as the
// oxygens of permanganate. InChI also cuts those of some metalloids, such as antimony.
func (id *identifier) checkLoneAtoms() error {
	const nobleGas = 8
	for _, c := range id.components {
		atom := c.Atoms[0]
		if len(id.components) == 1 || !c.isLoneAtom() || atom.Element.IsMetal() && atom.Charge >= 0 {
			continue
		}
		if bonds, _, ok := atom.Element.Valences(atom.Charge); atom.Element.OuterElectrons() != nobleGas &&
			(!ok || bonds > 0 || atom.Charge > 1) {
			return fmt.Errorf("it leaves out the bonds of a lone %s atom; give a SMILES", atom.Element)
		}
	}
	return nil
}

// explain names the likely cause of open valences where there is a metal.
func (id *identifier) explain(err error) error {
	const antimony = 51
	for _, c := range id.components {
		if e := c.Atoms[0].Element; e.IsMetal() || e == antimony {
			return fmt.Errorf("standard InChI leaves out the bonds to a metal, here %s; give a SMILES", e)
		}
	}
	return err
}
