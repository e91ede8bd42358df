package input

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/canon/smiles"
)

// kind is what a cell reads as.
type kind int

const (
	nothing           kind = iota
	knownName              // only isName tells
	doubtfulStructure      // a SMILES that may as well be a flag, a grade or a code: N, CO, PBS
	structure              // a SMILES, a reaction of such, or a molfile
	inchi
	inchiKey
	casNumber
	kinds
)

// How many cells of a column are read to learn what it holds. A name costs far more than a SMILES.
const (
	probes     = 128
	nameProbes = 24
)

// judge tells what cells hold. The zero value is ready.
type judge struct {
	reader   smiles.Reader
	molecule graph.Molecule
	resolver *resolve.Resolver
}

var (
	casPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\d{2,7}-\d\d-\d$`) })
	keyPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(InChIKey=)?[A-Z]{14}-[A-Z]{10}-[A-Z]$`)
	})
)

// kind goes by a cell's form alone, so a file of structures never loads the table of names.
func (j *judge) kind(cell string) kind {
	cell = trim(cell)
	switch {
	case cell == "":
		return nothing
	case cell[0] >= '0' && cell[0] <= '9' && len(cell) <= 12:
		if strings.Count(cell, "-") == 2 && casPattern().MatchString(cell) {
			return casNumber
		}
		return nothing
	case strings.HasPrefix(cell, "InChI="):
		return inchi
	case len(cell) >= 27 && cell[len(cell)-2] == '-' && keyPattern().MatchString(cell):
		return inchiKey
	case strings.Contains(cell, "M  END"):
		return structure
	}
	reactants, _, _ := strings.Cut(cell, ">")
	isReaction := strings.Count(cell, ">") == 2 && !strings.ContainsAny(cell, ",;\t") &&
		!strings.HasSuffix(reactants, "-") && (!strings.Contains(cell, " ") || strings.HasSuffix(cell, "|"))
	if isReaction {
		cell = strings.ReplaceAll(reactants, "~", ".")
	}
	switch {
	case cell == "" || strings.IndexByte("BCNOPSFIbcnops[*", cell[0]) < 0 ||
		j.reader.Read([]byte(cell), &j.molecule) != nil:
		return nothing
	case isReaction || !isDoubtful(cell):
		return structure
	}
	return doubtfulStructure
}

// isDoubtful reports whether a valid SMILES may as well be a word.
func isDoubtful(text string) bool {
	return len(text) <= 5 && (len(text) <= 2 || !strings.Contains(text, "CC")) && !strings.ContainsAny(text, "[(=#1")
}

// identify returns a key for the compound that a name, CAS number or InChIKey stands for, or "".
func (j *judge) identify(cell string) string {
	cell = trim(cell)
	if len(cell) < 2 || len(cell) > 300 || isNumber(cell) || isMissing(cell) {
		return ""
	}
	if j.resolver == nil {
		j.resolver = new(resolve.Resolver)
	}
	m, err := j.resolver.Resolve(cell)
	if err != nil || m.Name == "" {
		return ""
	}
	return string(m.Skeleton)
}

func (j *judge) isName(cell string) bool { return j.identify(cell) != "" }

func isNumber(cell string) bool {
	cell = trim(cell)
	if cell == "" || strings.IndexByte("+-.0123456789", cell[0]) < 0 {
		return false
	}
	_, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return err == nil
}

// profile is what the sample shows of one column.
type profile struct {
	column  int
	heading heading
	cells   []string // some that are filled, from all over the sample
	filled  float64  // the share of rows
	counts  [kinds]int
}

func (p *profile) share(of ...kind) float64 {
	count := 0
	for _, k := range of {
		count += p.counts[k]
	}
	return float64(count) / float64(max(len(p.cells), 1))
}

// spread returns at most n items, evenly spaced.
func spread[T any](items []T, n int) []T {
	if len(items) <= n {
		return items
	}
	chosen := make([]T, n)
	for i := range chosen {
		chosen[i] = items[i*len(items)/n]
	}
	return chosen
}

func (j *judge) profiles(t *Table, sample []row) []profile {
	all := make([]profile, t.Width)
	for _, r := range sample {
		for i := range r.cells {
			if cell := r.cell(i); cell != "" && !isMissing(cell) && i < len(all) {
				all[i].cells = append(all[i].cells, cell)
			}
		}
	}
	for i := range all {
		p := &all[i]
		p.column, p.filled, p.cells = i, float64(len(p.cells))/float64(max(len(sample), 1)), spread(p.cells, probes)
		if i < len(t.Header) {
			p.heading = headingOf(t.Header[i])
		}
		for _, cell := range p.cells {
			p.counts[j.kind(cell)]++
		}
	}
	return all
}
