package input

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"
	"github.com/xuri/excelize/v2"
)

// resolved gives what each record was read from, with its id in brackets and a ! if it is no molecule,
// and then all that the user is told.
func resolved(name, file string, o Options) (records, told string) {
	var all, notices []string
	var resolver Resolver
	var m Molecule
	o.Names, o.Notice = true, func(message string) { notices = append(notices, message) }
	o.Chosen = func(t *Table) { o.Notice(t.Choice()) }
	err := Read(name, strings.NewReader(file), o, func(r *Record) error {
		resolver.Read(r, &m)
		text := m.Input()
		if m.Err != nil {
			text = "!" + text
		}
		if r.ID != "" {
			text += " [" + r.ID + "]"
		}
		all, notices = append(all, text), append(notices, m.Warning)
		return nil
	})
	if err != nil {
		notices = append(notices, "error: "+err.Error())
	}
	return strings.Join(all, "; "), strings.Join(notices, "\n")
}

type fileCase struct{ file, records, told string }

func expectAll(t *testing.T, o Options, cases []fileCase) {
	t.Helper()
	for _, c := range cases {
		records, told := resolved("f", c.file, o)
		if records != c.records || !strings.Contains(told, c.told) ||
			strings.Contains(told, "error: ") && c.records != "" {
			t.Errorf("%.200q\n gives %s\n  want %s\n  told %q, want %q", c.file, records, c.records,
				strings.TrimSpace(told), c.told)
		}
	}
}

func TestTheShapeComesFromTheLayout(t *testing.T) {
	expectAll(t, Options{}, []fileCase{
		{"vitamin C\nvitamin K1\n", "vitamin C; vitamin K1", ""},
		{"vitamin C\n", "vitamin C", ""},
		{"1,4-dioxane\nN,N-dimethylformamide\n2,4-dinitrophenol\n",
			"1,4-dioxane; N,N-dimethylformamide; 2,4-dinitrophenol", ""},
		{"Name\n1,4-dioxane\n1,2-dichloroethane\n", "1,4-dioxane; 1,2-dichloroethane", `"Name"`},
		{"Chemical Name\nbenzoic acid\nurea\n", "benzoic acid; urea", `"Chemical Name"`},
		{"acetic acid, zzz salt\nbenzoic acid, zzz ester\n", "!acetic acid, zzz salt; !benzoic acid, zzz ester", ""},
		{"aspirin\nN acetyl zzz\ncaffeine\nB zzz\nurea\n", "aspirin; !N acetyl zzz; caffeine; !B zzz; urea", ""},
		{"aspirin\nCCO ethanol\nbenzoic acid\n", "aspirin; CCO [ethanol]; benzoic acid", ""},
		{"CCO ethanol, absolute\nCCN ethylamine, 70%\n", "CCO [ethanol, absolute]; CCN [ethylamine, 70%]", ""},
		{"ethanol CCO\nmethane C\nwater O\n", "CCO [ethanol]; C [methane]; O [water]", ""},
		{"C methane\nO water\n", "C [methane]; O [water]", ""},
		{"C[C@H](N)[C@H](O)F |&1:1,3|\nCCO |$;;$|\n", "C[C@H](N)[C@H](O)F |&1:1,3|; CCO |$;;$|", ""},
		{"smiles\nCCO\nCCN\n", "CCO; CCN", `"smiles"`},
		{"Canonical SMILES\nCCO\n", "CCO", `"Canonical SMILES"`},
		{"smiles,id\nCCO\nCCN\nCCC\n", "CCO; CCN; CCC", ""},
		{"name|smiles\na, b|CCO\nc, d|CCN\n", "CCO [a, b]; CCN [c, d]", ""},
		{"name,smiles\na|b|c,CCO\nd|e|f,CCN\n", "CCO [a|b|c]; CCN [d|e|f]", ""},
		{"CCO,a;b\nCCN,c;d\n", "CCO [a;b]; CCN [c;d]", ""},
		{"benzoic acid 65-85-0\nurea 57-13-6\n", "65-85-0 [benzoic acid]; 57-13-6 [urea]", ""},
		{"65-85-0 benzoic acid\n57-13-6 urea\n", "65-85-0 [benzoic acid]; 57-13-6 [urea]", ""},
		{"CAS 65-85-0\nCAS 57-13-6\n", "CAS 65-85-0; CAS 57-13-6", ""},
		{"name,amount\n1,4-dioxane,5\nN,N-dimethylformamide,2\nurea,1\n", "1,4-dioxane; N,N-dimethylformamide; urea",
			""},
		{"name,amount\nacetic acid, zzz salt,5\nurea,1\n", "!acetic acid, zzz salt; urea", ""},
		{"smiles,vendor\nCCO,Acme\nCCN,\"\nCCC,\"\nCCCC,x\n", "CCO; CCN; CCC; CCCC", ""},
		{"\"smiles\" \"name\"\n\"1\" \"CCO\" \"ethyl alcohol\"\n\"2\" \"CCN\" \"x\"\n", "CCO [ethyl alcohol]; CCN [x]",
			""},
		{"\"name\"\t\"g\"\n\"1\"\t\"urea\"\t5\n\"2\"\t\"phenol\"\t5\n", "urea; phenol", ""},
		{"\"x\"\n\"1\" \"CCO\"\n\"2\" \"CCN\"\n", "CCO [1]; CCN [2]", ""},
		{"smiles,id\nCCO,a,\nCCN,b,\n", "CCO [a]; CCN [b]", ""},
		{",smiles\n0,CCO\n1,CCN\n", "CCO; CCN", ""},
	})
}

