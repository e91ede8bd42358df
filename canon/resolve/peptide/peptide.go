// Package peptide reads peptides and protected amino acids in three-letter code, such as
// Arg-Gly-Asp, Ac-D-Ala-Pro-NH2, Fmoc-Lys(Boc)-OH and cyclo(Phe-Pro).
//
// A residue is L unless D- or DL- precedes it. Disulfide bridges are not read.
package peptide

import (
	"slices"
	"strings"
)

// SMILES returns the structure of a peptide, or false if the text is not one.
// A lone residue needs an end group or a prefix, since Met or His alone may be a word.
func SMILES(text string) (string, bool) {
	text, cyclic := cutCycle(text)
	words := splitWords(text)
	count, start, end := len(words), "", "O"
	if group, ok := aminoCaps[strings.ToLower(words[0])]; ok && !cyclic {
		start, words = group, words[1:]
	}
	if len(words) == 0 || count < 2 {
		return "", false
	}
	if group, ok := carboxylCaps[strings.ToLower(words[len(words)-1])]; ok && !cyclic {
		end, words = group, words[:len(words)-1]
	}
	chain, ok := joinResidues(words)
	switch {
	case !ok:
		return "", false
	case cyclic:
		// Every residue starts with its N and ends with C(=O). No residue uses ring number 9.
		return "N9" + strings.TrimSuffix(chain[1:], "C(=O)") + "C9=O", true
	case start != "":
		return "N(" + start + ")" + chain[1:] + end, true
	}
	return chain + end, true
}

func cutCycle(text string) (string, bool) {
	for _, prefix := range []string{"cyclo(", "Cyclo(", "cyclo-(", "c("} {
		if rest, ok := strings.CutPrefix(text, prefix); ok && strings.HasSuffix(rest, ")") {
			return strings.Trim(rest[:len(rest)-1], "-"), true
		}
	}
	return text, false
}

// splitWords splits at the hyphens outside parentheses.
func splitWords(text string) (words []string) {
	depth, start := 0, 0
	for i, c := range text {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == '-' && depth == 0:
			words, start = append(words, text[start:i]), i+1
		}
	}
	return append(words, text[start:])
}

func joinResidues(words []string) (string, bool) {
	var chain strings.Builder
	for len(words) > 0 {
		series := "L"
		if len(words) > 1 && slices.Contains([]string{"L", "D", "DL"}, words[0]) {
			series, words = words[0], words[1:]
		}
		word := words[0]
		if len(words) > 1 && word == "beta" {
			word, words = "beta"+words[1], words[1:]
		}
		residue, ok := readResidue(word, series)
		if !ok {
			return "", false
		}
		chain.WriteString(residue)
		words = words[1:]
	}
	return chain.String(), chain.Len() > 0
}

var (
	mirror  = strings.NewReplacer("@@", "@", "@", "@@")
	flatten = strings.NewReplacer("[C@@H]", "C", "[C@H]", "C")
)

// readResidue reads a code with its side chain's protecting group, if any: Lys or Lys(Boc).
func readResidue(word, series string) (string, bool) {
	code, group, protected := strings.Cut(strings.ToLower(word), "(")
	residue, ok := residues[code]
	if !ok {
		return "", false
	}
	if protected {
		group, closed := strings.CutSuffix(strings.ReplaceAll(group, "-", ""), ")")
		if strings.Contains(residue, "C(=O)O*") { // an ester is written OtBu or tBu
			group = strings.TrimPrefix(group, "o")
		}
		smiles, known := sideGroups[group]
		if !closed || !known || !strings.Contains(residue, "*") {
			return "", false
		}
		residue = strings.Replace(residue, "*", "("+smiles+")", 1)
	}
	residue = strings.Replace(residue, "*", "", 1)
	switch series {
	case "D":
		return mirror.Replace(residue), true
	case "DL":
		return flatten.Replace(residue), true
	}
	return residue, true
}
