package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"
)

// source is where a claim comes from. The more trusted come first.
type source int

const (
	model source = iota
	chembl
	chebi
	pubchem
	wikidata
	mibig
	drugDictionary
	herbiv
	opsin
	rdkit
)

func (s source) String() string {
	return [...]string{
		"model", "ChEMBL", "ChEBI", "chemicals", "Wikidata", "MIBiG", "drug dictionary", "HerbiV", "OPSIN", "RDKit",
	}[s]
}

// The packages' files.
const (
	pubchemSmall  = "chemical identifiers pubchem small.tsv"
	pubchemLarge  = "chemical identifiers pubchem large.tsv"
	inorganics    = "Inorganic db.tsv"
	extras        = "chemical identifiers example user db.tsv"
	approvedDrugs = "chembl_approved_drugs.parquet"
	ligandList    = "ligand_list.json"
	drugNames     = "drug_ner_dictionary.pkl.bz2"
	mibigLibrary  = "mibig_spectral_library_3_1.mgf"
	herbChemicals = "HerbiV_chemicals.csv"
)

// row is a compound with the name that one source gives it.
type row struct {
	name string
	*compound
}

// sources is what the packages hold, once their names are claimed.
type sources struct {
	ontology
	drugs, microbial, herbal []row
	ofTerm                   map[*term]*compound
	// brands maps a drug's other names to its own, which other sources must give a structure.
	brands map[string][]string
}

