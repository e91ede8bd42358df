package catalog

import (
	"os"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/catalog/internal/starter"
	"github.com/molsieve/molsieve/similar"
)

func TestTheStarterSetIsWholeAndInThisScheme(t *testing.T) {
	set := Starter()
	if err := set.Err(); err != nil {
		t.Fatal(err)
	}
	size := int64(len(starter.Blocks))
	for _, c := range set.catalogs {
		if size += c.info.Size; c.Verify() != nil || !c.info.Sample {
			t.Errorf("%+v", c.info)
		}
	}
	if size += must(os.Stat("../canon/resolve/names.zip")).Size(); size > 35e6 {
		t.Errorf("%d bytes are embedded", size)
	}
	for name, c := range map[string]struct {
		member string
		least  uint64
	}{
		"starter-purchasable": {"CC1C2CCC(C2)C1CN(CCO)C(=O)c1ccc(Cl)cc1", 2_000_000},
		"starter-patented":    {"COC(=O)[C@H](CCCCN)NC(=O)Nc1cc(OC)cc(C(C)(C)C)c1O", 80_000},
		"starter-natural":     {"CC(=O)C1=C(C(=C(C=C1O)O)C(=O)C)O", 15_000},
		"starter-reagents":    {"CO", 300},
		"starter-well-known":  {"artemisinin", 100},
	} {
		one := must(set.Named(name))
		if r := lookup(one, c.member, ""); r.Match != Exact || one.Infos()[0].Count < c.least || lookup(one, chain(77777), "").Verdict != Unknown {
			t.Errorf("%s: %+v", name, r)
		}
	}
}

func TestTheReadableListsMatchTheirCatalogs(t *testing.T) {
	for _, list := range []string{"reagents", "well-known"} {
		set := must(Starter().Named("starter-" + list))
		var results []Result
		for line := range strings.Lines(string(must(os.ReadFile("internal/starter/" + list + ".tsv")))) {
			if cells := strings.Split(line, "\t"); len(cells) == 3 && cells[0] != "name" {
				if results = append(results, lookup(set, cells[1], "")); results[len(results)-1].Match != Exact {
					t.Errorf("%s is missing; regenerate the starter set", cells[0])
				}
			}
		}
		if uint64(len(results)) < set.Infos()[0].Count || !strings.Contains(strings.Join(set.Notes(results), ""), "model-labelled") {
			t.Errorf("%s has %d lines, and the notes %q", list, len(results), set.Notes(results))
		}
	}
}

func TestTheStarterSetIsSearchable(t *testing.T) {
	var q Query
	_ = q.Read("c1ccccc1N=C=S")
	if hits := must(must(Starter().Named("starter-purchasable")).Similar(similar.Options{Top: 2}, &q)); hits[0].ID != "3" || hits[0].Similarity != 1 {
		t.Errorf("%+v", hits)
	}
}
