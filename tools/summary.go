package tools

import (
	"fmt"
	"slices"
	"strings"
)

// Some hosts show a model both the JSON and the text, which should then fit in sharedRoom. None shows
// JSON of more than mostShown whole, so past that the text has no reason to be brief.
const (
	sharedRoom = 40_000
	mostShown  = 50_000
)

// summary is the text of a long reply: the molecules, one on a line, under their answers.
type summary struct{ groups []*group }

type group struct {
	answer   string
	remarked []string // the molecules with more to say of them, such as an id
	plain    []string
}

func (s *summary) add(answer string, r reading, remarks ...string) {
	i := slices.IndexFunc(s.groups, func(g *group) bool { return g.answer == answer })
	if i < 0 {
		i, s.groups = len(s.groups), append(s.groups, &group{answer: answer})
	}
	if g, line := s.groups[i], r.line(remarks...); line == r.Input {
		g.plain = append(g.plain, line)
	} else {
		g.remarked = append(g.remarked, line)
	}
}

// text names every molecule, if there is room beside the JSON. Otherwise it gives the plain
// molecules of the largest group as "all others".
func (s *summary) text(p preamble, jsonSize int) string {
	whole := s.write(p, nil)
	if jsonSize+len(whole) <= sharedRoom || jsonSize > mostShown || len(s.groups) == 0 {
		return whole
	}
	return s.write(p, slices.MaxFunc(s.groups, func(a, b *group) int { return len(a.plain) - len(b.plain) }))
}

func (s *summary) write(p preamble, unnamed *group) string {
	lines := p.lines()
	for _, g := range s.groups {
		plain := g.plain
		if g == unnamed && len(plain) > 0 {
			plain = []string{fmt.Sprintf("all others: the %d molecules sent that are not named in this text", len(plain))}
		}
		heading := fmt.Sprintf("\n%s (%d):", g.answer, len(g.remarked)+len(g.plain))
		lines = slices.Concat(lines, []string{heading}, g.remarked, plain)
	}
	return strings.Join(lines, "\n")
}