func TestTheColumnComesFromHeadingsAndTheWholeSample(t *testing.T) {
	expectAll(t, Options{}, []fileCase{
		{"Name,CAS,Opened\nhexane,110-54-3,N\nurea,57-13-6,N\n", "hexane [110-54-3]; urea [57-13-6]",
			`"Name" as names`},
		{"Name,Country,Buffer\nurea,CN,PBS\nphenol,CO,PBS\n", "urea; phenol", ""},
		{"urea,N\nphenol,N\n", "urea [N]; phenol [N]", "column 1"},
		{"urea,solvent\nphenol,reagent\n", "urea [solvent]; phenol [reagent]", ""},
		{"Lab 3 inventory,,\n,,\nShelf,Item,Owner\nB,urea,Iris\nC,phenol,Sam\n", "urea; phenol",
			"skipped 1 row(s) above the header on line 3"},
		{"Supplier Name,Product Name\nAcme,urea\nAcme,phenol\n", "urea; phenol", ""},
		{"Name,Compound\nZed Zoe,urea\nYan Yu,phenol\n", "urea [Zed Zoe]; phenol [Yan Yu]", ""},
		{"Was;Wieviel\nurea;1,5\nphenol;2\n", "urea; phenol", `"Was"`},
		{"Stoffname;CAS-Nr.\nHarnzzz;57-13-6\nZzzol;108-95-2\n", "57-13-6 [Harnzzz]; 108-95-2 [Zzzol]",
			"as CAS numbers"},
		{"Name,Solvent\nurea,water\nzzzol,ethanol\nphenol,water\n", "urea; !zzzol; phenol", `"Name"`},
		{"Name,note\nurea,\nphenol,\nhexane,\ntoluene,\nacetone,\naniline,CCC\n",
			"urea; phenol; hexane; toluene; acetone; aniline", ""},
		{"Name,g\nurea,1\nN,2\nphenol,3\n", "urea; !N; phenol", ""},
		{"drug_a,drug_b\naspirin,caffeine\nurea,phenol\n", "", "several columns hold names"},
		{"Canonical_SMILES,Isomeric SMILES\nCC(N)O,C[C@H](N)O\n", "C[C@H](N)O", `such as "Canonical_SMILES"`},
		{"ConnectivitySMILES,SMILES\nCC(N)O,C[C@H](N)O\n", "C[C@H](N)O", ""},
		{"scaffold_smiles,mol_smiles\nc1ccccc1,Cc1ccccc1\n", "Cc1ccccc1", ""},
		{"smiles_1,smiles_2\nCCO,CCN\n", "", "several columns hold structures"},
		{"has_smiles,structure\nN,CCO\nN,CCN\n", "CCO; CCN", ""},
		{"Name,Sequence\nurea,CCNPSC\nphenol,CCSSNP\n", "urea; phenol", ""},
		{"Name,Struktur\nzzzol,CCO\nzzzamine,CCN\n", "CCO [zzzol]; CCN [zzzamine]", ""},
		{"reagent,g\nNBS,1\nPCC,2\nCO,1\n", "NBS; PCC; !CO", "as names"},
		{"smiles\nNBS\n", "NBS", ""},
		{"smiles\n**CCO**\n", "**CCO**", ""},
		{"Name,CCS\nurea,112.5\nphenol,120\n", "urea; phenol", `"Name"`},
		{"input,type\nCCO,SMILES\nCCN,SMILES\n", "CCO; CCN", `"input"`},
		{"CCO,SMILES\nCCN,SMILES\n", "CCO [SMILES]; CCN [SMILES]", ""},
		{"CAS,Plate ID,Well,Cat. No.,SMILES\n64-17-5,P1,A1,E7023,CCO\n", "CCO [E7023]", `ids from column "Cat. No."`},
		{"plate_id,CAS,Catalog Number,SMILES\nP1,64-17-5,E7023,CCO\n", "CCO [E7023]", ""},
		{"acid,valid,SMILES\nno,yes,CCO\n", "CCO", ""},
	})
}

