package catalog

import (
	"slices"

	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// Info describes a catalog.
type Info struct {
	Name    string `json:"name"`
	Kind    Kind   `json:"kind,omitempty"`
	Count   uint64 `json:"count"`          // distinct molecules
	Date    string `json:"date,omitempty"` // of the source's release, or else of the build
	Sample  bool   `json:"sample"`         // a part of what exists, so that a miss means little
	Source  string `json:"source,omitempty"`
	License string `json:"license,omitempty"`

	// Rate is the chance of a hit for a molecule that is absent at every level.
	Rate float64 `json:"false_positive_rate"`

	Levels  []Match `json:"levels"`
	Filter  Filter  `json:"filter"`
	Indexed uint64  `json:"similarity_count,omitempty"` // molecules that similarity search covers
	Size    int64   `json:"bytes"`
	Path    string  `json:"-"` // empty for the starter set

	// Unread is how many of the source's records could not be read, and so are not listed.
	Unread uint64 `json:"-"`
	// Scheme is the number of its key scheme, or 0 for a .bloom file.
	Scheme int `json:"-"`
	// Subset is [Label.Subset].
	Subset bool `json:"-"`
	// HasRecords says that each hit is confirmed, and comes with its id and listed structure.
	HasRecords bool `json:"-"`
}

// HasOlderScheme reports whether the catalog would get newer keys if it were built again.
func (i Info) HasOlderScheme() bool { return i.Scheme != 0 && i.Scheme < int(scheme.Newest.Number) }

// levelsTo lists the levels at which a miss is certain, given the loosest.
func levelsTo(loosest scheme.Level) []Match {
	return slices.Compact(slices.Clone(matches[:loosest+1]))
}

func infoOf(m *sieve.Meta, keys *scheme.Scheme, path string, size int64) Info {
	info := Info{
		Name: m.Name, Kind: Kind(m.Kind), Count: m.Count, Date: m.Date, Sample: m.Sample, Source: m.Source,
		License: m.License, Rate: probe.RoundRate(m.Rate()), Levels: levelsTo(keys.Loosest),
		Filter: Filter(m.Filter), Size: size, Path: path, Unread: m.Unread, Scheme: int(keys.Number),
		Subset: m.Subset,
	}
	if m.ExactOnly {
		info.Levels = levelsTo(scheme.Exact)
	}
	if info.HasRecords = m.KeepsMolecules(); info.HasRecords {
		info.Rate = 0 // each hit is confirmed
	}
	if m.Index() != nil {
		info.Indexed = m.Count
	}
	return info
}
