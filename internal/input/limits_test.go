package input

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
)

func TestLimitsAreRefusedByName(t *testing.T) {
	wide, long := strings.Repeat(",", maxColumns), strings.Repeat("C", maxRow+2*chunkSize)
	var stated bytes.Buffer // a sheet that says how large it is
	archive := zip.NewWriter(&stated)
	must(archive.CreateRaw(&zip.FileHeader{Name: "xl/_rels/workbook.xml.rels", UncompressedSize64: 1 << 40}))
	must(archive.Create("xl/workbook.xml"))
	_ = archive.Close()
	greedy := []byte(xzipped(clean))
	greedy[bytes.Index(greedy, []byte("\x21\x01"))+2] = 39
	for name, c := range map[string]struct {
		file string
		want error
	}{
		"a wide table":    {"CCO" + wide, errTooWide},
		"a late wide row": {strings.Repeat("CCO,1\n", 2*sampleRows) + "CCO" + wide, errTooWide},
		"a wide object":   {"{" + strings.Repeat(`"a":1,`, maxColumns) + `"smiles":"C"}`, errTooWide},
		"a far cell":      {workbookOf(`<row><c r="ZZZZ1"><v>1</v></c></row>`), errTooWide},
		"a long line":     {long, errTooLong},
		"a long SD record": {strings.Replace(sdRecord("", "O", "1"), "$$$$", strings.Repeat(long[:1<<20]+"\n", 17), 1),
			errTooLong},
		"a long item":   {`["` + long + `"]`, errTooLong},
		"a long cell":   {workbookOf(`<row><c t="str"><v>` + long + `</v></c></row>`), errTooLong},
		"a stated size": {stated.String(), errTooPacked},
		"a bomb": {strings.Repeat(string(must(zstd.NewWriter(nil)).EncodeAll(bytes.Repeat([]byte("\n"),
			1<<22), nil)), 80), errTooPacked},
		"a large window": {string(greedy), errWindow},
	} {
		if _, err := summarize(strings.NewReader(c.file), Options{}); !errors.Is(err, c.want) {
			t.Errorf("%s gives %v", name, err)
		}
	}
	if got, err := summarize(strings.NewReader("smiles"+wide[1:]+"\nCCO"+wide[1:]), Options{}); got != "CCO" {
		t.Errorf("the widest table gives %q, %v", got, err)
	}
}

func TestDeepJSONIsNotUnwrappedForEver(t *testing.T) {
	deep := strings.Repeat(`{"a":`, 10_000) + "1" + strings.Repeat("}", 10_000)
	if records, _ := resolved("f", deep, Options{}); !strings.HasPrefix(records, "!") {
		t.Errorf("%.40s", records)
	}
}

// Each line opens a quote that the next one closes and opens again, so none ever ends.
func TestAQuoteThatNeverClosesIsSoughtOnce(t *testing.T) {
	const count = 1000
	l := &lines{in: strings.NewReader(strings.Repeat(`a","b`+"\n", count))}
	sought := 0
	q := quotes{lines: l, delimiter: ',', isRow: func(string) bool { sought++; return false }}
	for next, ok := l.next(); ok; next, ok = l.next() {
		if _, more := q.complete(next, 0); more > 0 {
			t.Fatalf("line %d took %d more", next.number, more)
		}
	}
	if sought != 1 {
		t.Errorf("%d searches in %d lines", sought, count)
	}
}

type blankLines struct{ onRead func() }

func (b blankLines) Read(p []byte) (int, error) {
	b.onRead()
	return copy(p, bytes.Repeat([]byte("\n"), len(p))), nil
}

func TestCancellingEndsAReadThatYieldsNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	_, err := summarize(io.LimitReader(blankLines{cancel}, 1<<20), Options{Context: ctx})
	if !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
