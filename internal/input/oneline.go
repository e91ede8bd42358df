package input

import (
	"slices"
	"strings"
)

// oneLineList returns the items of a text that is one line of molecules, or nil.
func (r *reader) oneLineList(s shape, l *lines) []string {
	if len(s.rows) != 1 || r.Column != "" || r.IDColumn != "" {
		return nil
	}
	if _, more := l.peek(len(l.ahead)); more {
		return nil
	}
	items := s.rows[0].cells
	if s.delimiter == ',' { // not at the comma of 1,4-dioxane
		raw := s.rows[0].raw
		if hidden := hideLocants(raw); hidden != raw && !strings.Contains(raw, `"`) {
			items = nil
			for part := range strings.SplitSeq(hidden, ",") {
				items, raw = append(items, raw[:len(part)]), raw[min(len(part)+1, len(raw)):]
			}
		}
	}
	items = slices.DeleteFunc(slices.Clone(items), func(item string) bool { return trim(item) == "" })
	if len(items) < 2 || slices.ContainsFunc(items, headsMolecules) {
		return nil
	}
	var j judge
	kinds := map[kind]int{}
	for _, item := range items[:min(len(items), nameProbes)] {
		k := j.kind(item)
		if k == doubtfulStructure && (s.delimiter != Words || kinds[structure] > 1) {
			k = structure
		} else if k == nothing && s.delimiter != Words && j.isName(item) {
			k = knownName
		}
		kinds[k]++
	}
	// One each of a SMILES, a name and a CAS number are a row about one molecule, unless they are typed as a list.
	isTyped := len(items) > 2 && kinds[structure]+kinds[knownName] > 1 && strings.Contains(s.rows[0].raw, ", ") &&
		!slices.ContainsFunc(items, isNumber)
	if max(kinds[structure], kinds[knownName], kinds[casNumber], kinds[inchi]) < 2 && !isTyped {
		return nil
	}
	return items
}

// pythonList returns the items of a text that is a list as Python prints it, or nil.
func pythonList(l *lines) (items []string) {
	head := l.head()
	if !strings.HasPrefix(strings.ReplaceAll(trim(head[0].text), " ", ""), "['") {
		return nil
	}
	var text strings.Builder
	for _, next := range head {
		text.WriteString(trim(next.text))
	}
	inside, isClosed := strings.CutSuffix(trimSpaces(text.String()[1:])[1:], "']")
	if _, more := l.peek(len(head)); more || !isClosed {
		return nil
	}
	return strings.Split(strings.NewReplacer("', '", "\n", "','", "\n", `\\`, `\`).Replace(inside), "\n")
}

func (r *reader) readItems(name string, line int, items []string) error {
	table := &Table{Name: name, Format: List, Width: 1, IDColumn: -1}
	r.noticef("%s: reading its one line as a list of %d molecules", name, len(items))
	for _, item := range items {
		item = trim(item)
		if err := r.yield(&Record{Table: table, Line: line, Text: item, cells: []Cell{{Text: item}}}); err != nil {
			return err
		}
	}
	return nil
}
