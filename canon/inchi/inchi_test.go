package inchi_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/inchi"
	"github.com/molsieve/molsieve/canon/smiles"
)

const prefix = "InChI=1S/"

// molecules returns pairs of a SMILES and its InChI.
func molecules(t testing.TB) (pairs [][2]string) {
	text, err := os.ReadFile("testdata/molecules.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		pairs = append(pairs, [2]string(strings.Fields(line)))
	}
	return pairs
}

func toSMILES(text string) (string, error) {
	var m graph.Molecule
	if err := inchi.Read([]byte(text), &m); err != nil {
		return "", err
	}
	return string(new(smiles.Writer).Append(nil, &m, nil)), nil
}

func TestMoleculesComeBackAsDrawn(t *testing.T) {
	for _, pair := range molecules(t) {
		want, err := canon.KeysOf(pair[0])
		if err != nil {
			t.Fatal(err)
		}
		text, err := toSMILES(pair[1])
		if got, _ := canon.KeysOf(text); err != nil || got.Exact != want.Exact {
			t.Errorf("%s gives %s, %v; want %s", pair[1], text, err, pair[0])
		}
	}
}

// These share their InChI with a resonance form, tautomer or protomer, which is as good an answer.
func TestOtherDrawingsKeepTheSkeleton(t *testing.T) {
	for drawn, layers := range map[string]string{
		"CN(C)c1nc(N(C)C)[s+]s1":         "C6H12N3S2/c1-8(2)5-7-6(9(3)4)11-10-5/h1-4H3/q+1",
		"C[N+](C)=CC=CNCC(=O)[O-].O":     "C7H12N2O2.H2O/c1-9(2)5-3-4-8-6-7(10)11;/h3-5H,6H2,1-2H3,(H,10,11);1H2",
		"Oc1ccc(cc1)C=CC=[N+](C)C.[Cl-]": "C11H13NO.ClH/c1-12(2)9-3-4-10-5-7-11(13)8-6-10;/h3-9H,1-2H3;1H",
		"O=c1[nH]cccc1[S+](C)C":          "C7H9NOS/c1-10(2)6-4-3-5-8-7(6)9/h3-5H,1-2H3/p+1",
	} {
		want, _ := canon.KeysOf(drawn)
		text, err := toSMILES(prefix + layers)
		if got, _ := canon.KeysOf(text); err != nil || got.Skeleton != want.Skeleton {
			t.Errorf("%s gives %s, %v; want a form of %s", layers, text, err, drawn)
		}
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	const butanol = prefix + "C4H10O/c1-3-4(2)5/h4-5H,3H2,1-2H3"
	for _, c := range [][2]string{
		{"InChI=1/CH4/h1H4", "only standard InChI"},
		{"InChI=1/C2H4O2/c1-2(3)4/h1H3,(H,3,4)/f/h3H", "fixed hydrogens"},
		{prefix + "CH3.Li/h1H3;/rCH3Li/c1-2/h1H3", "reconnected metals"},
		{butanol + "/t4-/s2", "relative stereochemistry"},
		{butanol + "/t4-/s3", "racemic stereochemistry"},
		{butanol + "/t4-/m0", "/m and /s must come together"},
		{butanol + "/t4-,4+", "repeated or out of order"},
		{butanol + "/t3-/m0/s1", "atom 3 is listed as a stereocentre"},
		{butanol + "/t4-/m/s1", "nothing is listed"},
		{butanol + "/b4-3+", "no bond orders"},
		{butanol + "/x1", `"/x" is unknown`},
		{butanol + "/c1-2", `"/c" is unknown, repeated`},
		{butanol + "/", "a layer is empty"},
		{butanol + " butanol", `at " butanol"`},
		{butanol + "/p-1", "no atom can take or give"},
		{butanol + "/i1D4", "more isotopes of hydrogen than hydrogens"},
		{butanol + "/i1-9", "no isotope of mass 3"},
		{butanol + "/i/hD2", "more exchangeable hydrogens"},
		{prefix, "expected an element"},
		{prefix + "Xx", "expected an element"},
		{prefix + "C2H6O", "does not join all the atoms"},
		{prefix + "C2H6O/c1-2-3/h3H,2H2", "has 6 hydrogens, but the hydrogen layer (/h) places 3"},
		{prefix + "C2H6O/c1-2-4", "atom 4 is past the 3"},
		{prefix + "C2H6O/c1-2(3", "never closed"},
		{prefix + "C2H6O/c1-2-1", "the bond 2-1 is repeated"},
		{prefix + "CH4/h1H2,1H2", "listed twice"},
		{prefix + "CH4/h1H4;1H", "more components"},
		{prefix + "CH4.H2O/h1H4", "fewer components"},
		{prefix + "C2H5/c1-2/h1H2,2H3", "or a radical"},
		{prefix + "C3H6/c1-3-2/h3H,1H2,2H3/b3-1+", "listed as cis or trans"},
		{prefix + "C5H8/c1-3-5-4-2/h3-4H,1-2H3/t5-/m0/s1", "allene"},
		{prefix + "C6H8/c1-3-5-6-4-2/h3-4H,1-2H3/b4-3+", "cumulene"},
		{prefix + "B/b1-1+", "not bonded"},
		{prefix + "I4H12B/c1-5(2,3)4/h1-4H3/q+1/p-1", "no bond orders"},
		{prefix + "4CH3.Sn/h4*1H3;", "bonds to a metal, here Sn"},
		{prefix + "C4H6NO4.ClH.Hg/c1-9-4(6)2-3-5(7)8;;/h2H,3H2,1H3;1H;/q;;+1/p-1", "bonds to a metal, here Hg"},
		{prefix + "C4H6NO4/c1-9-4(6)2-3-5(7)8/h2H,3H2,1H3", "or a radical"},
		{prefix + "2O.Ti", "bonds to a metal, here Ti"},
		{prefix + "3ClH.Sb/h3*1H;/q;;;+3/p-3", "bonds to a metal, here Sb"},
		{prefix + "CH3Li/c1-2/h1H3", "no bonds to a metal"},
		{prefix + "Fe/q+200", "charge of +200"},
		{prefix + "C2H5NO2/c3-1-2(4)5/h1,3H2,(H,4,5)/i/hD", "which exchangeable hydrogens"},
		{prefix + "C4H6O4/c5-3(6)1-2-4(7)8/h1-2H2,(H2,5,6,7,8)", "delocalised charge"},
		{prefix + "CH3O/c1-2/h1H3/q-1/p+1", "delocalised charge"},
		{prefix + "C2H5NO/c1-2(3)4/h1H3,(H2,3,4)/p-1", "delocalised charge"},
		{prefix + "C3H7O/c1-3-4-2/h3H,1-2H3/q+1", "delocalised charge"},
		{prefix + "C4H8N/c1-3-5-4-2/h3-4H,1-2H3/q+1", "delocalised charge"},
		{prefix + "C3H6N/c1-3-4-2/h3H,2H2,1H3/q+1", "delocalised charge"},
		{prefix + "C2001H4004", "limit of 2,000 heavy atoms"},
		{prefix + "2001H2O", "limit of 2,000 heavy atoms"},
		{prefix + strings.Repeat("C", 50_000), "limit of 50,000 characters"},
		{polyyne(2000) + "/q+9000", "limit of work"},
	} {
		if text, err := toSMILES(c[0]); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.80s gives %q, %v; want an error with %q", c[0], text, err, c[1])
		}
	}
}