// DrugBank's vocabulary starts with proteins, which have no structure to find.
func TestAColumnWhoseFirstRowsAreUnknownIsStillChosen(t *testing.T) {
	file := "DrugBank ID,Accession Numbers,Common name,CAS,UNII,Synonyms,Standard InChI Key\n" +
		strings.Repeat("DB1,BTD1 | BIOD1,Zzzumab,,N,a | b,\n", 2*sampleRows) +
		"DB2,,Urea,57-13-6,C,,\nDB3,,Zzzol,108-95-2,C,,\n"
	if records, told := resolved("f", file, Options{}); !strings.HasSuffix(records, "; Urea [DB2]; 108-95-2 [DB3]") {
		t.Errorf("…%s\n%.200s", records[max(0, len(records)-60):], told)
	}
}

func TestAnotherIdentifierStandsIn(t *testing.T) {
	expectAll(t, Options{}, []fileCase{
		{"id,Name,CAS\n1,urea,\n2,zzzol,108-95-2\n3,,110-54-3\n4,toluene,\n5,acetone,\n",
			"urea [1]; 108-95-2 [2]; 110-54-3 [3]; toluene [4]; acetone [5]",
			`"zzzol" is not known, so column "CAS" was read`},
		{"id,isomeric_smiles,canonical_smiles\n1,C[C@H](N)O,CC(N)O\n2,,CCO\n", "C[C@H](N)O [1]; CCO [2]", "is empty"},
		{"id,smiles,name\n1,CCO,x\n2,NA,urea\n3,not available,phenol\n4,C1CC,hexane\n",
			"CCO [1]; urea [2]; phenol [3]; !C1CC [4]", ""},
		{"id,smiles,supplier name\n1,CCO,x\n2,,urea\n", "CCO [1]; ! [2]", ""},
		{"a\n\n\n  0  0  0  0  0  0  0  0  0  0999 V2000\nM  END\n> <SMILES>\nCCO\n\n$$$$\n", "CCO [a]", "no atoms"},
		{"smiles\nCCO\nCCN\nurea\n", "CCO; CCN; urea", "was read as a name"},
		{"smiles\nCCO\n[C][C][O]\n", "CCO; ![C][C][O]", ""},
	})
	expectAll(t, Options{Column: "cas"},
		[]fileCase{{"name,cas\nurea,\nphenol,108-95-2\n", "! [urea]; 108-95-2 [phenol]", ""}})
}

