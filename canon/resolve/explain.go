package resolve

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/molsieve/molsieve/canon/graph"
)

// matcher compiles a pattern when it is first needed, which keeps it out of the start-up time.
func matcher(pattern string) func(string) bool {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
	return func(text string) bool { return compiled().MatchString(text) }
}

var (
	isInChI    = matcher(`^(?i:InChI=)|^1S?/[A-Z0-9]`)
	isInChIKey = matcher(`^(?i:InChIKey=.*|[A-Z]{14}-[A-Z]{8}[SN]A(-[A-Z])?)$`)
	isSELFIES  = matcher(`^(\[[^\[\]]+\]\.?)+$`)
	hasSELFIES = matcher(`\[([=#/\\-]+[A-Z0-9]|(Expl.?)?(Branch|Ring)[1-3]|nop)`)
	// These tokens are also a valid SMILES, but of a chain of radicals that nobody means.
	isPlainSELFIES = matcher(`^(\[(C|N|O|S|F|Cl|Br|I)\]){3,}$`)
	isReaction     = matcher(`^(\S*[^-\s])?>(\S*[^-\s])?>\S*( \|.*\|)?$|^\S+ *>> *\S+$`)
	isPattern      = matcher(`^\S*\[(#\d|\$\(|!|R\d*[\]#]|[^\]\s]*[,;&][^\]\s]*\])\S*$`)
	// A broken SMILES must never pass for a name, though the table has some such as C11.
	isSMILESLike = matcher(`^([BCNOPSFIbcnops]|Cl|Br|\[[^\]]*\])([BCNOPSFIbcnops0-9()=#%./\\-]|Cl|Br|\[[^\]]*\])*$`)
	isCAS        = matcher(`^\d{2,7}-\d\d-\d$`)
	hasWord      = matcher(`(?i)[a-z]*[aeu][a-z]{2,}|[a-z]{2,}[aeu]\b`)
	hasBrackets  = matcher(`[=#@\\]|[cCNn]\d[cC(\[]`)
)

var errSELFIES = errors.New("this is SELFIES; decode it, and send the SMILES")

// otherNotation returns an error if the text is plainly in a notation that is not SMILES.
func otherNotation(text string) error {
	switch {
	case isInChIKey(text):
		return errors.New("this is an InChIKey, a hash from which no structure can be recovered; send the molecule's SMILES or common name")
	case isInChI(text):
		return errors.New("this is an InChI, which molsieve does not read; send the molecule's SMILES or common name")
	case isSELFIES(text) && hasSELFIES(text):
		return errSELFIES
	case isReaction(text):
		return errors.New("this is a reaction SMILES; send each reactant or product as a SMILES of its own")
	case isPattern(text):
		return errors.New("this is a SMARTS or Markush pattern, with wildcard atoms; send the SMILES of one whole molecule")
	}
	return nil
}

// isFormula reports whether text is element symbols with counts, as in C9H8O4 or Ca(OH)2.
// A text that also fits the SMILES alphabet is one only if a count rules that out.
func isFormula(text string) bool {
	var foreign, counted bool
	seen, repeats := map[graph.Element]bool{}, false
	for i := 0; i < len(text); {
		switch c := text[i]; {
		case c >= 'A' && c <= 'Z':
			end := i + 1
			if end < len(text) && text[end] >= 'a' && text[end] <= 'z' {
				end++
			}
			e, ok := graph.ElementOf([]byte(text[i:end]))
			if !ok {
				return false
			}
			foreign = foreign || !strings.Contains(" B C N O P S F Cl Br I ", " "+e.String()+" ")
			repeats, seen[e], i = repeats || seen[e], true, end
		case c >= '0' && c <= '9' && i > 0:
			counted, i = true, i+1
		case c == '(' || c == ')':
			repeats, i = true, i+1
		case strings.HasPrefix(text[i:], "\xe2\x82") && i+2 < len(text) && text[i+2]-0x80 < 10: // a subscript digit
			counted, foreign, i = true, true, i+3
		default:
			return false
		}
	}
	if len(seen) == 1 && text[0] == 'C' {
		return foreign || text == "C60" || text == "C70"
	}
	return foreign && (counted || !repeats || strings.Contains(text, "OH")) || counted && !repeats && !strings.Contains(text, "1")
}

// isPlainFormula leaves out what could as well be a name in capitals, such as CHAPS or HOBt.
func isPlainFormula(text string) bool {
	return isFormula(text) && (len(text) <= 4 || strings.ContainsAny(text, "0123456789("))
}

// explain says why a text that is no SMILES and no name of one compound is refused.
func explain(text string, found []compound, notSMILES error) error {
	number := casNumber(text)
	switch words := strings.Fields(text); {
	case isFormula(text) && len(found) == 1 && strings.Count(strings.ReplaceAll(found[0].smiles, "Cl", ""), "C") <= 1:
		return fmt.Errorf("this is a molecular formula, which does not fix a structure; send a SMILES, such as %s for %s", found[0].smiles, found[0].name)
	case isFormula(text):
		return fmt.Errorf("this looks like a molecular formula, which does not fix a structure; send a SMILES or a common name (as a SMILES it fails at %w)", notSMILES)
	case isCAS(number) && !hasValidCheckDigit(number):
		return errors.New("this CAS number has a wrong check digit; check it, or send the molecule's SMILES")
	case isCAS(number):
		return errors.New("this CAS number is not in the built-in table; send the molecule's SMILES")
	case len(words) > 1 && !strings.Contains(text, "|"):
		return fmt.Errorf("this text with spaces is prose, several molecules, or a name that the built-in table lacks; send one SMILES or common name and nothing else (as a SMILES it fails at %w)", notSMILES)
	case hasWord(text) && !hasBrackets(text) && !strings.Contains(text, "["):
		return fmt.Errorf("this name is not in the built-in table; send the molecule's SMILES (as a SMILES it fails at %w)", notSMILES)
	}
	return notSMILES
}

func hasValidCheckDigit(number string) bool {
	digits, sum := strings.ReplaceAll(number, "-", ""), 0
	for i := range len(digits) - 1 {
		sum += int(digits[i]-'0') * (len(digits) - 1 - i)
	}
	return sum%10 == int(digits[len(digits)-1]-'0')
}

func ambiguous(text string, found []compound) error {
	const shown = 6
	var candidates []string
	for _, c := range found[:min(len(found), shown)] {
		candidates = append(candidates, fmt.Sprintf("%s (%s)", c.name, c.smiles))
	}
	if len(found) > shown {
		candidates = append(candidates, fmt.Sprintf("and %d more", len(found)-shown))
	}
	return fmt.Errorf("%q is ambiguous; send the SMILES of the one that you mean: %s", text, strings.Join(candidates, "; "))
}
