package catalog

import (
	"strings"
	"sync"

	"github.com/molsieve/molsieve/catalog/internal/starter"
)

// Starter returns the catalogs that are built in. All are samples, so they never answer [No].
func Starter() *Set { return starterSet() }

var starterSet = sync.OnceValue(func() *Set {
	var catalogs []*Catalog
	var problems []error
	for _, embedded := range starter.Catalogs() {
		c := new(Catalog)
		err := c.openSieve(embedded.Sieve, false)
		if err == nil && embedded.Searchable != nil {
			err = c.searchIn(embedded.Searchable)
		}
		if err != nil {
			problems = append(problems, err)
			continue
		}
		catalogs = append(catalogs, c)
	}
	set := NewSet(catalogs...)
	set.problems = problems
	return set
})

// searchIn gives a starter catalog its similarity index, which is made when it is first needed.
func (c *Catalog) searchIn(stored starter.Searchable) error {
	molecules, err := stored.Open()
	if err != nil {
		return err
	}
	c.info.Indexed = min(uint64(molecules.Count), c.info.Count)
	c.neighbors = sync.OnceValues(func() (*neighbors, error) {
		index, err := molecules.Index()
		return &neighbors{index, molecules.Record}, err
	})
	return nil
}

// hitNote says just what a catalog is, where its kind alone would mislead the reader of a hit.
func (c *Catalog) hitNote() string {
	const (
		modelLabelled = " is a model-labelled list, not a vendor's or database's record."
		controlled    = " Some of its substances are controlled."
	)
	switch name := c.info.Name; {
	case name == "starter-drugs":
		return name + " lists approved and withdrawn drugs, from ChEMBL with model-labelled additions. " +
			"It is not a vendor's list." + controlled
	case name == "starter-commerce":
		return name + " lists chemicals in commerce, from US, Canadian and European inventories of 2015. " +
			"It is not a vendor's list." + controlled
	case name == "starter-reagents":
		return name + modelLabelled + controlled
	case strings.Contains(c.info.Source, "model-labelled"):
		return name + modelLabelled
	}
	return ""
}
