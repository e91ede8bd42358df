package resolve

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon"
)

func TestTheTableIsWhole(t *testing.T) {
	count := 0
	for _, p := range folders()["compounds"] {
		count += len(p.lines())
		smiles, _, _ := strings.Cut(p.lines()[len(p.lines())-1], "\t")
		if keys, err := canon.KeysOf(smiles); keys.Exact != smiles {
			t.Errorf("%s has the key %s, %v", smiles, keys.Exact, err)
		}
	}
	if count < 100_000 {
		t.Errorf("only %d compounds", count)
	}
	for _, p := range folders()["names"] {
		for _, line := range []string{p.lines()[0], p.lines()[len(p.lines())-1]} {
			if key, _, _ := strings.Cut(line, "\t"); len(lookUp(key)) != strings.Count(line, "\t") {
				t.Errorf("%q is not found", key)
			}
		}
	}
}

func TestEachAbbreviationGivesOneOfItsMeanings(t *testing.T) {
	var r Resolver
	count := 0
	for _, line := range folders()["names"].all() {
		key, entries, _ := strings.Cut(line, "\t")
		if !strings.Contains(entries, " ") {
			continue
		}
		for _, e := range lookUp(key) {
			rivals := slices.DeleteFunc(spelled(lookUp(key), e.spelling), func(o entry) bool {
				return !isLikely(o) || o.smiles == e.smiles
			})
			if e.spelling == "" || e.smiles == "" || !isLikely(e) || len(rivals) > 0 {
				continue
			}
			count++
			if got, err := r.Read(e.spelling); err != nil || !sameSkeleton(got.SMILES, e.smiles) {
				t.Errorf("%s gives %s, %v; want %s", e.spelling, got.SMILES, err, e.smiles)
			}
		}
	}
	if count < 800 {
		t.Errorf("only %d abbreviations", count)
	}
}

// The questions are model-labelled. Each gives the text, and the SMILES of the molecule that is meant.
func TestQuestionsAreReadAndNoneIsSilentlyWrong(t *testing.T) {
	var lines, unread []string
	for _, file := range []string{"questions.tsv", "further-questions.tsv"} {
		text, err := os.ReadFile("testdata/" + file)
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, slices.Collect(strings.Lines(string(text)))[1:]...)
	}
	for _, line := range lines {
		cells := strings.Split(line, "\t")
		if cells[0] == "molfile" {
			cells[1] = strings.ReplaceAll(cells[1], `\n`, "\n")
		}
		got, err := new(Resolver).Read(cells[1])
		if err != nil || !sameSkeleton(string(got.AppendSMILES(nil)), cells[2]) {
			if unread = append(unread, cells[1]); err == nil && got.Warning == "" {
				t.Errorf("%q silently gives %s", cells[1], got.AppendSMILES(nil))
			}
		}
	}
	if len(unread) > len(lines)/20 {
		t.Errorf("not read: %q", unread)
	}
}