func TestNoRowVanishes(t *testing.T) {
	expectAll(t, Options{}, []fileCase{
		{"id,smiles\n#1,CCO\n# 2,C\n#a,CO\n# note, of no molecule\n", "CCO [#1]; C [# 2]; CO [#a]",
			"skipped 1 comment"},
		{"#,Name\n#1,urea\n#2,zzzol\n", "urea; !zzzol", ""},
		{"#1 CCO\n#2 CCN\n", "CCO [#1]; CCN [#2]", ""},
		{"smiles,id\n#N/A,1\nCCO,2\n", "!#N/A [1]; CCO [2]", ""},
		{"CCO CCN c1ccccc1\n", "CCO; CCN; c1ccccc1", "one line"},
		{"C; CO; N", "C; CO; N", ""},
		{"aspirin, 1,4-dioxane, benzoic acid\n", "aspirin; 1,4-dioxane; benzoic acid", ""},
		{"aspirin, CCO, zzzol\n", "aspirin; CCO; !zzzol", ""},
		{"['CCO', 'CCN']\n", "CCO; CCN", ""},
		{"CCO,ethanol\n", "CCO [ethanol]", ""},
		{"aspirin\nurea\ncompound\nphenol\n", "aspirin; urea; !compound; phenol", ""},
		{strings.Repeat("\n", 100_000) + "CCO\n" + strings.Repeat("\n", 100_000) + "CCN\n", "CCO; CCN", ""},
		{strings.Repeat(",,\n", 30_000) + "id,smiles\n1,CCO\n", "CCO [1]", ""},
		{xzipped(clean), "CCO [é1]; CCN [b2]", ""},
	})
}

func xzipped(text string) string {
	var out bytes.Buffer
	w := must(xz.NewWriter(&out))
	must(w.Write([]byte(text)))
	_ = w.Close()
	return out.String()
}

func TestMarkdownAsAModelWritesIt(t *testing.T) {
	expectAll(t, Options{}, []fileCase{
		{"Here are some drugs:\n\n1. **Aspirin** – a painkiller\n2. **Caffeine**: a stimulant\n3) " +
			"urea\n\nLet me know if you need more!\n",
			"Aspirin; Caffeine; urea", "skipped 2 line(s)"},
		{"## Hits\n* Ethanol: `CCO`\n* Phenol (Oc1ccccc1)\n* **Methanol** - SMILES: CO\n* `CCN`\n* " +
			"CC(=O)O - acetic acid\n* Propane: CCC\n",
			"CCO [Ethanol]; Oc1ccccc1 [Phenol]; CO [Methanol]; CCN; CC(=O)O; CCC [Propane]", ""},
		{"1. **Zzzol**\n   - SMILES: `CCO`\n   - Use: solvent\n2. **Urea**\n   - Use: fertiliser\n",
			"CCO [Zzzol]; Urea", ""},
		{"- Zzz acids\n  - benzoic acid\n  - acetic acid\n- Zzz bases:\n  - pyridine\n",
			"benzoic acid; acetic acid; pyridine", "skipped 2"},
		{"- vitamin C\n- aspirin - blocks COX\nurea\n", "vitamin C; aspirin; urea", ""},
		{"- Phenol: like benzene (c1ccccc1) with a hydroxyl group\n", "Phenol", ""},
		{"1. CCO\n2. C1CC\n", "CCO; !C1CC", ""},
		{"Results:\n\n| # | Name | SMILES |\n|:--|---|--:|\n| 1 | **Phenol** | `Oc1ccccc1` |\n| 2 | a " +
			"\\| b | CCO |\n\nNotes follow.\n\n" +
			"Compound | Use\n--- | ---\nurea | x\n\n| Year | Sales |\n|-|-|\n| 1 | 2 |\n",
			"Oc1ccccc1 [Phenol]; CCO [a | b]; urea", "skipped 3"},
		{"smiles,notes\nCCO,\"Hazards:\n- a\n- b\n- c\n- d\"\n", "CCO", ""},
	})
}

