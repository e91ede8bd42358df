package catalog

import (
	"cmp"
	"fmt"
	"strings"
)

// Rule demands that a molecule is listed in a set, or that it is not.
type Rule struct {
	Name    string // for reasons: a kind or a catalog
	Set     *Set
	Exclude bool
}

// Outcome is how a molecule fares under rules.
type Outcome string

// The outcomes. [Unknown] and [Related] verdicts neither pass a rule nor break it.
const (
	Kept       Outcome = "kept"
	Rejected   Outcome = "rejected"
	Undecided  Outcome = "undecided"
	Unreadable Outcome = "invalid"
)

// Judgement is an outcome with its grounds.
type Judgement struct {
	Outcome Outcome
	Reason  string   // empty if it is kept
	Results []Result // one for each rule
}

// Judge applies rules to a query; loosest is as for [Set.Lookup]. One broken rule rejects the
// molecule, whatever the others leave open.
func Judge(q *Query, loosest Match, rules ...Rule) (Judgement, error) {
	var j Judgement
	var broken, open []string
	for _, rule := range rules {
		r, err := rule.Set.Lookup(q, loosest)
		if err != nil {
			return Judgement{}, err
		}
		switch j.Results = append(j.Results, r); {
		case r.Verdict == Unknown:
			open = append(open, rule.Name+" is unknown")
		case r.Verdict == Related:
			open = append(open, fmt.Sprintf("%s is related (%s match in %s)", rule.Name, r.Match, r.Catalog))
		case r.Verdict == Yes && rule.Exclude:
			broken = append(broken, fmt.Sprintf("%s is yes (%s match in %s)", rule.Name, r.Match, r.Catalog))
		case r.Verdict == No && !rule.Exclude:
			broken = append(broken, rule.Name+" is no")
		}
	}
	switch {
	case q.key == "":
		j.Outcome, j.Reason = Unreadable, cmp.Or(q.err, errNotRead).Error()
	case len(broken) > 0:
		j.Outcome, j.Reason = Rejected, strings.Join(broken, "; ")
	case len(open) > 0:
		j.Outcome, j.Reason = Undecided, strings.Join(open, "; ")
	default:
		j.Outcome = Kept
	}
	return j, nil
}
