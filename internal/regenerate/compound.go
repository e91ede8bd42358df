package main

import (
	"fmt"
	"strings"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
)

// compound is one structure. A mixture has a name alone.
type compound struct {
	name   string
	origin source
	smiles string // the exact key of scheme 1, which keeps a structure as its source drew it
	listed bool   // a model-labelled list gave it its name

	parent, skeleton string
	// substance is what two sources must share to agree. It is the skeleton, or for a salt or complex of
	// a metal its heavy atoms, since each source bonds and charges those in its own way.
	substance string
	stereo    bool
	isParent  bool
	// PubChem has boranes and silanes whose hydrogen was lost.
	lacksHydrogen bool
	elements      map[string]int
}

// compounds gives each structure one compound.
type compounds struct {
	bySMILES map[string]*compound
	keyer    *canon.Keyer
	reader   smiles.Reader
	molecule graph.Molecule
}

func newCompounds() (*compounds, error) {
	keyer, err := canon.Scheme2.NewKeyer()
	return &compounds{bySMILES: map[string]*compound{}, keyer: keyer}, err
}

// get returns the compound of a SMILES, or nil if that is no whole molecule. The first name stays.
func (all *compounds) get(text, name string, origin source) *compound {
	c := all.read(text)
	if c == nil || name == "" {
		return nil
	}
	if all.bySMILES[c.smiles] == nil {
		c.name, c.origin, all.bySMILES[c.smiles] = name, origin, c
	}
	return all.bySMILES[c.smiles]
}

// read returns a compound for comparison only, or nil.
func (all *compounds) read(text string) *compound {
	drawn, err := canon.KeysOf(text)
	if err != nil || drawn.Wildcard || all.reader.Read([]byte(text), &all.molecule) != nil {
		return nil
	}
	if known := all.bySMILES[drawn.Exact]; known != nil {
		return known
	}
	all.keyer.Load(&all.molecule)
	keys, err := all.keyer.Keys()
	if err != nil {
		return nil
	}
	c := &compound{
		smiles: drawn.Exact, parent: string(keys.Parent), skeleton: string(keys.Skeleton),
		substance: string(keys.Skeleton),
		stereo:    drawn.Stereo, isParent: drawn.Exact == drawn.Parent, elements: map[string]int{},
	}
	for _, atom := range all.molecule.Atoms {
		if atom.Element != graph.Hydrogen {
			c.elements[atom.Element.String()]++
		}
	}
	// The plain salt of an organic acid is told by its skeleton, since isomers have the same atoms.
	const mostInorganicCarbons = 3
	for a, atom := range all.molecule.Atoms {
		isPlainSalt := c.elements["C"] > mostInorganicCarbons &&
			strings.Contains(" Li Na K Mg Ca ", " "+atom.Element.String()+" ")
		if atom.Element.IsMetal() && !isPlainSalt {
			c.substance = fmt.Sprint(c.elements)
		}
		if usual := map[string]int{"B": 3, "Al": 3, "Si": 4}[atom.Element.String()]; all.molecule.Degree(int32(a)) > 0 {
			c.lacksHydrogen = c.lacksHydrogen || usual > 0 && all.molecule.Valence(int32(a)) < usual-int(atom.Charge)
		}
	}
	return c
}

// withoutStereo returns the key of a SMILES with its stereochemistry left out.
func withoutStereo(text string) string {
	keys, _ := canon.KeysOf(strings.NewReplacer("@", "", "/", "", `\`, "").Replace(text))
	return keys.Exact
}

func (c *compound) agreesWith(other *compound) bool { return c.substance == other.substance }
