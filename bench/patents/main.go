// Patents writes tables that are laid out as SureChEMBL's, for patents.py.
//
// The mentions are spread evenly over all compounds, which is the worst case for the processor's caches.
package main

import (
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/parquet-go/parquet-go"
)

type compound struct {
	ID     int64  `parquet:"id"`
	SMILES string `parquet:"smiles"`
}

type patent struct {
	ID     int64  `parquet:"id"`
	Number string `parquet:"patent_number"`
	Date   int32  `parquet:"publication_date,date,optional"`
}

type mention struct {
	Patent   int64 `parquet:"patent_id"`
	Compound int64 `parquet:"compound_id"`
	Field    int64 `parquet:"field_id"`
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func write[T any](path string, rows int64, row func(n int64) T) {
	file, err := os.Create(path)
	check(err)
	out := parquet.NewGenericWriter[T](file, parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(1<<20))
	var batch []T
	for n := range rows {
		if batch = append(batch, row(n)); len(batch) == 4096 || n == rows-1 {
			_, err := out.Write(batch)
			check(err)
			batch = batch[:0]
		}
	}
	check(out.Close())
	check(file.Close())
}

// molecule returns a chain that no other number gives.
func molecule(n int64) string {
	text := "BrC"
	for ; n > 0; n /= 8 {
		text += []string{"C", "C(C)", "C(F)", "C(Cl)", "OC", "SC", "C(O)", "C(N)"}[n%8]
	}
	return text + "CI"
}

func main() {
	folder := flag.String("folder", ".", "where to write")
	table := flag.String("table", "", "compounds, patents or patent_compound_map")
	compounds := flag.Int64("compounds", 0, "how many there are")
	patents := flag.Int64("patents", 0, "how many there are")
	mentions := flag.Int64("mentions", 0, "the rows of the map")
	flag.Parse()
	path, random := filepath.Join(*folder, *table+".parquet"), rand.New(rand.NewPCG(1, 2))
	switch *table {
	case "compounds":
		write(path, *compounds, func(n int64) compound { return compound{n + 1, molecule(n)} })
	case "patents":
		write(path, *patents, func(n int64) patent {
			return patent{n + 1, fmt.Sprintf("US-%d-B2", 4_000_000+n), random.Int32N(20_000)}
		})
	case "patent_compound_map":
		const rowsOfAPatent = 34 // as in SureChEMBL, where 12% of rows are in claims
		write(path, *mentions, func(n int64) mention {
			m := mention{n/rowsOfAPatent%*patents + 1, random.Int64N(*compounds) + 1, 1}
			if random.IntN(100) < 12 {
				m.Field = 2
			}
			return m
		})
	default:
		log.Fatalf("there is no table %q", *table)
	}
}