func readSources(f files, n *nameTable) (*sources, error) {
	s := &sources{ontology: readChEBI(f), ofTerm: map[*term]*compound{}}
	s.addChEBI(n)
	if err := s.addChEMBL(f, n); err != nil {
		return nil, err
	}
	for _, table := range []string{pubchemSmall, inorganics, extras, pubchemLarge} {
		for line := range strings.Lines(string(f[table])) {
			addPubChemRow(n, table, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
		}
	}
	if err := addWikidata(f, n); err != nil {
		return nil, err
	}
	s.addMIBiG(f, n)
	if err := s.addDrugDictionary(f, n); err != nil {
		return nil, err
	}
	return s, s.addHerbiV(f, n)
}

func (s *sources) addChEBI(n *nameTable) {
	for _, t := range s.terms {
		c := n.get(t.smiles, t.name, chebi)
		s.ofTerm[t] = c
		n.add(claim{c, chebi, ownName}, slices.Concat([]string{t.name}, t.genericNames)...)
		n.add(claim{c, chebi, title}, t.numbers...)
		n.add(claim{c, chebi, synonym}, t.synonyms...)
	}
	// A name such as xylene stands for each of its isomers.
	for _, class := range s.terms {
		var members []*compound
		formulas := map[string]bool{}
		for _, child := range class.children {
			if c := s.ofTerm[child]; c != nil {
				members, formulas[child.formula] = append(members, c), true
			}
		}
		if s.ofTerm[class] == nil && len(members) > 1 && len(formulas) == 1 {
			for _, c := range members {
				n.add(claim{c, chebi, isomerClass}, class.name)
			}
		}
	}
}

func (s *sources) addChEMBL(f files, n *nameTable) error {
	type drug struct {
		Name   string `parquet:"pref_name,optional"`
		SMILES string `parquet:"smiles,optional"`
	}
	drugs, err := parquet.Read[drug](bytes.NewReader(f[approvedDrugs]), int64(len(f[approvedDrugs])))
	for _, d := range drugs {
		name := strings.ToLower(d.Name)
		if c := n.get(d.SMILES, name, chembl); c != nil {
			n.add(claim{c, chembl, ownName}, name)
			s.drugs = append(s.drugs, row{name, c})
		}
	}
	return err
}

// The chemicals package takes some structures through InChI, which breaks bonds to metals.
var brokenApart = regexp.MustCompile(`\[(c|cH|C|CH\d?|O|OH|N|S|Cl|Br|I|F|H|[A-Z][abdefginoprstuhlm]|[KUVWY])\]`)

func addPubChemRow(n *nameTable, table string, cells []string) {
	const cas, smiles, systematic, common = 1, 4, 7, 8
	if len(cells) <= common || strings.Contains(cells[smiles], ".") && brokenApart.MatchString(cells[smiles]) {
		return
	}
	name, shown, rank := cells[common], cells[common], ownName
	if table == pubchemLarge {
		rank = title
	}
	isReadable := func(name string) bool { return isPlausible(name) && !isCode(name) && !isAcronym(name) }
	if i := slices.IndexFunc(cells[common:], isReadable); i >= 0 && table == pubchemLarge {
		shown = cells[common+i]
	} else if !isReadable(name) && table == pubchemLarge && cells[systematic] != "" {
		shown = cells[systematic]
	}
	c := n.get(cells[smiles], shown, pubchem)
	n.add(claim{c, pubchem, rank}, name, cells[cas])
	// PubChem lists the most used synonyms first. Of the later ones, only plain words are kept.
	const mostUsed = 6
	kept := 0
	for _, other := range cells[common+1:] {
		if isPlausible(other) && !isCAS(other) && (kept < mostUsed || wordsOnly.MatchString(other)) {
			n.add(claim{c, pubchem, synonym}, other)
			kept++
		}
	}
}

func addWikidata(f files, n *nameTable) error {
	var structures map[string]string
	err := json.Unmarshal(f[ligandList], &structures)
	for _, name := range slices.Sorted(maps.Keys(structures)) {
		if isPlausible(name) {
			n.add(claim{n.get(structures[name], name, wikidata), wikidata, title}, name)
		}
	}
	return err
}

func (s *sources) addMIBiG(f files, n *nameTable) {
	var name string
	for line := range strings.Lines(string(f[mibigLibrary])) {
		switch key, value, _ := strings.Cut(strings.TrimSpace(line), "="); key {
		case "ID":
			name = value
		case "SMILES":
			if c := n.get(strings.ReplaceAll(value, `\\`, `\`), name, mibig); c != nil {
				n.add(claim{c, mibig, hint}, name)
				s.microbial = append(s.microbial, row{name, c})
			}
		}
	}
}

func (s *sources) addHerbiV(f files, n *nameTable) error {
	const name, smiles = 1, 2
	rows, err := csv.NewReader(bytes.NewReader(f[herbChemicals])).ReadAll()
	for _, cells := range rows {
		if c := n.get(cells[smiles], cells[name], herbiv); c != nil {
			n.add(claim{c, herbiv, hint}, cells[name])
			s.herbal = append(s.herbal, row{cells[name], c})
		}
	}
	return err
}

func (s *sources) addDrugDictionary(f files, n *nameTable) error {
	var dictionary struct {
		Variants map[string][]string `json:"drug_variant_to_canonical"`
		Drugs    map[string]struct {
			SMILES string `json:"smiles"`
			ID     string `json:"drugbank_id"`
		} `json:"drug_canonical_to_data"`
	}
	text, err := output(python("unpickle"), f[drugNames])
	if err == nil {
		err = json.Unmarshal(text, &dictionary)
	}
	for _, name := range slices.Sorted(maps.Keys(dictionary.Drugs)) {
		// Its structures of several parts are often those of a combination product.
		if d := dictionary.Drugs[name]; d.ID != "" && !strings.Contains(d.SMILES, ".") {
			n.add(claim{n.get(d.SMILES, name, drugDictionary), drugDictionary, hint}, name)
		}
	}
	s.brands = dictionary.Variants
	return err
}

// addBrands gives a drug's other names the structure of its own name.
func (s *sources) addBrands(n *nameTable) {
	const longest = 30
	for _, brand := range slices.Sorted(maps.Keys(s.brands)) {
		drugs := s.brands[brand]
		if len(drugs) == 1 && len(brand) <= longest && !strings.Contains(brand, drugs[0]) {
			n.add(claim{n.only(drugs[0]), drugDictionary, synonym}, brand)
		}
	}
}
