package resolve

import (
	"strings"
	"unicode"
)

var wrappers = [][2]string{
	{"```smiles", "```"}, {"```text", "```"}, {"```", "```"}, {"`", "`"}, {`"`, `"`}, {"'", "'"},
	{"“", "”"}, {"‘", "’"}, {"**", "**"}, {"<smiles>", "</smiles>"},
	{"smiles:", ""}, {"smiles :", ""}, {"smiles=", ""}, {"smiles =", ""},
	{"canonical smiles:", ""}, {"isomeric smiles:", ""},
}

// unwrap takes off space, quotes, Markdown and labels, in any nesting. It reports whether one of
// them calls the text a SMILES.
func unwrap(text string) (bare string, saysSMILES bool) {
again:
	text = strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
	for _, w := range wrappers {
		if end := len(text) - len(w[1]); end >= len(w[0]) &&
			strings.EqualFold(text[:len(w[0])], w[0]) && strings.EqualFold(text[end:], w[1]) {
			text, saysSMILES = text[len(w[0]):end], saysSMILES || strings.Contains(w[0], "smiles")
			goto again
		}
	}
	return text, saysSMILES
}
