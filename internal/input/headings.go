package input

import (
	"slices"
	"strings"
	"unicode"
)

// plain reduces a heading to its lower-case letters and digits.
func plain(heading string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, heading)
}

// isColumn reports whether a cell is the heading that the user named.
func isColumn(cell, name string) bool {
	return name != "" && !isNumber(name) && plain(name) != "" && plain(cell) == plain(name)
}

// wordsOf splits a heading at what is no letter, and where camelCase has a hump.
func wordsOf(heading string) []string {
	var spaced strings.Builder
	var previous rune
	for _, c := range heading {
		if unicode.IsUpper(c) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(c))
		previous = c
	}
	return strings.FieldsFunc(spaced.String(), func(c rune) bool { return !unicode.IsLetter(c) })
}

// vocabulary is a list of words, with a space on each side of each.
type vocabulary string

func (v vocabulary) has(word string) bool       { return strings.Contains(string(v), " "+word+" ") }
func (v vocabulary) hasAny(words []string) bool { return slices.ContainsFunc(words, v.has) }

const (
	structureWords vocabulary = " smi smile structure structures molecule molecules mol molfile molblock ctab romol " +
		"reaction reactions rxn "
	// A structure with such a role is seldom the one that the row is about.
	roleWords vocabulary = " input seed start starting source query reference ref template scaffold murcko core " +
		"fragment framework solvent catalyst nearest neighbor neighbour "
	nameWords vocabulary = " name names cmpdname iupac inn bezeichnung stoffname nom nombre nome naam nazwa " +
		"название наименование 名称 品名 化合物名 试剂名称 化学名 中文名 英文名 英文名称 중문명 이름 "
	substanceWords vocabulary = " chemical chemicals compound compounds drug drugs substance substances " +
		"reagent reagents " +
		"ligand ligands product item material ingredient analyte metabolite medicine chemikalie substanz stoff " +
		"produkt produit composé compuesto reactivo réactif 化合物 试剂 "
	looseNameWords vocabulary = " title description synonym synonyms label "
	// Whose name or id it is, when it is not the molecule's.
	ownerWords vocabulary = " supplier vendor manufacturer company brand target gene protein receptor " +
		"file owner user " +
		"first last author assay species organism plant plate well box rack project location room shelf cabinet " +
		"library batch lot cell disease class category group document doc patent cluster scaffold tax pdb uniprot "
	otherWords vocabulary = " id no number code amount quantity qty price cost purity size unit units mass weight mw " +
		"formula date note notes comment comments remark remarks score value activity type status hazard storage " +
		"solvent solvents menge preis lager "
	catalogWords vocabulary = " catalog catalogue cat catno catalogid catalognumber catalogno sku article artikel " +
		"artikelnummer bestellnummer 货号 "
	casWords    vocabulary = " casno casnr casrn casnum casnumber cas号 "
	notIDWords  vocabulary = " acid valid invalid solid liquid fluid lipid hybrid grid rigid pmid "
	numberWords vocabulary = " id no nr num number code "
)

// heading is what a heading says of its column, from the weakest.
type heading int

const (
	noHeading    heading = iota
	otherHeading         // surely a heading, and not of molecules
	looseNameHeading
	keyHeading
	substanceHeading
	casHeading
	nameHeading
	inchiHeading
	roleHeading // such as scaffold_smiles
	vagueHeading
	someSMILESHeading
	canonicalHeading
	smilesHeading
	isomericHeading
)

func headsMolecules(cell string) bool { return headingOf(cell) > looseNameHeading }

func headingOf(cell string) heading {
	cell = trim(cell)
	if cell == "" || len(cell) > 48 || strings.ContainsAny(cell, ":=\t,;@") {
		return noHeading // a label before one molecule, or a row that is not yet split
	}
	name, words := plain(cell), wordsOf(cell)
	if len(words) == 0 {
		return noHeading
	}
	if strings.Contains(name, "smiles") {
		return smilesHeadingOf(name, words)
	}
	last, isOwned := words[len(words)-1], ownerWords.hasAny(words)
	isNumbered := strings.ContainsAny(cell, "0123456789") // compound 12 is a cell
	switch {
	case structureWords.has(name):
		return vagueHeading
	case strings.Contains(name, "inchikey"):
		return keyHeading
	case strings.HasSuffix(name, "inchi") || strings.HasPrefix(name, "inchi") && len(name) < 12:
		return inchiHeading
	case isNumbered && len(words) < 2:
		return noHeading
	case slices.Contains(words, "cas") && !isNumbered || casWords.has(name):
		return casHeading
	case !isOwned && len(words) <= 4 && (nameWords.has(last) || nameWords.has(words[0])):
		return nameHeading
	case strings.HasSuffix(last, "name") && len(words) == 1 && !ownerWords.has(strings.TrimSuffix(last, "name")):
		return nameHeading
	case len(words) == 1 && substanceWords.has(last):
		return substanceHeading
	case len(words) <= 2 && looseNameWords.has(last) && !isOwned:
		return looseNameHeading
	case isNumbered || len(words) > 3:
	case otherWords.has(words[0]), otherWords.has(last), ownerWords.has(last), nameWords.has(last):
		return otherHeading
	}
	return noHeading
}

func smilesHeadingOf(name string, words []string) heading {
	switch rest := strings.Replace(name, "smiles", "", 1); {
	case roleWords.hasAny(words):
		return roleHeading
	case strings.Contains(rest, "noniso") || strings.Contains(rest, "nostereo") || rest == "connectivity":
		return someSMILESHeading
	case strings.Contains(rest, "isomeric") || vocabulary(" iso stereo absolute ").has(rest):
		return isomericHeading
	case rest == "" || rest == "cx" || rest == "structure":
		return smilesHeading
	case rest == "canonical" || rest == "can":
		return canonicalHeading
	}
	return someSMILESHeading
}

// idRank ranks a heading as one of ids; 0 is none. What orders a compound beats what describes it.
func idRank(cell string) int {
	name, words := plain(cell), wordsOf(cell)
	if len(words) == 0 || len(cell) > 48 {
		return 0
	}
	first, last := words[0], words[len(words)-1]
	isNumber := numberWords.has(last) || strings.HasSuffix(trim(cell), "#")
	owner, endsInID := strings.CutSuffix(last, "id")
	// MOLPORTID.
	isGluedID := endsInID && !strings.HasSuffix(last, "oid") && !ownerWords.has(owner) && !notIDWords.has(last)
	switch h := headingOf(cell); {
	case h == casHeading:
		return 1
	case name == "id" || name == "identifier":
		return 7
	case catalogWords.hasAny(words) && (isNumber || len(words) == 1 && name != "cat"):
		return 6
	case isNumber && vocabulary(" product item part order stock ").has(first):
		return 5
	case ownerWords.hasAny(words) && first != "vendor" && first != "supplier" || h >= inchiHeading:
		return 0
	case last == "id" || isGluedID || name == "idnumber":
		return 4
	case isNumber && len(words) > 1 && substanceWords.has(first) || name == "code":
		return 3
	case h == nameHeading || name == "title":
		return 2
	case h == substanceHeading:
		return 1
	}
	return 0
}

// findID returns the column of ids, or -1.
func findID(header []string, molecules int) int {
	best, bestRank := -1, 0
	for i, cell := range header {
		if rank := idRank(cell); rank > bestRank && i != molecules {
			best, bestRank = i, rank
		}
	}
	return best
}
