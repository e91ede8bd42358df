package catalog

import (
	"errors"
	"fmt"
	"path/filepath"
	"testing"
)

const aspirin = "CC(=O)Oc1ccccc1C(=O)O"

func judge(text string, rules []Rule) Judgement {
	var q Query
	_ = q.Read(text)
	return must(Judge(&q, "", rules...))
}

func TestAFileNamedLikeAKindDropsNoRule(t *testing.T) {
	path := buildAt(t, filepath.Join(t.TempDir(), "patented.sieve"), BuildOptions{}, chain(1))
	for _, names := range [][]string{{path, "patented"}, {"patented", path}} {
		rules := must(NewStore(StoreOptions{}).Rules(nil, names))
		if len(rules) != 2 || rules[0].Name != names[0] || rules[1].Name != names[1] {
			t.Fatalf("%q gives %+v", names, rules)
		}
		for _, text := range []string{aspirin, chain(1)} {
			if j := judge(text, rules); j.Outcome != Rejected {
				t.Errorf("%s under %q: %+v", text, names, j)
			}
		}
	}
}

func TestRulesFindWhatFindDoes(t *testing.T) {
	dir := t.TempDir()
	const own = "FC(F)(F)[Se]CCC[Te]C"
	buildAt(t, filepath.Join(dir, "patent.sieve"), BuildOptions{}, own)
	buildAt(t, filepath.Join(dir, "natural.sieve"), BuildOptions{}, own)
	store := NewStore(StoreOptions{Dir: dir})
	rules := must(store.Rules(nil, []string{"patent"}))
	if found := must(store.Find("patent")); fmt.Sprint(rules[0].Set.Infos()) != fmt.Sprint(found.Infos()) {
		t.Errorf("the rule has %+v, and Find %+v", rules[0].Set.Infos(), found.Infos())
	}
	if j := judge(own, rules); j.Outcome != Rejected {
		t.Errorf("%+v", j)
	}
	for _, text := range []string{own, "caffeine"} {
		if j := judge(text, must(store.Rules(nil, []string{"natural"}))); j.Outcome != Rejected {
			t.Errorf("a catalog named like its kind hid %s: %+v", text, j)
		}
	}
}

func TestBadRulesAreRefusedAndRepeatsCountOnce(t *testing.T) {
	path := buildTemp(t, BuildOptions{}, "CCO")
	for _, c := range [][2][]string{{{"cheap"}}, {{"patent"}, {"PATENTED"}}, {{path}}} {
		if _, err := Starter().Rules(c[0], c[1]); !errors.Is(err, ErrBadRule) {
			t.Errorf("%q: %v", c, err)
		}
	}
	if rules := must(NewStore(StoreOptions{}).Rules([]string{path, "natural", path, "natural_product"}, nil)); len(rules) != 2 {
		t.Errorf("%+v", rules)
	}
}

func TestOnlyMissesInExcludedSamplesAreProvisional(t *testing.T) {
	const listed, isomer = "C[C@H](N)CC", "C[C@@H](N)CC"
	sample := func(molecules ...string) *Set {
		return NewSet(open(t, buildTemp(t, BuildOptions{Label: Label{Sample: true}}, molecules...)))
	}
	stock, patents := Rule{"stock", sample(listed, "CCO"), false}, Rule{"patents", sample(isomer), true}
	broken := Rule{"broken", sample(isomer), true}
	broken.Set.problems = []error{ErrDamaged}
	for _, c := range []struct {
		text  string
		rules []Rule
		want  bool
	}{
		{"CCO", []Rule{stock, patents}, true},
		{"CCN", []Rule{stock, patents}, false},
		{listed, []Rule{stock, patents}, false},
		{"CCO", []Rule{stock, broken}, false},
	} {
		if j := judge(c.text, c.rules); j.Outcome != Undecided || j.Provisional != c.want {
			t.Errorf("%s: %+v", c.text, j)
		}
	}
}

func TestAJudgerGivesEachMoleculeItsOwnReason(t *testing.T) {
	rule := Rule{Name: "stock", Set: NewSet(open(t, buildTemp(t, BuildOptions{}, stock...)))}
	judger := must(NewJudger("", rule))
	var q Query
	for _, c := range [][2]string{
		{"CCCCF", "stock is no"},
		{"C[C@@H](N)C(=O)O", "stock is related (skeleton match in test)"},
		{stock[0], ""},
		{"CCCCCF", "stock is no"},
	} {
		_ = q.Read(c[0])
		if j := must(judger.Judge(&q)); j.Reason != c[1] {
			t.Errorf("%s: the reason is %q, want %q", c[0], j.Reason, c[1])
		}
	}
}
