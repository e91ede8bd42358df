package resolve

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/resolve/formula"
	"github.com/molsieve/molsieve/canon/resolve/peptide"
	"github.com/molsieve/molsieve/canon/smiles"
)

// maxName bounds the text that is taken apart as a label or salt, which costs its length squared.
const maxName = 300

// meaning is what a name stands for.
type meaning struct {
	smiles, name, warning string
	unconfirmed           bool // it has one source's word alone
}

func (m *meaning) warn(format string, args ...any) {
	m.warning = joinWarnings(m.warning, fmt.Sprintf(format, args...))
}

func joinWarnings(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + "; " + b
}

// errUnknown says that one way of reading a name does not apply, so that the next is tried.
// Any other error is final.
var errUnknown = errors.New("not known")

func firstKnown(text string, ways ...func(string) (meaning, error)) (meaning, error) {
	for _, read := range ways {
		if m, err := read(text); !errors.Is(err, errUnknown) {
			return m, err
		}
	}
	return meaning{}, errUnknown
}

// readName reads a plain text from the outside in: a label, then a salt, then the compound.
func readName(text string) (meaning, error) {
	if len(text) > maxName {
		return readPeptide(text)
	}
	return firstKnown(text, readSubstance, readLabel, readTwoNames)
}

func readSubstance(text string) (meaning, error) {
	listed, err := readCompound(text)
	if !errors.Is(err, errUnknown) && !listed.unconfirmed {
		return listed, err
	}
	// The parts of a salt's name may be surer than the whole.
	salt, saltErr := firstKnown(text, readAdduct, readMetalSalt, readSalt)
	if listed.unconfirmed && (saltErr != nil || salt.warning != "") {
		return listed, nil
	}
	return salt, saltErr
}

func readCompound(text string) (meaning, error) {
	return firstKnown(text, readAbbreviation, readPeptide, readFormula, readListed, readStereoPrefix)
}

// readAbbreviation reads an abbreviation or formula of the table, in its own case.
func readAbbreviation(text string) (meaning, error) {
	found := spelled(lookUp(Fold(text)), text)
	if !slices.ContainsFunc(found, isLikely) {
		return meaning{}, errUnknown
	}
	return choose(text, found)
}

func readPeptide(text string) (meaning, error) {
	structure, ok := peptide.SMILES(text)
	if !ok {
		return meaning{}, errUnknown
	}
	return meaning{smiles: tidy(structure), name: text}, nil
}

func readFormula(text string) (meaning, error) {
	structure, ok := formula.SMILES(text)
	if !ok {
		return meaning{}, errUnknown
	}
	return meaning{smiles: tidy(structure), name: text}, nil
}

// readListed reads any name, CAS number or id of the table, in any case.
func readListed(text string) (meaning, error) {
	key := Fold(casNumber(text))
	if block, ok := lookUpBlock(key); ok {
		return meaning{smiles: block.smiles, name: block.name}, nil
	}
	found := lookUp(key)
	// A broken SMILES or a formula must never pass for a synonym, as C11 or NiS could.
	isOwnName := len(text) > 4 && len(found) > 0 && found[0].name == text
	if len(key) < 3 || !isOwnName && (isSMILESLike(text) || isPlainFormula(text)) {
		return meaning{}, errUnknown
	}
	switch stem, isAnionOrEster := strings.CutSuffix(key, "ate"); {
	case len(found) > 0:
	case !isAnionOrEster:
		found = lookUp(strings.ReplaceAll(key, " ", ""))
	case !strings.Contains(key, " "): // biochemists name an acid by its anion
		found = lookUp(stem + "ic acid")
	}
	if !slices.ContainsFunc(found, isLikely) {
		return meaning{}, errUnknown
	}
	m, err := choose(text, found)
	if spelling := found[0].spelling; err == nil && spelling != "" && len(key) <= 4 {
		m.warn("%s was read as the abbreviation %s", text, spelling)
	}
	return m, err
}

// casNumber takes a label such as "CAS No." off a number.
func casNumber(text string) string {
	if rest, ok := strings.CutPrefix(strings.ToLower(text), "cas"); ok {
		if rest = strings.TrimLeft(rest, " :#.-=nrumbeogisty"); isCAS(rest) {
			return rest
		}
	}
	return text
}

var (
	racemicPrefix = splitter(`(?i)^(\(\+/?-\)|\(rs\)|\(rac\)|rac|dl|d,l|racemic)[- ](.+)$`)
	stereoPrefix  = splitter(`^((?:\((?:[+-]|\d*[RSEZ](?:, ?\d*[RSEZ])*)\)-|cis-|trans-|[DL]-)+)(.+)$`)
)

// readStereoPrefix reads a known name behind a prefix that the table lacks for it. The result states
// no stereochemistry, since the name alone may mean the other isomer.
func readStereoPrefix(text string) (meaning, error) {
	parts, racemic := racemicPrefix(text), true
	if parts == nil {
		parts, racemic = stereoPrefix(text), false
	}
	if parts == nil {
		return meaning{}, errUnknown
	}
	m, err := firstKnown(parts[2], readAbbreviation, readListed)
	if err != nil {
		return m, err
	}
	molecule := parse(m.smiles)
	centres := 0
	for a := range molecule.Atoms {
		if molecule.Atoms[a].Parity != graph.NoParity {
			molecule.Atoms[a].Parity, centres = graph.NoParity, centres+1
		}
	}
	if strings.ContainsAny(parts[1], "EZ") || strings.Contains(parts[1], "cis") || strings.Contains(parts[1], "trans") {
		for b := range molecule.Bonds {
			molecule.Bonds[b].Geometry = graph.NoGeometry
		}
	}
	m.smiles, m.name = tidy(write(molecule)), parts[2]+", any stereoisomer"
	if !racemic || centres > 1 {
		m.warn("the structure of %s is not known, so it was read without that stereochemistry; "+
			"send a SMILES to state it", text)
	}
	return m, nil
}

// parse reads a SMILES that this package made or stored. A bad one gives an empty molecule.
func parse(text string) *graph.Molecule {
	m := new(graph.Molecule)
	if new(smiles.Reader).Read([]byte(text), m) != nil {
		m.Reset()
		m.Index()
	}
	return m
}

func write(m *graph.Molecule) string { return string(new(smiles.Writer).Append(nil, m, nil)) }

// tidy rewrites a SMILES that was pieced together. One past the limits stays, for the reader to refuse.
func tidy(text string) string {
	if keys, err := canon.KeysOf(text); err == nil {
		return keys.Exact
	}
	return text
}
