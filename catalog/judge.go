package catalog

// Outcome is how a molecule fares under rules.
type Outcome string

// The outcomes. [Unknown] and [Related] verdicts neither pass a rule nor break it.
const (
	Kept       Outcome = "kept"
	Rejected   Outcome = "rejected"
	Undecided  Outcome = "undecided"
	Unreadable Outcome = "invalid"
)

// Judgement is an outcome with its reasons.
type Judgement struct {
	Outcome Outcome
	Reason  string   // empty if it is kept
	Results []Result // one for each rule

	// Provisional marks an undecided molecule that passes as far as the catalogs can tell: it is listed
	// wherever that is required, and its only doubts are misses in samples that it must not be in.
	Provisional bool
}

// Judge applies rules to a query; loosest is as for [Set.Lookup]. One broken rule rejects the
// molecule, whatever the others leave open.
func Judge(q *Query, loosest Match, rules ...Rule) (Judgement, error) {
	judger, err := NewJudger(loosest, rules...)
	if err != nil {
		return Judgement{}, err
	}
	judger.allListings = true
	key := q.SMILES()
	j, err := judger.Judge(q)
	if err != nil {
		return Judgement{}, err
	}
	for i := 0; i < len(j.Results) && j.Outcome != Unreadable; i++ {
		j.Results[i].SMILES = key
	}
	return *j, nil
}

// Judger is [Judge] in bulk. It leaves the SMILES out of its results, which for an absent molecule
// would be most of the work, and their further listings. It allocates only to grow, and for a hit's record.
// Each goroutine needs its own.
type Judger struct {
	rules       []Rule
	loosest     Match
	judgement   Judgement
	allListings bool

	text    []byte
	reasons map[string]string // the few that there are, so that each is allocated once
	allNo   string            // the reason where each verdict is no, as most are
}

// NewJudger returns a judger, or an error if there is no such level.
func NewJudger(loosest Match, rules ...Rule) (*Judger, error) {
	loosest, err := ParseMatch(string(loosest))
	j := &Judger{rules: rules, loosest: loosest, reasons: map[string]string{}}
	if len(rules) > 0 {
		j.judgement.Results = make([]Result, len(rules))
	}
	return j, err
}

// Judge applies the rules. The judgement is valid until the next call. An error means a damaged catalog.
func (j *Judger) Judge(q *Query) (*Judgement, error) {
	out := &j.judgement
	out.Outcome, out.Provisional = Kept, true
	allNo := true
	for i := range j.rules {
		rule, r := &j.rules[i], &out.Results[i]
		onlySamples, err := rule.Set.lookup(q, j.loosest, j.allListings, r)
		if err != nil {
			return nil, err
		}
		allNo = allNo && r.Verdict == No
		switch outcome := rule.outcome(r.Verdict); {
		case outcome == Rejected:
			out.Outcome = Rejected
		case outcome == Undecided && out.Outcome != Rejected:
			out.Outcome, out.Provisional = Undecided, out.Provisional && onlySamples && rule.Exclude
		}
	}
	switch err := q.Err(); {
	case err != nil:
		out.Outcome, out.Reason = Unreadable, err.Error()
	case out.Outcome == Kept:
		out.Reason = ""
	case allNo:
		if j.allNo == "" {
			j.allNo = j.reason()
		}
		out.Reason = j.allNo
	default:
		out.Reason = j.reason()
	}
	out.Provisional = out.Provisional && out.Outcome == Undecided
	return out, nil
}

func (r *Rule) outcome(v Verdict) Outcome {
	switch {
	case v != Yes && v != No:
		return Undecided
	case r.Exclude == (v == Yes):
		return Rejected
	}
	return Kept
}

// reason names the rules that gave the outcome.
func (j *Judger) reason() string {
	text := j.text[:0]
	for i := range j.rules {
		rule, r := &j.rules[i], &j.judgement.Results[i]
		if rule.outcome(r.Verdict) != j.judgement.Outcome {
			continue
		}
		if len(text) > 0 {
			text = append(text, "; "...)
		}
		text = append(append(append(text, rule.Name...), " is "...), r.Verdict...)
		if r.Match != None {
			text = append(append(append(text, " ("...), r.Match...), " match in "...)
			text = append(append(text, r.Catalog...), ')')
		}
	}
	j.text = text
	if string(text) == j.judgement.Reason {
		return j.judgement.Reason
	}
	reason, known := j.reasons[string(text)]
	if !known {
		reason = string(text)
		j.reasons[reason] = reason
	}
	return reason
}
