package catalog

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"
	"time"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog/internal/build"
	"github.com/molsieve/molsieve/catalog/internal/safefile"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

// Builder makes a .sieve file. The file appears whole at [Builder.Finish], or not at all.
// Scratch files lie beside it meanwhile. Only batches may be filled concurrently.
type Builder struct {
	builder *build.Builder
	path    string
	batch   *Batch
}

// Batch does the costly part of adding molecules, so that it can run on many cores: each
// goroutine fills a batch of its own, and one hands them over in turn.
type Batch struct {
	batch         build.Batch
	object, value []byte // JSON, of the record that is being added
}

// Add reads a SMILES or a molfile, and never a name. id may be empty.
func (b *Batch) Add(text, id string) error { return b.batch.Add(text, id) }

// AddReading adds a molecule that a resolver has read, for instance from its name. id may be empty.
func (b *Batch) AddReading(reading resolve.Reading, id string) error {
	return b.AddRecord(reading, id)
}

// NewBuilder starts a catalog at path. Call [Builder.Close] in the end.
func NewBuilder(path string, o BuildOptions) (*Builder, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	builder, err := build.New(path, build.Options{
		Label: o.stored(), Scheme: scheme.Newest,
		Filter: string(cmp.Or(o.Filter, Bloom)), Rate: cmp.Or(o.Rate, DefaultRate),
		ExactOnly: o.ExactOnly, Room: o.keyCapacity(), Shards: o.Shards,
		Records: o.Records || o.Similarity, IDURL: o.IDURL, Similarity: o.Similarity, Parents: o.Parents,
	})
	if err != nil {
		return nil, err
	}
	return &Builder{builder: builder, path: path}, nil
}

// Add adds a molecule, with its id or "". After an unreadable SMILES the builder goes on.
func (b *Builder) Add(smiles, id string) error {
	if b.batch == nil {
		b.batch = b.NewBatch()
	}
	unreadable := b.batch.Add(smiles, id)
	return cmp.Or(b.AddBatch(b.batch), unreadable)
}

// NewBatch returns an empty batch for this builder.
func (b *Builder) NewBatch() *Batch { return &Batch{batch: build.NewBatch(b.builder.Options)} }

// AddBatch adds a batch's molecules, and empties it.
func (b *Builder) AddBatch(batch *Batch) error { return b.builder.AddBatch(&batch.batch) }

// SetLabel replaces the label, for what only the reading of the source shows.
func (b *Builder) SetLabel(l Label) { b.builder.Label = l.stored() }

// SetColumns names the columns that are given to [Batch.AddRecord], so that later additions can keep the same.
func (b *Builder) SetColumns(names ...string) { b.builder.AddColumns(names...) }

// SetUnread states how many of the source's records so far could not be read. Without it, the catalog
// counts those that its batches refused, and misses any that failed before they got there.
func (b *Builder) SetUnread(records uint64) { b.builder.Unread = records }

// Finish sizes the filters from the distinct keys, and puts the file in place. It first waits for
// any [Editor] of that file, which would otherwise put the old contents back.
func (b *Builder) Finish(ctx context.Context) (Info, error) {
	defer b.Close()
	label := &b.builder.Label
	label.Name, label.Date = cmp.Or(label.Name, defaultName(b.path)), cmp.Or(label.Date, today())
	out, err := b.builder.Finish(ctx)
	if err != nil {
		return Info{}, err
	}
	unlock, err := safefile.LockUnlessReserved(ctx, b.path)
	if err != nil {
		return Info{}, err
	}
	defer unlock()
	return commit(out, nil)
}

// Close drops whatever is unfinished. An old file at the path stays as it was.
func (b *Builder) Close() { b.builder.Close() }

func defaultName(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

func today() string { return time.Now().UTC().Format(time.DateOnly) }

func commit(out *build.Output, err error) (Info, error) {
	if err != nil {
		return Info{}, err
	}
	return infoOf(&out.Meta, out.Scheme, out.Path, out.Size), out.Commit()
}
