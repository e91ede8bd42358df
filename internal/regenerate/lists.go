package main

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/canon/resolve/formula"
	"github.com/molsieve/molsieve/canon/resolve/peptide"
)

// listFiles are the model-labelled lists. A line is `name | other names | SMILES`, or the start of that.
//
//   - Other names have "; " between them. A ~ marks an abbreviation that more often means something else.
//     One that several lines hold without a ~ is refused, with its meanings.
//   - Without a SMILES, the structure is that of the name as a peptide, or of the first other name as a
//     formula, or else the packages' for the name.
//   - A model's structure must agree with a package's for the name or CAS number, where there is one.
//     A ! before the SMILES says that the packages mean another compound, or draw it otherwise.
//   - A line in brackets says where those after it go: sold, natural and drug are catalogs, named is
//     none, and mixture is what has no structure.
//
//go:embed lists/*.txt
var listFiles embed.FS

// item is one line of a list.
type item struct {
	name, given string
	others      []string
	tags        []string

	*compound
	origin    source // of the structure
	standing  string
	confirmed bool // a package or OPSIN has the model's structure too
}

func readLists() (items []*item, err error) {
	paths, _ := fs.Glob(listFiles, "lists/*.txt")
	for _, path := range paths {
		text, err := listFiles.ReadFile(path)
		if err != nil {
			return nil, err
		}
		var tags []string
		for line := range strings.Lines(string(text)) {
			switch line = strings.TrimSpace(line); {
			case line == "" || line[0] == '#':
			case line[0] == '[' && strings.Trim(line, "abcdefghijklmnopqrstuvwxyz []") == "":
				tags = strings.Fields(line[1 : len(line)-1])
			default:
				cells := strings.Split(line+"||", "|")
				it := &item{name: strings.TrimSpace(cells[0]), given: strings.TrimSpace(cells[2]), tags: tags}
				if others := strings.TrimSpace(cells[1]); others != "" {
					it.others = strings.Split(others, "; ")
				}
				items = append(items, it)
			}
		}
	}
	return items, nil
}

func (it *item) has(tag string) bool { return slices.Contains(it.tags, tag) }

// modelSMILES returns the structure that the line itself states, or "".
func (it *item) modelSMILES() string {
	if it.given != "" {
		return strings.TrimPrefix(it.given, "!")
	}
	if smiles, ok := peptide.SMILES(it.name); ok {
		return smiles
	}
	if len(it.others) > 0 {
		smiles, _ := formula.SMILES(it.others[0])
		return smiles
	}
	return ""
}

// addLists gives each item its structure and enters its names. Those that state a structure come
// first, so that other lines can use their names.
func (n *nameTable) addLists(items []*item) error {
	var problems []error
	for _, it := range items {
		if it.has("mixture") {
			it.compound = &compound{name: it.name}
			n.enter(it)
		} else if smiles := it.modelSMILES(); smiles != "" {
			problems = append(problems, n.addModelItem(it, smiles))
		}
	}
	for _, it := range items {
		if it.compound != nil || it.modelSMILES() != "" {
			continue
		}
		key := resolve.Fold(it.name)
		if it.compound = n.only(it.name); it.compound == nil {
			problems = append(problems, fmt.Errorf("%s: the packages have no single structure; give a SMILES%s",
				it.name, n.candidates(key)))
			continue
		}
		if found := n.meanings(key); len(found) > 0 && found[0].standing == unconfirmed {
			it.standing = unconfirmed
		}
		it.origin = it.compound.origin
		n.enter(it)
	}
	return errors.Join(problems...)
}

func (n *nameTable) candidates(key string) (text string) {
	for _, c := range n.contenders(key) {
		text += fmt.Sprintf("\n\t%s has %s", c.source, c.smiles)
	}
	return text
}

