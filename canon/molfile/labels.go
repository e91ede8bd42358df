package molfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
)

var (
	errPolymer = errors.New("this is a polymer, or a repeating unit of one, and not one molecule; draw " +
		"the monomer instead")
	errLinkNode = errors.New("a link node stands for a range of molecules; draw one of them")
)

// isPolymerGroup reports whether an Sgroup's type says that its atoms repeat an unknown number of times.
func isPolymerGroup(kind string) bool {
	return slices.Contains([]string{"SRU", "MER", "COP", "CRO", "MOD", "GRA", "ANY"}, kind)
}

// groupTable gives each group's SMILES, from the atom that it is joined by, and then its labels,
// as they are written on either side of a drawing. It has no group with a second common meaning or with stereo.
const groupTable = `
C Me CH3 H3C
CC Et C2H5 CH2CH3 H3CH2C
CCC Pr nPr n-Pr
C(C)C iPr i-Pr
CCCC Bu nBu n-Bu
CC(C)C iBu i-Bu
C(C)CC sBu s-Bu
C(C)(C)C tBu t-Bu
C1CC1 cPr
C1CCCCC1 Cy cHex
C1=CC=CC=C1 Ph C6H5
CC1=CC=CC=C1 Bn Bzl CH2Ph
CC1=CC=C(OC)C=C1 PMB
C(C1=CC=CC=C1)(C1=CC=CC=C1)C1=CC=CC=C1 Tr Trt
C(F)(F)F CF3 F3C
C(F)F CHF2 F2HC
C(Cl)(Cl)Cl CCl3 Cl3C
CO CH2OH HOH2C HOCH2
C#N CN
C=O CHO OHC
C(C)=O Ac COCH3 COMe
C(=O)C1=CC=CC=C1 Bz
C(=O)C(C)(C)C Piv
C(=O)O COOH CO2H HOOC HO2C
C(=O)OC CO2Me COOMe MeO2C MeOOC CO2CH3 COOCH3 H3COOC
C(=O)OCC CO2Et COOEt EtO2C EtOOC
C(=O)OC(C)(C)C Boc BOC CO2tBu COOtBu
C(=O)OCC1=CC=CC=C1 Cbz CBZ CO2Bn
C(=O)OCC=C Alloc
C(=O)OCC1C2=CC=CC=C2C2=CC=CC=C12 Fmoc FMOC
C(N)=O CONH2 H2NOC
C(=O)Cl COCl ClOC
COC MOM
COCC[Si](C)(C)C SEM
C1CCCCO1 THP
N NH2 H2N
NC NHMe MeHN MeNH
N(C)C NMe2 Me2N
N(CC)CC NEt2 Et2N
NC(C)=O NHAc AcHN AcNH
NC(=O)OC(C)(C)C NHBoc BocHN BocNH
NC(=O)OCC1=CC=CC=C1 NHCbz CbzHN CbzNH
NC(=O)OCC1C2=CC=CC=C2C2=CC=CC=C12 NHFmoc FmocHN FmocNH
[N+](=O)[O-] NO2 O2N
O OH HO
OC OMe MeO OCH3 H3CO CH3O
OCC OEt EtO OC2H5
OC(C)C OiPr iPrO
OC(C)(C)C OtBu tBuO
OC(F)(F)F OCF3 F3CO
OC(C)=O OAc AcO
OC1=CC=CC=C1 OPh PhO
OCC1=CC=CC=C1 OBn BnO
OC(=O)C1=CC=CC=C1 OBz BzO
OS(C)(=O)=O OMs MsO
OS(=O)(=O)C1=CC=C(C)C=C1 OTs TsO
OS(=O)(=O)C(F)(F)F OTf TfO
O[Si](C)(C)C OTMS TMSO
O[Si](C)(C)C(C)(C)C OTBS TBSO OTBDMS TBDMSO
S SH HS
SC SMe MeS SCH3 H3CS
S(C)(=O)=O Ms SO2Me MeO2S SO2CH3
S(=O)(=O)C1=CC=C(C)C=C1 Ts Tos
S(=O)(=O)C(F)(F)F Tf
S(=O)(=O)O SO3H HO3S
S(N)(=O)=O SO2NH2 H2NO2S
S(=O)(=O)Cl SO2Cl ClO2S
P(=O)(O)O PO3H2 H2O3P
[Si](C)(C)C TMS SiMe3 Me3Si
[Si](C)(C)C(C)(C)C TBS TBDMS
[Si](C(C)C)(C(C)C)C(C)C TIPS
[Si](C1=CC=CC=C1)(C1=CC=CC=C1)C(C)(C)C TBDPS
B(O)O B(OH)2 (HO)2B
B1OC(C)(C)C(C)(C)O1 Bpin BPin
`

