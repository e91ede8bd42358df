package main

import (
	"regexp"
	"slices"
	"strings"
)

var (
	wordsOnly  = regexp.MustCompile(`^[a-z][a-z -]{4,27}$`)
	isCAS      = regexp.MustCompile(`^\d{2,7}-\d\d-\d$`).MatchString
	isCode     = regexp.MustCompile(`\d{4}|_`).MatchString
	isDrugCode = regexp.MustCompile(`^[A-Za-z]{2,4}[ -]?\d{3,7}$`).MatchString
	isAcronym  = regexp.MustCompile(`^.{0,4}$|^[^a-z]{5,6}$`).MatchString
	isPrinted  = regexp.MustCompile(`^[ -~]+$`).MatchString
	// PubChem gives a monomer the names of its polymer, and a main component those of its mixture.
	isMixture = regexp.MustCompile(`(?i)poly|\b(oil|oils|extract|resin|wax|gum|solution|mixture|mixt|isomers|derivs?|` +
		`derivatives?|impurity|standard|reagent grade|radical|group|residue|and|with|of|in|for)\b|` +
		`, |[;%"<>$?@]|\[[a-z:-]{3,}\]$| \([a-z/]+\)$`).MatchString
	// Synonyms that are likelier to be an empty cell, a heading, or a word of prose.
	notNames = strings.Fields(`none null nan n/a na unknown test yes true false the and for all not name smiles compound
		molecule error empty invalid other control blank sample product result answer done this that acid base drug
		total value label title notes comment status source target ligand solvent reagent catalyst salt index number
		formula structure vendor supplier price stock purity amount weight active inactive hello help`)
)

// isPlausible reports whether a synonym may name one compound.
func isPlausible(name string) bool {
	const longest = 64
	return len(name) <= longest && !isMixture(name) && (!isCode(name) || isCAS(name))
}

// elementWords are parts of a name that promise an element.
var elementWords = map[string]string{
	"chloro": "Cl", "chloride": "Cl", "hcl": "Cl", "bromo": "Br", "bromide": "Br", "fluoro": "F", "fluoride": "F",
	"iodo": "I", "iodide": "I", "sodium": "Na", "potassium": "K", "calcium": "Ca", "lithium": "Li", "magnesium": "Mg",
	"zinc": "Zn", "sulf": "S", "phosph": "P", "nitro": "N", "amin": "N", "ammonium": "N",
}

// fits reports whether a folded synonym can be the compound's. It cannot if it names an element that
// the compound lacks, or is the compound's name with a word added, as an ester's or a salt's is.
func fits(key, ownKey string, c *compound) bool {
	for word, element := range elementWords {
		if c.elements[element] == 0 && strings.Contains(key, word) && !strings.Contains(ownKey, word) {
			return false
		}
	}
	words := strings.Fields(key)
	return len(words) == 1 || !slices.Contains(words, ownKey)
}
