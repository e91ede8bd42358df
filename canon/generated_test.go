package canon_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
)

func pick(random *rand.Rand, choices string) string {
	all := strings.Fields(choices)
	return all[random.IntN(len(all))]
}

// randomMixture joins ions, solvents, ligands and complexes with no regard for chemistry.
func randomMixture(random *rand.Rand) string {
	const ligands = `Cl O [OH2] OC OC(C)=O [NH3] N(C)C P(C)(C)C [P@](C)(CC)c1ccccc1 C#N C /C=C/C [C@H](C)CC =O =C=O
		[2H] C2C=CC=C2 CC(=O)OC [n]2ccccc2 O/C(C)=C\C(C)=O [Cl-] [N+](C)(C)C O[Zn]C`
	const parts = `[Na+] [K+] [Li] [Ca+2] [Mg] [NaH] [Pd] [Zn+2] [Fe+3] [H+] [H-] O [OH-] [O-2] CO C[O-] C1CCOC1 CC#N [F-] Cl [Br-]
		N [NH4+] [C-]#N O=C([O-])[O-] OC([O-])=O OP(=O)(O)O CC(=O)[O-] OC(=O)c1ccccc1 CCN(CC)CC CC(C)[N-]C(C)C B FB(F)F [BH4-]
		CCCC[N+](CCCC)(CCCC)CCCC C[n+]1ccccc1 [BH3-][N+](C)(C)C [BH3-][P@+](C)(CC)CCC [O-]S(=O)(=O)[n+]1ccccc1 c1cc[cH-]c1
		C[C@H](N)C(=O)O C[C@@H]([NH3+])C([O-])=O CC(=O)[CH-]C(C)=O CC([O-])=C[P+](C)(C)C OO [N-]=[N+]=[N-] OC(=O)C=Cc1ccccc1`
	var mixture []string
	for range 1 + random.IntN(5) {
		part := pick(random, parts)
		if random.IntN(4) == 0 {
			part = pick(random, "[Pd] [Zn] [Sn] [Al-] [AlH] [Mg] [Li] [Pt+2] [Fe-2]")
			for range 1 + random.IntN(4) {
				part += "(" + pick(random, ligands) + ")"
			}
		}
		mixture = append(mixture, part)
	}
	return strings.Join(mixture, ".")
}

// randomRacemate puts the centres of a chain or ring, often a symmetric one, in stereo groups.
func randomRacemate(random *rand.Rand) string {
	text, groups := pick(random, "C C N"), map[string]string{}
	ring, centers := random.IntN(2) == 0, 1+random.IntN(5)
	if ring {
		text += "1"
	}
	for i := range centers {
		text += "[C" + pick(random, "@ @@") + "H](" + pick(random, "O O O F") + ")"
		groups[pick(random, "a &1 &1 &2 o1")] += fmt.Sprint(1+2*i, ",")
	}
	if text += "C"; ring {
		text += "1"
	}
	text += pick(random, ".Cl .O .C[C@H](O)CN") + " |"
	for _, name := range []string{"a", "&1", "&2", "o1"} {
		if groups[name] != "" {
			text += name + ":" + groups[name]
		}
	}
	return strings.TrimSuffix(text, ",") + "|"
}

// randomFrame is a small ring system with few kinds of atom, which refinement often cannot decide.
func randomFrame(random *rand.Rand) string {
	atoms := 4 + random.IntN(9)
	var bonds [][2]int
	for a := 1; a < atoms; a++ {
		bonds = append(bonds, [2]int{a - 1 - random.IntN(min(a, 2))*random.IntN(2), a})
	}
	for range random.IntN(4) {
		bonds = append(bonds, [2]int{random.IntN(atoms), random.IntN(atoms)})
	}
	return carbons(atoms, bonds)
}

func TestGeneratedMoleculesKeepTheInvariants(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	for _, generate := range []func(*rand.Rand) string{randomMixture, randomRacemate} {
		read := 0
		for i := 0; i < *generated && !t.Failed(); i++ {
			if checkInvariants(t, generate(random), random, 2) {
				read++
			}
		}
		if read < *generated/2 {
			t.Errorf("only %d of %d were readable", read, *generated)
		}
	}
}

// hashAudit checks that hashes and keys stand for each other, one to one.
type hashAudit struct {
	keys   map[uint64]string
	hashes map[string]uint64
}

func (a *hashAudit) enter(t testing.TB, key string, hash uint64) {
	if a.keys == nil {
		a.keys, a.hashes = map[uint64]string{}, map[string]uint64{}
	}
	if other, seen := a.keys[hash]; seen && other != key {
		t.Errorf("%s and %s share a hash", key, other)
	}
	if other, seen := a.hashes[key]; seen && other != hash {
		t.Errorf("%s has two hashes", key)
	}
	a.keys[hash], a.hashes[key] = key, hash
}

func auditHashes(t testing.TB, molecules []string) (skeletons int) {
	var exact, skeleton hashAudit
	for _, text := range molecules {
		if k, err := keysIn(canon.Scheme2, text); err == nil {
			exact.enter(t, k.Exact, k.exactHash)
			exact.enter(t, k.Parent, k.parentHash)
			skeleton.enter(t, k.Skeleton, k.skeletonHash)
		}
	}
	return len(skeleton.keys)
}

func TestHashesTellApartWhatKeysDo(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 14))
	molecules := []string{"C1CCC2CCCCC2C1", "C1CCC(C1)C1CCCC1", "C1CC1C1CCCCCC1", "C1CCC1C1CCCCC1"}
	for _, frame := range []string{"C12XXXXC1XXXX2", "C1(XXXX1)C1XXXX1"} { // too large for a word to hold the atoms
		molecules = append(molecules, strings.NewReplacer("X1", "C1(CCCC)(CCCC)", "X2", "C2(CCCC)(CCCC)",
			"X", "C(CCCC)(CCCC)").Replace(frame))
	}
	for _, length := range []int{50, 120} {
		for place := 1; place < length; place++ {
			left, right := strings.Repeat("C", place), strings.Repeat("C", length-place)
			molecules = append(molecules, left+"C(O)"+right, "OC1"+left+"C(O)"+right+"1", "N"+left+"C=C"+right)
		}
	}
	for range *generated {
		molecules = append(molecules, randomMixture(random), randomRacemate(random))
		for range 8 {
			molecules = append(molecules, randomFrame(random))
		}
	}
	if skeletons := auditHashes(t, molecules); skeletons < *generated {
		t.Errorf("only %d skeletons", skeletons)
	}
}
