package input

import (
	"regexp"
	"strings"
	"sync"
)

// split appends the cells of a row, up to one more than the limit, and reports whether it ends inside quotes.
func split(cells []string, text string, delimiter byte) (_ []string, open bool) {
	if delimiter == Words {
		return splitWords(cells, text), false
	}
	for more := true; more && len(cells) <= maxColumns; {
		if quoted, ok := strings.CutPrefix(trimSpaces(text), `"`); ok && !open {
			end := closingQuote(quoted)
			open = end < 0
			if rest := trimSpaces(quoted[end+1:]); !open && (rest == "" || rest[0] == delimiter) {
				cells, more = append(cells, strings.ReplaceAll(quoted[:end], `""`, `"`)), rest != ""
				text = rest[min(1, len(rest)):]
				continue
			}
		}
		end := strings.IndexByte(text, delimiter)
		if end < 0 {
			return append(cells, text), open
		}
		cells, text = append(cells, text[:end]), text[end+1:]
	}
	return cells, open
}

func trimSpaces(text string) string {
	for text != "" && text[0] == ' ' {
		text = text[1:]
	}
	return text
}

func closingQuote(text string) int {
	for at := 0; ; at += 2 {
		i := strings.IndexByte(text[at:], '"')
		if i < 0 {
			return -1
		}
		at += i
		if !strings.HasPrefix(text[at:], `""`) {
			return at
		}
	}
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' }

// wordEnd searches by vector instructions, which beat a loop over the bytes, and a piece at a time,
// so that a long row of tabs is not searched for a space again and again.
func wordEnd(text string) int {
	const piece = 256
	for start := 0; start < len(text); start += piece {
		part := text[start:min(start+piece, len(text))]
		space := strings.IndexByte(part, ' ')
		if space >= 0 {
			part = part[:space]
		}
		if tab := strings.IndexByte(part, '\t'); tab >= 0 {
			return start + tab
		} else if space >= 0 {
			return start + space
		}
	}
	return len(text)
}

// cutWord cuts trimmed text after its first word. A CXSMILES suffix stays with its SMILES.
func cutWord(text string) (word, rest string) {
	end := wordEnd(text)
	word = text[:end]
	if end > 0 && text[0] == '"' { // as R writes them
		if last := closingQuote(text[1:]) + 1; last > 0 && (last+1 == len(text) || isSpace(text[last+1])) {
			word, end = strings.ReplaceAll(text[1:last], `""`, `"`), last+1
		}
	} else if suffix, ok := strings.CutPrefix(text[end:], " |"); ok && !strings.HasPrefix(suffix, " ") {
		if i := strings.IndexByte(suffix, '|'); i >= 0 {
			end += i + 3
			word = text[:end]
		}
	}
	for end < len(text) && isSpace(text[end]) {
		end++
	}
	return word, text[end:]
}

func splitWords(cells []string, text string) []string {
	for text = trim(text); text != "" && len(cells) <= maxColumns; {
		var word string
		word, text = cutWord(text)
		cells = append(cells, word)
	}
	return cells
}

func trim(cell string) string {
	if cell == "" || cell[0]-'!' < 0x5e && cell[len(cell)-1]-'!' < 0x5e {
		return cell
	}
	return strings.Trim(strings.TrimSpace(cell), "\u200b\ufeff")
}

// locants matches the commas that belong to a name: 1,4-dioxane, N,N'-dimethyl, (2R,3S), benzo[a,h].
var locants = sync.OnceValue(func() *regexp.Regexp {
	const locant = `(?:\d{1,2}(?:[a-z]?[RSEZH]?|alpha|beta|α|β)|[A-Zα-ωa-z]\d?|alpha|beta|cis|trans)['′’]*`
	const before, after = `(?:^|[^\pL\d.]|\pL[-(\[])`, `(?:-\d{0,2}-?[\pL(\[]|[)\]])`
	return regexp.MustCompile(before + `(` + locant + `(?:,` + locant + `)+)` + after)
})

// hideLocants returns a text of the same length, without the commas that belong to a name.
func hideLocants(text string) string {
	if len(text) > 2000 || !strings.Contains(text, ",") {
		return text
	}
	hidden := []byte(text)
	for from := 0; ; {
		match := locants().FindSubmatchIndex(hidden[from:])
		if match == nil {
			return string(hidden)
		}
		copy(hidden[from+match[2]:], strings.ReplaceAll(text[from+match[2]:from+match[3]], ",", "_"))
		from += match[3]
	}
}

// regroup joins what splitting took apart: a title of several words, or a name with unquoted commas.
func (t *Table) regroup(cells []string) []string {
	last := len(cells) - 1
	switch {
	case t.lastOne && last > 1:
		return append(cells[:0], strings.Join(cells[:last], " "), cells[last])
	case t.titled && last > 1:
		return append(cells[:1], strings.Join(cells[1:], " "))
	case t.Delimiter != ',' || len(t.Header) < 2 || len(cells) <= len(t.Header) || len(cells) > 2*len(t.Header)+20:
		return cells
	}
	// From the right, since in 7,1,4-dioxane the 7 is a cell.
	spaced, text := strings.HasPrefix(t.Header[1], " "), strings.Join(cells, ",")
	hidden, joined := hideLocants(text), append([]string(nil), cells...)
	for i, at := last, len(text); i > 0 && len(joined) > len(t.Header); i-- {
		at -= len(cells[i]) + 1
		if hidden[at] != ',' || !spaced && strings.HasPrefix(cells[i], " ") {
			joined[i-1] += "," + joined[i]
			joined = append(joined[:i], joined[i+1:]...)
		}
	}
	if len(joined) == len(t.Header) {
		return joined
	}
	return cells
}
