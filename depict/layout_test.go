package depict

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
	"github.com/molsieve/molsieve/depict/internal/layout"
)

func read(t testing.TB, text string) *graph.Molecule {
	t.Helper()
	m := new(graph.Molecule)
	if err := new(smiles.Reader).Read([]byte(text), m); err != nil {
		t.Fatalf("%.80s: %v", text, err)
	}
	return m
}

func drawn(t testing.TB, text string) *Drawing {
	t.Helper()
	return New(read(t, text))
}

// wellKnown returns SMILES by name.
func wellKnown(t testing.TB) map[string]string {
	data, err := os.ReadFile("testdata/well-known.smi")
	if err != nil {
		t.Fatal(err)
	}
	molecules := map[string]string{}
	for line := range strings.Lines(string(data)) {
		text, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		molecules[name] = text
	}
	return molecules
}

// respelled returns a SMILES with the atoms in a random order.
func respelled(t testing.TB, text string, random *rand.Rand) string {
	m := read(t, text)
	order := make([]int32, len(m.Atoms))
	for i, a := range random.Perm(len(order)) {
		order[i] = int32(a)
	}
	return string(new(smiles.Writer).Append(nil, m, order))
}

func closest(d *Drawing) float64 {
	least := math.Inf(1)
	for i, p := range d.at {
		for _, q := range d.at[:i] {
			least = min(least, layout.Length(p-q))
		}
	}
	return least
}

func (d *Drawing) angle(a, b, c int) float64 {
	return math.Abs(cmplx.Phase((d.at[a]-d.at[b])/(d.at[c]-d.at[b]))) * 180 / math.Pi
}

func TestAngles(t *testing.T) {
	for _, c := range []struct {
		smiles  string
		a, b, c int
		want    float64
	}{
		{"CCC", 0, 1, 2, 120}, {"CC#CC", 0, 1, 2, 180}, {"CC#N", 0, 1, 2, 180}, {"C=C=C", 0, 1, 2, 180},
		{"CN=[N+]=[N-]", 1, 2, 3, 180}, {"O=S=O", 0, 1, 2, 120}, {"CCS(=O)(=O)CC", 1, 2, 5, 180},
		{"C1CC1", 0, 1, 2, 60}, {"C1CCCC1", 0, 1, 2, 108}, {"Cc1ccccc1", 0, 1, 2, 120},
		{"c1ccc2[nH]ccc2c1", 3, 4, 5, 108}, {"C1CC12CC2", 0, 2, 1, 60}, {"C1CCCCCCCCCCCCC1", 0, 1, 2, 120},
		{"FS(F)(F)(F)(F)F", 0, 1, 2, 180},
	} {
		if got := drawn(t, c.smiles).angle(c.a, c.b, c.c); !(math.Abs(got-c.want) < 0.5) {
			t.Errorf("%s: the angle at atom %d is %.1f°, want %v°", c.smiles, c.b, got, c.want)
		}
	}
}

func TestChainsZigzagAndLieLevel(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 10 {
		text := respelled(t, "CCCCCCCCCCCC", random)
		low, high := layout.Bounds(drawn(t, text).at)
		if want := complex(11*math.Sqrt(3)/2, 0.5); layout.Length(high-low-want) > 1e-6 {
			t.Errorf("%s measures %.2f, want %.2f", text, high-low, want)
		}
	}
}

func TestSaltsStandSideBySide(t *testing.T) {
	d := drawn(t, "[Na+].[O-]C(=O)c1ccccc1")
	low, high := layout.Bounds(d.at[1:])
	if ion := d.at[0]; real(ion) < real(high)+1 || imag(ion) < imag(low) || imag(ion) > imag(high) {
		t.Errorf("the ion is at %.1f, and the rest from %.1f to %.1f", ion, low, high)
	}
}

func TestSteroidsHaveTheUsualOrientation(t *testing.T) {
	d := drawn(t, "O[C@H]1CC[C@H]2[C@@H]3CCC4=CC(=O)CC[C@]4(C)[C@H]3CC[C@]12C") // testosterone
	if toD := d.at[0] - d.at[11]; real(toD) < 0 || imag(toD) < 0 {
		t.Errorf("ring D lies toward %.1f from ring A", toD)
	}
	for _, methyl := range []int32{15, 20} {
		n := d.m.Neighbors(methyl)[0]
		if up := d.at[methyl] - d.at[n.Atom]; imag(up) < 0.95 || d.styles[n.Bond].kind != wedge {
			t.Errorf("methyl %d points to %.1f, in style %d", methyl, up, d.styles[n.Bond].kind)
		}
	}
}

