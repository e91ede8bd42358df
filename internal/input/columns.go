package input

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/canon/smiles"
)

// plain reduces a heading to its lower-case letters and digits.
func plain(heading string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, heading)
}

// What a heading says of its column, from the weakest.
const (
	noHeading = iota
	nameHeading
	vagueHeading
	someSMILESHeading
	canonicalHeading
	smilesHeading
	isomericHeading
)

func structureHeading(heading string) int {
	switch name := plain(heading); name {
	case "isomericsmiles", "smilesisomeric":
		return isomericHeading
	case "smiles", "cxsmiles", "structuresmiles":
		if strings.HasSuffix(heading, ":") {
			return noHeading // a label before one molecule
		}
		return smilesHeading
	case "canonicalsmiles", "cansmiles":
		return canonicalHeading
	case "smi", "smile", "structure", "structures", "molecule", "molecules", "mol", "molfile", "molblock", "reaction", "reactions", "rxn":
		return vagueHeading
	case "name", "names", "compound", "compounds", "compoundname", "chemical", "cas", "casno", "casnumber", "casrn":
		return nameHeading
	default:
		if strings.Contains(name, "smiles") && len(heading) <= 40 && !strings.ContainsAny(heading, ":=\t,;") {
			return someSMILESHeading
		}
	}
	return noHeading
}

// idHeading ranks a heading as one of ids; 0 is none.
func idHeading(heading string) int {
	name, lower := plain(heading), strings.ToLower(trim(heading))
	switch {
	case name == "id" || name == "identifier":
		return 4
	case strings.HasSuffix(lower, "_id") || strings.HasSuffix(lower, " id") || strings.HasSuffix(lower, "-id") ||
		slices.Contains([]string{"cid", "idnumber", "molid", "compoundid", "zincid", "chemblid", "catalogid", "catalognumber", "catno", "sku"}, name):
		return 3
	case name == "name" || name == "title" || name == "compoundname":
		return 2
	case structureHeading(heading) == nameHeading:
		return 1
	}
	return 0
}

func findID(header []string, structure int) int {
	best, rank := -1, 0
	for i, heading := range header {
		if idHeading(heading) > rank && i != structure {
			best, rank = i, idHeading(heading)
		}
	}
	return best
}

// isStructure reports whether a cell holds a SMILES, a reaction of such, or a molfile.
func isStructure(cell string) bool {
	if cell = trim(cell); strings.Contains(cell, "M  END") {
		return true
	}
	if reactants, _, ok := strings.Cut(cell, ">"); ok && strings.Count(cell, ">") == 2 && !strings.ContainsAny(cell, ",;\t") &&
		!strings.HasSuffix(reactants, "-") && (!strings.Contains(cell, " ") || strings.HasSuffix(cell, "|")) {
		cell = strings.ReplaceAll(reactants, "~", ".")
	}
	// Most cells fail at once, before a reader is set up.
	return cell != "" && strings.IndexByte("BCNOPSFIbcnops[*", cell[0]) >= 0 && new(smiles.Reader).Read([]byte(cell), new(graph.Molecule)) == nil
}

func isName(text string) bool {
	m, err := new(resolve.Resolver).Resolve(text)
	return err == nil && m.Name != ""
}

// tally scores each column by its structures. One letter may as well be a flag, and counts less.
func tally(rows []row) (scores []int) {
	for _, r := range rows {
		scores = append(scores, make([]int, max(0, len(r.cells)-len(scores)))...)
		for i, cell := range r.cells {
			if isStructure(cell) {
				scores[i] += min(len(trim(cell)), 3)
			}
		}
	}
	return scores
}

// evidence scores a way to split rows into cells.
func evidence(rows []row) int {
	score := slices.Max(append(tally(rows), 0))
	for _, r := range rows[:min(len(rows), 5)] {
		if slices.ContainsFunc(r.cells, func(cell string) bool { return structureHeading(cell) > noHeading }) {
			return 2*score + 1
		}
	}
	return 2 * score
}

// noColumnError says that a table holds no structures.
type noColumnError struct{ header []string }

func (e noColumnError) Error() string {
	return fmt.Sprintf("no column holds SMILES; name one with --column (the first row has %s)", quoteAll(e.header))
}

func quoteAll(cells []string) string {
	const most = 20
	quoted := make([]string, 0, most+1)
	for _, cell := range cells[:min(len(cells), most)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", cell))
	}
	if len(cells) > most {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

// namedColumn finds the column that the user named, or numbered from 1.
func namedColumn(name string, header []string, width int) (int, error) {
	for _, same := range []func(string) bool{
		func(h string) bool { return h == name },
		func(h string) bool { return plain(name) != "" && plain(h) == plain(name) },
	} {
		if i := slices.IndexFunc(header, same); i >= 0 {
			return i, nil
		}
	}
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= max(width, len(header)) {
		return n - 1, nil
	}
	if header == nil {
		return 0, fmt.Errorf("there is no column %q; no row names it, and the columns are numbered 1 to %d", name, width)
	}
	return 0, fmt.Errorf("there is no column %q; the columns are %s", name, quoteAll(header))
}

// findStructure chooses the structure column by heading, and failing that by content.
func findStructure(header []string, scores []int) (int, error) {
	scores = append(scores, make([]int, max(0, len(header)-len(scores)))...)
	most := slices.Max(append(scores, 0))
	var best []int
	bestRank := 0
	for i, score := range scores {
		rank := 0
		if i < len(header) {
			rank = structureHeading(header[i])
		}
		switch {
		case most == 0:
		case 2*score > most && rank > nameHeading, score > 0 && rank >= canonicalHeading:
			rank += 2 * isomericHeading
		case rank >= canonicalHeading:
			rank += isomericHeading // its first rows may be empty or bad
		case 10*score >= 9*most:
			rank = 1
		default:
			rank = 0
		}
		if rank > bestRank {
			best, bestRank = nil, rank
		}
		if rank == bestRank && rank > 0 {
			best = append(best, i)
		}
	}
	switch {
	case len(best) == 0:
		return 0, noColumnError{header}
	case len(best) == 1 || most == 0 && bestRank == nameHeading || header == nil && best[0] == 0:
		return best[0], nil
	}
	var names []string
	for _, i := range best {
		if i < len(header) && header[i] != "" {
			names = append(names, header[i])
		} else {
			names = append(names, strconv.Itoa(i+1))
		}
	}
	return 0, errors.New("several columns hold structures: " + quoteAll(names) + "; choose one with --column")
}
