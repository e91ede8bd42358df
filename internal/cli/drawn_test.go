package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// fluoroethane is a molfile with its first atom at x, and the others at the origin.
func fluoroethane(x, properties string) string {
	const rest = "    0.0000    0.0000 "
	return "title\n  program\ncomment\n  3  2  0  0  0  0  0  0  0  0999 V2000\n    " + x + rest +
		"C   0  0\n    0.0000" + rest + "C   0  0\n    0.0000" + rest +
		"F   0  0\n  1  2  1  0\n  2  3  1  0\n" + properties + "M  END\n"
}

func TestFilterGivesCoordinatesToRowsThatHadNone(t *testing.T) {
	const alanine, fields = "C[C@H](N)C(=O)O", "> <note>\nkept\n\n"
	placed, grouped := fluoroethane("1.2345", ""), fluoroethane("0.0000", "V    1 label\n")
	mapped := strings.Replace(fluoroethane("0.0000", ""), "F   0  0", "F   0  0  0  0  0  0  0  0  0  7", 1)
	inCell, _ := json.Marshal(map[string]string{"molblock": placed, "note": "kept"})
	s := newSandbox(t, "in.csv", "id,smiles,note\nA1,"+alanine+",\"two\n\n$$$$\"\nA2,F/C=C\\Cl,\n", "in.smi", "CCF B1\n",
		"in.sdf", placed+"$$$$\n"+grouped+"$$$$\n"+fluoroethane("0.0000", "")+fields+"$$$$\n"+mapped,
		"in.jsonl", string(inCell))
	filter := func(name string) []string {
		s.expect("filter -o out.sdf -i "+name, 0)
		data, _ := os.ReadFile("out.sdf")
		return strings.Split(string(data), "\n$$$$\n")
	}
	if records := filter("in.csv"); len(records) != 3 || !strings.HasPrefix(records[0], "A1\n") ||
		!strings.Contains(records[0], "> <note>\ntwo\n $$$$\n\n> <purchasable>\nyes\n") {
		t.Error(records)
	}
	s.expect("canon --json -i out.sdf", 0, `"exact":"`+exactOf(s, alanine), `"exact":"`+exactOf(s, `F/C=C\Cl`))
	if records := filter("in.smi"); !strings.Contains(records[0], "> <smiles>\nCCF\n\n> <id>\nB1\n") {
		t.Error(records)
	}
	if records := filter("in.jsonl"); !strings.HasPrefix(records[0], placed+fields+"> <purchasable>") {
		t.Error(records)
	}
	s.expect("filter -i in.sdf -i in.csv", 1, "in.csv is no SD file")
	s.expect("filter -i in.sdf -i in.csv -o both.sdf", 0, "6 kept")
	records := filter("in.sdf")
	if !strings.HasPrefix(records[0], placed) || !strings.HasPrefix(records[1], grouped) ||
		!strings.HasPrefix(records[3], mapped) ||
		!strings.HasPrefix(records[2], "title\n  molsieve          2D\ncomment\n") ||
		!strings.Contains(records[2], "M  END\n"+fields) || strings.Contains(records[2], "0.0000    0.0000    0.0000 F") {
		t.Error(records)
	}
}

func TestEachRowOfAWorkbookGetsItsOwnPicture(t *testing.T) {
	s := newSandbox(t, "in.csv", stock+"A4,c1ccccc1,y\n", "bare.smi", "c1ccccc1\n")
	s.expect("filter -i in.csv --pictures -o out.csv", 2, ".xlsx")
	s.expect("draw c1ccccc1 --size 480 -o benzene.png", 0)
	benzene, _ := os.ReadFile("benzene.png")
	for name, want := range map[string]string{"in.csv": "[G2 G3 G4]", "bare.smi": "[E1]"} {
		s.expect("filter --pictures -o out.xlsx -i "+name, 0)
		book, err := excelize.OpenFile("out.xlsx")
		if err != nil {
			t.Fatal(err)
		}
		cells, _ := book.GetPictureCells("Sheet1")
		if fmt.Sprint(cells) != want {
			t.Fatalf("%s: pictures in %v", name, cells)
		}
		for i, cell := range cells {
			pictures, _ := book.GetPictures("Sheet1", cell)
			height, _ := book.GetRowHeight("Sheet1", int(cell[1]-'0'))
			if bytes.Equal(pictures[0].File, benzene) != (i == len(cells)-1) || height != 120 {
				t.Errorf("%s: %s, %g high, has the wrong picture", name, cell, height)
			}
		}
		_ = book.Close()
		s.expect("check --json -i out.xlsx", 0, `"input":"c1ccccc1"`)
	}
	s.expect("filter -i in.csv --exclude purchasable --pictures -o none.xlsx", 0, "0 kept")
}
