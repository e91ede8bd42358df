package resolve

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"sync"
)

// unknownName refuses a name. It looks for near spellings only when its text is asked for, since
// the file readers try cells as molecules and drop the errors.
type unknownName struct {
	text      string
	notSMILES error // set if the text may also be a broken SMILES
}

func (e *unknownName) Error() string {
	message := "this name is not known"
	if strings.Count(e.text, " ") > 2 {
		message = "this text is not known as a name, and may be prose or several molecules"
	}
	if near := nearSpellings(e.text); len(near) > 0 {
		message += "; near spellings are " + strings.Join(near, ", ")
	}
	if message += "; send one molecule's SMILES, InChI or CAS number"; e.notSMILES != nil {
		message += fmt.Sprintf(" (as a SMILES it fails at %v)", e.notSMILES)
	}
	return message
}

func (e *unknownName) Unwrap() error { return e.notSMILES }

type commonName struct {
	shown, lower string
	letters      uint64
}

var commonNames = sync.OnceValue(func() (names []commonName) {
	for _, name := range folders()["common"].all() {
		lower := strings.ToLower(name)
		names = append(names, commonName{name, lower, lettersOf(lower)})
	}
	return names
})

func lettersOf(text string) (set uint64) {
	for i := range len(text) {
		set |= 1 << (text[i] % 64)
	}
	return set
}

// nearSpellings returns the common names within an edit or two of a text, nearest first.
func nearSpellings(text string) (near []string) {
	const shown = 3
	text = strings.ToLower(text)
	limit, letters := min(len(text)/4, 2), lettersOf(text)
	distances := map[string]int{}
	for _, name := range commonNames() {
		// An edit changes the length by one at most, and the set of letters by two.
		if max(len(text)-len(name.lower), len(name.lower)-len(text)) > limit ||
			bits.OnesCount64(letters^name.letters) > 2*limit {
			continue
		}
		if d := editDistance(text, name.lower); d <= limit {
			near, distances[name.shown] = append(near, name.shown), d
		}
	}
	slices.SortStableFunc(near, func(a, b string) int { return cmp.Compare(distances[a], distances[b]) })
	return near[:min(len(near), shown)]
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b string) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, last, row = last, row, older
		row[0] = i + 1
		for j := range len(b) {
			replace := last[j] + 1
			if a[i] == b[j] {
				replace--
			}
			row[j+1] = min(replace, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
