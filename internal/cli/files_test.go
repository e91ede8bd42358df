package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// newFilesSandbox has the files of testdata/files, each of a kind that was once misread.
func newFilesSandbox(t *testing.T) sandbox {
	dir, _ := filepath.Abs("testdata/files")
	s := newSandbox(t)
	if err := os.CopyFS(".", os.DirFS(dir)); err != nil {
		t.Fatal(err)
	}
	return s
}

// field returns one field of each JSON line that a command prints.
func (s sandbox) field(command, name string, texts ...string) (values []string) {
	s.Helper()
	for line := range strings.Lines(s.expect(command, 0, texts...)) {
		var object map[string]any
		if err := json.Unmarshal([]byte(line), &object); err != nil {
			s.Fatal(err)
		}
		value, _ := object[name].(string)
		values = append(values, value)
	}
	return values
}

func TestFilesGiveTheirMolecules(t *testing.T) {
	s := newFilesSandbox(t)
	const acetone, toluene, pyridine, phenol = "CC(C)=O ", "Cc1ccccc1 ", "c1ccncc1 ", "Oc1ccccc1 "
	const aspirin, caffeine, benzoic = "CC(=O)Oc1ccccc1C(=O)O ", "Cn1cnc2c1c(=O)n(C)c(=O)n2C ", "OC(=O)c1ccccc1 "
	for _, c := range [][3]string{
		{"flag-column-1.csv", acetone + toluene + pyridine + phenol, `column "Chemical"`},
		{"space-split-1.csv", acetone + toluene + pyridine, `column "name"`},
		{"space-split-1.csv --column cas", acetone + toluene + pyridine, `column "cas"`},
		{"name-list-1.txt", aspirin + "OC[C@H](O)[C@H]1OC(=O)C(O)=C1O " + benzoic + caffeine, ""},
		{"name-headings.csv", acetone + toluene, `column "Chemical Name"`},
		{"isosmiles-1.csv", "C[C@@H](C(=O)O)N", `column "isosmiles"`},
		{"one-line-list-1.txt", "CCO CCN " + phenol + "CC(=O)O", ""},
		{"hash-rows-1.csv", aspirin + caffeine, ""},
		{"r-rownames.csv", "CCO CCN", ""},
		{"name-sheets-1.xlsx", acetone + toluene, ""},
		{"alias-1.mol", "CCOC", ""},
		{"old-counts-1.mol", "CCO", ""},
		{"nan-1.jsonl", "CCO CCN", ""},
		{"llm-list-1.md", aspirin + benzoic + caffeine, ""},
		{"llm-table.md", phenol, ""},
		{"open-quotes-1.csv", strings.Repeat("CCO ", 800), ""},
		{"pose-imine.mol", "N[C@@H](CCCNC(N)=N)C(=O)O", ""},
		{"blank-lines.gz", "", "no molecules"},
	} {
		want, got := s.field("canon --json -i "+os.DevNull+" "+c[1], "exact"),
			s.field("canon --json -i "+c[0], "exact", c[2])
		if !slices.Equal(got, want) {
			t.Errorf("%s gives %v, want %v", c[0], got, want)
		}
	}
	for command, want := range map[string][2]string{
		"canon --json -i gene-column.csv":                   {"input", "aspirin forodesine caffeine"},
		"canon --json -i id-1.tsv":                          {"input_id", "MolPort-000-000-001"},
		"check --json --kind purchasable -i pose-imine.mol": {"verdict", "yes"},
		"check --json --kind purchasable -i polymer.mol":    {"verdict", "invalid"},
	} {
		if got := strings.Join(s.field(command, want[0]), " "); got != want[1] {
			t.Errorf("%s gives %s", command, got)
		}
	}
}

func TestFilesAreRefusedWithTheReason(t *testing.T) {
	s := newFilesSandbox(t)
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	s.expect("build flag-column-build.csv -o out.sieve", 1, "no structure column", "--names")
	s.expect("canon -i generator-1.csv", 1, "several columns hold structures", "--column")
	s.expect("check -i polymer.mol", 0, "this is a polymer")
	s.expect("check -i other-format-1.mol2", 1, "mol2", "SDF")
	s.expect("check -i other-format-3.cdxml", 1, "ChemDraw", "SDF")
	s.expect("canon -i wide-rows.csv.gz", 1, "limit of 100,000 columns")
	s.expect("canon -i huge-cell.xlsx", 1, "limit of 16 MiB")
	s.expect("filter -i same-output.smi -o out.csv --rejects out.csv", 2, "two outputs")
	s.expect("build same-output.smi -o out.sieve --rejects ./out.sieve", 2, "two outputs")
	s.expect("canon -i flag-column-1.csv --column Amount", 0,
		`column "Amount" of flag-column-1.csv may be the wrong one`, `"Chemical", "Cabinet"`)
	left, _ := filepath.Glob(filepath.Join(temporary, "*"))
	if written, _ := filepath.Glob("*out.[cs][si]*"); len(left)+len(written) > 0 {
		t.Errorf("left behind: %v %v", left, written)
	}
}

