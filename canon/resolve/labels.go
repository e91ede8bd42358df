package resolve

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/canon"
)

// What a bottle says besides the substance. Only these are dropped, since anything else may change
// the molecule: "aniline, 4-chloro-".
const (
	number = `(?:ca\. ?|approx\. ?|min\. ?|[~<>]=? ?)?\d+(?:[.,]\d+)?(?: ?- ?\d+(?:\.\d+)?)?\+? ?`
	share  = number + `(?:(?:wt\.?|mol|atom|vol\.?) ?)?%(?: ?(?:w/w|w/v|v/v|wt\.?|ee|d|pure|purity|min\.?)\b)?`
	molar  = number + `(?:[mu]?M|N|mol/L|mg/mL)`
	amount = `(?:\d+ ?x ?)?` + number + `(?:[mku]?g|[mu]?L|m?mol|equiv\.?|eq\.?)`
	grade  = `(?:anhydrous|anhyd\.|(?:extra )?dry|absolute|abs\.|\d+ proof|glacial|fuming|` +
		`conc\.?|concentrated|dilute|sat\.|saturated|` +
		`aq\.?|aqueous|(?:ultra ?|extra )?pure|purified|(?:freshly |re)?distilled|` +
		`recrystalli[sz]ed|sublimed|degassed|` +
		`activated|natural|synthetic|technical|tech\.|solid|liquid|gas|powder|dust|granular|granules|pellets|flakes|` +
		`beads|turnings|crystals|crystalline|solution|metal|free base|free acid|stabili[sz]ed|unstabili[sz]ed|` +
		`(?:inhibitor|peroxide)[- ]free|mixture of (?:isomers|cis and trans)|(?:trace )?metals basis|kosher|` +
		`(?:ACS|HPLC|GC|LC-?MS|USP|BP|NF|FCC|FG|AR|reagent|analytical|food|battery|technical|spectroscopic|` +
		`laboratory|lab|molecular biology|electronic|pharmaceutical)(?: reagent| standard)?(?: grade)?|` +
		`Ph\. ?Eur\.?|p\.a\.|puriss\.?|purum|Reagent ?Plus|Bio(?:Ultra|Reagent|Xtra)|Sure/Seal|` +
		`(?:suitable )?for (?:HPLC|synthesis|analysis|spectroscopy|molecular biology|cell culture|peptide synthesis)|` +
		`Sigma(?:-Aldrich)?|Aldrich|Merck|TCI|Acros|Alfa Aesar|Fisher|Fluka|Strem|tablets?|capsules?)`
	medium = `(?:` + share + `|` + molar + `|solution|dispersion)` +
		`(?: solution| dispersion| suspension)? (?:in|on) [^,()]+`
	extra  = `(?:(?:stabili[sz]ed|inhibited) with|contains|over molecular sieves)[^()]*`
	detail = `(?:` + medium + `|` + extra + `|` + share + `|` + molar + `|` + amount + `|` + grade + `)`
)

var (
	trailingDetail = splitter(`(?i)^(.+?)(?:[,;] | \(| - | |,)` + detail + `[ ,;.)]*$`)
	leadingDetail  = splitter(`(?i)^(?:` + share + `|` + molar + `|` + amount + `|` + grade + `)(?: of)? (.+)$`)
	solution       = splitter(`(?i)^(?:` + share + `|` + molar + `) (.+) in [^,()]+$`)
	secondName     = splitter(`^(.+?)(?: \((.+)\)|,? ((?i:CAS).*\d))$`)
)

// readLabel drops the purity, amount, grade and solvent from a label, until a substance is left.
func readLabel(text string) (meaning, error) {
	for strings.ContainsAny(text, " ,") {
		parts := trailingDetail(text)
		if parts == nil {
			parts = solution(text)
		}
		if parts == nil {
			parts = leadingDetail(text)
		}
		if parts == nil {
			break
		}
		text = strings.TrimRight(parts[1], " ,;")
		if m, err := firstKnown(text, readSubstance, readTwoKnownNames); !errors.Is(err, errUnknown) {
			return m, err
		}
	}
	return meaning{}, errUnknown
}

// readTwoKnownNames reads a name with another in a parenthesis, or with its CAS number. They must agree.
func readTwoKnownNames(text string) (meaning, error) {
	parts := secondName(text)
	if parts == nil {
		return meaning{}, errUnknown
	}
	outer, inner := parts[1], parts[2]+parts[3]
	first, firstErr := readSubstance(outer)
	second, secondErr := readSubstance(inner)
	switch {
	case secondErr == nil && canMean(outer, second):
		return second, nil
	case firstErr == nil && canMean(inner, first):
		return first, nil
	case firstErr != nil:
		return first, firstErr
	case secondErr != nil:
		return second, errUnknown
	case !sameSkeleton(first.smiles, second.smiles):
		return meaning{}, fmt.Errorf("this names two compounds; send the one that you mean: %s",
			describe([]entry{{smiles: first.smiles, name: first.name}, {smiles: second.smiles, name: second.name}}))
	}
	return first, nil
}

// readTwoNames also reads a name whose parenthesis is not understood, and says so.
func readTwoNames(text string) (meaning, error) {
	m, err := readTwoKnownNames(text)
	parts := secondName(text)
	if !errors.Is(err, errUnknown) || parts == nil {
		return m, err
	}
	if m, err = firstKnown(parts[1], readSubstance, readLabel); err == nil {
		m.warn("%q is not known, and was ignored", parts[2]+parts[3])
	}
	return m, err
}

// canMean reports whether a text is an abbreviation with m among several meanings.
func canMean(text string, m meaning) bool {
	found := lookUp(Fold(text))
	return len(found) > 1 && slices.ContainsFunc(found, func(e entry) bool { return e.smiles == m.smiles })
}

func sameSkeleton(a, b string) bool {
	first, err := canon.KeysOf(a)
	second, _ := canon.KeysOf(b)
	return err == nil && first.Skeleton == second.Skeleton
}
