package catalog

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Rule demands that a molecule is listed in a set, or that it is not.
type Rule struct {
	Name    string // for reasons: a kind or a catalog
	Set     *Set
	Exclude bool
}

// ErrBadRule is in the chain of an error about a rule that names nothing, or that contradicts another.
var ErrBadRule = errors.New("bad rule")

// Rules returns the rules that require and exclude what [Set.Named] finds for each name.
// They have distinct names, and a rule that is given twice counts once.
func (s *Set) Rules(require, exclude []string) ([]Rule, error) {
	return s.parseRules(s.Named, require, exclude)
}

// Rules is [Set.Rules] for what [Store.Find] finds, which may be files.
func (s *Store) Rules(require, exclude []string) ([]Rule, error) {
	all := s.Set()
	rules, err := all.parseRules(func(name string) (*Set, error) { return s.find(all, name) }, require, exclude)
	for i := 0; i < len(rules) && err == nil; i++ {
		err = rules[i].Set.whole()
	}
	return rules, err
}

func (s *Set) parseRules(find func(name string) (*Set, error), require, exclude []string) ([]Rule, error) {
	var rules []Rule
	var given []string // each rule's name as it was written
	for i, name := range slices.Concat(require, exclude) {
		rule, err := s.ruleFor(find, strings.TrimSpace(name))
		if errors.As(err, new(unknownName)) {
			return nil, fmt.Errorf("%w: %q is no kind or catalog; use purchasable, patented, natural or one of %s",
				ErrBadRule, name, s.names())
		} else if err != nil {
			return nil, err
		}
		rule.Exclude = i >= len(require)
		earlier := slices.IndexFunc(rules, rule.asksTheSame)
		if earlier < 0 {
			rules, given = append(rules, rule), append(given, name)
		} else if rules[earlier].Exclude != rule.Exclude {
			return nil, fmt.Errorf("%w: %s is both required and excluded, so nothing could pass", ErrBadRule, rule.Name)
		}
	}
	// A file may call itself what a kind or another file is called. It then goes by its path.
	named := slices.Clone(rules)
	for i, rule := range rules {
		sameName := func(other Rule) bool { return other.Name == rule.Name && other.Set != rule.Set }
		if slices.ContainsFunc(rules, sameName) {
			named[i].Name = given[i]
		}
	}
	return named, nil
}

func (s *Set) ruleFor(find func(name string) (*Set, error), name string) (Rule, error) {
	// A catalog that takes a kind's very name joins the others of that kind, and never hides them.
	if kind := Kind(strings.ToLower(name)); slices.Contains(Kinds(), kind) {
		set := s.where(func(c *Catalog) bool { return c.info.Kind == kind || strings.EqualFold(c.info.Name, name) })
		set.kind, set.byKind = kind, true
		return Rule{Name: string(kind), Set: set}, nil
	}
	set, err := find(name)
	if err != nil {
		return Rule{}, err
	}
	if kind, notAKind := ParseKind(name); notAKind == nil && s.member(name) == nil {
		return s.ruleFor(find, string(kind))
	}
	return Rule{Name: set.catalogs[0].info.Name, Set: set}, nil
}

func (r Rule) asksTheSame(other Rule) bool {
	return r.Name == other.Name && slices.EqualFunc(r.Set.catalogs, other.Set.catalogs, func(a, b *Catalog) bool {
		return a == b || a.info.Path != "" && a.info.Path == b.info.Path
	})
}
