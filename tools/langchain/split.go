package langchain

import (
	"regexp"
	"strings"
)

// locant is what a name lists before a hyphen: the 1 and 4 of 1,4-dioxane, N', D, cis, 17β.
const locant = `(?:\d+[A-Za-z]?|[A-Z]\d?|[omp]|cis|trans|endo|exo|\d*(?:alpha|beta|gamma|omega|\p{Greek}))['′″]*`

var (
	separator     = regexp.MustCompile(`, *|; +`)
	endsInLocant  = regexp.MustCompile(`(?:^|[-–\s,:])` + locant + `$`)
	locantsFollow = regexp.MustCompile(`^(?:` + locant + `[,:] ?)*` + locant + `[-–]|^\d+'* [a-z]`)
	casFollows    = regexp.MustCompile(`^(?:` + locant + `, ?)*\d{2,7}-\d\d-\d\b`)

	// qualifier continues a bottle's label or an index name: "aniline, 99%, 500 mL", "benzene, chloro-".
	qualifier = regexp.MustCompile(`^(?:[≥>~]? ?[\d.]+\+? ?(?:%|(?i:[mk]?[glm])\b)|anhydrous\b|\S+-(?:[,;]|$))`)
)

// nearby is how far from a comma a name can still bear on it.
const nearby = 200

// splitList splits molecules at line ends, commas and semicolons, but not at those within a molecule.
func splitList(text string) (molecules []string) {
	if strings.Contains(text, "\nM  END") {
		return []string{text}
	}
	add := func(molecule string) {
		if molecule = strings.TrimSpace(molecule); molecule != "" {
			molecules = append(molecules, molecule)
		}
	}
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		start := 0
		for _, at := range separator.FindAllStringIndex(line, -1) {
			before, after := line[start:at[0]], line[at[1]:min(len(line), at[1]+nearby)]
			near, comma, unspaced := before[max(0, len(before)-nearby):], line[at[0]] == ',', at[1]-at[0] == 1
			within := isInBrackets(near, after) || comma && continuesName(near, after) || unspaced && hasOwnCommas(before)
			if !within {
				add(before)
				start = at[1]
			}
		}
		add(line[start:])
	}
	return molecules
}

// hasOwnCommas reports whether a text breaks off inside an InChI or a CXSMILES suffix.
func hasOwnCommas(text string) bool {
	return strings.HasPrefix(text, "InChI=") || !strings.HasSuffix(text, "|") && strings.Contains(text, " |")
}

func isInBrackets(before, after string) bool {
	opened := strings.LastIndexAny(before, "([{") > strings.LastIndexAny(before, ")]}")
	next := strings.IndexAny(after, "([{)]}")
	return opened && next >= 0 && strings.Contains(")]}", after[next:next+1])
}

func continuesName(before, after string) bool {
	return qualifier.MatchString(after) ||
		endsInLocant.MatchString(before) && locantsFollow.MatchString(after) && !casFollows.MatchString(after)
}
