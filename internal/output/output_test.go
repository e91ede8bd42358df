package output

import (
	"bytes"
	"encoding/json"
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
	for _, text := range []string{"", `F/C=C\F`, `"\`, "a\tb\x00", `é\`} {
		var back string
		if err := json.Unmarshal(AppendJSON(nil, text), &back); err != nil || back != text {
			t.Errorf("%q came back as %q, %v", text, back, err)
		}
	}
}

func TestAnSDFileKeepsItsRecords(t *testing.T) {
	const record = "x\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n    0.0000    0.0000    0.0000 C   0  0\nM  END\n> <IC50>\n>100\n\n"
	for name, want := range map[string]string{"": record + "> <natural>\nyes\n\n$$$$\n", "a.csv": "smiles,title,IC50,natural\nC,x,>100,yes\n"} {
		var out bytes.Buffer
		table, _ := NewTable(&out, name, []string{"natural"})
		err := input.Read("f", strings.NewReader(record+"$$$$\n"), input.Options{AllColumns: true}, func(r *input.Record) error {
			_ = table.Begin(r)
			return table.Write(r, "C", []string{"yes"})
		})
		if out.String() != want || err != nil {
			t.Errorf("%q, %v", &out, err)
		}
	}
}