func TestJSONInEachShape(t *testing.T) {
	const two = "CCO [a]; CCN [b]"
	expectAll(t, Options{}, []fileCase{
		{`[{"id":"a","smiles":"CCO"},{"smiles":"CCN","id":"b","x":[1,{"y":"]"}]}]`, two, ""},
		{"```json\n[\n  {\n    \"id\": \"a\",\n    \"smiles\": \"CCO\"\n  },\n  {\"id\": \"b\", " +
			"\"smiles\": \"CCN\"}\n]\n```\n", two, ""},
		{"{\n \"id\": \"a\",\n \"smiles\": \"CCO\"\n}\n{\n \"id\": \"b\",\n \"smiles\": \"CCN\"\n}\n", two, ""},
		{`{"id":"a","smiles":"CCO","x":NaN}` + "\n" + `{"id":"b","smiles":"CCN","x":[-Infinity]}`, two, ""},
		{`{"count":2,"molecules":[{"id":"a","smiles":"CCO"},{"id":"b","smiles":"CCN"}]}`, two, ""},
		{`{"name":"my set","molecules":[{"id":"a","smiles":"CCO"},{"id":"b","smiles":"CCN"}]}`, two, ""},
		{`{"PropertyTable":{"Properties":[{"CID":"a","SMILES":"CCO"},{"CID":"b","SMILES":"CCN"}]}}`, two, ""},
		{`{"id":{"0":"a","1":"b"},"smiles":{"0":"CCO","1":"CCN"}}`, two, ""},
		{`{"0":{"id":"a","smiles":"CCO"},"1":{"id":"b","smiles":"CCN"}}`, two, ""},
		{`{"id":["a","b"],"smiles":["CCO","CCN"]}`, two, ""},
		{`{"a":"CCO","b":"CCN"}`, two, ""},
		{`[["id","smiles"],["a","CCO"],["b","CCN"]]`, two, ""},
		{"[\"CCO\",\"a\"]\n[\"CCN\",\"b\"]\n", two, ""},
		{`["F/C=C\\F", "urea"]`, `F/C=C\F; urea`, ""},
		{`{"name":"urea","tags":["a","b"]}`, "urea", ""},
		{`{"smiles":"CCO","neighbors":[{"smiles":"CCN"}]}`, "CCO", ""},
		{"// from a script\n" + `[{"id":"a","smiles":"CCO"},{"smiles":"CCN","id":"b"}]`, two, ""},
		{"[]", "", ""},
		{"[Na+].[Cl-]\n[2H]O[2H]\n", "[Na+].[Cl-]; [2H]O[2H]", ""},
	})
	if _, told := resolved("f", `[{"smiles":"CCO"},{"smiles":"CC`, Options{}); !strings.Contains(told, "cut off") {
		t.Error(told)
	}
	long := "[" + strings.Repeat(`{"smiles":"CCO","pad":"`+strings.Repeat("x", 50_000)+`"},`, 400) + `{"smiles":"CCN"}]`
	if records, told := resolved("f", long, Options{}); strings.Count(records, "CC") != 401 {
		t.Errorf("an array on one line, longer than a row may be: %s", told)
	}
}

