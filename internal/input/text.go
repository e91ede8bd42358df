package input

import (
	"bufio"
	"errors"
	"strings"
)

// sampleSize is how many rows are looked at to learn a file's layout.
const sampleSize = 200

func (r *reader) readText(name string, in *bufio.Reader) error {
	text, err := decode(in, r.Encoding)
	if err != nil {
		return err
	}
	l := &lines{in: text}
	var first string
	isSDF := false
	for i := 0; i < 12 || first == "" && i < 100*sampleSize; i++ {
		next, ok := l.peek(i)
		if !ok {
			break
		}
		trimmed := strings.ToUpper(strings.TrimSpace(next.text))
		if first == "" && !isRemark(trimmed) {
			first = trimmed
		}
		isSDF = isSDF || isCountsLine(trimmed)
	}
	starts := func(prefix string) bool { return strings.HasPrefix(first, prefix) }
	switch {
	case starts("<!DOCTYPE"), starts("<HTML"), starts("<?XML"), starts("<HEAD"), starts("<BODY"), starts("<!--"):
		return errors.New("this is an HTML or XML page, not a list of molecules; if it was downloaded, the download failed")
	case starts("$RXN"), starts("$RDFILE"):
		return errors.New("this is an MDL reaction file; export its molecules as SDF, or its reactions as SMILES")
	case starts("{") && !isSDF:
		err = r.readJSONLines(name, l)
	case first == "[" || starts("[{") || starts(`["`):
		return errors.New("this is a JSON array; molsieve reads JSON Lines, one object a line, which `jq -c '.[]'` makes of it")
	case isSDF && !startsWithQuotedCell(l):
		err = r.readSDF(name, l)
	default:
		err = r.readDelimited(name, l)
	}
	if l.guessedAt > 0 && (r.AllColumns || !r.NoIDs) { // structures are ASCII in any case
		r.noticef("%s:%d is not UTF-8, and was read as Windows-1252; --encoding names another code page", name, l.guessedAt)
	}
	if failure := l.failure(); failure != nil && !errors.As(err, new(located)) {
		return failure
	}
	return err
}

func isRemark(line string) bool {
	return strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "// ")
}

// startsWithQuotedCell tells a table with molfiles in its cells from an SD file.
func startsWithQuotedCell(l *lines) bool {
	second, _ := l.peek(1)
	return strings.Count(second.text, `"`)%2 == 1
}
