package similar

import (
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
)

// The file holds a SMILES, its bits by RDKit 2026.09, and the total of its counts.
func TestFingerprintsEqualRDKits(t *testing.T) {
	file, err := os.Open("testdata/rdkit-2026.09.tsv.gz")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	packed, _ := gzip.NewReader(file)
	text, _ := io.ReadAll(packed)
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n") {
		row := strings.Split(line, "\t")
		fp, err := Morgan(row[0])
		counts, _ := MorganCounts(row[0])
		if fmt.Sprint(fp) != "["+row[1]+"]" || fmt.Sprint(len(counts)) != row[2] {
			t.Errorf("%s: %v with %d counts, %v", row[0], fp, len(counts), err)
		}
	}
}
