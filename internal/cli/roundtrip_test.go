package cli

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/xuri/excelize/v2"
)

// The tables here are written and read back by other libraries, never by molsieve's own code.

type typedRow struct {
	SMILES string    `parquet:"smiles"`
	Note   string    `parquet:"note"`
	Code   string    `parquet:"code"` // text that looks like a number
	Count  int64     `parquet:"count"`
	Large  int64     `parquet:"large"` // more digits than a workbook's number has
	Value  *float64  `parquet:"value,optional"`
	Price  int64     `parquet:"price,decimal(2:12)"`
	Active bool      `parquet:"active"`
	Day    int32     `parquet:"day,date"`
	Moment time.Time `parquet:"moment,timestamp(microsecond:local)"`
}

var typedHeader = []string{"smiles", "note", "code", "count", "large", "value", "price", "active", "day", "moment"}

func randomRow(r *rand.Rand) typedRow {
	pieces := []string{"a", "é", "乙", "😀", " ", ",", ";", `"`, "'", "<b>", "&amp;", "_x0041_", `\`, "|", "#", "\t",
		"\n", "=", "-7,5"}
	note := "n"
	for range r.IntN(8) {
		note += pieces[r.IntN(len(pieces))]
	}
	row := typedRow{
		SMILES: strings.Repeat("C", 2+r.IntN(9)) + "O", Note: note + "n",
		Code:  fmt.Sprintf([]string{"00%d", "%dE5", "%d-1"}[r.IntN(3)], r.IntN(99)),
		Count: r.Int64N(2e9) - 1e9, Large: 1e17 + r.Int64N(1e17), Price: r.Int64N(2e6) - 1e6, Active: r.IntN(2) == 0,
		Day:    r.Int32N(40_000) - 10_000,
		Moment: time.UnixMilli(r.Int64N(2e12)).UTC(),
	}
	if r.IntN(5) > 0 {
		row.Value = new(r.NormFloat64() * math.Pow(10, float64(r.IntN(40)-25)))
	}
	return row
}

func (r typedRow) values() []any {
	var value any
	if r.Value != nil {
		value = *r.Value
	}
	return []any{r.SMILES, r.Note, r.Code, r.Count, r.Large, value, float64(r.Price) / 100, r.Active,
		time.Unix(int64(r.Day)*86400, 0).UTC(), r.Moment}
}

func spell(value any) string {
	switch v := value.(type) {
	case nil:
		return ""
	case time.Time:
		return strings.TrimSuffix(v.Format("2006-01-02 15:04:05.999"), " 00:00:00")
	}
	return fmt.Sprint(value)
}

func writeTyped(ending string, rows []typedRow) []byte {
	var out bytes.Buffer
	book, table := excelize.NewFile(), csv.NewWriter(&out)
	table.Comma = map[string]rune{"csv": ',', "tsv": '\t'}[ending]
	_ = book.SetSheetRow("Sheet1", "A1", &typedHeader)
	_ = table.Write(typedHeader)
	for n, row := range rows {
		values := row.values()
		var texts, members, fields []string
		for i, value := range values {
			texts, fields = append(texts, spell(value)), append(fields, "> <"+typedHeader[i]+">\n"+spell(value)+"\n\n")
			if _, isTime := value.(time.Time); isTime {
				value = spell(value)
			}
			text, _ := json.Marshal(value)
			members = append(members, fmt.Sprintf("%q: %s", typedHeader[i], text))
		}
		switch ending {
		case "csv", "tsv":
			_ = table.Write(texts)
		case "jsonl":
			fmt.Fprintf(&out, "{%s}\n", strings.Join(members, ", "))
		case "json":
			fmt.Fprintf(&out, "%c\n{\n  %s\n}", "[,"[min(n, 1)], strings.Join(members, ",\n  "))
		case "sdf":
			out.WriteString("\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n    0.0000    0.0000    " +
				"0.0000 C   0  0\nM  END\n" + strings.Join(fields, "") + "$$$$\n")
		case "xlsx":
			values[1], values[4] = strings.ReplaceAll(row.Note, "_x0041_", "_x005F_x0041_"), spell(row.Large)
			_ = book.SetSheetRow("Sheet1", fmt.Sprint("A", n+2), &values)
			if row.Value != nil { // the library would round it to 15 digits
				_ = book.SetCellDefault("Sheet1", fmt.Sprint("F", n+2), spell(*row.Value))
			}
		}
	}
	table.Flush()
	switch ending {
	case "json":
		out.WriteString("]")
	case "xlsx":
		_ = book.Write(&out)
	case "parquet":
		_ = parquet.Write(&out, rows, parquet.MaxRowsPerRowGroup(7))
	}
	return out.Bytes()
}

// readTyped returns rows by name, with a string, json.Number, bool, time.Time or nil for each cell.
func readTyped(t *testing.T, name, ending string) (rows []map[string]any) {
	data, _ := os.ReadFile(name)
	var lines [][]string
	switch ending {
	case "jsonl", "json":
		if ending == "jsonl" {
			data = []byte("[" + strings.ReplaceAll(strings.TrimSpace(string(data)), "\n", ",") + "]")
		}
		decoder := json.NewDecoder(bytes.NewReader(data))
		decoder.UseNumber()
		if err := decoder.Decode(&rows); err != nil {
			t.Fatal(err)
		}
		return rows
	case "parquet":
		return readParquet(t, data)
	case "xlsx":
		return readWorkbook(t, data)
	case "sdf":
		for _, record := range strings.Split(strings.TrimSuffix(string(data), "$$$$\n"), "$$$$\n") {
			row := map[string]any{}
			for _, field := range strings.Split(record, "\n> <")[1:] {
				name, value, _ := strings.Cut(field, ">\n")
				row[name] = strings.TrimRight(value, "\n")
			}
			rows = append(rows, row)
		}
		return rows
	}
	table := csv.NewReader(bytes.NewReader(data))
	if ending != "csv" {
		table.Comma = '\t'
	}
	lines, err := table.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, cells := range lines[1:] {
		row := map[string]any{}
		for i, cell := range cells {
			row[lines[0][i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

func readWorkbook(t *testing.T, data []byte) (rows []map[string]any) {
	book, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	lines, _ := book.GetRows("Sheet1", excelize.Options{RawCellValue: true})
	for n, cells := range lines[1:] {
		row := map[string]any{}
		for i, text := range cells {
			place, _ := excelize.CoordinatesToCellName(i+1, n+2)
			kind, _ := book.GetCellType("Sheet1", place)
			number, _ := book.GetCellStyle("Sheet1", place)
			style, _ := book.GetStyle(number)
			switch name := lines[0][i]; {
			case text == "":
			case kind == excelize.CellTypeBool:
				row[name] = text == "1"
			case kind != excelize.CellTypeUnset:
				row[name] = text
			case style.CustomNumFmt != nil && strings.HasPrefix(*style.CustomNumFmt, "yyyy"):
				days, _ := strconv.ParseFloat(text, 64)
				row[name] = time.UnixMilli(int64(math.Round((days - 25569) * 86400e3))).UTC()
			default:
				row[name] = json.Number(text)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func readParquet(t *testing.T, data []byte) (rows []map[string]any) {
	reader := parquet.NewReader(bytes.NewReader(data))
	fields, read := reader.Schema().Fields(), make([]parquet.Row, 1)
	for range reader.NumRows() {
		if n, err := reader.ReadRows(read); n == 0 {
			t.Fatal(err)
		}
		row := map[string]any{}
		for i, v := range read[0] {
			switch name, kind := fields[i].Name(), fields[i].Type().String(); {
			case v.IsNull():
			case kind == "STRING":
				row[name] = v.String()
			case kind == "BOOLEAN":
				row[name] = v.Boolean()
			case kind == "DATE":
				row[name] = time.Unix(int64(v.Int32())*86400, 0).UTC()
			case kind == "TIMESTAMP(isAdjustedToUTC=false,unit=MICROS)":
				row[name] = time.UnixMicro(v.Int64()).UTC()
			case kind == "DECIMAL(38,2)":
				cents := int64(0)
				for _, b := range v.ByteArray() {
					cents = cents<<8 | int64(b)
				}
				row[name] = json.Number(spell(float64(cents) / 100))
			case kind == "DOUBLE":
				row[name] = json.Number(spell(v.Double()))
			default:
				row[name] = json.Number(v.String())
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// wantedType is the type that a value must still have: all that both formats can say.
func wantedType(value any, column, from, to string) reflect.Type {
	isTyped := func(format string) bool { return strings.Contains("jsonl xlsx parquet", format) }
	isRich := func(format string) bool { return format == "xlsx" || format == "parquet" }
	switch value.(type) {
	case bool:
		if isTyped(from) && isTyped(to) {
			return reflect.TypeOf(value)
		}
	case time.Time:
		if isRich(from) && isRich(to) {
			return reflect.TypeOf(value)
		}
	case int64, float64:
		if (isRich(to) || isTyped(from) && isTyped(to)) && (column != "large" || from != "xlsx" && to != "xlsx") {
			return reflect.TypeFor[json.Number]()
		}
	}
	return reflect.TypeFor[string]()
}

func TestEveryCellSurvivesEveryPairOfFormats(t *testing.T) {
	s := newSandbox(t, "none.smi", "FCF\n")
	s.expect("build none.smi -o none.sieve", 0)
	for seed := range uint64(3) {
		r := rand.New(rand.NewPCG(seed, 14))
		rows := make([]typedRow, 1+r.IntN(40))
		for i := range rows {
			rows[i] = randomRow(r)
		}
		for _, from := range []string{"csv", "tsv", "jsonl", "json", "sdf", "xlsx", "parquet"} {
			_ = os.WriteFile("in."+from, writeTyped(from, rows), 0o666)
			for _, to := range []string{"csv", "tsv", "smi", "jsonl", "json", "xlsx", "parquet", "sdf"} {
				s.expect("filter --exclude none.sieve -i in."+from+" -o out."+to, 0)
				got := readTyped(t, "out."+to, to)
				if len(got) != len(rows) {
					t.Fatalf("seed %d, %s to %s: %d of %d rows", seed, from, to, len(got), len(rows))
				}
				for n := range rows {
					if problem := differs(rows[n], got[n], from, to); problem != "" {
						t.Errorf("seed %d, %s to %s, row %d: %s", seed, from, to, n+1, problem)
						break
					}
				}
			}
		}
	}
}

func differs(row typedRow, got map[string]any, from, to string) string {
	for i, want := range row.values() {
		name := typedHeader[i]
		text, wantedText := spell(got[name]), spell(want)
		if number, isFloat := want.(float64); isFloat {
			if read, err := strconv.ParseFloat(text, 64); err == nil && read == number {
				text = wantedText
			}
		}
		if to == "smi" && name == "smiles" && from != "sdf" { // there it is one more field
			wantedText += " "
		} else if to == "smi" {
			wantedText = strings.NewReplacer("\t", " ", "\n", " ").Replace(wantedText)
		}
		if text != wantedText || want != nil && reflect.TypeOf(got[name]) != wantedType(want, name, from, to) {
			return fmt.Sprintf("%s is %#v, want %#v", name, got[name], want)
		}
	}
	if got["none"] != "no" {
		return fmt.Sprintf("the verdict is %v", got["none"])
	}
	return ""
}