var groups = sync.OnceValue(func() map[string]string {
	all := map[string]string{}
	for line := range strings.Lines(groupTable) {
		fields := strings.Fields(line)
		for _, label := range fields[min(1, len(fields)):] {
			all[label] = fields[0]
		}
	}
	return all
})

// smilesOf returns the SMILES that a label stands for, or "".
func smilesOf(label string) string { return groups()[label] }

// expandLabels puts a group's atoms in the place of each label. To ignore one would give another molecule.
func (t *table) expandLabels() error {
	for i := range len(t.atoms) {
		a := &t.atoms[i]
		switch {
		case a.label == "" || a.isNamedByLabel():
		case isVariable(a.label):
			a.Atom = graph.Atom{Element: graph.Wildcard}
		case smilesOf(a.label) == "" || !t.isEndOfSingleBond(int32(i)):
			const text = "molfile atom %d is labelled %.30q, which molsieve cannot expand; draw the " +
				"group's atoms, or expand labels before saving"
			return fmt.Errorf(text, i+1, a.label)
		default:
			if err := t.expand(i); err != nil {
				return err
			}
		}
	}
	return nil
}

// isNamedByLabel reports whether the label only repeats the element, with its hydrogens or a number: NH, H2C, C12, O5'.
func (a *atom) isNamedByLabel() bool {
	symbol := a.Element.String()
	_, isGroup := groups()[a.label]
	if a.Element == graph.Wildcard || isGroup && len(smilesOf(a.label)) > 1 || a.label == "N3" {
		return false // N3 may be an azide
	}
	before, after, found := strings.Cut(a.label, symbol)
	return found && strings.Trim(before, "H23") == "" &&
		strings.Trim(strings.TrimPrefix(after, "H"), "0123456789'") == ""
}

// isVariable reports whether a label stands for any of several groups: R, R1, R', X, Ar.
func isVariable(label string) bool {
	return slices.Contains([]string{"R", "R#", "X", "Y", "Z", "Ar", "*"}, strings.TrimRight(label, "0123456789'"))
}

func (t *table) isEndOfSingleBond(a int32) bool {
	orders := 0
	for _, b := range t.bonds {
		if b.from == a || b.to == a {
			orders += b.kind
		}
	}
	return orders == 1
}

// expand gives the group's atoms the label's position, from which no stereo can be read.
func (t *table) expand(at int) error {
	var group graph.Molecule
	if err := new(smiles.Reader).Read([]byte("*"+smilesOf(t.atoms[at].label)), &group); err != nil {
		return err
	}
	if len(t.atoms)+len(group.Atoms) > maxAtoms {
		return errTooLarge
	}
	places := make([]int32, len(group.Atoms))
	for i := 1; i < len(places); i++ {
		a := atom{Atom: graph.Atom{Element: group.Atoms[i].Element, Charge: group.Atoms[i].Charge},
			position: t.atoms[at].position}
		if i == 1 {
			places[i], t.atoms[at] = int32(at), a
		} else {
			places[i], t.atoms = int32(len(t.atoms)), append(t.atoms, a)
		}
	}
	for _, b := range group.Bonds {
		if b.From != 0 && b.To != 0 {
			t.bonds = append(t.bonds, bond{from: places[b.From], to: places[b.To], kind: int(b.Order)})
		}
	}
	return nil
}
