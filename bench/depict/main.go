// Depict lays out each SMILES on standard input, for depict.py. It writes an SD file, or with -sheet
// a PNG, and prints the seconds that layout took on standard error.
package main

import (
	"bufio"
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
	"github.com/molsieve/molsieve/depict"
)

func main() {
	columns := flag.Int("sheet", 0, "write a PNG with this many columns")
	flag.Parse()
	runtime.GOMAXPROCS(1) // the collector gets no second core
	var (
		reader smiles.Reader
		m      graph.Molecule
		spent  time.Duration
		out    []byte
	)
	grid, in := depict.Grid{Columns: *columns}, bufio.NewScanner(os.Stdin)
	for in.Scan() {
		text, name, _ := strings.Cut(in.Text(), " ")
		if reader.Read([]byte(text), &m) != nil {
			m.Reset() // an empty record stands for a refusal
		}
		start := time.Now()
		drawing := depict.New(&m)
		spent += time.Since(start)
		if *columns > 0 {
			grid.Cells = append(grid.Cells, depict.Cell{Drawing: drawing, Caption: name})
		} else {
			out = drawing.AppendSD(out, name)
		}
	}
	if err := in.Err(); err != nil {
		log.Fatal(err)
	}
	if *columns > 0 {
		out = grid.PNG(depict.Light, 2000)
	}
	if _, err := os.Stdout.Write(out); err != nil {
		log.Fatal(err)
	}
	fmt.Fprintln(os.Stderr, spent.Seconds())
}
