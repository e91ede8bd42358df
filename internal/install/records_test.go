package install

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/catalog"
)

func localFile(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	must(0, os.WriteFile(path, []byte(text), 0o666))
	return path
}

func TestIDsComeInTheProvidersForm(t *testing.T) {
	const lotus = "organism_name,structure_wikidata,structure_smiles\n"
	for _, c := range []struct{ source, file, text, want string }{
		{"zinc-instock", "AAAA.smi", "smiles zinc_id\n%s 33\n", "ZINC000000000033 https://zinc20.docking.org/substances/ZINC000000000033/ "},
		{"mcule-instock", "m.smi", "%s\tMCULE-98\n", "MCULE-98 https://mcule.com/MCULE-98 "},
		{"sigma-blocks", "s.txt", "%s 123|ALDRICH\n", "123|ALDRICH  "},
		{"emolecules-blocks", "v.smi", "isosmiles id version_id\n%s 70 71\n", "71  "},
		{"coconut", "c.csv", "name,identifier,canonical_smiles\nx,CNP02.1,%s\n", "CNP02.1 https://coconut.naturalproducts.net/compounds/CNP02.1 "},
		{
			"lotus", "l.csv", lotus + "Coffea arabica,http://www.wikidata.org/entity/Q6,%[1]s\nNA,http://www.wikidata.org/entity/Q6,%[1]s\n" +
				"Ilex,http://www.wikidata.org/entity/Q6,%[1]s\nIlex,http://www.wikidata.org/entity/Q6,%[1]s\n",
			"Q6 http://www.wikidata.org/entity/Q6 organism_name: Coffea arabica; Ilex",
		},
	} {
		m := newMachine(t)
		info := must(m.install(c.source, localFile(t, c.file, fmt.Sprintf(c.text, molecule(9)))))
		r := must(m.store.Set().Check(molecule(9), info.Kind))
		if got := fmt.Sprint(r.ID, " ", r.URL, " ", r.Details); got != c.want || r.Listed != molecule(9) {
			t.Errorf("%s: got %q", c.source, got)
		}
	}
}

func TestAMissingColumnCostsOnlyThatColumn(t *testing.T) {
	m := newMachine(t)
	info := must(m.install("lotus", localFile(t, "l.csv", "structure_smiles,n\nCCO,1\n")))
	if !info.HasRecords || !strings.Contains(strings.Join(m.notices, " "), `no column "organism_name"`) {
		t.Errorf("%+v, %q", info, m.notices)
	}
	if info, err := m.install("surechembl", localFile(t, "c.csv", "smiles,n\nCCO,1\n")); err != nil || info.Count != 1 {
		t.Errorf("without ids: %+v, %v", info, err)
	}
}

func TestDefaultsFollowTheSourcesSize(t *testing.T) {
	file := localFile(t, "a.smi", "CCO 1\n")
	for _, c := range []struct {
		rows             uint64
		o                Options
		records, parents bool
	}{
		{31e6, Options{}, true, false},
		{31e6, Options{NoRecords: true}, false, false},
		{1e9, Options{}, false, false},
		{1e9, Options{Build: catalog.BuildOptions{Similarity: true}}, true, true},
		{1, Options{Build: catalog.BuildOptions{Similarity: true}, NoParents: true}, true, false},
	} {
		m := newMachine(t)
		o := m.options(file)
		o.Build, o.NoRecords, o.NoParents = c.o.Build, c.o.NoRecords, c.o.NoParents
		must(Install(context.Background(), smallSource("sigma-blocks", c.rows), o))
		if got := m.store.Set().Catalogs()[0].BuildOptions(); got.Records != c.records || got.Parents != c.parents {
			t.Errorf("%+v gives %+v", c, got)
		}
	}
}