func TestFilterKeepsTheFilesCells(t *testing.T) {
	s := newFilesSandbox(t)
	const rule = " --require purchasable --keep-undecided"
	for file, want := range map[string]string{
		"parquet-types-1.parquet":      "smiles,made,day,purchasable\nCCO,2024-03-05,2024-03-05,yes\n",
		"negative-comma-1.csv":         "id;smiles;score;purchasable\nA;CCO;-7,5;yes\nB;CCN;3,25;yes\n",
		"sheets-differ.xlsx":           "id,smiles,x,purchasable\n1,CCO,,yes\n2,CCN,3,yes\n",
		"sheets-differ.xlsx --sheet b": "id,smiles,x,purchasable\n2,CCN,3,yes\n",
		"xlsx-values-1.xlsx": "smiles,ic50_M,price,made,purchasable\n" +
			"CCO,1.2e-09,1234.567,2024-03-05,yes\nCCN,0.0004,-12.5,1999-12-31,yes\n",
		"pose-imine.mol": "smiles,title,purchasable\n" + exactOf(s, "N[C@@H](CCCNC(N)=N)C(=O)O") +
			",,yes\n",
	} {
		s.expect("filter -o out.csv -i "+file+rule, 0)
		s.expectFile("out.csv", want)
	}
	s.expect("filter -i smi-output-1.csv -o out.smi"+rule, 0)
	s.expectFile("out.smi", "smiles\tid\tpurchasable\nCCO \tA1\tyes\nCCN \tA2\tyes\n")
	s.expect("filter -i name-headings.csv -o out.smi"+rule, 0)
	if got := s.field("canon --json -i out.smi", "resolved"); !slices.Equal(got, []string{"", ""}) {
		t.Errorf("a SMILES file starts with the names %q", got)
	}

	late, _ := os.ReadFile("late-field-1.jsonl") // and again past any sample
	_ = os.WriteFile("later.jsonl", append([]byte(strings.Repeat(`{"smiles":"CCO"}`+"\n", 5000)), late...), 0o666)
	for _, file := range []string{"late-field-1.jsonl", "later.jsonl"} {
		s.expect("filter -o out.csv -i "+file+rule, 0)
		out, _ := os.ReadFile("out.csv")
		if !strings.HasPrefix(string(out), "smiles,ic50,purchasable\nCCO,,yes\n") ||
			strings.HasSuffix(string(out), ",,yes\n") {
			t.Errorf("%s gives %.60q…%q", file, out, out[len(out)-20:])
		}
	}

	for file, want := range map[string]map[string][2]string{ // a number's value, and how it is shown
		"xlsx-values-1.xlsx": {
			"B2": {"1.2e-09", "0.00"}, "B3": {"0.0004", "0.00"}, "C2": {"1234.567", "1,234.57"},
			"C3": {"-12.5", "-12.50"},
			"D2": {"45356", "2024-03-05"},
		},
		"csv-to-xlsx-numbers.csv": {
			"B2": {"-7.50", "-7.50"}, "B3": {"-7.25", "-7.25"}, "B4": {"-8.0", "-8.0"}, "B5": {"1e-05"},
			"B6": {"-7.123456789012345"},
		},
	} {
		s.expect("filter -o out.xlsx -i "+file+rule, 0)
		book, err := excelize.OpenFile("out.xlsx")
		if err != nil {
			t.Fatal(err)
		}
		for cell, texts := range want {
			kind, _ := book.GetCellType("Sheet1", cell)
			value, _ := book.GetCellValue("Sheet1", cell, excelize.Options{RawCellValue: true})
			shown, _ := book.GetCellValue("Sheet1", cell)
			if kind != excelize.CellTypeUnset || value != texts[0] || shown != texts[1] && texts[1] != "" {
				t.Errorf("%s: %s has type %v and the value %s, shown as %s", file, cell, kind, value, shown)
			}
		}
	}
}

func TestBuildResolvesAnInventoryOnlyWhenAsked(t *testing.T) {
	s := newSandbox(t, "lab.csv", "Name,CAS,Opened\nhexane,110-54-3,N\nzzzol,57-13-6,N\ntoluene,,Y\n"+
		strings.Repeat("our zzz,,N\n", 7)+"last zzz,,N\n",
		"mixed.csv", "smiles,name\nCCO,x\nCCN,y\n,urea\n")
	s.expect("build lab.csv --names -o lab.sieve", 0, "3 molecules", "lab.csv:12: last zzz", "8 of 11 records",
		"answers no for them")
	got := s.field("check --json --catalog lab.sieve CCCCCC NC(N)=O Cc1ccccc1 N", "verdict")
	if strings.Join(got, " ") != "yes yes yes no" {
		t.Error(got)
	}
	s.expect("check --catalog lab.sieve N", 0, "lacks 8 record(s)")
	s.expect("build mixed.csv -o mixed.sieve", 0, "2 molecules")
	s.expect("build mixed.csv -o mixed.sieve --names", 0, "3 molecules")
}

func TestASMILESColumnIsSMILESAndANameColumnIsNot(t *testing.T) {
	s := newSandbox(t, "a.csv", "smiles\nNBS\n", "a.smi", "NBS\n", "b.csv", "reagent,g\nNBS,1\nurea,2\n")
	asSMILES := exactOf(s, "[NH2][BH][SH]")
	for file, want := range map[string]bool{"a.csv": true, "a.smi": true, "b.csv": false} {
		if got := s.field("canon --json -i "+file, "exact")[0]; (got == asSMILES) != want {
			t.Errorf("NBS in %s is %q", file, got)
		}
	}
}
