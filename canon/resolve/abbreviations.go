package resolve

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// longestAlsoSMILES bounds the abbreviations that are valid SMILES too, so that any longer SMILES
// is spared the search for a second reading.
const longestAlsoSMILES = 6

var alsoSMILES = sync.OnceValue(func() map[string]bool {
	set := map[string]bool{}
	for _, text := range folders()["also-smiles"].all() {
		set[text] = true
	}
	return set
})

// chooseReading takes a short, valid SMILES for the abbreviation that it more likely is, as with NBS.
// Either way, the warning names the other reading.
func (r *Resolver) chooseReading(asSMILES Reading) (Reading, error) {
	text := asSMILES.SMILES
	if !alsoSMILES()[text] {
		if looksAbbreviated(text) {
			asSMILES.Warning = text + " was read as a SMILES; " +
				"if it is an abbreviation, that is not known, so send the full name"
		}
		return asSMILES, nil
	}
	found := spelled(lookUp(Fold(text)), text)
	if !slices.ContainsFunc(found, isLikely) {
		asSMILES.Warning = fmt.Sprintf("%s was read as a SMILES; it can also mean %s", text, describe(found))
		return asSMILES, nil
	}
	m, err := choose(text, found)
	if err != nil {
		return Reading{}, err
	}
	m.warn("%s was taken for %s, but is also a valid SMILES; for that molecule, send \"SMILES: %[1]s\"", text, m.name)
	return r.readMeaning(m)
}

// looksAbbreviated reports whether a valid SMILES is capitals alone with a B or P among them. It then has
// B-H or P-H bonds, and is likelier to be an abbreviation, as PCB is.
func looksAbbreviated(text string) bool {
	return len(text) > 1 && strings.ContainsAny(text, "BP") && strings.Trim(text, "BCNOPSFI") == ""
}

func isLikely(e entry) bool { return e.standing != lessLikely }

// spelled returns the entries that are written as the text is, case included: CsI is not CSI.
func spelled(found []entry, text string) []entry {
	text = tighten(text)
	return slices.DeleteFunc(slices.Clone(found), func(e entry) bool { return tighten(e.spelling) != text })
}

// choose takes the one likely meaning of a name, and names the others in a warning.
func choose(text string, found []entry) (meaning, error) {
	var likely, others []entry
	for _, e := range found {
		switch {
		case slices.ContainsFunc(likely, func(o entry) bool { return o.name == e.name }):
		case isLikely(e):
			likely = append(likely, e)
		default:
			others = append(others, e)
		}
	}
	switch {
	case len(likely) != 1:
		return meaning{}, fmt.Errorf("%q stands for more than one compound; send the one that you mean: %s",
			text, describe(found))
	case likely[0].smiles == "" && len(others) > 0:
		return meaning{}, fmt.Errorf("%w; %s can also mean %s", noStructure(likely[0]), text, describe(others))
	case likely[0].smiles == "":
		return meaning{}, noStructure(likely[0])
	}
	m := meaning{smiles: likely[0].smiles, name: likely[0].name}
	if len(others) > 0 {
		m.warn("%s was taken for %s; it can also mean %s", text, m.name, describe(others))
	}
	if m.unconfirmed = likely[0].standing == unconfirmed; m.unconfirmed {
		m.warn("only one source says that %s is this structure; check it", text)
	}
	return m, nil
}

func noStructure(e entry) error {
	return fmt.Errorf("%s is a mixture, polymer or protein, with no one structure to look up; "+
		"send a component or monomer", e.name)
}

// describe lists compounds, each with its SMILES.
func describe(found []entry) string {
	const shown = 6
	var list []string
	for _, e := range found[:min(len(found), shown)] {
		if e.smiles == "" {
			list = append(list, e.name)
		} else {
			list = append(list, fmt.Sprintf("%s (%s)", e.name, e.smiles))
		}
	}
	if len(found) > shown {
		list = append(list, fmt.Sprintf("%d more", len(found)-shown))
	}
	return strings.Join(list, " or ")
}
