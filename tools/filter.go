package tools

import (
	"cmp"
	"context"
	"slices"

	"github.com/molsieve/molsieve/catalog"
)

const (
	noRulesNote     = "No rule was given, so no catalog was consulted: kept means only readable and distinct."
	provisionalNote = "A provisional molecule passes as far as the installed data can tell: it is listed wherever " +
		"that is required, but what is excluded was checked against a sample only."
)

func filterMolecules() Tool {
	rules := func(description string) schema {
		return listOf(text(""), description+" Each is purchasable, patented, natural, or a name from list_catalogs.")
	}
	candidates := func(description string, required ...string) schema {
		return listOf(object(withReading(properties{
			"smiles":      text("The canonical SMILES."),
			"provisional": typed("boolean", "It meets every require, and its only doubts are misses in excluded samples."),
			"reason":      text("The rules that kept it from passing."),
			"verdicts": typed("object", "Each rule's verdict. A very long reply omits it where reason gives them all.").
				with("additionalProperties", verdictSchema("")),
			"evidence":    evidenceSchema("each hit that has an id or is not exact"),
			"suggestions": listOf(neighborSchema(), "The nearest purchasable molecules that no rule rejects."),
		}), append(required, "input", "smiles")...), description)
	}
	return Tool{
		Name: "filter_molecules", Title: "Filter candidate molecules by rules",
		Description: "Sorts candidate molecules by rules, such as purchasable and not patented " +
			`({"require": ["purchasable"], "exclude": ["patented"]}), into kept, rejected and undecided, with each ` +
			"rule's verdict, and drops duplicates across spellings. A miss in a sample settles nothing, and the " +
			"built-in catalogs are samples: with them alone, the best outcome under an exclude is undecided with " +
			"provisional: true, which passes as far as the data can tell. With suggest, it offers similar purchasable " +
			"molecules for those that are not kept.",
		handle: filter, HasCards: true,
	}.withSchemas(properties{
		"smiles":  smilesSchema(),
		"require": rules("Where a molecule must be listed."),
		"exclude": rules("Where it must not be."),
		"match":   matchSchema(),
		"suggest": typed("integer", "The most replacements to suggest for each molecule that is not kept. Default 0.").
			with("minimum", 0).with("maximum", maxSuggestions),
	}, object(withPreamble(properties{
		"kept":       candidates("These passed every rule."),
		"rejected":   candidates("These broke a rule.", "reason"),
		"undecided":  candidates("For these, the catalogs could not settle a rule.", "reason"),
		"invalid":    listOf(object(withReading(properties{}), "input", "error"), ""),
		"duplicates": listOf(object(withReading(properties{"same_as": text("The earlier input.")}), "input", "same_as"), ""),
	}), "kept", "rejected", "undecided", "invalid", "duplicates", "catalogs", "notes"))
}

type filterReply struct {
	preamble
	Kept       []candidate `json:"kept"`
	Undecided  []candidate `json:"undecided"`
	Rejected   []candidate `json:"rejected"`
	Invalid    []candidate `json:"invalid"`
	Duplicates []candidate `json:"duplicates"`

	rules []catalog.Rule
}

type candidate struct {
	reading
	SMILES      string                     `json:"smiles,omitempty"`
	Provisional bool                       `json:"provisional,omitempty"`
	Reason      string                     `json:"reason,omitempty"`
	Verdicts    map[string]catalog.Verdict `json:"verdicts,omitempty"`
	Evidence    []string                   `json:"evidence,omitempty"`
	SameAs      string                     `json:"same_as,omitempty"`
	Suggestions []catalog.Neighbor         `json:"suggestions,omitempty"`

	judgement  catalog.Judgement
	duplicated string // the SMILES of a duplicate, for its card
}