// Each spelling gives another layout, and each must be clear and read back as the same molecule.
func TestWellKnownMoleculesInAnyAtomOrder(t *testing.T) {
	for name, text := range wellKnown(t) {
		random := rand.New(rand.NewPCG(3, 4))
		for range 4 {
			d := drawn(t, text)
			if least := closest(d); !(least >= 0.4) {
				t.Errorf("%s: two atoms are %.2f apart in %s", name, least, text)
			}
			expectRoundTrip(t, text)
			text = respelled(t, text, random)
		}
	}
}

func TestMacrocyclesKeepTheirGeometries(t *testing.T) {
	for size := 8; size <= 80; size += 1 + size/20 {
		for _, bonds := range []string{`/C=C/`, `/C=C\`, `/C=C/C=C\`, `/C(C)=C/CC/C=C/`} {
			if rest := size - 2 - strings.Count(bonds, "C") + strings.Count(bonds, "("); rest >= 4 {
				text := "C1" + bonds + strings.Repeat("C", rest) + "O1"
				if expectRoundTrip(t, text); !(closest(drawn(t, text)) > 0.6) {
					t.Errorf("%s is crowded", text)
				}
			}
		}
	}
}

// cage returns a random graph in which every atom has the same number of bonds, or nearly.
func cage(atoms, degree int, element graph.Element) *graph.Molecule {
	m, random := &graph.Molecule{Atoms: slices.Repeat([]graph.Atom{{Element: element}}, atoms)},
		rand.New(rand.NewPCG(5, 6))
	joined := map[[2]int]bool{}
	for range degree / 2 {
		order := random.Perm(atoms)
		for i, a := range order {
			b := order[(i+1)%atoms]
			if pair := [2]int{min(a, b), max(a, b)}; !joined[pair] {
				joined[pair], m.Bonds = true, append(m.Bonds, graph.Bond{From: int32(a), To: int32(b), Order: 1})
			}
		}
	}
	m.Index()
	return m
}

func extremes(t testing.TB) map[string]*graph.Molecule {
	dendrimer := "C"
	for range 6 {
		dendrimer = fmt.Sprintf("C(%s)(%[1]s)%[1]s", dendrimer)
	}
	return map[string]*graph.Molecule{
		"chain":     read(t, strings.Repeat("C", 2000)),
		"ring":      read(t, "C1"+strings.Repeat("C", 1998)+"C1"),
		"ions":      read(t, strings.Repeat("[Na+].", 1999)+"[Cl-]"),
		"star":      read(t, "[U]"+strings.Repeat("(C)", 200)),
		"peptide":   read(t, strings.Repeat("N[C@@H](Cc1ccccc1)C(=O)", 180)+"O"),
		"spiro":     read(t, "C1CC12"+strings.Repeat("CC21CC12", 300)+"CC2"),
		"dendrimer": read(t, dendrimer),
		"cage":      cage(2000, 4, graph.Carbon),
		"cluster":   cage(300, 40, 79),
	}
}

func TestExtremeMoleculesAreDrawn(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes some seconds")
	}
	for name, m := range extremes(t) {
		d := New(m)
		if i := slices.IndexFunc(d.at, func(p point) bool { return !(layout.Length(p) < 1e4) }); i >= 0 {
			t.Errorf("%s: atom %d is at %v", name, i, d.at[i])
		}
		if isPlain := !slices.Contains([]string{"cage", "cluster", "dendrimer"}, name); isPlain && closest(d) < 0.4 {
			t.Errorf("%s: two atoms are %.2f apart", name, closest(d))
		}
	}
}

func BenchmarkExtremes(b *testing.B) {
	for name, m := range extremes(b) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				New(m).PNG(Light, 1500)
			}
		})
	}
}

func FuzzDraw(f *testing.F) {
	for _, text := range wellKnown(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var m graph.Molecule
		if len(text) > 300 || new(smiles.Reader).Read([]byte(text), &m) != nil {
			return
		}
		d := New(&m)
		d.CompareWith(drawn(t, "C[C@H](O)c1ccccc1"))
		if out := string(d.AppendMolfile(d.SVG(Light), "")); strings.Contains(out, "NaN") ||
			strings.Contains(out, "Inf") {
			t.Error(out)
		}
	})
}
