// Package sieve reads and writes the .sieve container. docs/format.md specifies it.
package sieve

import "github.com/molsieve/molsieve/bloom"

// The versions of the container. Only a file with records needs the second.
const (
	FilterFormat = 1
	RecordFormat = 2
)

const (
	magic      = "MOLSIEVE"
	endMagic   = "EVEISLOM"
	prefixSize = 16 // magic, format, key scheme
	footerSize = 32 // body size, description size, checksum, end magic
	blockSize  = 16 << 10
	maxMeta    = 64 << 20
)

// The filter types.
const (
	Bloom    = "bloom"
	Fuse     = "fuse"
	Scalable = "scalable" // layers of Bloom filters
	Counting = "counting"
	Cuckoo   = "cuckoo"
)

// IsChangeable reports whether a filter type can give up a key.
func IsChangeable(filter string) bool { return filter == Counting || filter == Cuckoo }

// Label is what a file says of its source.
type Label struct {
	Name    string `json:"name"`
	Kind    string `json:"kind,omitempty"`
	Source  string `json:"source,omitempty"`
	Date    string `json:"date"`
	License string `json:"license,omitempty"`
	Sample  bool   `json:"sample,omitempty"`
	Subset  bool   `json:"subset,omitempty"`
}

// Meta is a file's description, stored as JSON.
type Meta struct {
	Label
	Count     uint64 `json:"count"`
	Unread    uint64 `json:"unread,omitempty"` // records of the source that are not listed, for being unreadable
	ExactOnly bool   `json:"exact_only,omitempty"`

	Filter     string      `json:"filter"`
	TargetRate float64     `json:"target_rate"`
	Layers     [][]Shard   `json:"layers"`
	Stash      Section     `json:"stash,omitzero"`
	Members    *Section    `json:"members,omitempty"`    // of a changeable filter: its exact hashes, in order
	Structures *Structures `json:"structures,omitempty"` // of format 1
	Records    *Records    `json:"records,omitempty"`    // of format 2

	Content uint64 `json:"content,string"` // a hash of all blocks, which salts each block's checksum
}

// Section is a range of the file.
type Section struct {
	Offset uint64 `json:"offset"`
	Size   uint64 `json:"size"`
}

// Shard is one filter. A layer has a power of two of them, chosen by a hash's top bits.
type Shard struct {
	Section
	Type string  `json:"type"`
	Keys uint64  `json:"keys"`
	Room uint64  `json:"room,omitempty"` // the keys that a changeable filter was sized for
	Rate float64 `json:"rate"`

	Bits          uint64 `json:"bits,omitempty"`
	Probes        int    `json:"probes,omitempty"`
	Buckets       uint64 `json:"buckets,omitempty"`
	Width         int    `json:"width,omitempty"`
	Seed          uint64 `json:"seed,omitempty,string"`
	Segments      uint32 `json:"segments,omitempty"`
	SegmentLength uint32 `json:"segment_length,omitempty"`
}

// BloomParams returns the shape of a Bloom or counting shard.
func (s Shard) BloomParams() bloom.Params { return bloom.Params{Bits: s.Bits, Probes: s.Probes} }

// Structures are the sections of a file of format 1 that keeps its molecules. They are no longer written.
type Structures struct {
	Text  Section `json:"text"`
	Ends  Section `json:"ends"`
	Gates Section `json:"gates"`
	Index Section `json:"index"`
}

// Records are the sections of a file of format 2.
type Records struct {
	Blocks  Section  `json:"blocks"`
	Ends    Section  `json:"ends"`
	Gates   Section  `json:"gates"`
	Index   *Section `json:"index,omitempty"`
	Parents bool     `json:"parents,omitempty"` // the index holds the fingerprints of parents

	IDURL   string   `json:"id_url,omitempty"`
	Columns []string `json:"columns,omitempty"`
}

// KeepsMolecules reports whether the file has structures or records, so that each hit is confirmed.
func (m *Meta) KeepsMolecules() bool { return m.Structures != nil || m.Records != nil }

// Index returns the section of the similarity index, or nil.
func (m *Meta) Index() *Section {
	switch {
	case m.Structures != nil:
		return &m.Structures.Index
	case m.Records != nil:
		return m.Records.Index
	}
	return nil
}

func (m *Meta) gates() Section {
	if m.Structures != nil {
		return m.Structures.Gates
	}
	return m.Records.Gates
}

// Rate returns the chance that an absent key hits in some layer.
func (m *Meta) Rate() float64 {
	var rate float64
	for _, layer := range m.Layers {
		var sum float64
		for _, shard := range layer {
			sum += shard.Rate
		}
		rate += (1 - rate) * sum / float64(len(layer))
	}
	return rate
}
