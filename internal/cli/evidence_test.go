package cli

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/catalog"
)

// stockEvidence installs two catalogs with records, which list one molecule six times between them.
func stockEvidence(t *testing.T) sandbox {
	const listed = "BrCCCCC[C@H](F)C1CC1"
	s := newSandbox(t, "data/.keep", "", "b.smi", listed+" B1\n",
		"a.csv", "id,smiles,shelf\n"+
			strings.ReplaceAll("A/1,*,\"4\"\"\"\nA2,*,x\nA3,*,y\nA4,*,z\nA5,*,\n", "*", listed))
	s.expect("build a.csv -o data/a.sieve --kind natural --similarity --keep shelf --id-url https://example.org/{id}", 0)
	s.expect("build b.smi -o data/b.sieve --kind natural --records", 0)
	return s
}

const (
	otherIsomer = "BrCCCCC[C@@H](F)C1CC1"
	firstPage   = "https://example.org/A%2F1"
)

func TestCheckPrintsAllTheEvidence(t *testing.T) {
	s := stockEvidence(t)
	s.expect("check --kind natural "+otherIsomer, 0, "b B1 (differs: stereo)", "a A5",
		`a A/1 (differs: stereo) listed as BrCCCCC[C@H](F)C1CC1 [shelf: 4"] `+firstPage)
	s.expect("similar --catalog a "+otherIsomer, 0, firstPage)

	// The line is written by hand for speed, so it is compared with the library's result.
	var printed catalog.Result
	if err := json.Unmarshal([]byte(s.expect("check --json --kind natural "+otherIsomer, 0)), &printed); err != nil {
		t.Fatal(err)
	}
	var q catalog.Query
	_ = q.Read(otherIsomer)
	want, _ := catalog.NewStore(catalog.StoreOptions{Dir: "data"}).Set().OfKind(catalog.Natural).Lookup(&q, "")
	if printed != want || len(want.Listings()) != 6 {
		t.Errorf("got %+v, want %+v", printed, want)
	}
	s.expect("check --report r.html "+otherIsomer, 0)
	if v := s.readReport("r.html").Tiles[0].Verdicts[2]; v.URL != firstPage || len(v.Also) != 5 {
		t.Errorf("%+v", v)
	}
}
