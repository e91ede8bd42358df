package depict

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"image"
	"image/color"
	"image/png"
	"maps"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon/graph"
)

func TestLabels(t *testing.T) {
	for smiles, want := range map[string]string{
		"O": "H2O", "N": "NH3", "Cl": "HCl", "C": "CH4", "CCC": "", "[NH4+]": "NH4+", "[Fe+3]": "Fe3+",
		"[13CH4]": "13CH4",
		"OCCCO":   "HOOH", "NCCCN": "H2NNH2", "CCC[O-]": "O−", "CCC[O]": "O•", "[2H]CCC": "D", "CC=C=CC": "C",
	} {
		texts, got := drawn(t, smiles).scene().texts, ""
		slices.SortFunc(texts, func(x, y text) int { return cmp.Compare(real(x.at), real(y.at)) })
		for _, text := range texts {
			got += text.content
		}
		if got != want {
			t.Errorf("%s reads %q from left to right, want %q", smiles, got, want)
		}
	}
}

func TestOnlyAlkenesThatHaveIsomersAreCrossed(t *testing.T) {
	for smiles, want := range map[string]bool{
		"CC=CC": true, "C/C=C/C": false, "CC=C": false, "CC=C(CC)CC": false, "C1=CCCCC1": false, "CC=O": false,
	} {
		if got := slices.Contains(drawn(t, smiles).styles, bondStyle{kind: crossed}); got != want {
			t.Errorf("%s: crossed is %v", smiles, got)
		}
	}
}

func TestWedgesAvoidRingsAndOtherCentres(t *testing.T) {
	// In two of these, a ring's centre has no chain bond but that to another centre.
	for name, mayJoin := range map[string]bool{"cholesterol": true, "quinine": true, "erythromycin": false,
		"glucose": false} {
		d := drawn(t, wellKnown(t)[name])
		for i, style := range d.styles {
			_, to := d.ends(i)
			joins := d.m.Atoms[to].Parity != graph.NoParity
			if (style.kind == wedge || style.kind == hash) && (d.m.Bonds[i].InRing || joins && !mayJoin) {
				t.Errorf("%s: bond %d has a wedge", name, i)
			}
		}
	}
}

func TestDifferences(t *testing.T) {
	for _, c := range []struct {
		mine, theirs string
		atoms, bonds []int
	}{
		{"CC1=CC=CC=C1O", "OC1=C(C)C=CC=C1", nil, nil},
		{"Clc1ccccc1CCO", "c1ccccc1CCO", []int{0}, []int{0}},
		{"c1ccccc1CCO", "Clc1ccccc1CCO", []int{0}, nil},
		{"OCCc1ccncc1", "OCCc1ccccc1", []int{6}, nil},
		{"C[C@H](O)[C@H](N)CC", "CC[C@H](N)[C@H](C)O", []int{3}, nil},
		{"C[C@H](O)CC", "CC(O)CC", []int{1}, nil},
		{"C1CC[C@H]2CCCO[C@@H]2C1", "O1CCC[C@@H]2CCCC[C@@H]12", nil, nil},
		{"C/C=C/CO", `C/C=C\CO`, nil, []int{1}},
		{"CC(=O)[O-].[Na+]", "CC(=O)O", []int{3, 4}, nil},
		{"C[C@H](O)[C@H](N)CC |&1:1,3|", "C[C@@H](O)[C@@H](N)CC |&1:1,3|", nil, nil},
		{"C[C@H](O)[C@H](N)CC |&1:1,3|", "C[C@H](O)[C@H](N)CC", []int{1, 3}, nil},
		{"O", "[Xe]", []int{0}, nil},
	} {
		d := drawn(t, c.mine)
		d.CompareWith(drawn(t, c.theirs))
		marked := func(marks []bool) (indexes []int) {
			for i, mark := range marks {
				if mark {
					indexes = append(indexes, i)
				}
			}
			return indexes
		}
		if atoms, bonds := marked(d.markedAtoms), marked(d.markedBonds); !slices.Equal(atoms, c.atoms) ||
			!slices.Equal(bonds, c.bonds) {
			t.Errorf("%s against %s: atoms %v and bonds %v, want %v and %v", c.mine, c.theirs, atoms, bonds,
				c.atoms, c.bonds)
		}
	}
}

