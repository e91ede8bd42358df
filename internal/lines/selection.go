package lines

import (
	"os"
	"slices"

	"github.com/molsieve/molsieve/catalog"
)

// selection is what a question's names stand for.
type selection struct {
	question
	set   *catalog.Set
	rules []catalog.Rule
	files map[string]os.FileInfo // those that were named, as they were before they were opened
}

// selections spares each request the opening of its catalogs, until one of them changes.
type selections struct {
	store     *catalog.Store
	installed *catalog.Set
	recent    []*selection
}

const mostSelections = 32

func (s *selections) get(q question) (*selection, error) {
	if installed := s.store.Set(); installed != s.installed {
		s.installed, s.recent = installed, nil
	}
	if i := slices.IndexFunc(s.recent, q.chose); i >= 0 && s.recent[i].isCurrent() {
		return s.recent[i], nil
	}
	chosen, err := s.open(q)
	if err != nil {
		return nil, err
	}
	s.recent = slices.DeleteFunc(s.recent, q.chose)
	s.recent = append(s.recent[max(0, len(s.recent)+1-mostSelections):], chosen)
	return chosen, nil
}

func (q question) chose(s *selection) bool {
	return q.Kind == s.Kind && slices.Equal(q.Catalogs, s.Catalogs) &&
		slices.Equal(q.Require, s.Require) && slices.Equal(q.Exclude, s.Exclude)
}

func (s *selections) open(q question) (chosen *selection, err error) {
	chosen = &selection{question: q, files: map[string]os.FileInfo{}}
	for _, name := range slices.Concat(q.Catalogs, q.Require, q.Exclude) {
		if stat, absent := os.Stat(name); absent == nil {
			chosen.files[name] = stat
		}
	}
	if q.Kind != "" {
		chosen.set = s.installed.OfKind(q.Kind)
		return chosen, chosen.set.Err()
	}
	if chosen.set, err = s.store.Find(q.Catalogs...); err == nil {
		chosen.rules, err = s.store.Rules(q.Require, q.Exclude)
	}
	return chosen, err
}

func (s *selection) isCurrent() bool {
	for path, before := range s.files {
		now, err := os.Stat(path)
		if err != nil || !os.SameFile(before, now) || before.Size() != now.Size() || !before.ModTime().Equal(now.ModTime()) {
			return false
		}
	}
	return true
}
