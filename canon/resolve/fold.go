package resolve

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var typography = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(
		"‐", "-", "‑", "-", "‒", "-", "–", "-", "—", "-", "−", "-", "’", "'", "‘", "'", "′", "'", "″", "''", "´", "'",
		"±", "+-", "®", "", "™", "", "©", "", "•", "·", "⋅", "·", "∙", "·", "・", "·", "µ", "u", "≥", ">=", "≤", "<=",
		"α", "alpha", "β", "beta", "ß", "beta", "γ", "gamma", "δ", "delta", "Δ", "delta", "∆", "delta",
		"ε", "epsilon", "ω", "omega", "κ", "kappa", "ψ", "psi", "μ", "u", "ᴅ", "D", "ʟ", "L",
	)
})

var spellings = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(
		"+/-", "+-", "[", "(", "]", ")", "{", "(", "}", ")",
		".alpha.", "alpha", ".beta.", "beta", ".gamma.", "gamma", ".delta.", "delta", ".epsilon.", "epsilon",
		"sulph", "sulf", "aluminum", "aluminium", "cesium", "caesium",
	)
})

// plain returns a text with single spaces, plain dashes and digits, no accents, and Greek letters
// spelled out. It keeps the case.
func plain(text string) string {
	if strings.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) >= 0 {
		text = strings.Map(func(r rune) rune {
			if unicode.In(r, unicode.Mn, unicode.Cf) {
				return -1
			}
			return r
		}, typography().Replace(norm.NFKD.String(typography().Replace(text))))
	}
	return strings.Join(strings.Fields(text), " ")
}

// Fold returns the form in which names are compared: in lower case, without accents, with Greek
// letters spelled out, and without the hyphens and spaces that writers differ on.
func Fold(name string) string {
	return tighten(spellings().Replace(strings.ToLower(plain(name))))
}

// tighten drops hyphens and spaces, so that m-CPBA is mCPBA and BH3·THF is BH3-THF. It keeps
// a hyphen between digits or as a sign, and a space between words: phenyl acetate is no phenylacetate.
func tighten(text string) string {
	text = strings.ReplaceAll(text, "·", "-")
	tight := make([]byte, 0, len(text))
	for i := range len(text) {
		if c := text[i]; (c == '-' || c == ' ') && i > 0 && i+1 < len(text) {
			before, after := text[i-1], text[i+1]
			endsWord, startsWord := isLetter(before) || before == ')', isLetter(after) || after == '('
			if keep := isDigit(before) && isDigit(after) || after == ')' || c == ' ' && endsWord && startsWord; !keep {
				continue
			}
		}
		tight = append(tight, text[i])
	}
	return string(tight)
}

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }
