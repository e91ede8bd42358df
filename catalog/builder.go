package catalog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/bits"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/molsieve/molsieve/bloom"
	"github.com/molsieve/molsieve/catalog/internal/safefile"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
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
}

// BuildOptions shape a catalog. The zero value gives a Bloom filter of all three levels.
type BuildOptions struct {
	Label
	Rate       float64 // default: DefaultRate
	Filter     Filter
	ExactOnly  bool // half the size, but blind to salts, stereoisomers and tautomers
	Similarity bool // keep structures, ids and fingerprints too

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

// Builder makes a .sieve file. The file appears whole at [Builder.Finish], or not at all.
// Scratch files lie beside it meanwhile. Only batches may be filled concurrently.
type Builder struct {
	options BuildOptions
	scheme  *scheme.Scheme
	path    string
	file    *safefile.File
	out     *sieve.Writer

	keys    keySink
	members *members // set if the molecules must be known one by one
	batch   *Batch
	hashes  []uint64
}

// keySink turns hashes into filters.
type keySink interface {
	add(hashes []uint64) error
	// finish writes the filters, and enters them and the count in the description.
	finish(ctx context.Context, m *sieve.Meta) error
	discard()
}

// NewBuilder starts a catalog at path. Call [Builder.Close] in the end.
func NewBuilder(path string, o BuildOptions) (*Builder, error) {
	return newBuilder(path, o, scheme.Newest)
}

func newBuilder(path string, o BuildOptions, keys *scheme.Scheme) (*Builder, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	o.Rate, o.Filter = cmp.Or(o.Rate, DefaultRate), cmp.Or(o.Filter, Bloom)
	file, err := safefile.Create(path)
	if err != nil {
		return nil, err
	}
	b := &Builder{options: o, path: path, scheme: keys, file: file, out: sieve.NewWriter(file, keys)}
	switch o.Filter {
	case Scalable:
		b.keys, err = newStagedKeys(b)
	case Counting, Cuckoo:
		b.keys = &editableKeys{builder: b}
	default:
		b.keys = &shardedKeys{builder: b}
	}
	if err == nil && (o.Similarity || o.Filter.editable()) {
		b.members, err = newMembers(path, o.Similarity)
	}
	if err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// Add adds a molecule, with its id or "". After an unreadable SMILES the builder goes on.
func (b *Builder) Add(smiles, id string) error {
	if b.batch == nil {
		b.batch = b.NewBatch()
	}
	if err := b.batch.Add(smiles, id); err != nil {
		return err
	}
	return b.AddBatch(b.batch)
}

// NewBatch returns an empty batch for this builder.
func (b *Builder) NewBatch() *Batch {
	return &Batch{scheme: b.scheme, exactOnly: b.options.ExactOnly, structures: b.options.Similarity}
}

// AddBatch adds a batch's molecules, and empties it.
func (b *Builder) AddBatch(batch *Batch) error {
	defer batch.reset()
	if b.members != nil {
		return b.members.add(batch)
	}
	b.hashes = b.hashes[:0]
	for _, m := range batch.molecules {
		b.hashes = m.Append(b.hashes)
	}
	return b.keys.add(b.hashes)
}

// SetLabel replaces the label, for what only the reading of the source shows.
func (b *Builder) SetLabel(l Label) { b.options.Label = l }

func defaultName(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

func today() string { return time.Now().UTC().Format(time.DateOnly) }

// Finish sizes the filters from the distinct keys, and puts the file in place.
func (b *Builder) Finish(ctx context.Context) (Info, error) {
	defer b.Close()
	o := b.options
	m := o.meta()
	m.Name, m.Date = cmp.Or(m.Name, defaultName(b.path)), cmp.Or(m.Date, today())
	m.ExactOnly, m.Filter, m.TargetRate = o.ExactOnly, string(o.Filter), o.Rate
	if b.members != nil {
		for _, member := range b.members.distinct() {
			if err := b.keys.add(member.Append(b.hashes[:0])); err != nil {
				return Info{}, err
			}
		}
	}
	err := b.keys.finish(ctx, &m)
	if err == nil && b.members != nil {
		m.Count = uint64(len(b.members.list))
	}
	if err == nil && o.Similarity {
		m.Structures, err = b.members.writeStructures(b.out)
	}
	if err = errors.Join(err, ctx.Err()); err != nil {
		return Info{}, err
	}
	return commit(b.file, b.out, m, b.path)
}

func (l Label) meta() sieve.Meta {
	return sieve.Meta{Name: l.Name, Kind: string(l.Kind), Source: l.Source, Date: l.Date, License: l.License, Sample: l.Sample}
}

func commit(file *safefile.File, out *sieve.Writer, m sieve.Meta, path string) (Info, error) {
	if err := out.Finish(m); err != nil {
		return Info{}, err
	}
	stat, err := file.Stat()
	if err != nil {
		return Info{}, err
	}
	return infoOf(&m, path, stat.Size()), file.Commit()
}

// Close drops whatever is unfinished. An old file at the path stays as it was.
func (b *Builder) Close() {
	b.file.Discard()
	b.keys.discard()
	if b.members != nil {
		b.members.spool.Discard()
	}
}
