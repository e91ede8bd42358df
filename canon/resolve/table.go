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
// its sources. Its folders hold sorted lines, in pieces, so that a lookup unpacks two small ones.
// A piece's comment is its first key.
//
//   - names: a folded name, CAS number or InChIKey, then its entries, with tabs between them. An entry
//     is a compound's number, then perhaps a [standing], then perhaps a space and a spelling.
//   - compounds: a SMILES, a tab and a name. The key is the line's number. A mixture has no SMILES.
//   - blocks: the padded number of an Enamine building block, a tab and its SMILES.
//   - also-smiles: the abbreviations that are valid SMILES too.
//   - common: the names that are offered as near spellings.
//
//go:embed names.zip
var namesZip string

// standing says how far an entry can be trusted. Most have none, and can be.
type standing string

const (
	lessLikely  standing = "~" // the rarer meaning of an abbreviation
	unconfirmed standing = "?" // a synonym or structure from one source that has errors
)

// entry is one meaning of a name.
type entry struct {
	smiles, name string
	standing     standing
	spelling     string // of an abbreviation or formula, whose case matters
}

type piece struct {
	first string
	lines func() []string
}

// folder is the pieces of one sorted list.
type folder []piece

var folders = sync.OnceValue(func() map[string]folder {
	archive, err := zip.NewReader(strings.NewReader(namesZip), int64(len(namesZip)))
	if err != nil {
		return nil // only while the table is being made; a test reads every piece
	}
	all := map[string]folder{}
	for _, file := range archive.File {
		name, _, _ := strings.Cut(file.Name, "/")
		all[name] = append(all[name], piece{file.Comment, sync.OnceValue(func() []string {
			var text strings.Builder
			if r, err := file.Open(); err == nil {
				_, _ = io.Copy(&text, r)
			}
			return strings.Split(text.String(), "\n")
		})})
	}
	return all
})

// find returns what follows a key on its line.
func (f folder) find(key string) (string, bool) {
	at := sort.Search(len(f), func(i int) bool { return f[i].first > key }) - 1
	if at < 0 {
		return "", false
	}
	lines := f[at].lines()
	line := sort.SearchStrings(lines, key+"\t")
	if line == len(lines) {
		return "", false
	}
	return strings.CutPrefix(lines[line], key+"\t")
}

// line returns line n of a folder whose keys are line numbers.
func (f folder) line(n int) string {
	first := func(p piece) int {
		n, _ := strconv.Atoi(p.first)
		return n
	}
	p := f[sort.Search(len(f), func(i int) bool { return first(f[i]) > n })-1]
	return p.lines()[n-first(p)]
}

func (f folder) all() (lines []string) {
	for _, p := range f {
		lines = append(lines, p.lines()...)
	}
	return lines
}

// lookUp returns the meanings of a folded name, CAS number or InChIKey.
func lookUp(key string) (found []entry) {
	fields, ok := folders()["names"].find(key)
	if !ok {
		return nil
	}
	for field := range strings.SplitSeq(fields, "\t") {
		var e entry
		field, e.spelling, _ = strings.Cut(field, " ")
		digits := strings.TrimRight(field, string(lessLikely+unconfirmed))
		number, _ := strconv.Atoi(digits)
		e.standing = standing(field[len(digits):])
		e.smiles, e.name, _ = strings.Cut(folders()["compounds"].line(number), "\t")
		found = append(found, e)
	}
	return found
}

// lookUpBlock returns the building block that has a folded id, such as enamine3.
func lookUpBlock(key string) (entry, bool) {
	const width = 10
	number, ok := strings.CutPrefix(key, "enamine")
	if !ok || number == "" || len(number) > width || !isDigit(number[0]) {
		return entry{}, false
	}
	smiles, ok := folders()["blocks"].find(strings.Repeat("0", width-len(number)) + number)
	return entry{smiles: smiles, name: "Enamine-" + number}, ok
}
