package main

import (
	"regexp"
	"slices"
	"strings"
)

// term is an entry of the ChEBI ontology.
type term struct {
	id, name, definition, smiles, formula string
	synonyms, genericNames, numbers       []string
	parents, roles                        []string
	children                              []*term
	patented                              bool
}

type ontology struct {
	terms []*term
	byID  map[string]*term
}

var quoted = regexp.MustCompile(`^"((?:[^"\\]|\\.)*)" ?(.*)`)

func readChEBI(f files) ontology {
	o := ontology{byID: map[string]*term{}}
	for _, stanza := range strings.Split(string(f["chebi.obo"]), "[Term]\n")[1:] {
		stanza, _, _ = strings.Cut(stanza, "[Typedef]")
		t := new(term)
		for line := range strings.Lines(stanza) {
			key, value, _ := strings.Cut(strings.TrimSpace(line), ": ")
			t.set(key, value)
		}
		o.terms, o.byID[t.id] = append(o.terms, t), t
	}
	for _, t := range o.terms {
		for _, id := range t.parents {
			if parent := o.byID[id]; parent != nil {
				parent.children = append(parent.children, t)
			}
		}
	}
	return o
}

func (t *term) set(key, value string) {
	words := strings.Fields(value)
	switch {
	case key == "id":
		t.id = value
	case key == "name":
		t.name = value
	case key == "def":
		t.definition = value
	case key == "is_a":
		t.parents = append(t.parents, words[0])
	case key == "relationship" && words[0] == "has_role":
		t.roles = append(t.roles, words[1])
	case key == "xref" && strings.HasPrefix(value, "Patent:"):
		t.patented = true
	case key == "xref" && strings.Contains(value, "CAS Registry Number"):
		number, _, _ := strings.Cut(value[strings.Index(value, ":")+1:], " ")
		t.numbers = append(t.numbers, number)
	case key == "synonym" && quoted.MatchString(value):
		parts := quoted.FindStringSubmatch(value)
		text := strings.NewReplacer(`\\`, `\`, `\"`, `"`).Replace(parts[1])
		switch kind, _, _ := strings.Cut(parts[2], " ["); kind {
		case "RELATED SMILES":
			t.smiles = text
		case "RELATED FORMULA":
			t.formula = text
		case "RELATED INN":
			t.genericNames = append(t.genericNames, text)
		case "RELATED InChI", "RELATED InChIKey":
		default:
			t.synonyms = append(t.synonyms, text)
		}
	}
}

// below returns the ids of the terms with these names, and of all their descendants.
func (o ontology) below(names ...string) map[string]bool {
	found := map[string]bool{}
	var visit func(*term)
	visit = func(t *term) {
		if !found[t.id] {
			found[t.id] = true
			for _, child := range t.children {
				visit(child)
			}
		}
	}
	for _, t := range o.terms {
		if slices.Contains(names, t.name) {
			visit(t)
		}
	}
	return found
}

// naturalProducts returns the metabolites, the compounds that were isolated from something, and
// the members of natural classes. Those classes hold made compounds too, so it leaves out what
// is called synthetic, holds a halogen, or is a drug of no stated origin.
func (o ontology) naturalProducts() (natural []*term) {
	metabolites, drugs := o.below("metabolite"), o.below("drug", "pesticide")
	foreign := o.below("xenobiotic", "drug metabolite")
	classes := o.below("alkaloid", "isoprenoid", "flavonoids", "polyketide", "lignan", "phenylpropanoid",
		"glucosinolate", "glycoside", "oligosaccharide", "monosaccharide", "disaccharide", "bile acid",
		"glycerophospholipid", "sphingolipid", "fatty acid")
	origin := regexp.MustCompile(`(?i)isolated from|` +
		`(found in|obtained from|produced by) (the )?(plant|fung|bacteri|\w+myces)|naturally occurring`)
	artificial := regexp.MustCompile(`(?i)\b(semi-?)?synthetic|analogue|` +
		`metabolite of (the )?(\w+ )?(drug|herbicide|pesticide|insecticide|fungicide)`)
	for _, t := range o.terms {
		has := func(roles map[string]bool) bool {
			return slices.ContainsFunc(t.roles, func(id string) bool { return roles[id] })
		}
		member := classes[t.id] && !has(drugs) && !strings.ContainsAny(t.formula, "FI") &&
			!strings.Contains(t.formula, "Cl") && !strings.Contains(t.formula, "Br")
		if t.smiles != "" && (has(metabolites) || member || origin.MatchString(t.definition)) &&
			!has(foreign) && !artificial.MatchString(t.definition) {
			natural = append(natural, t)
		}
	}
	return natural
}
