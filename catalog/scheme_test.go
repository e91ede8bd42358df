package catalog

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The wanted verdicts are model-labelled.
func TestOneCompoundAsTwoDatabasesDrawIt(t *testing.T) {
	skipIfShort(t)
	rows := strings.Split(strings.TrimSpace(string(must(os.ReadFile("testdata/verdicts.tsv")))), "\n")[1:]
	if len(rows) < 190 {
		t.Fatalf("only %d cases", len(rows))
	}
	for i, row := range rows {
		c := strings.Split(row, "\t")
		set := NewSet(open(t, buildTemp(t, BuildOptions{Rate: 1e-7, Similarity: i%3 == 0}, c[1])))
		if r := lookup(set, c[2], ""); !slices.Contains(strings.Split(c[3], "|"), string(r.Verdict)) {
			t.Errorf("%s: got %s", row, r.Verdict)
		}
	}
}

const (
	histidine = "N[C@@H](Cc1c[nH]cn1)C(=O)O"
	racemate  = "N[C@H]1CCCC[C@@H]1O |&1:1,6|"
)

var scheme2Stock = append([]string{histidine, racemate, "CC(=O)CC(C)=O", "Cl[Zn]Cl", "C1CCC2CCCCC2C1"}, stock...)

func checkScheme2(t *testing.T, name string, set *Set) {
	t.Helper()
	checkVerdicts(t, name, set)
	for _, c := range []struct {
		query            string
		verdict          Verdict
		guessed, differs Difference // by a filter alone, and with the structures
	}{
		{"N[C@@H](Cc1cnc[nH]1)C(=O)O", Yes, Tautomer, Tautomer},
		{"N[C@H](Cc1cnc[nH]1)C(=O)O", Related, Stereo, Tautomer | Stereo},
		{"Cl.N[C@H](Cc1c[nH]cn1)C(=O)O", Related, Stereo, Salt | Stereo},
		{"NC(Cc1c[nH]cn1)C(=O)O", Yes, 0, Stereo},
		{"CC(N)C(=O)O", Yes, Stereo, Stereo},
		{`CC(=O)/C=C(/C)O`, Yes, Tautomer, Tautomer},
		{"[Cl-]->[Zn+2]<-[Cl-]", Yes, Salt, Salt},
		{"N[C@@H]1CCCC[C@H]1O |&1:1,6|", Yes, 0, 0},
		{"N[C@H]1CCCC[C@@H]1O", Related, Stereo, Stereo},
		{"C1CCC(C1)C1CCCC1", No, 0, 0},
	} {
		if set.Infos()[0].Indexed == 0 {
			c.differs = c.guessed
		}
		if r := lookup(set, c.query, ""); r.Verdict != c.verdict || r.Differs != c.differs || r.Warning != "" {
			t.Errorf("%s, %s: %+v", name, c.query, r)
		}
	}
}

// Every later release must open these files, and answer alike. Never build them again.
func TestScheme2StaysReadable(t *testing.T) {
	for name, o := range everyShape {
		checkScheme2(t, "new "+name, NewSet(open(t, buildTemp(t, o, scheme2Stock...))))
		c := open(t, filepath.Join("testdata", "format1-scheme2-"+name+".sieve"))
		if info := c.Info(); info.Count != uint64(len(scheme2Stock)) || info.Scheme != 2 {
			t.Errorf("%s: %+v", name, info)
		}
		checkScheme2(t, name, NewSet(c))
	}
}

func TestAScheme1CatalogStaysInScheme1(t *testing.T) {
	for _, name := range []string{"cuckoo", "similarity"} {
		path := writeFile(t, "old.sieve", must(os.ReadFile("testdata/format1-"+name+".sieve")))
		editor := must(Edit(path))
		batch := editor.NewBatch()
		if err := batch.Add(racemate, ""); err != nil {
			t.Fatal(err)
		}
		must(editor.AddBatch(batch))
		must(editor.Finish(context.Background()))
		old := open(t, path)
		checkVerdicts(t, name, NewSet(old))
		if r := lookup(NewSet(old), racemate, ""); r.Match != Exact || r.Warning == "" || old.Info().Scheme != 1 {
			t.Errorf("%s: %+v, %+v", name, r, old.Info())
		}
	}
	old, current := open(t, "testdata/format1-bloom.sieve"), open(t, "testdata/format1-scheme2-bloom.sieve")
	_, err := Merge(context.Background(), filepath.Join(t.TempDir(), "mixed.sieve"), Label{}, old, current)
	if err == nil || !strings.Contains(err.Error(), "key scheme 1") || !strings.Contains(err.Error(), "key scheme 2") {
		t.Errorf("got %v", err)
	}
}

func TestStereoThatNoKeyHoldsIsWarnedOf(t *testing.T) {
	set := NewSet(open(t, buildTemp(t, BuildOptions{}, "CC=[C@]=CC", "N[Pt@SP1](N)(Cl)Cl")))
	for _, text := range []string{"CC=[C@@]=CC", "N[Pt@SP2](N)(Cl)Cl"} {
		if r := lookup(set, text, ""); r.Verdict != Yes || !strings.Contains(r.Warning, "is ignored") {
			t.Errorf("%+v", r)
		}
	}
}
