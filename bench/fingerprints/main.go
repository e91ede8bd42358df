// Fingerprints prints the Morgan bits of each SMILES on standard input, for morgan.py.
package main

import (
	"bufio"
	"fmt"
	"log"
	"os"

	"github.com/molsieve/molsieve/similar"
)

func main() {
	in, out := bufio.NewScanner(os.Stdin), bufio.NewWriter(os.Stdout)
	var f similar.Fingerprinter
	for in.Scan() {
		bits, _ := f.Append(nil, in.Bytes()) // no bits stand for a refusal
		fmt.Fprintln(out, bits)
	}
	if err := in.Err(); err != nil {
		log.Fatal(err)
	}
	if err := out.Flush(); err != nil {
		log.Fatal(err)
	}
}
