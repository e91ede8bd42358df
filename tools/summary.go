package tools

import (
	"fmt"
	"slices"
	"strings"
)

// summary groups the molecules of a long reply by their answer. The largest group is given
// as "all others".
type summary struct {
	groups  []string
	members map[string][]string
	remarks []string
}

func (s *summary) add(group, input, resolved, remark string) {
	if s.members == nil {
		s.members = map[string][]string{}
	}
	s.groups, s.members[group] = appendNew(s.groups, group), append(s.members[group], input)
	if resolved != "" {
		s.remarks = append(s.remarks, fmt.Sprintf("%q was taken for %s.", input, resolved))
	}
	if remark != "" {
		s.remarks = append(s.remarks, fmt.Sprintf("%q: %s", input, remark))
	}
}

func (s *summary) text(g grounds) string {
	slices.SortStableFunc(s.groups, func(a, b string) int { return len(s.members[a]) - len(s.members[b]) })
	lines := []string{"A summary; the structured result has every field."}
	for i, group := range s.groups {
		members := "all others"
		if i < len(s.groups)-1 {
			members = strings.Join(s.members[group], " | ")
		}
		lines = append(lines, fmt.Sprintf("%s, %d: %s", group, len(s.members[group]), members))
	}
	for _, c := range g.Catalogs {
		lines = append(lines, fmt.Sprintf("Consulted %s: %d molecules, dated %s, false-positive rate %g.", c.Name, c.Count, c.Date, c.Rate))
	}
	return strings.Join(slices.Concat(lines, s.remarks, g.Notes), "\n")
}
