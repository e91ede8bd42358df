package main

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/canon/resolve"
)

// rank says how a source vouches for a name. Only the claims of the best rank can win; the rest only vote.
type rank int

const (
	ownName     rank = iota // the name of a curated entry
	isomerClass             // a name that ChEBI gives to a set of isomers
	title                   // the heading of an uncurated entry, or a CAS number
	synonym
	hint // a name from a source with many errors
)

type claim struct {
	*compound
	source source
	rank   rank
}

// meaning is one entry of the table, as package resolve describes it.
type meaning struct {
	*compound
	standing, spelling string
}

// The standings.
const (
	lessLikely  = "~"
	unconfirmed = "?"
)

type nameTable struct {
	*compounds
	claims  map[string][]claim   // by folded name
	written map[string]string    // how a source first wrote each name
	derived map[string]*compound // what OPSIN makes of each
	isomers map[string][]meaning // what else a name without locants could be
	listed  map[string][]meaning // from the model-labelled lists, which outrank every claim
}

func newNameTable() (*nameTable, error) {
	all, err := newCompounds()
	return &nameTable{
		compounds: all, claims: map[string][]claim{}, written: map[string]string{}, derived: map[string]*compound{},
		isomers: map[string][]meaning{}, listed: map[string][]meaning{},
	}, err
}

func (n *nameTable) add(c claim, names ...string) {
	const longest = 90
	if c.compound == nil || c.lacksHydrogen && c.source == pubchem {
		return
	}
	for _, name := range names {
		key := resolve.Fold(name)
		switch {
		case len(key) < 3 || len(key) > longest || !isPrinted(key) || slices.Contains(notNames, key):
		case c.rank >= synonym && !isPlausible(name) && (c.source == pubchem || !isDrugCode(name)):
		case c.rank >= synonym && !fits(key, resolve.Fold(c.name), c.compound):
		// The laboratory seldom means by an abbreviation what a database does: DBU, for one.
		case c.rank > ownName && isAcronym(name):
		case !slices.Contains(n.claims[key], c):
			n.claims[key], n.written[key] = append(n.claims[key], c), cmp.Or(n.written[key], name)
		}
	}
}

// derive has OPSIN read the names that are systematic, and these further ones.
func (n *nameTable) derive(t tools, further []string) error {
	for _, name := range further {
		n.written[resolve.Fold(name)] = name
	}
	structures, err := t.systematic(slices.DeleteFunc(slices.Collect(maps.Values(n.written)), isCAS))
	for key, name := range n.written {
		if structures[name] != "" {
			n.derived[key] = n.read(structures[name])
		}
	}
	return err
}

// votes counts the sources that give a name to this substance.
func (n *nameTable) votes(key string, c *compound) int {
	voters := map[source]bool{}
	for _, other := range n.claims[key] {
		if other.agreesWith(c) {
			voters[other.source] = true
		}
	}
	if derived := n.derived[key]; derived != nil && derived.agreesWith(c) {
		voters[opsin] = true
	}
	return len(voters)
}

// contenders returns a name's claims of the best rank, most trusted first. OPSIN overrules a claim
// that is not curated, unless the name is a trivial one that two sources agree on: it misreads norbornadiene.
func (n *nameTable) contenders(key string) []claim {
	claims, derived := slices.Clone(n.claims[key]), n.derived[key]
	claims = slices.DeleteFunc(claims, func(c claim) bool {
		if derived == nil || derived.agreesWith(c.compound) || c.rank <= isomerClass && c.source != pubchem {
			return false
		}
		return strings.ContainsAny(key, "0123456789") || c.rank != ownName && n.votes(key, c.compound) < 2
	})
	slices.SortStableFunc(claims, func(a, b claim) int {
		return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.source, b.source))
	})
	if len(claims) == 0 {
		return nil
	}
	best := claims[0].rank
	return slices.DeleteFunc(claims, func(c claim) bool { return c.rank != best })
}

// settle returns what the packages make a folded name mean. A dispute goes to the substance that most
// sources name. Failing that, a curated name keeps all its meanings, and any other is dropped.
func (n *nameTable) settle(key string) (found []meaning) {
	claims := n.contenders(key)
	if len(claims) == 0 {
		return nil
	}
	best, most := claims[0], 0
	for _, c := range claims {
		votes := n.votes(key, c.compound)
		if c.rank == isomerClass {
			votes = 1 // OPSIN and PubChem pick one isomer at will
		}
		if votes > most {
			most, found = votes, nil
		}
		if votes == most && !slices.ContainsFunc(found, func(m meaning) bool { return m.agreesWith(c.compound) }) {
			best, found = c, append(found, meaning{compound: c.compound})
		}
	}
	if len(found) > 1 {
		if best.rank > isomerClass {
			return nil
		}
		return found
	}
	found = n.forms(key, best, claims)
	if len(found) == 1 && most == 1 && (best.rank == hint || best.rank == synonym && best.source != chebi) {
		found[0].standing = unconfirmed
	}
	return found
}

// forms chooses among the ions, salts and stereoisomers of the winning substance.
func (n *nameTable) forms(key string, best claim, claims []claim) (found []meaning) {
	for _, c := range claims {
		if c.source != best.source || !c.agreesWith(best.compound) {
			continue
		}
		if i := slices.IndexFunc(found, func(m meaning) bool { return m.parent == c.parent }); i < 0 {
			found = append(found, meaning{compound: c.compound})
		} else if c.isParent && !found[i].isParent {
			found[i].compound = c.compound
		}
	}
	flat := slices.IndexFunc(found, func(m meaning) bool { return !m.stereo })
	switch {
	case flat < 0 && best.rank == isomerClass:
		return []meaning{{compound: n.get(withoutStereo(best.smiles), n.written[key], chebi)}}
	case flat < 0:
		return found
	case best.source <= chebi && best.rank == ownName: // a curator means the racemate, or any isomer
		return found[flat : flat+1]
	}
	// Other sources often just leave the stereochemistry out. It is kept if all that state it agree.
	var stated *compound
	for _, c := range n.claims[key] {
		if !c.stereo || c.skeleton != best.skeleton || c.isParent != found[flat].isParent ||
			c.source == pubchem && c.rank == synonym {
			continue
		}
		if stated != nil && stated.parent != c.parent {
			return found[flat : flat+1]
		}
		stated = cmp.Or(stated, c.compound)
	}
	return []meaning{{compound: cmp.Or(stated, found[flat].compound)}}
}

// meanings returns the table's entries for a folded name.
func (n *nameTable) meanings(key string) []meaning {
	if listed := n.listed[key]; slices.ContainsFunc(listed, meaning.isLikely) {
		return listed
	}
	return slices.Concat(n.settle(key), n.isomers[key], n.listed[key])
}

func (m meaning) isLikely() bool { return m.standing != lessLikely }

// only returns the one compound that a name is taken for, or nil.
func (n *nameTable) only(name string) *compound {
	found := slices.DeleteFunc(slices.Clone(n.meanings(resolve.Fold(name))), func(m meaning) bool {
		return !m.isLikely()
	})
	if len(found) == 0 || found[0].smiles == "" ||
		slices.ContainsFunc(found, func(m meaning) bool { return m.compound != found[0].compound }) {
		return nil
	}
	return found[0].compound
}
