package depict

import (
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/molfile"
)

func readBack(t *testing.T, d *Drawing) *graph.Molecule {
	t.Helper()
	m := new(graph.Molecule)
	if err := molfile.Read(string(d.AppendMolfile(nil, "")), m); err != nil {
		t.Fatal(err)
	}
	return m
}

func exactKey(t *testing.T, m *graph.Molecule) string {
	t.Helper()
	keyer, _ := canon.Scheme1.NewKeyer()
	keyer.Load(m)
	keys, err := keyer.Keys()
	if err != nil {
		t.Fatal(err)
	}
	return string(keys.Exact)
}

func expectRoundTrip(t *testing.T, text string) {
	t.Helper()
	if got, want := exactKey(t, readBack(t, drawn(t, text))), exactKey(t, read(t, text)); got != want {
		t.Errorf("%.200s\n reads back as %.200s\n want %.200s", text, got, want)
	}
}

func TestRoundTrip(t *testing.T) {
	for _, text := range []string{
		"C[C@H](N)C(=O)O", "C[C@@H](N)C(=O)O", "C[S@](=O)CC", "C[S@@](=O)CC", "F[C@](Cl)(Br)I", "C[P@H]CC",
		"[2H][C@H](C)O", "C[C@H]1CC[C@@]2(CCCO2)OC1", "C[C@H]1CC[C@@H](O)CC1", "C1CC[C@H]2CCCC[C@@H]2C1",
		"C[C@]12[C@H]3[C@@H]4[C@H]1[C@H]1[C@@H]2[C@]3(O)[C@@]41N",
		"C/C=C/C", `C/C=C\C`, "CC=CC", "CC(C)=CC", "CC=NO", "[H]/N=C(/C)CC", "C1CCCCC=CCCC1", "CC=C1CCC(C)CC1",
		`C/C=C1/CCCC(C)C1`, `C/C=C\C=CC=C/C=C/C`, "CCCCCCCCCCCCC(CCCCCCCCCCCCO)=CC",
		"[CH3]", "[CH2]", "[CH]", "[C]", "C[O]", "C[S]", "[Na]", "[NaH]", "[AlH4-]", "C[SnH](C)C", "[PH5]",
		"O=[PH](O)O",
		"[H+]", "[H][H]", "[He]", "[13CH4]", "[Fe+3]", "[NH3]->[Pt](Cl)(Cl)<-[NH3]", "*c1ccccc1",
	} {
		expectRoundTrip(t, text)
	}
}

func TestV3000PastTheLimitOfV2000(t *testing.T) {
	for atoms, version := range map[int]string{999: "V2000", 1000: "V3000"} {
		text := "[O-][C@H]([13CH3])/C=C/C=C" + strings.Repeat("C", atoms-7)
		if file := string(drawn(t, text).AppendMolfile(nil, "")); !strings.Contains(file, version) {
			t.Errorf("%d atoms are not written as %s", atoms, version)
		}
		expectRoundTrip(t, text)
	}
}

func TestStereoGroupsAreWrittenAndShown(t *testing.T) {
	m := read(t, "N"+strings.Repeat("[C@H](O)", 40)+"C")
	for a := int32(3); a < 80; a += 2 {
		m.SetGroup(a, graph.Racemic(1))
	}
	m.SetGroup(3, graph.EitherEnantiomer(2))
	d := New(m)
	back := readBack(t, d)
	if back.Group(1) != 0 || back.Group(3) >= 0 || !back.Group(5).IsRacemic() || back.Group(79) != back.Group(5) {
		t.Errorf("the groups read back as %v, %v, %v, %v", back.Group(1), back.Group(3), back.Group(5), back.Group(79))
	}
	for line := range strings.Lines(string(d.AppendMolfile(nil, ""))) {
		if len(line) > 81 {
			t.Errorf("too long: %s", line)
		}
	}
	if svg := string(d.SVG(Light)); strings.Count(svg, ">&amp;1<") != 38 || strings.Count(svg, ">or2<") != 1 {
		t.Error(svg)
	}
}

func TestAGeometryThatIsNotShownIsCrossed(t *testing.T) {
	d := drawn(t, "C/C=C/C")
	d.at[3] = d.at[2] + d.at[0] - d.at[1] // now it looks cis
	if d.crossDoubleBonds(); readBack(t, d).Bonds[1].Geometry != graph.NoGeometry {
		t.Error("the molfile claims a geometry")
	}
}

func TestTextCannotBreakARecord(t *testing.T) {
	record := string(drawn(t, "C").AppendSD(nil, "$$$$\nx", Field{"a>\nb", "one\r\n\n$$$$\ntwo"}))
	if !strings.HasPrefix(record, " $$$$ x\n") ||
		!strings.HasSuffix(record, "M  END\n> <a) b>\none\n $$$$\ntwo\n\n$$$$\n") {
		t.Error(record)
	}
}