func TestComparingTurnsTheDrawingAndKeepsItsStereochemistry(t *testing.T) {
	const query = "C[C@H](N)c1ccc2ncccc2c1"
	random := rand.New(rand.NewPCG(7, 8))
	for range 20 {
		text := respelled(t, "C[C@@H](N)c1ccc2ncc(Cl)cc2c1", random)
		d, other := drawn(t, text), drawn(t, query)
		d.CompareWith(other)
		between := func(d *Drawing) (sum point) { // from the amine to the ring's nitrogen
			for a, atom := range d.m.Atoms {
				if atom.Element == graph.Nitrogen {
					sum += d.at[a] * complex(1-float64(atom.Hydrogens), 0)
				}
			}
			return sum
		}
		if got, want := between(d), between(other); cmplx.Abs(got-want) > 1e-6 {
			t.Errorf("%s lies along %.2f, want %.2f", text, got, want)
		}
		if exactKey(t, readBack(t, d)) != exactKey(t, read(t, text)) {
			t.Errorf("%s has become another isomer", text)
		}
	}
}

func TestAnIsomerIsDrawnWhereItsQueryIs(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	compare := func(text, query string) (isInPlace bool) {
		d, other := drawn(t, text), drawn(t, query)
		if d.CompareWith(other); exactKey(t, readBack(t, d)) != exactKey(t, read(t, text)) {
			t.Errorf("%s has become another isomer", text)
		}
		return !slices.ContainsFunc(d.at, func(p point) bool { return !slices.Contains(other.at, p) })
	}
	for _, query := range []string{"C[C@@H](NC(=O)c1ccc(F)s1)c1ccc(Cl)cn1", "C/C=C/C[C@@H]1CC[C@H]2CCCO[C@@H]2C1"} {
		for range 10 {
			if text := respelled(t, strings.Replace(query, "@@", "@", 1), random); !compare(text, query) {
				t.Errorf("%s lies elsewhere", text)
			}
		}
	}
	if compare(`C/C=C\CCO`, "C/C=C/CCO") || compare("CC#CCCO", "CCCCCO") {
		t.Error("a bond took a shape that it cannot have")
	}
	for _, name := range slices.Sorted(maps.Keys(wellKnown(t))) {
		query := wellKnown(t)[name]
		compare(respelled(t, strings.Replace(query, "@@", "@", 1), random), query)
	}
}

func decode(t *testing.T, data []byte) (image.Image, map[color.Color]int) {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	counts := map[color.Color]int{}
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			counts[color.RGBAModel.Convert(picture.At(x, y))]++
		}
	}
	return picture, counts
}

func TestPNG(t *testing.T) {
	d := drawn(t, "NCc1ccccc1O")
	d.Highlight([]int32{1}, []int32{1})
	for _, theme := range []Theme{Light, Dark} {
		_, counts := decode(t, d.PNG(theme, 0))
		for _, c := range []colour{ink, paper, marker, red, blue} {
			if counts[c.in(theme)] < 20 {
				t.Errorf("theme %d has %d pixels of colour %d", theme, counts[c.in(theme)], c)
			}
		}
	}
	for _, side := range []int{1, 100} {
		if picture, _ := decode(t, d.PNG(Light, side)); max(picture.Bounds().Dx(), picture.Bounds().Dy()) > side {
			t.Errorf("%v is past %d", picture.Bounds(), side)
		}
	}
}

func TestCaptionsStayText(t *testing.T) {
	svg := Grid{Cells: []Cell{
		{drawn(t, "CCC"), "</text><b>&\x00\xff"}, {nil, strings.Repeat("long ", 100)},
		{New(new(graph.Molecule)), "a\nb"},
	}}.SVG(Dark)
	var parsed struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal(svg, &parsed); err != nil {
		t.Fatal(err)
	}
	if got := parsed.Texts; len(got) != 6 || got[0] != "</text><b>& \uFFFD" || !strings.HasSuffix(got[3], "long…") ||
		got[5] != "b" {
		t.Errorf("%q", got)
	}
	decode(t, Grid{}.PNG(Light, 0))
}

func TestInlineSVGIsSmall(t *testing.T) {
	svg := string(drawn(t, wellKnown(t)["omeprazole"]).SVG(Inline))
	if len(svg) > 1500 || strings.Contains(svg, "<rect") || !strings.Contains(svg, `stroke="currentColor"`) {
		t.Errorf("%d bytes: %s", len(svg), svg)
	}
}