func filter(ctx context.Context, set *catalog.Set, args arguments) (any, error) {
	rules, badRules := set.Rules(args.list("require"), args.list("exclude")) // a set opens no file
	match, badMatch := catalog.ParseMatch(args.text("match"))
	suggestions, badCount := args.whole("suggest", 0, 0, maxSuggestions)
	if err := cmp.Or(badRules, badMatch, badCount); err != nil {
		return nil, err
	}
	none := []candidate{}
	reply := filterReply{newPreamble(), none, none, none, none, none, rules}
	lists := map[catalog.Outcome]*[]candidate{
		catalog.Kept: &reply.Kept, catalog.Rejected: &reply.Rejected,
		catalog.Undecided: &reply.Undecided, catalog.Unreadable: &reply.Invalid,
	}
	byRule, firstInput := make([][]catalog.Result, len(rules)), map[string]string{}
	suggester := newSuggester(set, suggestions, match, rules)
	err := args.eachMolecule(ctx, func(q *catalog.Query, input string) error {
		if first, seen := firstInput[q.SMILES()]; seen {
			duplicate := candidate{reading: readingOf(q, input), SameAs: first, duplicated: q.SMILES()}
			reply.Duplicates = append(reply.Duplicates, duplicate)
			return nil
		}
		j, err := catalog.Judge(q, match, rules...)
		if err != nil {
			return err
		}
		c := candidate{reading: readingOf(q, input, j.Results...), judgement: j}
		if j.Outcome != catalog.Unreadable {
			firstInput[q.SMILES()] = input
			c.SMILES, c.Provisional, c.Reason = q.SMILES(), j.Provisional, j.Reason
			c.Verdicts, c.Evidence = map[string]catalog.Verdict{}, evidenceFor(notable(j.Results))
			for i, r := range j.Results {
				c.Verdicts[rules[i].Name], byRule[i] = r.Verdict, append(byRule[i], r)
			}
		}
		if suggestions > 0 && (j.Outcome == catalog.Rejected || j.Outcome == catalog.Undecided) {
			c.Suggestions, err = suggester.suggest(q)
		}
		*lists[j.Outcome] = append(*lists[j.Outcome], c)
		return err
	})
	if slices.ContainsFunc(reply.Undecided, func(c candidate) bool { return c.Provisional }) {
		reply.Notes = append(reply.Notes, provisionalNote)
	}
	for i, rule := range rules {
		reply.add(rule.Set, byRule[i])
	}
	if len(rules) == 0 {
		reply.Notes = append(reply.Notes, noRulesNote)
	}
	if suggestions > 0 {
		reply.Notes = append(reply.Notes, suggestionNote, similarityNote)
	}
	return reply, err
}

// leaner leaves out the verdicts of a molecule that no rule settled, since its reason spells out each one.
func (r filterReply) leaner() any {
	settles := func(result catalog.Result) bool { return result.Verdict == catalog.Yes || result.Verdict == catalog.No }
	r.Undecided = slices.Clone(r.Undecided)
	for i, c := range r.Undecided {
		if !slices.ContainsFunc(c.judgement.Results, settles) {
			r.Undecided[i].Verdicts = nil
		}
	}
	return r
}

func (r filterReply) summary(jsonSize int) string {
	var s summary
	enter := func(outcome string, list []candidate, provisional bool) {
		for _, c := range list {
			if c.Provisional != provisional {
				continue
			}
			var verdicts []string
			for i := 0; i < len(c.judgement.Results) && c.Error == ""; i++ {
				verdicts = append(verdicts, r.rules[i].Name+" "+answerIn(c.judgement.Results[i]))
			}
			remarks := append(slices.Clone(c.Evidence), labelled("same as ", c.SameAs))
			for _, n := range c.Suggestions {
				remarks = append(remarks, "try "+neighborText(n))
			}
			s.add(outcome+labelled(": ", joinParts(", ", verdicts...)), c.reading, remarks...)
		}
	}
	enter("kept", r.Kept, false)
	enter("undecided, provisional", r.Undecided, true)
	enter("undecided", r.Undecided, false)
	enter("rejected", r.Rejected, false)
	enter("invalid", r.Invalid, false)
	enter("duplicates", r.Duplicates, false)
	return s.text(r.preamble, jsonSize)
}
