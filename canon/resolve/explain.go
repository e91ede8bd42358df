package resolve

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
)

// matcher compiles a pattern when it is first needed, which keeps it out of the start-up time.
func matcher(pattern string) func(string) bool {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
	return func(text string) bool { return compiled().MatchString(text) }
}

// splitter is like matcher, and returns the pattern's groups or nil.
func splitter(pattern string) func(string) []string {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
	return func(text string) []string { return compiled().FindStringSubmatch(text) }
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
	isSMILESLike   = matcher(`^([BCNOPSFIbcnops]|Cl|Br|\[[^\]]*\])([BCNOPSFIbcnops0-9()=#%./\\-]|Cl|Br|\[[^\]]*\])*$`)
	isCAS          = matcher(`^\d{2,7}-\d\d-\d$`)
	hasWord        = matcher(`(?i)[a-z]*[aeu][a-z]{2,}|[a-z]{2,}[aeu]\b`)
	hasSMILESMarks = matcher(`[=#@\\]|[cCNn]\d[cC(\[]|^\[[^\]]*$|^[BCNOPSFIcnos()]*\[|^[CNOc()]{4}`)
)

var errSELFIES = errors.New("this is SELFIES; decode it, and send the SMILES")

// otherNotation returns an error if the text is plainly in a notation that is not read.
func otherNotation(text string) error {
	switch {
	case isSELFIES(text) && hasSELFIES(text):
		return errSELFIES
	case isReaction(text):
		return errors.New("this is a reaction SMILES; send each reactant or product as a SMILES of its own")
	case isPattern(text) && !hasWord(text): // thieno[3,2-b]furan has a list in brackets too
		return errors.New("this is a SMARTS or Markush pattern, with wildcard atoms; " +
			"send the SMILES of one whole molecule")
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
		default:
			return false
		}
	}
	if len(seen) == 1 && text[0] == 'C' {
		return foreign || text == "C60" || text == "C70"
	}
	return foreign && (counted || !repeats || strings.Contains(text, "OH")) ||
		counted && !repeats && !strings.Contains(text, "1")
}

// isPlainFormula leaves out what could as well be a name in capitals, such as CHAPS or HOBt.
func isPlainFormula(text string) bool {
	return isFormula(text) && (len(text) <= 4 || strings.ContainsAny(text, "0123456789("))
}

// explain says why a text that is no SMILES and no known name is refused.
func explain(text string, notSMILES *smiles.Error) error {
	if err := otherNotation(text); err != nil {
		return err
	}
	name := plain(text)
	number, hasSpace := casNumber(name), strings.Contains(name, " ") && !strings.Contains(name, "|")
	switch {
	case isCAS(number) && !hasValidCheckDigit(number):
		return errors.New("this CAS number has a wrong check digit; check it, or send the molecule's SMILES")
	case isCAS(number):
		return errors.New("this CAS number is not known; send the molecule's SMILES or InChI")
	case isFormula(name) && isSMILESLike(name):
		return fmt.Errorf("%w (as a SMILES it fails at %w)", errFormula, notSMILES)
	case isFormula(name) && strings.ContainsAny(name, "0123456789"):
		return errFormula
	case !hasSpace && (isSMILESLike(name) || hasSMILESMarks(name) || !strings.ContainsFunc(name, unicode.IsLetter)):
		return notSMILES
	case notSMILES.Position > 2 && !hasWord(name) || hasSMILESMarks(name):
		return &unknownName{name, notSMILES}
	}
	return &unknownName{text: name}
}

var errFormula = errors.New("this looks like a molecular formula, which does not fix a structure; " +
	"send a SMILES or a name")

func hasValidCheckDigit(number string) bool {
	digits, sum := strings.ReplaceAll(number, "-", ""), 0
	for i := range len(digits) - 1 {
		sum += int(digits[i]-'0') * (len(digits) - 1 - i)
	}
	return sum%10 == int(digits[len(digits)-1]-'0')
}