func (n *nameTable) addModelItem(it *item, smiles string) error {
	if it.compound = n.get(smiles, it.name, model); it.compound == nil {
		return fmt.Errorf("%s: %s is no molecule", it.name, smiles)
	}
	defer n.enter(it)
	var disputes []string
	for _, name := range append([]string{it.name}, it.others...) {
		key := resolve.Fold(name)
		if name != it.name && !isCAS(name) {
			continue
		}
		if isCAS(name) && !hasValidCheckDigit(name) {
			return fmt.Errorf("%s: %s has a wrong check digit", it.name, name)
		}
		rivals := n.settle(key)
		if derived := n.derived[key]; derived != nil {
			rivals = append(rivals, meaning{compound: derived})
		}
		if slices.ContainsFunc(rivals, func(m meaning) bool { return it.matches(m.compound) }) {
			it.confirmed = true
		} else if len(rivals) > 0 {
			disputes = append(disputes, fmt.Sprintf("%s is %s", name, rivals[0].smiles))
		}
	}
	if disputed := len(disputes) > 0; disputed != strings.HasPrefix(it.given, "!") {
		return fmt.Errorf("%s: the list has %s, and in the packages %s",
			it.name, it.smiles, cmp.Or(strings.Join(disputes, ", "), "it needs no !"))
	}
	return nil
}

// matches is agreesWith, and also compares the stereochemistry of one tautomer where both state all of it.
func (it *item) matches(c *compound) bool {
	marks := func(text string) [2]any {
		return [2]any{strings.Count(text, "@") - strings.Count(text, "@@"), strings.ContainsAny(text, `/\`)}
	}
	isComparable := marks(it.parent) == marks(c.parent) && withoutStereo(it.parent) == withoutStereo(c.parent)
	return it.agreesWith(c) && (!isComparable || it.parent == c.parent)
}

func hasValidCheckDigit(number string) bool {
	digits, sum := strings.ReplaceAll(number, "-", ""), 0
	for i, digit := range digits[:len(digits)-1] {
		sum += int(digit-'0') * (len(digits) - 1 - i)
	}
	return sum%10 == int(digits[len(digits)-1]-'0')
}

// enter puts an item's names in the table. Short ones and those with capitals keep their spelling.
func (n *nameTable) enter(it *item) {
	if !it.listed {
		it.compound.name, it.listed = it.name, true
	}
	for _, name := range append([]string{it.name}, it.others...) {
		m := meaning{compound: it.compound, standing: it.standing}
		if rest, ok := strings.CutPrefix(name, lessLikely); ok {
			name, m.standing = rest, lessLikely
		}
		if isAbbreviation(name) {
			m.spelling = name
		}
		if key := resolve.Fold(name); !slices.Contains(n.listed[key], m) {
			n.listed[key] = append(n.listed[key], m)
		}
	}
}

// isAbbreviation tells NBS, Pd(OAc)2 and dppf from a word, a brand and a systematic name.
func isAbbreviation(name string) bool {
	const shortestWord = 5
	run, longest := 0, 0
	for _, c := range name {
		if run++; c < 'a' || c > 'z' {
			run = 0
		}
		longest = max(longest, run)
	}
	return !isCAS(name) && longest < shortestWord
}

func reportLists(items []*item) {
	abbreviations := map[string]bool{}
	var written, confirmed, disputed int
	for _, it := range items {
		for _, name := range append([]string{it.name}, it.others...) {
			if isAbbreviation(name) && !it.has("mixture") && len(name) > 1 && name[1:] != strings.ToLower(name[1:]) {
				abbreviations[strings.TrimPrefix(name, lessLikely)] = true
			}
		}
		switch {
		case it.origin != model || it.has("mixture") || it.modelSMILES() == "":
			continue
		case it.confirmed:
			confirmed++
		case strings.HasPrefix(it.given, "!"):
			disputed++
		}
		written++
	}
	log.Printf("lists: %d lines, %d abbreviations and formulas; "+
		"of %d model-written structures, %d agree with a package or OPSIN, "+
		"%d differ and are kept, and %d have nothing to be checked against",
		len(items), len(abbreviations), written, confirmed, disputed, written-confirmed-disputed)
}
