package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// sandbox runs commands in a folder of their own, with no settings from the machine.
type sandbox struct{ *testing.T }

func newSandbox(t *testing.T, namesAndTexts ...string) sandbox {
	dir := t.TempDir()
	t.Chdir(dir)
	for _, name := range []string{"HOME", "USERPROFILE", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(name, dir)
	}
	t.Setenv("MOLSIEVE_CONFIG", "")
	t.Setenv("MOLSIEVE_DATA_DIR", filepath.Join(dir, "data"))
	for ; len(namesAndTexts) > 0; namesAndTexts = namesAndTexts[2:] {
		_ = os.MkdirAll(filepath.Dir(namesAndTexts[0]), 0o777)
		_ = os.WriteFile(namesAndTexts[0], []byte(namesAndTexts[1]), 0o666)
	}
	return sandbox{t}
}

func (s sandbox) pipe(stdin, command string) (code int, stdout, stderr string) {
	var out, errs bytes.Buffer
	code = Run(context.Background(), strings.Fields(command), strings.NewReader(stdin), &out, &errs)
	return code, out.String(), errs.String()
}

// expect checks the exit code, and that the output holds each text. It returns stdout.
func (s sandbox) expect(command string, code int, texts ...string) string {
	s.Helper()
	got, stdout, stderr := s.pipe("", command)
	for _, text := range append(texts, "") {
		if got != code || !strings.Contains(stdout+stderr, text) {
			s.Errorf("%s: exit %d, want %d and %q:\n%s%s", command, got, code, text, stdout, stderr)
			break
		}
	}
	return stdout
}

func (s sandbox) expectFile(name, want string) {
	s.Helper()
	if got, err := os.ReadFile(name); string(got) != want {
		s.Errorf("%s holds %q, %v; want %q", name, got, err, want)
	}
}

const stock = "id,smiles,note\nA1,FC1CC1CCCCCCBr,=1+1\nA2,BrCCCCC[C@H](F)C1CC1,-2.5\nA3,C1CC,x\n"

func TestCheck(t *testing.T) {
	s := newSandbox(t)
	s.expect("check CO morphine FC=CCCCCBr C1CC", 0,
		"starter-reagents", "unknown", "invalid", "ring bond 1", "catalog install zinc-instock")
	if out := s.expect(`check --json --kind natural F/C=C\CCCCBr`, 0); out != `{"input":"F/C=C\\CCCCBr","smiles":"`+exactOf(s, `F/C=C\CCCCBr`)+`","kind":"natural","verdict":"unknown","match":"none"}`+"\n" {
		t.Error(out)
	}
	s.expect("check --strict C1CC CCO", 1, "--strict")
	s.expect("check \x1b[2J", 0, `\x1b[2J`)
	_, out, _ := s.pipe("sodium chloride\nCCO ethanol\nsodium fooate\n", "canon --json -i -")
	for i, want := range []string{`"exact":"[Cl-].[Na+]"`, `"input":"CCO","input_id":"ethanol"`, `"input":"sodium fooate"`} {
		if line := strings.Split(out, "\n")[i]; !strings.Contains(line, want) || strings.Contains(line, "error") != (i == 2) {
			t.Error(line)
		}
	}
	s.expect("canon --rdkit OC1=CC=CC=C1", 0, "Oc1ccccc1")
}

func TestAFragmentHasKeysAndNoVerdict(t *testing.T) {
	s := newSandbox(t)
	if a, b := exactOf(s, "*c1ccccc1"), exactOf(s, "C1=CC([*])=CC=C1"); a != b || !strings.Contains(a, "*") {
		t.Errorf("the keys are %q and %q", a, b)
	}
	s.expect("canon --json *CC", 0, `"warning":"* is a wildcard`)
	s.expect("canon *CC", 0, "* is a wildcard")
	s.expect("check --json *CC", 0, `"verdict":"invalid"`, "* is a wildcard")
}

