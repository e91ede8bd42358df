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
	var k, plain Keyer
	plain.exact.Labeler.Plain = true
	var m graph.Molecule
	small := 0
	for line := range strings.Lines(string(text)) {
		input, _, _ := strings.Cut(line, "\t")
		if err := new(smiles.Reader).Read([]byte(input), &m); err != nil {
			t.Fatal(err)
		}
		k.Load(&m)
		plain.Load(&m)
		got, _ := k.Exact()
		if want, _ := plain.Exact(); string(got) != string(want) {
			t.Errorf("%s: the key is %s, want %s", input, got, want)
		}
		for i, p := range k.drawnParts() {
			if got, want := k.exactHashOf(p), plain.exactHashOf(plain.drawnParts()[i]); got != want {
				t.Errorf("%s: the exact hash is %x, want %x", input, got, want)
			}
			if !k.small.color(&p.Molecule, &k.tautomers, false) {
				continue
			}
			small++
			plain.tautomers.color(&p.Molecule)
			if got, want := k.hashSmall(&p.Molecule), plain.hashProblem(plain.tautomers.Problem(), true); got != want {
				t.Errorf("%s: the skeleton's hash is %x, want %x", input, got, want)
			}
		}
	}
	if small < 3000 {
		t.Errorf("only %d were small", small)
	}
}

// The skeleton's hash lets a plain molecule skip later steps. These have no charge, and still need them.
func TestTheSkeletonFirstChangesNoKey(t *testing.T) {
	for _, text := range []string{"CN=[C]", "[C]=O", "CO[P@](=O)(O)OCC"} {
		var m graph.Molecule
		if err := new(smiles.Reader).Read([]byte(text), &m); err != nil {
			t.Fatal(err)
		}
		var k, plain Keyer
		k.Load(&m)
		plain.Load(&m)
		_, _ = k.SkeletonHash()
		got, _ := k.Parent()
		if want, err := plain.Parent(); err != nil || string(got) != string(want) {
			t.Errorf("%s: the parent is %s, want %s, %v", text, got, want, err)
		}
	}
}
