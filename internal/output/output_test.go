package output

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/internal/input"
)

func TestFormulasStayText(t *testing.T) {
	got := string(AppendRow(nil, ',', "=A1", " @x", "-1.5e3", "-1+1", "+Inf", "(+)-camphor", "a;=B1", `say "x"`))
	if want := `'=A1,' @x,-1.5e3,'-1+1,'+Inf,(+)-camphor,"a;=B1","say ""x"""` + "\n"; got != want {
		t.Error(got)
	}
}

func TestJSONStringsReadBack(t *testing.T) {
	texts := []string{"", `F/C=C\F`, `"\`, "a\tb\x00", `é\`}
	for c := range rune(300) {
		for at := range 17 {
			texts = append(texts, strings.Repeat("~", at)+string(c)+strings.Repeat(" ", 16-at))
		}
	}
	for _, text := range texts {
		var back string
		if err := json.Unmarshal(AppendJSON(nil, text), &back); err != nil || back != text {
			t.Errorf("%q came back as %q, %v", text, back, err)
		}
	}
}

func TestAnSDFileKeepsItsRecords(t *testing.T) {
	const record = "x\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n    0.0000    0.0000    0.0000 C   0 " +
		" 0\nM  END\n> <IC50>\n>100\n\n"
	for name, want := range map[string]string{"": record + "> <natural>\nyes\n\n$$$$\n",
		"a.csv": "smiles,title,IC50,natural\nC,x,>100,yes\n"} {
		var out bytes.Buffer
		table, _ := NewTable(&out, Options{Name: name, Added: []string{"natural"}})
		err := input.Read("f", strings.NewReader(record+"$$$$\n"), input.Options{AllColumns: true},
			func(r *input.Record) error {
				_ = table.Begin(r.Table)
				return table.Write(Row{Record: r, SMILES: "C", Added: []input.Cell{{Text: "yes"}}})
			})
		err = errors.Join(err, table.Close())
		if out.String() != want || err != nil {
			t.Errorf("%q, %v", &out, err)
		}
	}
}

func TestOnlyWhatCouldRunIsGuarded(t *testing.T) {
	for _, cell := range []string{"-7,5", "-1.234,5", "-1,5E-03", "+3", "-20 °C", "-7.5 kcal/mol", "-12%", "-78 to -70",
		"+/-", "+++", "-", "=", "-inf"} {
		if AsText(cell) != cell {
			t.Errorf("%s is guarded", cell)
		}
	}
	for _, cell := range []string{"=1", "\t=A1", "-OH", "-2+3+cmd|' /C calc'!A0", "+1*SUM(A1)", "-1/0", "-1 cmd|x",
		"@SUM(1)", "-1-1", "-1e-1&A1"} {
		if AsText(cell) == cell {
			t.Errorf("%s is not guarded", cell)
		}
	}
}

// convert filters a file with no rule and no added column.
func convert(t *testing.T, file, name string) string {
	t.Helper()
	var out bytes.Buffer
	table, _ := NewTable(&out, Options{Name: name, TempDir: t.TempDir()})
	defer table.Discard()
	err := input.Read("f", strings.NewReader(file), input.Options{AllColumns: true}, func(r *input.Record) error {
		return errors.Join(table.Begin(r.Table), table.Write(Row{Record: r, SMILES: r.Text}))
	})
	if err = errors.Join(err, table.Close()); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestListsAndMixedColumnsSurviveParquet(t *testing.T) {
	const rows = `{"smiles":"CCO","tags":["a","b"],"bits":[1,null],"x":[1.0,2.5],"deep":[[1],{"a":2}],"big":18446744073709551615}
{"smiles":"CCN","tags":[],"bits":null,"x":[],"deep":{"b":"<"},"big":1}
`
	if got := convert(t, convert(t, rows, "a.parquet"), "a.jsonl"); got != rows {
		t.Error(got)
	}
	const mixed = "smiles;ic50;score;n\nCCO;1,5;-7,5;1.234\nCCN;>10;3;2\n"
	got := convert(t, convert(t, mixed, "a.parquet"), "a.jsonl")
	if !strings.HasPrefix(got, `{"smiles":"CCO","ic50":"1,5","score":-7.5,"n":"1.234"}`) {
		t.Error(got)
	}
}

func TestRowsWaitInAFileForALateColumn(t *testing.T) {
	pad := strings.Repeat("x", 1000)
	rows := spoolMemory/len(pad) + 500
	file := strings.Repeat(`{"smiles":"CCO","pad":"`+pad+`"}`+"\n", rows) + `{"late":1,"smiles":"CCN"}`
	if got := convert(t, file, "a.csv"); got != "smiles,pad,late\n"+strings.Repeat("CCO,"+pad+",\n", rows)+"CCN,,1\n" {
		t.Errorf("%.40q…%q", got, got[len(got)-40:])
	}
}

func TestAFullSheetIsFollowedByAnother(t *testing.T) {
	var out bytes.Buffer
	w := sheetWriter{out: &out}
	err := errors.Join(w.start([]column{{name: "smiles"}}, true), w.row([]input.Cell{{Text: "CCO"}}))
	w.rows = maxSheetRows
	if err = errors.Join(err, w.row([]input.Cell{{Text: "CCN"}}), w.finish()); err != nil || w.sheets != 2 {
		t.Fatal(w.sheets, err)
	}
	if got := convert(t, out.String(), "a.csv"); got != "smiles\nCCO\nCCN\n" {
		t.Error(got)
	}
	if err := w.row([]input.Cell{{Text: strings.Repeat("x", maxCellLength+1)}}); err == nil ||
		!strings.Contains(err.Error(), "32,767") {
		t.Errorf("a cell too long for Excel gives %v", err)
	}
}
