package resolve

import (
	"archive/zip"
	_ "embed"
	"io"
	"sort"
	"strconv"
	"strings"
	"sync"
)

// namesZip is the table of names. `go run ./internal/regenerate` makes it, and NOTICE credits
// its sources. It is in pieces, so that a lookup unpacks two small ones:
//
//   - names/N holds sorted lines of a folded name and the numbers of its compounds, with tabs
//     between them. Its comment is its first name.
//   - compounds/N holds lines of a SMILES, a tab and a name. Its comment is its first number.
//
//go:embed names.zip
var namesZip string

type compound struct{ smiles, name string }

type piece struct {
	first string
	lines func() []string
}

var pieces = sync.OnceValues(func() (names, compounds []piece) {
	archive, err := zip.NewReader(strings.NewReader(namesZip), int64(len(namesZip)))
	if err != nil {
		return nil, nil // only while the table is being made; a test reads every piece
	}
	for _, file := range archive.File {
		p := piece{file.Comment, sync.OnceValue(func() []string {
			var text strings.Builder
			if r, err := file.Open(); err == nil {
				_, _ = io.Copy(&text, r)
			}
			return strings.Split(text.String(), "\n")
		})}
		if strings.HasPrefix(file.Name, "names/") {
			names = append(names, p)
		} else {
			compounds = append(compounds, p)
		}
	}
	return names, compounds
})

var typography = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(
		"‐", "-", "‑", "-", "–", "-", "—", "-", "−", "-", "’", "'", "′", "'", "±", "+-", "+/-", "+-",
		".alpha.", "alpha", ".beta.", "beta", ".gamma.", "gamma", ".delta.", "delta",
		"α", "alpha", "β", "beta", "γ", "gamma", "δ", "delta", "sulph", "sulf",
	)
})

// Fold returns the form in which names are compared: in lower case, with single spaces, plain
// dashes, and Greek letters spelled out.
func Fold(name string) string {
	return typography().Replace(strings.Join(strings.Fields(strings.ToLower(name)), " "))
}

// casNumber takes a label such as "CAS No." off a folded number.
func casNumber(text string) string {
	text = Fold(text)
	if rest, ok := strings.CutPrefix(text, "cas"); ok {
		if rest = strings.TrimLeft(rest, " :#.-nrumbeo"); isCAS(rest) {
			return rest
		}
	}
	return text
}

// lookUp returns the compounds that go by a name or CAS number.
func lookUp(text string) (found []compound) {
	name := casNumber(text)
	names, compounds := pieces()
	at := sort.Search(len(names), func(i int) bool { return names[i].first > name }) - 1
	if at < 0 {
		return nil
	}
	lines := names[at].lines()
	line := sort.SearchStrings(lines, name+"\t")
	if line == len(lines) || !strings.HasPrefix(lines[line], name+"\t") {
		return nil
	}
	number := func(text string) int {
		n, _ := strconv.Atoi(text)
		return n
	}
	for _, field := range strings.Split(lines[line], "\t")[1:] {
		n := number(field)
		p := compounds[sort.Search(len(compounds), func(i int) bool { return number(compounds[i].first) > n })-1]
		smiles, name, _ := strings.Cut(p.lines()[n-number(p.first)], "\t")
		found = append(found, compound{smiles, name})
	}
	return found
}
