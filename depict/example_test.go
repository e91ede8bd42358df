package depict_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/depict"
)

func Example() {
	var resolver resolve.Resolver
	reading, err := resolver.Read("C[C@H](N)C(=O)O")
	if err != nil {
		log.Fatal(err)
	}
	drawing := depict.New(reading.Molecule)
	fmt.Println(string(drawing.SVG(depict.Light)[:4]))
	fmt.Println(strings.Split(string(drawing.AppendMolfile(nil, "alanine")), "\n")[3])
	// Output:
	// <svg
	//   6  5  0  0  1  0  0  0  0  0999 V2000
}

func ExampleGrid() {
	var resolver resolve.Resolver
	var grid depict.Grid
	for _, name := range []string{"caffeine", "theobromine"} {
		reading, err := resolver.Read(name)
		if err != nil {
			log.Fatal(err)
		}
		grid.Cells = append(grid.Cells, depict.Cell{Drawing: depict.New(reading.Molecule), Caption: name})
	}
	grid.Cells[0].Drawing.CompareWith(grid.Cells[1].Drawing)
	fmt.Println(string(grid.PNG(depict.Dark, 800)[1:4]))
	// Output: PNG
}