func polyyne(carbons int) string {
	var chain strings.Builder
	for a := 2; a <= carbons; a++ {
		fmt.Fprintf(&chain, "-%d", a)
	}
	return fmt.Sprintf("%sC%dH2/c1%s/h1,%dH", prefix, carbons, chain.String(), carbons)
}

func TestTheLargestMoleculeIsWithinTheWork(t *testing.T) {
	text, err := toSMILES(polyyne(graph.MaxHeavyAtoms))
	if want := strings.Repeat("C#C", graph.MaxHeavyAtoms/2); err != nil || text != want {
		t.Errorf("got %.40s, %v", text, err)
	}
}

// FuzzRead checks that whatever is accepted is a molecule: its SMILES is read back with the same atoms.
func FuzzRead(f *testing.F) {
	for _, pair := range molecules(f) {
		f.Add(strings.TrimPrefix(pair[1], prefix))
	}
	f.Fuzz(func(t *testing.T, layers string) {
		var m, again graph.Molecule
		if inchi.Read([]byte(prefix+layers), &m) != nil {
			return
		}
		text := new(smiles.Writer).Append(nil, &m, nil)
		if err := new(smiles.Reader).Read(text, &again); err != nil {
			t.Fatalf("%s gives %s: %v", layers, text, err)
		}
		if got, want := totals(&again), totals(&m); got != want {
			t.Errorf("%s gives %s, with the totals %v, not %v", layers, text, got, want)
		}
	})
}

// totals adds up the atoms, the protons and the charges.
func totals(m *graph.Molecule) (sum [3]int) {
	for _, atom := range m.Atoms {
		sum[0] += 1 + int(atom.Hydrogens)
		sum[1] += int(atom.Element) + int(atom.Hydrogens)
		sum[2] += int(atom.Charge)
	}
	return sum
}
