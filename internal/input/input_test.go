package input

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"github.com/molsieve/molsieve/canon/molfile"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// summarize gives each record as its structure and id, with a ! if it is unusable.
func summarize(source io.Reader, o Options) (string, error) {
	var all []string
	err := Read("f", source, o, func(r *Record) error {
		text, err := r.Notation()
		if err == nil && molfile.IsMolfile(text) {
			text, err = molfile.SMILES(text)
		}
		if err != nil {
			text = "!" + text
		}
		all = append(all, strings.TrimSpace(text+" "+r.ID))
		return nil
	})
	return strings.Join(all, ", "), err
}

const (
	clean = "smiles,id\nCCO,é1\nCCN,b2\n"
	both  = "CCO é1, CCN b2"
)

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return out.String()
}

func zipped(namesAndTexts ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for pair := range slices.Chunk(namesAndTexts, 2) {
		_, _ = io.WriteString(must(w.Create(pair[0])), pair[1])
	}
	_ = w.Close()
	return out.String()
}

func tarred(namesAndTexts ...string) string {
	var out bytes.Buffer
	w := tar.NewWriter(&out)
	for pair := range slices.Chunk(namesAndTexts, 2) {
		_ = w.WriteHeader(&tar.Header{Name: pair[0], Size: int64(len(pair[1]))})
		_, _ = io.WriteString(w, pair[1])
	}
	_ = w.Close()
	return out.String()
}

func parquetFile() string {
	type compound struct {
		Weight float64  `parquet:"weight"`
		Tags   []string `parquet:"tags,list"`
		ID     string   `parquet:"id"`
		SMILES *string  `parquet:"SMILES,optional,zstd"`
	}
	var out bytes.Buffer
	_ = parquet.Write(&out, []compound{{46.1, []string{"a", "b"}, "é1", new("CCO")}, {45.1, nil, "b2", new("CCN")}},
		parquet.MaxRowsPerRowGroup(1))
	return out.String()
}

func workbookFile() string {
	book := excelize.NewFile()
	_ = book.SetCellStr("Sheet1", "A1", "About this list")
	must(book.NewSheet("Stock"))
	for i, row := range [][]any{{"Our stock"}, {}, {"ID", "Structure"}, {"é1", "CCO"}, {"b2", "CCN"}} {
		_ = book.SetSheetRow("Stock", "A"+strconv.Itoa(i+1), &row)
	}
	return must(book.WriteToBuffer()).String()
}

func sdRecord(title, element, id string) string {
	return fmt.Sprintf(`%s


  3  2  0  0  0  0  0  0  0  0999 V2000
    0.0000    0.0000    0.0000 C   0  0
    1.0000    0.0000    0.0000 C   0  0
    2.0000    1.0000    0.0000 %s   0  0
  1  2  1  0
  2  3  1  0
M  END
> <Catalog ID>
%s

$$$$
`, title, element, id)
}

func TestEveryLayoutGivesTheSameRecords(t *testing.T) {
	for name, file := range map[string]string{
		"CSV":              clean,
		"SMILES file":      "CCO é1\nCCN\tb2",
		"ZINC":             "smiles zinc_id\nCCO é1\nCCN b2\n",
		"commented header": "# smiles id\nCCO é1\n# a remark\nCCN b2\n",
		"id first":         "é1 CCO\nb2 CCN\n",
		"id first, TSV":    "é1\tCCO\nb2\tCCN\n",
		"BOM and CRLF":     "\ufeffSMILES,ID\r\nCCO,é1\r\nCCN,b2\r\n",
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16":           must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)),
		"UTF-16 unmarked":  must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(clean)),
		"code page":        strings.ReplaceAll(clean, "é", "\xe9"),
		"semicolons":       "sep=;\nID;Preis;Smiles\né1;1,5;CCO\nb2;2,5;CCN\n",
		"title and blanks": "List of SMILES, 2026\n\nid, smiles\n,\né1, CCO \n\nb2, CCN\n",
		"quotes":           "\"note\",\"id\",\"smiles\"\n\"a, \"\"b\"\"\nc\",\"é1\",\"CCO\"\n\"\",\"b2\",\"CCN\"\n",
		"stray quote":      "smiles,id,note\nCCO,é1,\"5 inch\nCCN,b2,x\n",
		"unknown headings": "Nummer,Flag,Struktur,ID\n1,N,CCO,é1\n2,N,CCN,b2\n",
		"fenced": "```json\n// " +
			"stock\n{\"smiles\":\"CCO\",\"id\":\"é1\"}\n{\"smiles\":\"CCN\",\"id\":\"b2\"}\n```",
		"joined files": "smiles,id\nCCO,é1\n\ufeffsmiles,id\nCCN,b2\n",
		"JSON Lines":   `{"id":"é1","smiles":"CCO","n":1}` + "\n\n" + `{"smiles":"CCN","id":"b2"}`,
		"SDF":          sdRecord("", "O", "é1") + sdRecord("x", "N", "b2"),
		"gzip":         gzipped(clean),
		"bzip2":        string(must(base64.StdEncoding.DecodeString("QlpoOTFBWSZTWdXmweYAAAtdlAAQAAQwAAgBliYIAAAgCAAgADFMABNBqNDT1NM1DHL0VBEARNMscW/P8XckU4UJDV5sHmA="))),
		"zstd":         string(must(zstd.NewWriter(nil)).EncodeAll([]byte(clean), nil)),
		"zip":          zipped("README.txt", "Hello", "__MACOSX/._a", "x", "a.csv.gz", gzipped(clean)),
		"tar.gz":       gzipped(tarred("a.smi", "CCO é1\n", "b.smi", "CCN b2\n")),
		"Parquet":      parquetFile(),
		"xlsx":         workbookFile(),
	} {
		for _, source := range []io.Reader{strings.NewReader(file), iotest.OneByteReader(strings.NewReader(file))} {
			if got, err := summarize(source, Options{AllColumns: true}); got != both || err != nil {
				t.Errorf("%s gives %q, %v", name, got, err)
			}
		}
	}
}

