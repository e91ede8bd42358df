package input

import (
	"cmp"
	"fmt"
	"slices"
)

// nameColumn is a column that may hold names, CAS numbers or InChIKeys.
type nameColumn struct {
	*profile
	known float64 // the share of its cells that resolve
	score float64
}

// headingWeight is worth about half the cells, so that neither a heading nor a few cells decide alone.
var headingWeight = map[heading]float64{
	nameHeading: 0.5, substanceHeading: 0.48, casHeading: 0.45, vagueHeading: 0.48, keyHeading: 0.3,
	looseNameHeading: 0.1,
	otherHeading:     -0.3,
}

// isOfKnownNames reports whether a column's heading promises names, and most of them resolve.
func (l *layout) isOfKnownNames(p profile) bool {
	cells := spread(p.cells, nameProbes)
	return l.Names && headingWeight[p.heading] > 0.4 && 2*countFunc(cells, l.judge.isName) > len(cells)
}

func (l *layout) rankNames(columns []profile) (ranked []nameColumn) {
	const mostUnheaded = 40 // of a very wide table
	tried := 0
	for i := range columns {
		c := nameColumn{profile: &columns[i]}
		weight, cells := headingWeight[c.heading], spread(c.cells, nameProbes)
		if weight == 0 && c.share(casNumber) >= 0.5 {
			weight = headingWeight[casHeading]
		}
		if countFunc(cells, isNumber) == len(cells) && weight < 0.3 {
			continue
		}
		tried++
		if tried > mostUnheaded && (weight <= 0 || tried > 2*mostUnheaded) {
			continue
		}
		isMolecule := func(cell string) bool {
			return l.judge.kind(cell) == structure && (len(columns) == 1 || hasSMILESSyntax(cell)) ||
				l.judge.isName(cell)
		}
		c.known = float64(countFunc(cells, isMolecule)) / float64(max(len(cells), 1))
		c.score = c.known*c.filled + weight
		if c.score >= 0.3 || c.known > 0 && len(columns) == 1 {
			ranked = append(ranked, c)
		}
	}
	slices.SortStableFunc(ranked, func(a, b nameColumn) int { return cmp.Compare(b.score, a.score) })
	return ranked
}

func (l *layout) chooseNames(columns []profile, sample []row) (found bool, err error) {
	ranked, t := l.rankNames(columns), l.table
	if len(ranked) == 0 {
		return false, nil
	}
	best := ranked[0]
	for _, other := range ranked[1:] {
		same, different := l.compare(sample, best.column, other.column)
		isCAS := other.heading == casHeading || other.share(casNumber) >= 0.5
		isPair := isCAS != (best.share(casNumber) >= 0.5)
		switch {
		case different > same && !isPair && best.score-other.score < 0.15:
			const text = "several columns hold names of molecules: %s; choose one with --column"
			return false, fmt.Errorf(text,
				t.nameColumns(min(best.column, other.column), max(best.column, other.column)))
		case different > same:
			t.rivals = append(t.rivals, other.column)
		case same > 0 || isCAS || headingWeight[other.heading] >= 0.3:
			t.spares = append(t.spares, spare{other.column, Names})
		}
	}
	l.isSure = best.known > 0 || best.heading == casHeading || best.heading == substanceHeading
	l.take(best.profile)
	return true, nil
}

// compare counts the rows in which two columns name the same compound, and different ones.
func (l *layout) compare(sample []row, a, b int) (same, different int) {
	for _, r := range spread(sample, nameProbes) {
		switch first, second := l.judge.identify(r.cell(a)), l.judge.identify(r.cell(b)); {
		case first == "" || second == "":
		case first == second:
			same++
		default:
			different++
		}
	}
	return same, different
}
