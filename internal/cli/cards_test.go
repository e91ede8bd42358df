package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"
)

// reportData is what a report's script is given.
type reportData struct {
	Title           string
	Total           int
	Counts, Removed []struct {
		Group, Label string
		Count        int
	}
	Catalogs []struct{ Name string }
	Notes    []string
	Tiles    []struct {
		ID, Input, Resolved, Outcome, Error, SVG string
		Verdicts                                 []struct {
			Question, Verdict, ID, URL string
			Also                       []any
		}
		Neighbor *struct{ ID string }
	}
}

func (s sandbox) readReport(name string) (data reportData) {
	s.Helper()
	page, _ := os.ReadFile(name)
	_, text, _ := strings.Cut(string(page), `id="data">`)
	text, _, _ = strings.Cut(text, "</script>")
	if err := json.Unmarshal([]byte(text), &data); err != nil {
		s.Fatal(err)
	}
	return data
}

func TestReportsOfACheckAndASearch(t *testing.T) {
	s := newSandbox(t, "in/stock.csv", stock, "data/.keep", "")
	s.expect("build in/stock.csv -o data/shelf.sieve --kind purchasable --similarity", 0)
	const check = "check --json BrCCCCCCC1CC1F 64-17-5 C1CC"
	if s.expect(check+" --report r.html", 0) != s.expect(check, 0) {
		t.Error("the report changed the output")
	}
	r := s.readReport("r.html")
	if hit := r.Tiles[0]; hit.Verdicts[0].ID != "A1" || len(hit.Verdicts) != 3 || !strings.HasPrefix(hit.SVG, "<svg") ||
		r.Tiles[1].Resolved != "ethanol" || !strings.Contains(r.Tiles[2].Error, "never closed") ||
		r.Catalogs[0].Name != "shelf" || !strings.Contains(fmt.Sprint(r.Notes), "catalog install") {
		t.Errorf("%+v", r)
	}
	s.expect("similar -i in/stock.csv --catalog shelf --top 1 --report r.html", 0)
	if r = s.readReport("r.html"); r.Title != "Neighbours of stock.csv" || r.Total != 3 || r.Tiles[2].ID != "A2" ||
		r.Tiles[3].Neighbor.ID != "A2" || r.Tiles[4].Error == "" {
		t.Errorf("%+v", r)
	}
	s.expect("similar --any -i in/stock.csv --catalog shelf --report r.html", 0)
	if r = s.readReport("r.html"); r.Total != 1 || len(r.Tiles) != 3 {
		t.Errorf("%+v", r)
	}
}

func TestAReportCountsPastItsLastCard(t *testing.T) {
	var rows strings.Builder
	for i := range 12_000 {
		fmt.Fprintf(&rows, "%s M%d\n", []string{"CF", "CCl", "CBr", "CBr", "CI", "C("}[i%6], i)
	}
	s := newSandbox(t, "in.smi", rows.String(), "sold.smi", "CF\nCCl\n", "taken.smi", "CCl\nCI\n", "data/.keep", "")
	s.expect("build sold.smi -o data/sold.sieve", 0)
	s.expect("build taken.smi -o data/taken.sieve", 0)
	s.expect("filter -i in.smi --threads 3 --require sold --exclude taken -o out.smi --report r.html", 0, "2,000 kept")
	r := s.readReport("r.html")
	if got := fmt.Sprint(r.Total, r.Counts, r.Removed); got !=
		"12000 [{ kept 2000} { rejected 8000} { invalid 2000}] [{ exclude taken 2000} { require sold 6000}]" {
		t.Error(got)
	}
	for i, tile := range r.Tiles {
		if tile.ID != fmt.Sprint("M", i) || len(r.Tiles) != 5000 {
			t.Fatalf("card %d of %d is %s", i, len(r.Tiles), tile.ID)
		}
	}
	s.expect("check -i in.smi --json --catalog sold --report r.html", 0)
	if got := fmt.Sprint(s.readReport("r.html").Counts); got != "[{listed yes 4000} {listed no 6000} { invalid 2000}]" {
		t.Error(got)
	}
}

func TestAReportReplacesNothingThatItShouldNot(t *testing.T) {
	s := newSandbox(t, "in.html", "CCO\nC1CC\n", "old.html", "old")
	s.expect("check CCO --report results.csv", 2, "end its name in .html")
	s.expect("check -i in.html --report in.html", 2, "overwritten")
	s.expect("filter -i in.html -o old.html --report old.html", 2, "two outputs")
	s.expect("check -i in.html --strict --report old.html", 1)
	s.expectFile("old.html", "old")
	if out := s.expect("check CCO --report absent/r.html", 1, "cannot write"); out != "" {
		t.Error("the work was done first")
	}
}
