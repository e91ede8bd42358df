package rdkit

import (
	"cmp"
	"os"
	"strings"
	"testing"
)

func TestSubstituentsRankAsObserved(t *testing.T) {
	text, err := os.ReadFile("testdata/priorities.txt")
	if err != nil {
		t.Fatal(err)
	}
	var substituents []string
	var levels []int
	for level, line := range strings.Split(string(text), "\n")[2:] {
		for _, s := range strings.Fields(line) {
			substituents, levels = append(substituents, s), append(levels, level)
		}
	}
	if len(substituents) < 200 {
		t.Fatalf("only %d substituents", len(substituents))
	}
	var w Writer
	for i, a := range substituents {
		for j, b := range substituents[:i+1] {
			if err := w.Read([]byte("[C@H](I)(" + a + ")" + b)); err != nil {
				t.Fatal(err)
			}
			first, second := int32(2), int32(0)
			for _, n := range w.m.Neighbors(0) {
				second = max(second, n.Atom)
			}
			got := cmp.Compare(w.priority[first], w.priority[second])
			if want := cmp.Compare(levels[i], levels[j]); got != want {
				t.Errorf("%s against %s: %d, want %d", a, b, got, want)
			}
		}
	}
}
