package main

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/flate"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
)

// write stores the table in the form that package resolve describes.
func (n *nameTable) write(path string) error {
	names := slices.Sorted(maps.Keys(n.claims))
	numbers := map[*compound]int{}
	for _, name := range names {
		for _, c := range n.meanings(name) {
			numbers[c] = 0
		}
	}
	compounds := slices.SortedFunc(maps.Keys(numbers), func(a, b *compound) int {
		return cmp.Or(cmp.Compare(strings.ToLower(a.name), strings.ToLower(b.name)), cmp.Compare(a.Exact, b.Exact))
	})
	var compoundLines, nameLines []string
	for i, c := range compounds {
		numbers[c], compoundLines = i, append(compoundLines, c.Exact+"\t"+c.name)
	}
	for _, name := range names {
		line := name
		for _, c := range n.meanings(name) {
			line += "\t" + strconv.Itoa(numbers[c])
		}
		nameLines = append(nameLines, line)
	}
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestCompression) })
	add := func(folder string, lines []string, size int, first func(int) string) error {
		for at := 0; at < len(lines); at += size {
			w, err := archive.CreateHeader(&zip.FileHeader{Name: fmt.Sprint(folder, at/size), Comment: first(at), Method: zip.Deflate})
			if err == nil {
				_, err = io.WriteString(w, strings.Join(lines[at:min(at+size, len(lines))], "\n"))
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
	if err := cmp.Or(
		add("names/", nameLines, 4096, func(i int) string { return names[i] }),
		add("compounds/", compoundLines, 1024, strconv.Itoa),
		archive.Close(),
	); err != nil {
		return err
	}
	log.Printf("%s: %d names for %d compounds, %d bytes", path, len(names), len(compounds), data.Len())
	return os.WriteFile(path, data.Bytes(), 0o666)
}
