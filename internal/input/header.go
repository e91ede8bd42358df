package input

import (
	"slices"
	"strings"
)

// longestTitle is how many rows may stand above a header.
const longestTitle = 30

func (r row) filled() int {
	return countFunc(r.cells, func(cell string) bool { return trim(cell) != "" })
}

func (l *layout) hasMolecule(r row) bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool { return l.judge.kind(cell) > doubtfulStructure })
}

// findHeader returns the header's place in the sample, or -1. It comes before the first molecule.
// A row that only fails to be a molecule is a bad record, and not a header.
func (l *layout) findHeader(sample []row) int {
	best, bestScore := -1, 0
	for i, r := range sample[:min(len(sample), longestTitle)] {
		score, top := l.headerScore(r)
		if l.isData(sample, i, best < 0 && top > looseNameHeading) && !isRemark(r.raw) {
			break
		}
		if top == otherHeading && r.filled() == 1 && i > 0 {
			continue // such as whey protein, in a list
		}
		if l.isSentence(sample, i) {
			continue
		}
		isWider := best >= 0 && r.filled() > sample[best].filled()
		isBetter := score > bestScore || score == bestScore && isWider
		if isBetter && (top > inchiHeading || l.onlyTitlesAbove(sample, i)) {
			best, bestScore = i, score
		}
	}
	if best < 0 {
		return l.findUnknownHeader(sample)
	}
	return best
}

// isSentence reports whether a line that mentions SMILES has too many words for a header.
func (l *layout) isSentence(sample []row, at int) bool {
	if l.table.Delimiter != Words || at+1 == len(sample) {
		return false
	}
	words := sample[at].cells
	return len(words) > len(sample[at+1].cells)+2 && headingOf(words[0]) == noHeading
}

// isData reports whether a row holds a molecule. Beside a telling heading, capitals such as CCS are
// a heading too, unless the next row has that "heading" again.
func (l *layout) isData(sample []row, at int, mayBeHeader bool) bool {
	r := sample[at]
	i := slices.IndexFunc(r.cells, headsMolecules)
	isRepeated := i >= 0 && at+1 < len(sample) && sample[at+1].cell(i) == r.cell(i)
	if !mayBeHeader || isRepeated {
		return l.hasMolecule(r)
	}
	return slices.ContainsFunc(r.cells, func(cell string) bool {
		return hasSMILESSyntax(trim(cell)) && l.judge.kind(cell) > doubtfulStructure
	})
}

// headerScore counts a row's known headings, the telling ones more, and returns the best of them.
func (l *layout) headerScore(r row) (score int, top heading) {
	var unknown []string
	for _, cell := range r.cells {
		h := headingOf(cell)
		if isColumn(cell, l.Column) {
			h, score = isomericHeading, score+100
		}
		top = max(top, h)
		switch {
		case h >= canonicalHeading:
			score += 10
		case h > looseNameHeading:
			score += 3
		case h > noHeading:
			score++
		default:
			unknown = append(unknown, cell)
		}
	}
	// Words such as solvent or drug are cells as often as headings.
	isName := func(cell string) bool {
		return l.judge.kind(cell) == doubtfulStructure && len(r.cells) < 3 || l.judge.isName(cell)
	}
	if top > noHeading && top <= substanceHeading && top != keyHeading &&
		(score < 2 && len(r.cells) > 1 || slices.ContainsFunc(unknown[:min(len(unknown), nameProbes)], isName)) {
		return 0, noHeading
	}
	return score, top
}

// onlyTitlesAbove keeps a stray word such as "compound" from hiding the rows above it.
func (l *layout) onlyTitlesAbove(sample []row, at int) bool {
	isFarDown := at > 3
	return !slices.ContainsFunc(sample[:at], func(r row) bool {
		if strings.HasPrefix(r.raw, "#") {
			return false
		}
		if sample[at].filled() == 1 {
			return isFarDown || l.judge.isName(r.cell(0)) || l.judge.kind(r.cell(0)) != nothing
		}
		first := r.cells[:min(len(r.cells), 4)]
		return r.filled() >= sample[at].filled() && (isFarDown || slices.ContainsFunc(first, l.judge.isName))
	})
}

// findUnknownHeader looks for a row of words that stands above molecules or numbers.
func (l *layout) findUnknownHeader(sample []row) int {
	if l.table.Delimiter == Words { // only where R wrote it, a cell short
		isShort := len(sample) > 1 && len(sample[1].cells) == len(sample[0].cells)+1
		if isShort && strings.HasPrefix(sample[0].raw, `"`) && !l.hasMolecule(sample[0]) {
			return 0
		}
		return -1
	}
	for i, r := range sample[:min(len(sample)-1, longestTitle)] {
		next := sample[i+1]
		if l.hasMolecule(r) || r.filled() > 1 && slices.ContainsFunc(r.cells, isNumber) && i > 0 {
			break
		}
		if r.filled() < 2 || slices.ContainsFunc(r.cells, isNumber) {
			continue
		}
		for column := range next.cells {
			if l.judge.kind(next.cell(column)) > doubtfulStructure {
				cell := r.cell(column)
				if strings.ContainsAny(cell, "([=") || strings.Contains(cell, "C1") || isMissing(cell) || cell == "" ||
					l.judge.kind(cell) != nothing || l.judge.isName(cell) {
					return -1
				}
				return i
			}
		}
		if slices.ContainsFunc(r.cells[:min(len(r.cells), nameProbes)], l.judge.isName) {
			break
		}
		if slices.ContainsFunc(next.cells, isNumber) {
			return i
		}
	}
	return -1
}

// headerOfWords mends a header with more words than the rows have: "# smiles id", or "Canonical SMILES".
func headerOfWords(header []string, rows []row) []string {
	widest := 0
	for _, r := range rows {
		widest = max(widest, len(r.cells))
	}
	if header[0] == "#" && widest < len(header) {
		header = header[1:]
	}
	if widest == 1 && plain(header[0]) != "smiles" {
		return []string{strings.Join(header, " ")}
	}
	return header
}

// hasRowNames reports whether each row starts with a name that has no heading, as R writes them.
func (l *layout) hasRowNames(header []string, rows []row) bool {
	seen := map[string]bool{}
	for _, r := range rows {
		if len(r.cells) != len(header)+1 || seen[r.cells[0]] {
			return false
		}
		seen[r.cells[0]] = true
	}
	at := slices.IndexFunc(header, headsMolecules)
	if at < 0 || len(rows) == 0 {
		return len(rows) > 0 && strings.HasPrefix(rows[0].raw, `"`)
	}
	// The header may just lack its last heading, or each row end in a delimiter.
	reads := func(column int) int {
		return countFunc(spread(rows, nameProbes), func(r row) bool {
			cell := r.cell(column)
			return l.judge.kind(cell) != nothing || headingOf(header[at]) < inchiHeading && l.judge.isName(cell)
		})
	}
	return reads(at+1) > reads(at)
}
