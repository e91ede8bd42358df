package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/resolve"
)

// The tables of the chemicals package.
const (
	pubchemSmall = "chemical identifiers pubchem small.tsv"
	pubchemLarge = "chemical identifiers pubchem large.tsv"
	inorganics   = "Inorganic db.tsv"
	extras       = "chemical identifiers example user db.tsv"
)

// How well a source vouches for a name. Only the compounds of the best tier count.
const (
	chebiName = iota
	commonName
	isomerClass
	chebiSynonym
	curatedSynonym
	anySynonym
)

type compound struct {
	name, origin string
	canon.Keys
}

type claim struct {
	tier      int
	compounds []*compound
}

type nameTable struct {
	claims  map[string]*claim
	byExact map[string]*compound
}

var (
	// The chemicals package takes some structures through InChI, which breaks bonds to metals.
	brokenApart = regexp.MustCompile(`\[(c|cH|C|CH\d?|O|OH|N|S|Cl|Br|I|F|H|[A-Z][abdefginoprstuhlm]|[KUVWY])\]`)
	wordsOnly   = regexp.MustCompile(`^[a-z][a-z -]{4,27}$`)
	// Synonyms that are likelier to be an empty cell, or a word of prose.
	notNames = strings.Fields(`none null nan n/a na unknown test yes true false the and for all not name smiles compound
		molecule error empty invalid other control blank sample product result answer done this that acid base drug`)
)

func (n *nameTable) compound(smiles, name, origin string) *compound {
	keys, err := canon.KeysOf(smiles)
	if err != nil || keys.Wildcard || name == "" {
		return nil
	}
	if n.byExact[keys.Exact] == nil {
		n.byExact[keys.Exact] = &compound{name, origin, keys}
	}
	return n.byExact[keys.Exact]
}

func (n *nameTable) add(tier int, c *compound, names ...string) {
	for _, name := range names {
		if name = resolve.Fold(name); c == nil || len(name) < 3 || len(name) > 60 || slices.Contains(notNames, name) {
			continue
		}
		switch known := n.claims[name]; {
		case known == nil || tier < known.tier:
			n.claims[name] = &claim{tier, []*compound{c}}
		case tier == known.tier && !slices.Contains(known.compounds, c):
			known.compounds = append(known.compounds, c)
		}
	}
}

func collectNames(f files, chebi ontology) *nameTable {
	n := &nameTable{map[string]*claim{}, map[string]*compound{}}
	compounds := map[*term]*compound{}
	for _, t := range chebi.terms {
		c := n.compound(t.smiles, t.name, "ChEBI")
		compounds[t] = c
		n.add(chebiName, c, t.name)
		n.add(commonName, c, t.drugNames...)
		n.add(chebiSynonym, c, slices.Concat(t.synonyms, t.numbers)...)
	}
	for _, t := range chebi.terms {
		n.addClass(t, compounds)
	}
	for _, table := range []string{pubchemSmall, inorganics, extras, pubchemLarge} {
		for line := range strings.Lines(string(f[table])) {
			n.addRow(table, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
		}
	}
	return n
}

// addClass makes a name such as xylene stand for each of its isomers.
func (n *nameTable) addClass(class *term, compounds map[*term]*compound) {
	var members []*compound
	formulas := map[string]bool{}
	for _, child := range class.children {
		if c := compounds[child]; c != nil {
			members = append(members, c)
			formula, _, _ := strings.Cut(c.Skeleton, "-")
			formulas[formula] = true
		}
	}
	if compounds[class] == nil && len(members) > 1 && len(formulas) == 1 {
		for _, c := range members {
			n.add(isomerClass, c, class.name)
		}
	}
}

func (n *nameTable) addRow(table string, cells []string) {
	const cas, smiles, systematic, common = 1, 4, 7, 8
	if len(cells) <= common || strings.Contains(cells[smiles], ".") && brokenApart.MatchString(cells[smiles]) {
		return
	}
	name, synonyms := cells[common], cells[common+1:]
	if table != pubchemLarge {
		c := n.compound(cells[smiles], name, "chemicals")
		n.add(commonName, c, name, cells[cas])
		n.add(curatedSynonym, c, slices.DeleteFunc(synonyms, func(s string) bool { return len(s) > 36 || strings.Contains(s, ", ") })...)
		return
	}
	// This table's common name is often a vendor's code, and its synonyms are unchecked.
	shown := name
	if !strings.ContainsAny(name, "-, ") && strings.ContainsAny(name, "0123456789") && cells[systematic] != "" {
		shown = cells[systematic]
	}
	c := n.compound(cells[smiles], shown, "chemicals")
	n.add(curatedSynonym, c, cells[cas])
	n.add(curatedSynonym, c, name)
	n.add(anySynonym, c, slices.DeleteFunc(synonyms, func(s string) bool { return !wordsOnly.MatchString(s) })...)
}

// meanings returns the compounds that a folded name stands for. Ions of one parent are one
// meaning, and so are tautomers, and the stereoisomers of a structure that is also listed without stereo.
func (n *nameTable) meanings(name string) (found []*compound) {
	if n.claims[name] == nil {
		return nil
	}
	for _, c := range n.claims[name].compounds {
		if i := slices.IndexFunc(found, func(o *compound) bool { return o.Parent == c.Parent }); i < 0 {
			found = append(found, c)
		} else if c.Exact == c.Parent {
			found[i] = c
		}
	}
	if !slices.ContainsFunc(found, func(c *compound) bool { return c.Skeleton != found[0].Skeleton }) {
		if i := slices.IndexFunc(found, func(c *compound) bool { return !c.Stereo }); i >= 0 {
			return found[i : i+1]
		}
	}
	return found
}