func exactOf(s sandbox, smiles string) string {
	var keys struct{ Exact json.RawMessage }
	_ = json.Unmarshal([]byte(s.expect("canon --json "+smiles, 0)), &keys)
	return strings.Trim(string(keys.Exact), `"`)
}

func TestExitCodes(t *testing.T) {
	s := newSandbox(t, "a.smi", "CCO\n", "names.smi", "aspirin\nethanol\nCCO\n", "bad.yaml", "threds: 2\n")
	for _, command := range []string{
		"frobnicate", "check", "check C --kind cheap", "check C --match fuzzy", "check C --threads -1", "build a.smi", "build a.smi -o a.smi",
		"build a.smi -o x --fpr 2", "build a.smi -o x --fpr 0", "build a.smi -o x --filter sieve", "filter -i a.smi --require cheap",
		"filter -i a.smi -o a.smi", "similar C --threshold 7", "catalog install nothing", "catalog frobnicate", "serve --http 0.0.0.0:0",
	} {
		s.expect(command, 2, "--help")
	}
	for command, cause := range map[string]string{
		"check -i missing.smi": "missing.smi", "check C --catalog a.smi": "not a catalog", "check C --catalog nothing": "no catalog named",
		"build names.smi -o x.sieve": "2 of 3 records", "check C --config bad.yaml": "threds", "catalog uninstall starter-natural": "built in",
	} {
		s.expect(command, 1, cause)
	}
	s.expect("draw CCO -o -", 0, "<svg")
	s.expect("catalog update --help", 0, "molsieve catalog update")
	s.expect("--version", 0, "molsieve ")
	s.expect("completion bash", 0, "__start_molsieve")
}

func TestOutputKeepsInputOrderOnAnyThreads(t *testing.T) {
	var in strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&in, "%sO\n", strings.Repeat("C", 1+i%60))
	}
	s := newSandbox(t, "a.smi", in.String())
	if one := s.expect("check --json -i a.smi --threads 1", 0); one != s.expect("check --json -i a.smi --threads 4", 0) || strings.Count(one, "\n") != 15_000 {
		t.Error("the outputs differ, or are short")
	}
}

func TestACatalogsLife(t *testing.T) {
	s := newSandbox(t, "stock.csv", stock, ".cache/molbloom/zinc20.bloom", "")
	s.expect("build stock.csv -o stock.sieve --kind purchasable --filter cuckoo --rejects bad.tsv", 0, "stock.csv:4: C1CC", "1 of 3 records", "2 molecules")
	s.expectFile("bad.tsv", "file\tline\tid\terror\trecord\nstock.csv\t4\tA3\tposition 2: ring bond 1 is never closed; each ring number must appear twice\tA3,C1CC,x\n")
	s.expect("catalog install stock.sieve", 0, "installed stock")
	s.expect("catalog list", 0, "stock", "complete", "coconut", "catalog install molbloom-zinc20 --from")
	s.expect("catalog info stock --json", 0, `"filter":"cuckoo"`)
	s.expect("check --json --kind purchasable FC1CC1CCCCCCCBr", 0, `"verdict":"no"`)
	s.expect("catalog add stock FC1CC1CCCCCCCBr BrCCCCCCC1CC1F", 0, "added 1 molecule; 1 listed already")
	s.expect("catalog remove stock FC1CC1CCCCCCBr", 0, "removed 1")
	if out := s.expect("check --json --catalog stock FC1CC1CCCCCCCBr FC1CC1CCCCCCBr", 0, `"yes"`, `"no"`); strings.Count(out, "\n") != 2 {
		t.Error(out)
	}
	s.expect("similar CCO --catalog stock", 1, "--similarity")
	s.expect("catalog verify", 0, "stock: ok")
	_ = os.Truncate("data/stock.sieve", 300)
	for _, command := range []string{"check CCO", "check CCO --catalog stock", "catalog verify", "filter -i stock.csv --require purchasable"} {
		s.expect(command, 1, "damaged")
	}
	s.expect("catalog uninstall stock", 0)
	s.expect("check --json --kind purchasable FC1CC1CCCCCCCBr", 0, `"verdict":"unknown"`)
}

