package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/similar"
)

// Neighbor is a listed molecule near a query.
type Neighbor struct {
	SMILES     string  `json:"smiles"` // as its source wrote it
	ID         string  `json:"id"`     // empty if the source gave none
	Similarity float64 `json:"similarity"`
	Catalog    string  `json:"catalog"`
	URL        string  `json:"url,omitempty"` // the page of its record
}

type neighbors struct {
	index  *similar.Index
	record func(i uint64) (smiles, id []byte, err error)
}

// Searchable returns the catalogs that have a similarity index, or an error that says how to
// make one.
func (s *Set) Searchable() (*Set, error) {
	indexed := s.where(func(c *Catalog) bool { return c.neighbors != nil })
	if len(indexed.catalogs) > 0 {
		return indexed, nil
	}
	var names []string
	for _, c := range s.catalogs {
		names = append(names, c.info.Name)
	}
	return nil, fmt.Errorf("there is no similarity index in %s; "+
		"make one with `molsieve catalog install NAME --similarity` "+
		"or `molsieve build FILE -o OUT.sieve --similarity`", cmp.Or(strings.Join(names, " or "), "any catalog"))
}

// Similar returns the listed molecules nearest to any of the queries, best first. It searches
// the catalogs of [Set.Searchable], and names a molecule that several list only once.
func (s *Set) Similar(o similar.Options, queries ...*Query) ([]Neighbor, error) {
	targets := make([]Target, len(queries))
	for i, q := range queries {
		var err error
		if targets[i], err = s.Target(q); err != nil {
			return nil, err
		}
	}
	return s.Nearest(o, targets...)
}

// Target is what a search needs of a query. It is far smaller, which matters if there are many.
type Target struct{ given, parent similar.Fingerprint }

// Target returns a query's fingerprints for a search of this set.
func (s *Set) Target(q *Query) (t Target, err error) {
	if err := q.Err(); err != nil {
		return t, err
	}
	t.given = q.fingerprinter.AppendMolecule(nil, q.Molecule())
	t.parent = t.given
	if slices.ContainsFunc(s.catalogs, func(c *Catalog) bool { return c.parents }) {
		// A molecule that is too symmetric for keys has no known parent, and is searched for as it is.
		if parent, err := probe.AppendParentFingerprint(nil, &q.fingerprinter, &q.molecule.Molecule); err == nil {
			t.parent = parent
		}
	}
	return t, nil
}

// SimilarTo is [Set.Similar] for fingerprints. They are taken as they are, even for an index of parents.
func (s *Set) SimilarTo(o similar.Options, fingerprints ...similar.Fingerprint) ([]Neighbor, error) {
	targets := make([]Target, len(fingerprints))
	for i, fp := range fingerprints {
		targets[i] = Target{fp, fp}
	}
	return s.Nearest(o, targets...)
}

// Nearest is [Set.Similar] for targets.
func (s *Set) Nearest(o similar.Options, targets ...Target) ([]Neighbor, error) {
	s, err := s.Searchable()
	if err != nil {
		return nil, err
	}
	found := []Neighbor{}
	fingerprints := make([]similar.Fingerprint, len(targets))
	for _, c := range s.catalogs {
		for i, t := range targets {
			if fingerprints[i] = t.given; c.parents {
				fingerprints[i] = t.parent
			}
		}
		if err := c.read(func() (err error) {
			found, err = c.appendNeighbors(found, o, fingerprints)
			return err
		}); err != nil {
			return nil, err
		}
	}
	if len(s.catalogs) > 1 {
		found = mergeNeighbors(found, o.Top)
	}
	return found, nil
}

// searchInChunks keeps each molecule's best hit as it goes, so that memory does not grow with the queries.
func searchInChunks(index *similar.Index, o similar.Options, queries []similar.Fingerprint) ([]similar.Hit, error) {
	const chunkSize = 32
	if len(queries) <= chunkSize {
		return index.Search(o, queries...)
	}
	best := map[int]float64{}
	ranked := func() (hits []similar.Hit) {
		for id, similarity := range best {
			hits = append(hits, similar.Hit{ID: id, Similarity: similarity})
		}
		slices.SortFunc(hits, func(a, b similar.Hit) int {
			return cmp.Or(cmp.Compare(b.Similarity, a.Similarity), a.ID-b.ID)
		})
		return hits
	}
	for chunk := range slices.Chunk(queries, chunkSize) {
		hits, err := index.Search(o, chunk...)
		if err != nil {
			return nil, err
		}
		for _, h := range hits {
			best[h.ID] = max(best[h.ID], h.Similarity)
		}
		if o.Top > 0 && len(best) >= o.Top {
			hits = ranked()
			for _, h := range hits[o.Top:] {
				delete(best, h.ID)
			}
			o.Threshold = hits[o.Top-1].Similarity // nothing below it can enter any more
		}
	}
	return ranked(), nil
}

func (c *Catalog) appendNeighbors(dst []Neighbor, o similar.Options, fps []similar.Fingerprint) ([]Neighbor, error) {
	n, err := c.neighbors()
	if err != nil {
		return nil, err
	}
	hits, err := searchInChunks(n.index, o, fps)
	for _, h := range hits {
		smiles, id, err := n.record(uint64(h.ID))
		if err != nil {
			return nil, err
		}
		dst = append(dst, Neighbor{string(smiles), string(id), h.Similarity, c.info.Name, linkTo(c.idURL, string(id))})
	}
	return dst, err
}

func mergeNeighbors(all []Neighbor, top int) []Neighbor {
	slices.SortStableFunc(all, func(a, b Neighbor) int { return cmp.Compare(b.Similarity, a.Similarity) })
	var w canon.Workspace
	seen, merged := map[string]bool{}, all[:0]
	for _, n := range all {
		if key, _ := w.Exact([]byte(n.SMILES)); !seen[string(key)] {
			seen[string(key)], merged = true, append(merged, n)
		}
		if len(merged) == top {
			break
		}
	}
	return merged
}
