package scheme2

import (
	"compress/gzip"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
)

func TestTheSmallHashIsThePlainOne(t *testing.T) {
	file, err := os.Open("../../testdata/scheme2.tsv.gz")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	unpacked, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	text, _ := io.ReadAll(unpacked)
	var k Keyer
	var m graph.Molecule
	small := 0
	for line := range strings.Lines(string(text)) {
		input, _, _ := strings.Cut(line, "\t")
		if err := new(smiles.Reader).Read([]byte(input), &m); err != nil {
			t.Fatal(err)
		}
		k.Load(&m)
		for _, p := range k.drawnParts() {
			if !k.small.color(&p.Molecule, &k.tautomers, false) {
				continue
			}
			small++
			got := k.hashSmall(&p.Molecule)
			k.tautomers.color(&p.Molecule)
			if want := k.hashProblem(k.tautomers.Problem(), true); got != want {
				t.Errorf("%s: got %x, want %x", input, got, want)
			}
		}
	}
	if small < 3000 {
		t.Errorf("only %d were small", small)
	}
}
