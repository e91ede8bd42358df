package input

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// chooseColumn sets where a table's molecules are, from its headings and from what the whole sample
// reads as. A structure says more than a name, so the names are not looked at while there is one.
func (l *layout) chooseColumn(columns []profile, sample []row) error {
	t := l.table
	if found, err := l.chooseStructures(columns); found || err != nil {
		t.spares = sparesByHeading(columns, t.Column)
		return err
	}
	i := slices.IndexFunc(columns, func(p profile) bool { return p.share(inchi) >= 0.5 && p.filled >= 0.2 })
	if i >= 0 {
		l.take(&columns[i])
		t.spares = sparesByHeading(columns, i)
		return nil
	}
	if found, err := l.chooseNames(columns, sample); found || err != nil {
		return err
	}
	// Failing all evidence, each row is reported as it is.
	if i := slices.IndexFunc(columns, func(p profile) bool { return p.heading >= inchiHeading }); i >= 0 {
		l.take(&columns[i])
		return nil
	}
	if t.Width <= 1 || t.Delimiter == Words || t.Header == nil && columns[0].share(doubtfulStructure) == 1 {
		l.take(&columns[0])
		return nil
	}
	first := t.Header
	if first == nil && len(sample) > 0 {
		first = sample[0].cells
	}
	const text = "no column holds SMILES, InChI, CAS numbers or known names; name one with --column (the " +
		"first row has %s)"
	return noColumnError(fmt.Sprintf(text, quoteAll(first)))
}

// take makes a column the table's own.
func (l *layout) take(p *profile) {
	t := l.table
	structures := p.share(structure, doubtfulStructure)
	isNamed := p.heading > otherHeading && p.heading <= nameHeading
	t.Column = p.column
	switch {
	case p.heading > vagueHeading && (structures > 0 || len(p.cells) == 0), p.heading >= roleHeading &&
		structures > 0.9:
		t.kind, t.Holds = structure, SMILES
	case isNamed && structures >= 0.5 && l.isOfAbbreviations(p):
		t.kind, t.Holds = knownName, Names
	case p.share(structure) >= 0.25 && structures >= 0.5:
		// NBS among plain strings of capitals may still be a name.
		t.kind = structure
		if structures > 0.9 && slices.ContainsFunc(p.cells, hasSMILESSyntax) {
			t.Holds = SMILES
		}
	case p.share(inchi) >= 0.5:
		t.kind = inchi
	case p.share(inchiKey) >= 0.5:
		t.kind, t.Holds = inchiKey, Names
	case p.share(casNumber) >= 0.5:
		t.kind = casNumber
		if p.counts[structure] == 0 {
			t.Holds = Names
		}
	case isNamed && (t.Width > 1 || p.counts[structure] == 0) && p.share(structure) < 0.1:
		t.kind, t.Holds = knownName, Names
	case p.heading > vagueHeading:
		t.kind = structure // and all of them bad
	case structures < 0.5:
		t.kind = knownName
	}
	if t.Header == nil && l.isSMILESName() && structures >= 0.5 {
		t.kind, t.Holds = structure, SMILES
	}
	t.hasMolfiles = slices.ContainsFunc(p.cells, func(cell string) bool { return strings.Contains(cell, "M  END") })
	l.isSure = l.isSure || t.kind > knownName
}

// isOfAbbreviations reports whether cells that are valid SMILES, such as NBS and PCC, are mostly names too.
func (l *layout) isOfAbbreviations(p *profile) bool {
	isSMILES := func(cell string) bool { return hasSMILESSyntax(cell) && l.judge.kind(cell) == structure }
	cells := spread(p.cells, nameProbes)
	return !slices.ContainsFunc(p.cells, isSMILES) && 2*countFunc(cells, l.judge.isName) > len(cells)
}

func hasSMILESSyntax(cell string) bool {
	return slices.ContainsFunc([]byte(cell), func(c byte) bool { return c < 'A' || c == '[' })
}

// structureRank ranks a column as the one of structures; 0 is none.
func structureRank(p *profile) int {
	const byContent, byHeading, byBoth = 1, 10, 100
	all, sure := p.share(structure, doubtfulStructure), p.share(structure)
	switch {
	case p.heading >= canonicalHeading && all > 0:
		return byBoth + int(p.heading)
	case p.heading >= canonicalHeading:
		return byHeading + int(p.heading) // its first rows may be empty or bad
	case p.heading >= vagueHeading && all >= 0.5 && (sure > 0 || p.heading == vagueHeading):
		return byBoth + int(p.heading)
	case all < 0.5 || sure < 0.25 || all*p.filled < 0.2:
		return 0
	case p.heading == substanceHeading:
		return byContent + 1
	}
	return byContent
}

func (l *layout) chooseStructures(columns []profile) (found bool, err error) {
	var ranked []*profile
	for i := range columns {
		if structureRank(&columns[i]) > 0 {
			ranked = append(ranked, &columns[i])
		}
	}
	// Plain capitals under another heading may be a sequence or a code, and known names are the safer reading.
	mayBeWords := func(p *profile) bool {
		return p.heading <= otherHeading && !slices.ContainsFunc(p.cells, hasSMILESSyntax)
	}
	if len(ranked) == 0 || countFunc(ranked, mayBeWords) == len(ranked) &&
		slices.ContainsFunc(columns, l.isOfKnownNames) {
		return false, nil
	}
	reads := func(p *profile) float64 { return p.filled * p.share(structure, doubtfulStructure) }
	slices.SortStableFunc(ranked, func(a, b *profile) int {
		return cmp.Or(structureRank(b)-structureRank(a), cmp.Compare(reads(b), reads(a)))
	})
	best, t := ranked[0], l.table
	tied := []int{best.column}
	for _, p := range ranked[1:] {
		if slices.Equal(p.cells, best.cells) {
			continue
		}
		t.rivals = append(t.rivals, p.column)
		if structureRank(p) == structureRank(best) && reads(p) >= 0.8*reads(best) {
			tied = append(tied, p.column)
		}
	}
	// A SMILES file starts with its molecule, whatever follows.
	slices.Sort(tied)
	if len(tied) > 1 && (t.Header != nil || tied[0] > 0) {
		return false, fmt.Errorf("several columns hold structures: %s; choose one with --column",
			t.nameColumns(tied...))
	}
	l.take(&columns[tied[0]])
	l.isSure = true
	return true, nil
}

// sparesByHeading returns the columns whose headings say that they identify the row's molecule.
func sparesByHeading(columns []profile, chosen int) (spares []spare) {
	for _, h := range []heading{isomericHeading, smilesHeading, canonicalHeading, inchiHeading, casHeading, keyHeading,
		nameHeading} {
		for _, p := range columns {
			switch {
			case p.heading != h || p.column == chosen:
			case h >= canonicalHeading:
				spares = append(spares, spare{p.column, SMILES})
			case h == inchiHeading:
				spares = append(spares, spare{p.column, Anything})
			default:
				spares = append(spares, spare{p.column, Names})
			}
		}
	}
	return spares
}
