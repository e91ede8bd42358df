package catalog

import (
	"os"
	"slices"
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
	var size int64
	for _, embedded := range starter.Catalogs() {
		size += int64(len(embedded.Searchable))
	}
	for _, c := range set.catalogs {
		if size += c.info.Size; c.Verify() != nil || !c.info.Sample || c.info.Scheme != 2 {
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
		"starter-reagents":    {"CO", 1500},
		"starter-drugs":       {"imatinib", 2500},
		"starter-commerce":    {"trichloroethylene", 40_000},
		"starter-well-known":  {"artemisinin", 800},
	} {
		one := must(set.Named(name))
		r := lookup(one, c.member, "")
		if r.Match != Exact || one.Infos()[0].Count < c.least || lookup(one, chain(77777), "").Verdict != Unknown {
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
		if uint64(len(results)) < set.Infos()[0].Count ||
			!strings.Contains(strings.Join(set.Notes(results), ""), "model-labelled") {
			t.Errorf("%s has %d lines, and the notes %q", list, len(results), set.Notes(results))
		}
	}
}

func TestTheNaturalSampleHasNoSyntheticDrugOrSolvent(t *testing.T) {
	for verdict, names := range map[Verdict][]string{
		Unknown: {"fluoxetine", "ciprofloxacin", "lidocaine", "DMF", "dichloromethane", "DEHP", "BHT"},
		Yes:     {"L-alanine", "L-tryptophan", "L-arginine", "L-proline", "morphine", "acetosyringone"},
	} {
		for _, name := range names {
			if r := must(Starter().Check(name, Natural)); r.Verdict != verdict {
				t.Errorf("%+v", r)
			}
		}
	}
}

func TestTheListsOfNoVendorSaySo(t *testing.T) {
	for _, c := range Starter().OfKind(Purchasable).catalogs {
		note := c.hitNote()
		saysSo := strings.Contains(note, "not a vendor's") && strings.Contains(note, "controlled")
		if saysSo == (c.info.Name == "starter-purchasable") {
			t.Errorf("%s has the note %q", c.info.Name, note)
		}
	}
	set := Starter().OfKind(Purchasable)
	notes := strings.Join(set.Notes([]Result{lookup(set, "imatinib", "")}), " ")
	if !strings.Contains(notes, "starter-drugs lists approved") {
		t.Errorf("a drug has the notes %q", notes)
	}
}

func TestTheStarterSetIsSearchable(t *testing.T) {
	for name, c := range map[string]struct{ query, id string }{
		"starter-purchasable": {"c1ccccc1N=C=S", "Enamine-3"},
		"starter-drugs":       {"Gleevec", "imatinib"},
		"starter-natural":     {"CC(=O)C1=C(C(=C(C=C1O)O)C(=O)C)O", "2,4-diacetylphloroglucinol"},
	} {
		var q Query
		_ = q.Read(c.query)
		hits := must(must(Starter().Named(name)).Similar(similar.Options{Top: 5}, &q))
		if !slices.ContainsFunc(hits, func(n Neighbor) bool { return n.ID == c.id && n.Similarity == 1 }) {
			t.Errorf("%s: %+v", name, hits)
		}
	}
}

// A search of the stored fingerprints must find each molecule, and its id must lead back to it.
func TestStoredFingerprintsAndIDsFitTheirMolecules(t *testing.T) {
	const sampled = 300
	for _, c := range must(Starter().Searchable()).catalogs {
		n := must(c.neighbors())
		for i := 0; i < n.index.Len(); i += n.index.Len()/sampled + 1 {
			smiles, id, _ := n.record(uint64(i))
			hits := must(n.index.Search(similar.Options{Threshold: 1}, must(similar.Morgan(string(smiles)))))
			if !slices.ContainsFunc(hits, func(h similar.Hit) bool { return h.ID == i }) {
				t.Errorf("%s: %s has another fingerprint", c.info.Name, smiles)
			}
			if r := lookup(NewSet(c), string(id), ""); len(id) > 0 && r.Verdict != Yes {
				t.Errorf("%s: the id of %s gives %+v", c.info.Name, smiles, r)
			}
		}
	}
}