func TestOtherFormatsAreRefusedByName(t *testing.T) {
	const atom = "HETATM    1  C1  LIG A   1       0.000   1.000   2.000  1.00  0.00           C\n"
	var cases []fileCase
	for file, name := range map[string]string{
		"# by a program\n@<TRIPOS>MOLECULE\nx\n":                     "mol2",
		atom + "END\n":                                               "PDB",
		"MODEL 1\nREMARK VINA RESULT: -7.1\nROOT\n" + atom:           "PDBQT",
		"3\nwater\nO 0.0 0.0 0.1\nH 0.0 0.7 -0.4\nH 0. -.7 -.4\n":    "XYZ",
		"1\n\nC 0.0 0.0 0.0\n":                                       "XYZ",
		"%chk=a\n#p opt\n\nt\n\n0 1\nC 0.0 0.0 0.0\nO 0.0 0.0 1.1\n": "atoms and coordinates",
		"data_x\nloop_\n_atom_site_label\nC\n":                       "CIF",
		"VjCD0100\x04\x03\x02\x01\x00\x00\x00\x00\x00\x00":           "ChemDraw",
		"<?xml version=\"1.0\"?>\n<molecule><atomArray/></molecule>": "CML",
		"<cml><MDocument/></cml>":                                    "Marvin",
		"<datawarrior-fileinfo>\n<version=\"3.3\">\n":                "DataWarrior",
		">sp|P1\nMKTAYIAKQRQISFVK\nCCS\n":                            "FASTA",
		zipped("mimetype", "x", "META-INF/manifest.xml", "x"):        "OpenDocument",
	} {
		cases = append(cases, fileCase{file, "", name})
	}
	expectAll(t, Options{}, cases)
}

func TestOldMolfilesAreRead(t *testing.T) {
	old := strings.Replace(sdRecord("t", "O", "1"), "  0  0  0  0  0  0  0  0999 V2000", "", 1)
	expectAll(t, Options{}, []fileCase{
		{old + old, "CCO [1]; CCO [1]", ""},
		{strings.Replace(old, "M  END\n", "", 1), "CCO [1]", ""},
		{strings.Replace(old, "t\n\n", "5\" tube\n", 1), "CCO [1]", ""},
		{"id,mol\n1,\"" + strings.Split(sdRecord("", "O", ""), ">")[0] + "\"\n", "CCO [1]", ""},
	})
}

func sheets(namesAndRows ...string) string {
	book := excelize.NewFile()
	for i := 0; i < len(namesAndRows); i += 2 {
		must(book.NewSheet(namesAndRows[i]))
		for n, line := range strings.Split(namesAndRows[i+1], "\n") {
			_ = book.SetSheetRow(namesAndRows[i], fmt.Sprint("A", n+1), new(strings.Split(line, ",")))
		}
	}
	_ = book.DeleteSheet("Sheet1")
	return must(book.WriteToBuffer()).String()
}

func TestEverySheetIsReadOrNamed(t *testing.T) {
	file := sheets("People", "Name,Phone\nZed Zoe,1", "Shelf", "Name,g\nurea,1", "Made", "smiles\nCCO", "Empty", "")
	expectAll(t, Options{}, []fileCase{{file, "urea; CCO",
		`skipped the sheets without a column to read: "People", "Empty"`}})
	expectAll(t, Options{}, []fileCase{{sheets("A", "Name,g\nzzzol,1", "B", "Name,g\nurea,1"), "!zzzol; urea", ""}})
	expectAll(t, Options{Sheet: "made"}, []fileCase{{file, "CCO", ""}})
	expectAll(t, Options{Sheet: "2"}, []fileCase{{file, "urea", ""}})
	expectAll(t, Options{Sheet: "Fridge"},
		[]fileCase{{file, "", `no sheet "Fridge"; the sheets are "People", "Shelf"`}})
	if got, err := summarize(strings.NewReader(file), Options{}); got != "CCO" || err != nil {
		t.Errorf("where names are not wanted: %s, %v", got, err)
	}
}
