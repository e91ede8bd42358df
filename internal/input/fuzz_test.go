package input

import (
	"strings"
	"testing"
	"unicode/utf8"
)

// readAll takes a file through all that a command does with it.
func readAll(t *testing.T, file string, o Options) {
	var row Row
	var m Molecule
	resolver, line := Resolver{StructuresOnly: true}, 0
	o.AllColumns, o.Chosen = true, func(t *Table) { _, _, line = t.Choice(), t.Doubt(), 0 }
	err := Read("f", strings.NewReader(file), o, func(r *Record) error {
		resolver.Read(r, &m)
		if m.Err == nil && m.Molecule == nil {
			t.Errorf("line %d has neither a molecule nor an error", r.Line)
		}
		if r.Line < line && r.Table.Name == "f" || r.Line < 1 {
			t.Errorf("line %d comes after line %d", r.Line, line)
		}
		line = r.Line
		// What filter writes must hold the cell that was judged.
		row.Read(r)
		found := r.Text == "" || r.err != nil || o.Reactions
		for _, cell := range row.Cells {
			found = found || strings.Contains(cell.Text, r.Text) || r.Text == r.Whole
			if !utf8.ValidString(cell.Text) {
				t.Errorf("line %d has the cell %q", r.Line, cell.Text)
			}
		}
		if !found {
			t.Errorf("line %d: %q is not among %+v", r.Line, r.Text, row.Cells)
		}
		return nil
	})
	if err != nil && !strings.HasPrefix(err.Error(), "f") {
		t.Errorf("the error does not name the file: %v", err)
	}
}

func fuzzWith(f *testing.F, wrap func(string) string, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed, uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		options := []Options{{}, {Reactions: true}, {Column: "2"}, {Column: "smiles", IDColumn: "1"}}
		readAll(t, wrap(text), options[int(choice)%len(options)])
	})
}

func asItIs(text string) string { return text }

func FuzzDelimited(f *testing.F) {
	fuzzWith(f, asItIs, clean, "a CCO\n", "\"a\nb\";CC\n", "# smiles\nCC>>C |f|\n", "CCO, CCN, c1ccccc1",
		"sep=;\nName;CAS\nurea;57-13-6\n",
		"\"smiles\" \"mw\"\n\"1\" \"CCO\" 46\n", "#,Name\n#1,1,4-dioxane\n", "id\tInChI\n1\tInChI=1S/CH4/h1H4\n",
		"CCO a b\r\nCCN\r\n")
}

func FuzzMarkdown(f *testing.F) {
	fuzzWith(f, asItIs, "Here:\n\n1. **Phenol** – `Oc1ccccc1`\n   - SMILES: CCO\n2. x (CC(=O)O)\n",
		"- a\n  - b: CCO\n* [ ] C\n",
		"| Name | SMILES |\n|---|:-:|\n| [a](http://b) \\| c | `CCO` |\n\ntext\n\na|b\n-|-\n1|2\n")
}

func FuzzJSON(f *testing.F) {
	fuzzWith(f, asItIs, `{"smiles":"C","n":NaN,"a":[1,{"b":"\u00e9"}]}`+"\n{\"smiles\":null}",
		"[\n {\n  \"smiles\": \"CCO\"\n }\n]",
		`["CCO","CCN"]`, `[["smiles","n"],["CCO",-1.5e3]]`, `{"a":{"rows":[{"smiles":"CCO"}]}}`,
		`{"smiles":{"0":"CCO"},"n":{"0":true}}`,
		"```json\n{\n\"a\":\"CCO\",\"b\":\"CCN\"}\n```")
}

func FuzzSDF(f *testing.F) {
	plain := sdRecord("t", "O", "1")
	fuzzWith(f, asItIs, plain+plain, strings.Replace(plain, "M  END",
		"A    3\nBoc\nM  CHG  1   1   1\nM  STY  1   1 SUP\nM  END", 1),
		strings.NewReplacer("999 V2000", "", "M  END\n", "").Replace(plain),
		"\n\n\n  0  0  0  0  0  0  0  0  0  0999 V3000\nM  V30 BEGIN CTAB\nM  V30 COUNTS 2 1\nM  V30 "+
			"BEGIN ATOM\nM  V30 1 N 0 0 0 CHG=0\n"+
			"M  V30 2 Ph 1 0 1\nM  V30 END ATOM\nM  V30 BEGIN BOND\nM  V30 1 1 1 2 CFG=1\nM  V30 END "+
			"BOND\nM  V30 END CTAB\nM  END\n> <SMILES>\nC\n\n")
}

// workbookOf zips the XML of a sheet's rows, of shared strings and of styles, which bars divide.
func workbookOf(parts string) string {
	rows, rest, _ := strings.Cut(parts, "|")
	texts, styles, _ := strings.Cut(rest, "|")
	return zipped("xl/workbook.xml", `<workbook><sheet name="a" r:id="1"/></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationship Id="1" Type="x/worksheet" Target="a.xml"/>`,
		"xl/a.xml", "<worksheet><sheetData>"+rows+"</sheetData></worksheet>", "xl/sharedStrings.xml", texts,
		"xl/styles.xml", styles)
}

func FuzzWorkbook(f *testing.F) {
	fuzzWith(f, workbookOf, `<row r="1"><c t="s"><v>0</v></c></row>`+
		`<row><c r="A2" t="inlineStr"><is><t>CCO</t></is></c>`+
		`<c r="C2" s="1"><v>45356.5</v></c><c t="b"><v>1</v></c><c s="2"><f>1</f><v>12</v></c>`+
		`<c t="d"><v>2024-03-05T00:00:00</v></c></row>`+
		`|<si><r><t>smi_x006C_es</t></r><rPh><t>x</t></rPh></si>`+
		`|<numFmt numFmtId="164" formatCode="00\-0"/><numFmt numFmtId="165" formatCode="[Red]&quot;d&quot;h"/>`+
		`<cellXfs><xf/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>`)
}

func FuzzParquet(f *testing.F) { fuzzWith(f, asItIs, parquetFile()) }
