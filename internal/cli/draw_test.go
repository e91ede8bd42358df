package cli

import (
	"bytes"
	"image/png"
	"os"
	"strings"
	"testing"
)

const toDraw = "id,smiles\n<A1>,C[C@H](N)C(=O)O\nA2,C1CC\nA3,F/C=C\\Cl\n"

func TestDrawPictures(t *testing.T) {
	s := newSandbox(t, "in.csv", toDraw)
	if svg := s.expect("draw CCO -o -", 0, "<svg", `fill="#fff"`); strings.Contains(svg, "CCO") {
		t.Error("a lone SMILES has a caption")
	}
	s.expect("draw 58-08-2 --dark -o -", 0, "58-08-2 (caffeine)", `height="100%" fill="#111"`)
	s.expect("draw *CCO -o -", 0, ">*<")
	s.expect("draw -i in.csv -o -", 0, ">&lt;A1&gt;<", ">not readable: A2<", ">A3<", "in.csv:3")
	s.expect("draw -i in.csv --columns 3 --size 300 -o out.PNG", 0)
	data, _ := os.ReadFile("out.PNG")
	if size, err := png.DecodeConfig(bytes.NewReader(data)); err != nil || size.Width < 299 || size.Width > 300 ||
		size.Height > 100 {
		t.Error(size, err)
	}
}

func TestDrawnFilesReadBack(t *testing.T) {
	s := newSandbox(t, "in.csv", toDraw)
	s.expect("draw -i in.csv -o out.sdf.gz", 0, "1 of 3 records")
	s.expect("canon --json -i out.sdf.gz", 0, `"input_id":"A3"`, `"exact":"`+exactOf(s, "C[C@H](N)C(=O)O")+`"`)
	s.expect("draw -i in.csv --format sdf -o -", 0, "> <input>\nF/C=C\\Cl\n\n$$$$\n")
	s.expect("draw caffeine -o out.mol", 0)
	s.expect("canon --json -i out.mol", 0, `"exact":"`+exactOf(s, "caffeine")+`"`)
	s.expect("draw CC=[C@]=CC --format sdf -o -", 0, "argument:1: CC=[C@]=CC: warning", "> <warning>")
}

func TestDrawRefusals(t *testing.T) {
	s := newSandbox(t, "in.sdf", toDraw, "old.svg", "old", "many.smi", strings.Repeat("C\n", 1001))
	s.expect("draw CCO", 2, "-o molecule.svg")
	s.expect("draw CCO -o out.jpg", 2, ".svg, .png")
	s.expect("draw CCO --size 9000 -o out.png", 2, "--size")
	s.expect("draw CCO --rejects old.svg -o old.svg", 2, "two outputs")
	s.expect("draw -i in.sdf -o in.sdf", 2, "overwritten")
	s.expect("draw -i many.smi -o out.png", 1, "1,000 molecules")
	s.expect("draw CCO CCN -o out.mol", 1, "1 molecule;")
	s.expect("draw C1CC -o old.svg", 1, "ring bond 1", "nothing was written")
	s.expect("draw CCO C1CC --strict -o old.svg", 1, "--strict")
	s.expectFile("old.svg", "old")
}
