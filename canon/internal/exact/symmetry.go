package exact

import (
	"slices"

	"github.com/molsieve/molsieve/canon/internal/label"
)

// labelMeaningful erases the marks that symmetry makes meaningless, and labels what is left.
//
// A mark means nothing if inverting it gives the same molecule. But marks can be so one at a
// time and still matter together, as in cis,trans-1,3,5-trimethylcyclohexane. So a mark goes
// only if it also means nothing without the other suspects.
func (s *stereo) labelMeaningful(l *label.Labeler) error {
	for {
		l.Marks = s.marks
		if err := l.Label(); err != nil || len(l.Undecided) == 0 {
			return err
		}
		if err := s.findSuspects(l); err != nil {
			return err
		}
		if err := s.findMeaningless(l); err != nil {
			return err
		}
		if len(s.meaningless) == 0 {
			l.Marks = s.marks
			return l.Label()
		}
		for _, mark := range s.meaningless {
			mark.Erase(l.Molecule)
		}
		s.marks = without(s.marks, s.meaningless)
	}
}

// findSuspects finds the marks that can be inverted alone without effect, in the molecule
// that l has just labelled.
func (s *stereo) findSuspects(l *label.Labeler) error {
	certificate := l.Certificate()
	s.others, s.suspects = append(s.others[:0], l.Undecided...), s.suspects[:0]
	for _, mark := range s.others {
		same, err := survivesInversion(l, mark, certificate)
		if err != nil {
			return err
		}
		if same {
			s.suspects = append(s.suspects, mark)
		}
	}
	return nil
}

// findMeaningless finds the suspects that stay without effect when the others are left out.
func (s *stereo) findMeaningless(l *label.Labeler) error {
	s.meaningless = s.meaningless[:0]
	if len(s.suspects) <= 1 {
		s.meaningless = append(s.meaningless, s.suspects...)
		return nil
	}
	s.others = append(without(append(s.others[:0], s.marks...), s.suspects), 0)
	l.Marks = s.others
	for _, mark := range s.suspects {
		l.Marks[len(l.Marks)-1] = mark
		if err := l.Label(); err != nil {
			return err
		}
		same, err := survivesInversion(l, mark, l.Certificate())
		if err != nil {
			return err
		}
		if same {
			s.meaningless = append(s.meaningless, mark)
		}
	}
	return nil
}

func survivesInversion(l *label.Labeler, mark label.Mark, certificate label.Certificate) (bool, error) {
	mark.Invert(l.Molecule)
	err := l.Label()
	same := err == nil && l.Certificate() == certificate
	mark.Invert(l.Molecule)
	return same, err
}

func without(marks, unwanted []label.Mark) []label.Mark {
	return slices.DeleteFunc(marks, func(mark label.Mark) bool { return slices.Contains(unwanted, mark) })
}
