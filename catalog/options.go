package catalog

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/molsieve/molsieve/bloom"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// Filter is the data structure that holds a catalog's keys.
type Filter string

// The filter types. The last is read only.
const (
	Bloom    Filter = sieve.Bloom    // the default
	Fuse     Filter = sieve.Fuse     // the smallest file
	Scalable Filter = sieve.Scalable // built in one pass, with no scratch file
	Counting Filter = sieve.Counting // can be edited
	Cuckoo   Filter = sieve.Cuckoo   // can be edited, and is smaller than Counting
	Molbloom Filter = "molbloom"
)

// DefaultRate is the false-positive rate of a catalog that asks for no other.
const DefaultRate = 1e-4

// Label is what a catalog says about itself.
type Label struct {
	Name    string // default: the file's name
	Kind    Kind
	Source  string
	Date    string // default: today
	License string
	Sample  bool // it is a part of what exists, so a miss is Unknown

	// Subset marks a whole list of only some of its kind, such as the compounds in claims. A miss is No
	// if it is consulted by name, and Unknown if by kind.
	Subset bool
}

// BuildOptions shape a catalog. The zero value gives a Bloom filter of all three levels.
type BuildOptions struct {
	Label
	Rate       float64 // default: DefaultRate
	Filter     Filter
	ExactOnly  bool // half the size, but blind to salts, stereoisomers and tautomers
	Similarity bool // keep records, and fingerprints too

	// Records keeps each molecule's structure, id and details, so that a hit is confirmed and has its evidence.
	Records bool
	// IDURL is the address of a record's page, with {id} for its id, or {number} for the digits that end it.
	// It needs records.
	IDURL string
	// Parents has a similarity index fingerprint each molecule's parent, and each query's, so that salts and
	// protonation states score alike.
	Parents bool

	// Capacity sizes a Bloom, counting or cuckoo filter for this many molecules, and not for
	// those that it gets. Bloom parts of one capacity and rate merge without raising the rate.
	Capacity uint64
	// Shards splits a Bloom or fuse filter by key hash. It is a power of two up to 4,096;
	// the default keeps each shard to a few megabytes.
	Shards int
}

// Check reports what is wrong with the options.
func (o BuildOptions) Check() error {
	filter := cmp.Or(o.Filter, Bloom)
	_, err := bloom.ForRate(o.keyCapacity(), cmp.Or(o.Rate, DefaultRate))
	switch {
	case err != nil:
		return err
	case o.Kind != "" && !slices.Contains(Kinds(), o.Kind):
		return fmt.Errorf("%q is no kind; use purchasable, patented or natural", o.Kind)
	case !slices.Contains([]Filter{Bloom, Fuse, Scalable, Counting, Cuckoo}, filter):
		return fmt.Errorf("%q is no filter type; use bloom, fuse, scalable, counting or cuckoo", filter)
	case o.Shards != 0 && (o.Shards < 0 || o.Shards > sieve.MaxShards || bits.OnesCount(uint(o.Shards)) != 1):
		return fmt.Errorf("the number of shards must be a power of two up to %d, not %d", sieve.MaxShards, o.Shards)
	case o.Shards > 1 && filter != Bloom && filter != Fuse:
		return fmt.Errorf("a %s filter has no shards; use bloom or fuse", filter)
	case o.Capacity > 0 && (filter == Fuse || filter == Scalable):
		return fmt.Errorf("a %s filter sizes itself, and takes no capacity", filter)
	case o.Parents && !o.Similarity:
		return errors.New("fingerprints of parents need a similarity index")
	case o.IDURL != "" && !o.Records && !o.Similarity:
		return errors.New("links to ids need records")
	case o.IDURL != "":
		return checkIDURL(o.IDURL)
	}
	return nil
}

// keyCapacity allows for a key at every level.
func (o BuildOptions) keyCapacity() uint64 {
	if o.ExactOnly {
		return o.Capacity
	}
	return 3 * min(o.Capacity, 1<<60)
}

func (l Label) stored() sieve.Label {
	return sieve.Label{
		Name: l.Name, Kind: string(l.Kind), Source: l.Source, Date: l.Date, License: l.License, Sample: l.Sample,
		Subset: l.Subset,
	}
}

// BuildOptions returns the options that build a catalog like this one, but for its capacity and shards.
// For a .bloom file they hold only its label.
func (c *Catalog) BuildOptions() BuildOptions {
	i := c.info
	o := BuildOptions{
		Label: Label{Name: i.Name, Kind: i.Kind, Source: i.Source, Date: i.Date, License: i.License, Sample: i.Sample},
	}
	o.Subset = i.Subset
	if f, ok := c.format.(*sieve.File); ok {
		o.Rate, o.Filter, o.ExactOnly, o.Similarity = f.TargetRate, i.Filter, f.ExactOnly, f.Index() != nil
		o.Records, o.IDURL, o.Parents = f.Records != nil, c.idURL, c.parents
	}
	return o
}
