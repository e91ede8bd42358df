package cli

import (
	"strings"
	"testing"

	"github.com/molsieve/molsieve/catalog"
)

const priced = "code,smiles,Price,note\nA 1,FC1CC1CCCCCC[NH3+],12,\"a, \"\"b\"\"\"\nA2,FC1CC1CCCCCCBr,,x\n"

func TestBuildKeepsRecords(t *testing.T) {
	s := newSandbox(t, "stock.csv", priced, "more.csv", "smiles,price,id\nFC1CC1CCCCCCI,7,A3\n", "bare.smi", "FC1CC1CCCCCCCl A4\n")
	s.expect("build stock.csv -o a.sieve --id-column code --keep price --keep 4 --id-url https://example.org/{id}", 0)
	s.expect("catalog add a.sieve -i more.csv", 0, "added 1 molecule")
	s.expect("catalog add a.sieve -i bare.smi", 0, "lack price")
	s.expect("build bare.smi -o b.sieve --records", 0)
	s.expect("catalog merge a.sieve b.sieve -o all.sieve", 0, "4 molecules")
	for molecule, want := range map[string]string{
		"FC1CC1CCCCCCN":  `A 1 FC1CC1CCCCCC[NH3+] https://example.org/A%201 price: 12, note: a, "b"`,
		"FC1CC1CCCCCCBr": "A2 FC1CC1CCCCCCBr https://example.org/A2 note: x",
		"FC1CC1CCCCCCI":  "A3 FC1CC1CCCCCCI https://example.org/A3 price: 7",
	} {
		if got := s.evidence("all.sieve", molecule); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	s.expect("catalog info a.sieve", 0, "structure, id, price, note", "https://example.org/{id}")
}

func (s sandbox) evidence(path, molecule string) string {
	c, err := catalog.Open(path, catalog.OpenOptions{})
	if err != nil {
		s.Fatal(err)
	}
	defer c.Close()
	r, err := catalog.NewSet(c).Check(molecule, "")
	if err != nil {
		s.Fatal(err)
	}
	return strings.Join([]string{r.ID, r.Listed, r.URL, r.Details.String()}, " ")
}

func TestAFieldMayFirstAppearLate(t *testing.T) {
	lines := strings.Repeat(`{"smiles":"CCO","id":"a"}`+"\n", 3000) + `{"smiles":"CCN","id":"b","lot":"7"}` + "\n"
	s := newSandbox(t, "stock.jsonl", lines)
	s.expect("build stock.jsonl -o a.sieve --keep lot", 0)
	if got := s.evidence("a.sieve", "CCN"); got != "b CCN  lot: 7" {
		t.Error(got)
	}
	s.expect("build stock.jsonl -o b.sieve --keep lots", 1, `cannot keep "lots"`)
}

func TestRecordFlagsAreChecked(t *testing.T) {
	s := newSandbox(t, "stock.csv", priced)
	s.expect("build stock.csv -o a.sieve --keep prize", 1, `cannot keep "prize"`, `"Price"`)
	s.expect("build stock.csv -o a.sieve --id-url javascript:{id}", 2, "http or https")
	s.expect("build stock.csv -o a.sieve --parents", 2, "--parents needs --similarity")
	s.expect("build stock.csv -o a.sieve", 0)
	s.expect("catalog install a.sieve --records", 2, "finished filter")
	s.expect("catalog install coconut --from stock.csv --details", 2, "is for surechembl")
	s.expect("catalog install surechembl --from stock.csv --details --records=false", 2, "need records")
}

func TestAnInstalledIndexHoldsParents(t *testing.T) {
	s := newSandbox(t, "blocks.smi", "FC1CC1CCCCCC[NH3+] A1\n")
	for flag, parents := range map[string]bool{"": true, " --parents=false": false} {
		s.expect("catalog install sigma-blocks --from blocks.smi --similarity"+flag, 0)
		for _, command := range []string{"similar", "similar --any"} {
			out := s.expect(command+" --json --catalog sigma-blocks FC1CC1CCCCCCN.Cl", 0, `"A1"`)
			if strings.Contains(out, `"similarity":1,`) != parents {
				t.Errorf("%s%s: %s", command, flag, out)
			}
		}
	}
	s.expect("catalog install sigma-blocks --from blocks.smi --records=false", 0)
	if out := s.expect("catalog info --json sigma-blocks", 0); strings.Contains(out, `"records"`) {
		t.Error(out)
	}
}
