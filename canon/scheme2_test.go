package canon_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/internal/respell"
	"github.com/molsieve/molsieve/canon/smiles"
)

func (k allKeys) goldenRow(input string) string {
	return fmt.Sprintf("%s\t%s\t%s\t%s\t%x\t%x\t%x\t%x\t%t", input, k.Exact, k.Parent, k.Skeleton,
		k.exactHash, k.parentHash, k.isomerHash, k.skeletonHash, k.Stereo)
}

// Stored catalogs hold these hashes. If this fails, the change needs a new scheme: never edit the file.
func TestScheme2NeverChanges(t *testing.T) {
	rows := readGzipLines(t, "testdata/scheme2.tsv.gz")
	if len(rows) < 4000 {
		t.Fatalf("only %d molecules", len(rows))
	}
	for _, want := range rows {
		input, _, _ := strings.Cut(want, "\t")
		if k, err := keysIn(canon.Scheme2, input); k.goldenRow(input) != want {
			t.Errorf("got %s, %v\nwant %s", k.goldenRow(input), err, want)
		}
	}
}

// likeness returns the finest level at which two molecules are equal in scheme 2. Of those with one
// skeleton, "tautomer" are the ones whose stereochemistry is the same.
func likeness(t *testing.T, a, b string) string {
	x, badA := keysIn(canon.Scheme2, a)
	y, badB := keysIn(canon.Scheme2, b)
	switch err := errors.Join(badA, badB); {
	case err != nil:
		t.Fatal(err)
	case x.Exact == y.Exact:
		return "exact"
	case x.Parent == y.Parent:
		return "parent"
	case x.Skeleton == y.Skeleton && (!x.Stereo && !y.Stereo || x.isomerHash != 0 && x.isomerHash == y.isomerHash):
		return "tautomer"
	case x.Skeleton == y.Skeleton:
		return "skeleton"
	}
	return "none"
}