func TestNoRowIsLost(t *testing.T) {
	for _, c := range []struct {
		file string
		o    Options
		want string
	}{
		{"C1CC\nCCO\n", Options{}, "C1CC, CCO"},
		{"CCO\nCCN\n\"CCC\"\nCCCC\n", Options{}, "CCO, CCN, CCC, CCCC"},
		{"aspirin\n1,4-dioxane\n", Options{}, "aspirin, 1,4-dioxane"},
		{"aspirin,x\nCCO,y\n", Options{}, "aspirin x, CCO y"},
		{"C[C@H](N)O |a:1| a b\n", Options{}, "C[C@H](N)O |a:1| a b"},
		{"ethyl alcohol CCO\nethylamine CCN\n", Options{}, "CCO ethyl alcohol, CCN ethylamine"},
		{"id,smiles\na,\nb,NA\nc,C\n", Options{}, "! a, !NA b, C c"},
		{"{\"smiles\":\"CC\"}\n{oops\n", Options{}, "CC, !{oops"},
		{"rxn\nCC.O>N>CCO\n", Options{}, "!CC.O>N>CCO"},
		{"rxn\nCC.O>N>CCO\n", Options{Reactions: true}, "CC, O, N, CCO"},
		{"from,to\nCCO,CCN\n", Options{Column: "TO", IDColumn: "1"}, "CCN CCO"},
		{"", Options{}, ""},
	} {
		if got, err := summarize(strings.NewReader(c.file), c.o); got != c.want || err != nil {
			t.Errorf("%q gives %q, %v", c.file, got, err)
		}
	}
}

func TestLinesSurviveChunkBoundaries(t *testing.T) {
	var file strings.Builder
	for i := range 30_000 {
		fmt.Fprintf(&file, "%s %d\r\n", strings.Repeat("C", 1+i%17), i)
	}
	n := 0
	if err := Read("f", strings.NewReader(file.String()), Options{}, func(r *Record) error {
		n++
		if r.Line != n || r.ID != strconv.Itoa(n-1) || len(r.Text) != 1+(n-1)%17 {
			return fmt.Errorf("record %d is %+v", n, r)
		}
		return nil
	}); err != nil || n != 30_000 {
		t.Error(n, err)
	}
}

func TestFailuresNameTheirCause(t *testing.T) {
	long := gzipped(strings.Repeat("CCCCCCCCO\n", 50_000))
	for want, files := range map[string][]string{
		"several columns hold structures: \"from\", \"to\"": {"from,to\nCCO,CCN\n"},
		"no column holds SMILES":                            {"price,weight\n1,2\n3,4\n"},
		"HTML":                                              {"\n<!DOCTYPE html>\n<p>"},
		"old Excel":                                         {"\xd0\xcf\x11\xe0\xa1"},
		"binary":                                            {"\x00\x00\x00\x00\x00\x00\x01"},
		"no file of molecules":                              {zipped("README", "x")},
		"cut off": {
			long[:len(long)/2], long[:len(long)-3], zipped("a", clean)[:60], parquetFile()[:200],
			tarred("a", clean, "b", clean)[:1024], tarred("a", clean)[:520],
		},
	} {
		for _, file := range files {
			got, err := summarize(strings.NewReader(file), Options{})
			if err == nil || !strings.Contains(err.Error(), want) || strings.HasSuffix(got, "C") {
				t.Errorf("%.20q gives %v, want %s", file, err, want)
			}
		}
	}
}

func TestProcessKeepsOrderAndStopsAtAnError(t *testing.T) {
	broken, full := errors.New("broken"), errors.New("full")
	source := func(yield func(*Record) error) error {
		for i := range 20_000 {
			if err := yield(&Record{Line: i}); err != nil {
				return err
			}
		}
		return broken
	}
	for _, threads := range []int{1, 3} {
		for limit, want := range map[int]error{20_001: broken, 700: full} {
			next := 0
			err := Process(context.Background(), threads, source, func() *int { return new(int) },
				func(first *int, records []Record) { *first = records[0].Line },
				func(first *int, records []Record) error {
					if *first != next {
						t.Errorf("batch %d came in place of %d", *first, next)
					}
					next += len(records)
					if next > limit {
						return full
					}
					return nil
				})
			if !errors.Is(err, want) || next < min(limit, 20_000) {
				t.Errorf("%d threads: %v after %d records", threads, err, next)
			}
		}
	}
}