func TestSimilarAndMerge(t *testing.T) {
	s := newSandbox(t, "stock.csv", stock, "more.smi", "Oc1ccccc1 B1\n")
	s.expect("build stock.csv -o a.sieve --similarity", 0)
	s.expect("build more.smi -o b.sieve --similarity", 0)
	s.expect("catalog merge a.sieve b.sieve -o c.sieve", 0, "3 molecules")
	s.expect("similar --json --catalog c.sieve --threshold 0.9 c1ccccc1O C(", 0, `"hits":[{"smiles":"Oc1ccccc1","id":"B1","similarity":1,`, `"hits":[],"error"`)
	s.expect("similar --catalog c.sieve --any --top 2 --tversky 1,0 c1ccccc1O FC1CC1CCCCCCBr", 0, "A1", "B1")
}

func TestFilter(t *testing.T) {
	s := newSandbox(t, "stock.csv", stock, "in.csv", stock+"A4,BrCCCCC[C@@H](F)C1CC1,y\nA5,FC1CC1CCCCCCCBr,z\n", "in.jsonl", `{"smiles":"CO","n":[1]}`)
	s.expect("build stock.csv -o data.sieve --kind purchasable", 0)
	s.expect("catalog install data.sieve", 0)
	s.expect("filter -i in.csv --require purchasable -o out.csv", 0, "5 rows: 2 kept, 1 rejected, 1 undecided, 1 invalid", "1 undecided because purchasable is related")
	const kept = "id,smiles,note,purchasable\nA1,FC1CC1CCCCCCBr,'=1+1,yes\nA2,BrCCCCC[C@H](F)C1CC1,-2.5,yes\n"
	s.expectFile("out.csv", kept)
	s.expect("filter -i in.csv --require purchasable -o out.xlsx", 0)
	s.expect("filter -i out.xlsx --exclude data.sieve --keep-undecided", 0, "id,smiles,note,purchasable,data\n", "2 rejected")
	s.expect("filter -i in.jsonl", 0, `{"smiles":"CO","n":[1],"purchasable":"yes","patented":"yes","natural":`)
	s.expect("filter -i in.csv --require purchasable --strict -o out.csv", 1)
	s.expectFile("out.csv", kept)
}

func TestFilterKeepsTextInAnyCodePage(t *testing.T) {
	s := newSandbox(t, "gbk.csv", "smiles,name\nCCO,\xd2\xd2\xb4\xbc\n", "marked.csv", "\ufeffsmiles,name\nCCO,乙醇\n", "stray.csv", "smiles,name\nCCO,\xe9thanol à 96\n")
	s.expect("filter -i gbk.csv -i marked.csv --require purchasable --encoding GBK", 0, "CCO,乙醇,yes\nCCO,乙醇,yes\n")
	s.expect("filter -i gbk.csv", 0, "gbk.csv:2 is not UTF-8", "--encoding")
	s.expect("filter -i stray.csv", 0, "CCO,éthanol à 96,yes")
	s.expect("filter -i gbk.csv --encoding klingon", 2, `no encoding "klingon"`)
}

func TestSettingsComeFromFlagsThenVariablesThenTheFile(t *testing.T) {
	s := newSandbox(t, "stock.csv", stock, "c/config.yaml", "match: exact\ncatalogs: [own.sieve]\n")
	s.expect("build stock.csv -o c/own.sieve --kind natural", 0)
	const check = "check --config c/config.yaml --json --kind natural FC1CC1CCCCCCBr.Cl"
	s.expect(check, 0, `"related"`)
	t.Setenv("MOLSIEVE_MATCH", "parent")
	s.expect(check, 0, `"yes"`)
	s.expect(check+" --match exact", 0, `"related"`)
}