// The pairs are model-labelled.
var scheme2Pairs = [][3]string{
	// Racemates.
	{"exact", "C[C@H](O)CC |&1:1|", "CC(O)CC"},
	{"exact", "C[C@H](O)CC |o1:1|", "CC(O)CC"},
	{"exact", "C[C@H](O)[C@H](N)CC |&1:1,3|", "C[C@@H](O)[C@@H](N)CC |&4:1,3|"},
	{"exact", "C[C@H](O)[C@H](N)CC |&1:1,&2:3|", "CC(O)C(N)CC"},
	{"exact", "C[C@H](O)[C@H](N)CC |a:1,&1:3|", "C[C@H](O)C(N)CC"},
	{"exact", "C[C@H](O)[C@@H](C)O |&1:1,3|", "C[C@H](O)[C@@H](C)O"},
	{"exact", "C[C@H]1CC[C@@H](O)CC1 |&1:1,4|", "C[C@H]1CC[C@@H](O)CC1"},
	{"parent", "Cl.C[C@H](O)[C@H](N)CC |&1:2,4|", "C[C@@H](O)[C@@H](N)CC |&1:1,3|"},
	{"tautomer", "C[C@H](O)[C@H](N)c1c[nH]cn1 |&1:1,3|", "C[C@@H](O)[C@@H](N)c1cnc[nH]1 |&1:1,3|"},
	{"skeleton", "C[C@H](O)[C@H](N)c1c[nH]cn1 |&1:1,3|", "C[C@H](O)[C@H](N)c1cnc[nH]1"},
	{"skeleton", "C[C@H](O)[C@H](N)CC |&1:1,3|", "C[C@H](O)[C@H](N)CC |o1:1,3|"},
	// Keto and enol.
	{"tautomer", "CC(=O)C(=O)O", "C=C(O)C(=O)O"},
	{"tautomer", "N#CCC(C)=O", `N#C/C=C(\C)O`},
	{"tautomer", "CNC(=C[N+](=O)[O-])NC", "CN=C(C[N+](=O)[O-])NC"},
	{"tautomer", "O=C1c2ccccc2Cc2ccccc12", "Oc1c2ccccc2cc2ccccc12"},
	{"tautomer", "CCC1C=NC=N1", "CCc1c[nH]cn1"},
	{"tautomer", "OC[C@H](O)[C@H]1OC(=O)C(O)=C1O", "OC[C@H](O)[C@H]1OC(=O)C(=O)C1O"},
	{"skeleton", "OC[C@H](O)[C@H]1OC(=O)C(O)=C1O", "OC[C@H](O)[C@@H]1OC(=O)C(O)=C1O"},
	{"none", "CC(C)=O", "C=C(C)O"},
	{"none", "CC1=CCC(=O)O1", "CC1C=CC(=O)O1"},
	{"none", "OCC(=O)C(=O)O", "O=CC(O)C(=O)O"},
	{"none", "CC1=CC(=O)NC1O", "CC1=CC(O)NC1=O"},
	{"none", "CC12CCC3C(CCC4=CC(=O)CCC34C)C1CCC2O", "CC12CCC3C(CC=C4CC(O)CCC34C)C1CCC2=O"},
	// Stereo that no tautomer touches.
	{"tautomer", `C/C(N)=N/O`, `C/C(N)=N\O`},
	{"skeleton", `CC/C(C)=N/O`, `CC/C(C)=N\O`},
	{"skeleton", `OC(=O)/C=C/c1ccc(O)cc1`, `OC(=O)/C=C\c1ccc(O)cc1`},
	{"skeleton", `CO/N=C(\C(N)=O)c1csc(N)n1`, `CO/N=C(/C(N)=O)c1csc(N)n1`},
	{"skeleton", `O=C1NC(=O)/C(=C/c2ccccc2)S1`, `O=C1NC(=O)/C(=C\c2ccccc2)S1`},
	{"skeleton", "C[C@H](C(C)=O)C(=O)OC", "C[C@@H](C(C)=O)C(=O)OC"},
	// Metals.
	{"parent", "[K+].[O-][Mn](=O)(=O)=O", "[K+].[Mn+7].[O-2].[O-2].[O-2].[O-2]"},
	{"parent", "O=C=[Ni](=C=O)(=C=O)=C=O", "[Ni].[C-]#[O+]"},
	{"parent", "C=CC[Pd]Cl.C=CC[Pd]Cl", "C1C2C[Pd]123Cl[Pd]45(Cl3)CC4C5"},
	{"parent", "Cl[Pd-2](Cl)([PH](C)(C)C)[PH](C)(C)C", "Cl[Pd]Cl.CP(C)C"},
	{"parent", "[BH3-][H][Cu+]", "[BH4-].[Cu+]"},
	{"parent", "[Zn+2].O.O.O", "[Zn+2]"},
	{"parent", "[NaH].OC(=O)c1ccccc1", "OC(=O)c1ccccc1"},
	{"parent", "[Na].CO", "C[O-].[Na+]"},
	{"parent", "Cl.NC[c-]1cccc1.[Fe+2].[cH-]1cccc1", "NC[c-]1cccc1.[Fe+2].[cH-]1cccc1"},
	{"parent", "CC[P@@](C)(c1ccccc1)->[Au]Cl", "CC[P@@](C)c1ccccc1.Cl[Au]"},
	{"skeleton", `CCCC[Sn](C)(C)/C=C/C`, `CCCC[Sn](C)(C)/C=C\C`},
	{"skeleton", `Br[Zn]/C=C/C`, `Br[Zn]/C=C\C`},
	{"none", "[Zn+2].O", "O[Zn]O"},
	{"none", "Cl[Fe]Cl", "Cl[Fe](Cl)Cl"},
	{"none", "CC[Al](CC)Cl", "CC[Al](Cl)Cl"},
	{"none", "[O-][Cr]([O-])(=O)=O", "[O-][Cr](=O)(=O)O[Cr]([O-])(=O)=O"},
	{"none", "Cl[Pd]Cl.CP(C)C", "CC(=O)O[Pd]OC(C)=O.CP(C)C"},
	{"none", "[Pd].Cl.Cl.CP(C)C", "[Pd].CP(C)C"},
	{"none", "CC(C)O[Ti](Cl)(Cl)Cl", "Cl[Ti](Cl)(Cl)Cl"},
	// Lewis adducts.
	{"parent", "[O-]S(=O)(=O)[n+]1ccccc1", "O=S(=O)=O.c1ccncc1"},
	{"parent", "CC[P@@+](C)(c1ccccc1)[BH3-]", "CC[P@@](C)c1ccccc1.B"},
	{"tautomer", "F[B-]1(F)n2c(C)ccc2C=C2C=CC=[N+]21", "F[B-]1(F)n2cccc2C=C2C=CC(C)=[N+]21"},
	{"none", "B.c1ccncc1", "B.CCN(CC)CC"},
	// Ions that make the reagent.
	{"none", "[K+].[C-]#N", "C#N"},
	{"none", "[K+].[C-]#N", "[Na+].[C-]#N"},
	{"none", "[Na+].[O-]Cl", "OCl"},
	{"none", "C[Si](C)(C)[N-][Si](C)(C)C.[Li+]", "C[Si](C)(C)[N-][Si](C)(C)C.[K+]"},
	{"none", "CCC(C)(C)[O-].[Na+]", "CCC(C)(C)O"},
	{"none", "[Li+].CC[BH-](CC)CC", "[Na+].CC[BH-](CC)CC"},
	{"none", "[Na+].[Na+].[O-]C([O-])=O", "[Na+].OC([O-])=O"},
	{"none", "CCN(CC)CC.F.F.F", "CCN(CC)CC"},
	{"none", "CCCC[N+](CCCC)(CCCC)CCCC.[OH-]", "CCCC[N+](CCCC)(CCCC)CCCC"},
	{"parent", "CCCC[N+](CCCC)(CCCC)CCCC.[F-].O.O.O", "CCCC[N+](CCCC)(CCCC)CCCC.[F-]"},
	{"parent", "[K+].[K+].[O-]C([O-])=O", "[K+].[O-]C([O-])=O"},
	{"parent", "[Na].[Na].OC(O)=O", "[Na+].[Na+].[O-]C([O-])=O.O"},
	{"parent", "[NH4+].[OH-]", "N"},
	{"parent", "[O-]C(O)[Ba]", "OC(O)[Ba]"},
	// More counter-ions.
	{"parent", "CNCCc1ccccn1.OCC(O)C1OC(=O)C(O)=C1O", "CNCCc1ccccn1"},
	{"parent", "CNCCc1ccccn1.OC1OC(C(O)C(O)C1O)C(=O)O", "CNCCc1ccccn1"},
	{"parent", "CNCCc1ccccn1.OS(=O)(=O)c1ccc(Cl)cc1", "CNCCc1ccccn1"},
	{"parent", "C1CCC(CC1)NC1CCCCC1.OC(=O)C=Cc1ccccc1", "OC(=O)C=Cc1ccccc1"},
}

