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
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/molsieve/molsieve/canon/resolve"
)

// write stores the table in the form that package resolve describes.
func (n *nameTable) write(path string, t tools, blocks []row) error {
	entries := map[string][]meaning{}
	for _, key := range slices.Concat(slices.Collect(maps.Keys(n.claims)), slices.Collect(maps.Keys(n.listed))) {
		if found := n.meanings(key); len(found) > 0 {
			entries[key] = found
		}
	}
	numbers := map[*compound]int{}
	for _, found := range entries {
		for _, m := range found {
			numbers[m.compound] = 0
		}
	}
	compounds := slices.SortedFunc(maps.Keys(numbers), func(a, b *compound) int {
		return cmp.Or(cmp.Compare(resolve.Fold(a.name), resolve.Fold(b.name)), cmp.Compare(a.smiles, b.smiles))
	})
	var compoundLines, nameLines, blockLines []string
	for i, c := range compounds {
		numbers[c], compoundLines = i, append(compoundLines, c.smiles+"\t"+c.name)
	}
	names, common := len(entries), n.commonNames(entries)
	if err := addInChIKeys(entries, compounds, t); err != nil {
		return err
	}
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		line := key
		for _, m := range entries[key] {
			line += "\t" + strings.TrimSpace(strconv.Itoa(numbers[m.compound])+m.standing+" "+m.spelling)
		}
		nameLines = append(nameLines, line)
	}
	for _, b := range blocks {
		blockLines = append(blockLines, fmt.Sprintf("%010s\t%s", strings.TrimPrefix(b.name, blockPrefix), b.smiles))
	}
	slices.Sort(blockLines)
	alsoSMILES, err := n.alsoSMILES()
	if err != nil {
		return err
	}
	data, err := pack([]folder{
		{"names", nameLines, 4096}, {"compounds", compoundLines, 1024}, {"blocks", blockLines, 4096},
		{"also-smiles", alsoSMILES, len(alsoSMILES)}, {"common", common, len(common)},
	})
	if err != nil {
		return err
	}
	log.Printf("%s: %d names and %d InChIKeys for %d compounds, %d bytes",
		path, names, len(entries)-names, len(compounds), len(data))
	return os.WriteFile(path, data, 0o666)
}

// addInChIKeys gives each key to the most trusted of the drawings that share it.
func addInChIKeys(entries map[string][]meaning, compounds []*compound, t tools) error {
	var structures []string
	for _, c := range compounds {
		if c.smiles != "" {
			structures = append(structures, c.smiles)
		}
	}
	keys, err := t.inchiKeys(structures)
	for _, c := range compounds {
		key := resolve.Fold(keys[c.smiles])
		if old := entries[key]; key != "" && (old == nil || !old[0].listed && (c.listed || c.origin < old[0].origin)) {
			entries[key] = []meaning{{compound: c}}
		}
	}
	return err
}

// alsoSMILES returns the abbreviations that are the SMILES of another molecule.
func (n *nameTable) alsoSMILES() (texts []string, err error) {
	const longest = 6 // package resolve looks no further
	for _, found := range n.listed {
		for _, m := range found {
			if c := n.read(m.spelling); c == nil || c.smiles == m.smiles {
				continue
			}
			if texts = append(texts, m.spelling); len(m.spelling) > longest {
				return nil, fmt.Errorf("%s is a valid SMILES, and too long to be read as anything else", m.spelling)
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(texts))), nil
}

var isWordy = regexp.MustCompile(`^[A-Za-z][A-Za-z -]{3,24}$`).MatchString

// commonNames returns the names worth offering for a misspelt one: the lists', and curated words.
func (n *nameTable) commonNames(entries map[string][]meaning) (names []string) {
	for key, found := range entries {
		claims := n.contenders(key)
		isCurated := len(claims) > 0 && claims[0].rank == ownName
		name := cmp.Or(found[0].spelling, n.written[key])
		if found[0].smiles != "" && !isCAS(name) && (n.listed[key] != nil || isCurated && isWordy(name)) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// folder is lines that are stored in pieces of one size.
type folder struct {
	name  string
	lines []string
	size  int
}

func pack(folders []folder) ([]byte, error) {
	var data bytes.Buffer
	archive := newZip(&data)
	for _, f := range folders {
		for at := 0; at < len(f.lines); at += f.size {
			first, _, _ := strings.Cut(f.lines[at], "\t")
			if f.name == "compounds" {
				first = strconv.Itoa(at)
			}
			header := zip.FileHeader{Name: fmt.Sprint(f.name, "/", at/f.size), Comment: first, Method: zip.Deflate}
			w, err := archive.CreateHeader(&header)
			if err == nil {
				_, err = io.WriteString(w, strings.Join(f.lines[at:min(at+f.size, len(f.lines))], "\n"))
			}
			if err != nil {
				return nil, err
			}
		}
	}
	err := archive.Close()
	return data.Bytes(), err
}

func newZip(out io.Writer) *zip.Writer {
	archive := zip.NewWriter(out)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		return flate.NewWriter(w, flate.BestCompression)
	})
	return archive
}