func TestScheme2Pairs(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for _, c := range scheme2Pairs {
		if got := likeness(t, c[1], c[2]); got != c[0] {
			t.Errorf("%s and %s: got %s, want %s", c[1], c[2], got, c[0])
		}
		checkScheme(t, canon.Scheme2, c[1], random, 4)
		checkScheme(t, canon.Scheme2, c[2], random, 4)
	}
}

func TestTooManyStereoGroupsAreAnError(t *testing.T) {
	text := "N" + strings.Repeat("[C@H](O)", 12) + "C |&1:1,3,&2:5,7,&3:9,11,&4:13,15,&5:17,19,&6:21,23|"
	if _, err := keysIn(canon.Scheme2, text); !errors.Is(err, canon.ErrTooSymmetric) {
		t.Errorf("got %v", err)
	}
}

// silent notes a failure without reporting it.
type silent struct {
	testing.TB
	failed bool
}

func (s *silent) Errorf(string, ...any) { s.failed = true }
func (s *silent) Fatal(...any)          { s.failed = true }

// FuzzScheme2 holds scheme 2 to the invariants wherever scheme 1 keeps them. What neither does is beyond
// SMILES, such as marks that a ring of double bonds cannot all carry.
func FuzzScheme2(f *testing.F) {
	for _, c := range scheme2Pairs {
		f.Add(c[1])
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, err := keysIn(canon.Scheme2, text)
		if err != nil && !errors.As(err, new(*smiles.Error)) && !errors.Is(err, canon.ErrTooSymmetric) {
			t.Errorf("%q gives an undocumented error: %v", text, err)
		}
		random, first := rand.New(rand.NewPCG(1, 2)), &silent{TB: t}
		if len(text) > 200 || err != nil {
			return
		}
		// Written anew, it has no mark on a hydrogen, which the reader keeps for scheme 1's sake.
		if text, _ = respell.SMILES(text, random); checkScheme(first, canon.Scheme1, text, random, 2) && !first.failed {
			checkScheme(t, canon.Scheme2, text, random, 2)
		}
	})
}

func ExampleKeyer() {
	keyer, _ := canon.Scheme2.NewKeyer()
	var reader smiles.Reader
	var m graph.Molecule
	for _, text := range []string{"Cl[Zn]Cl", "[Cl-]->[Zn+2]<-[Cl-]"} {
		if err := reader.Read([]byte(text), &m); err != nil {
			panic(err)
		}
		keyer.Load(&m)
		parent, _ := keyer.Key(canon.Parent)
		fmt.Println(string(parent))
	}
	// Output:
	// [Zn+2].Cl
	// [Zn+2].Cl
}
