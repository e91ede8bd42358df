package main

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/fileio"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
	"github.com/molsieve/molsieve/internal/bulk"
	"github.com/molsieve/molsieve/internal/input"
)

func init() {
	register.DoFn3x1[context.Context, fileio.FileMetadata, func(int, []byte), error](&makeKeys{})
	register.DoFn3x2[context.Context, int, func(*[]byte) bool, []byte, error](&buildShard{})
	register.DoFn3x1[context.Context, int, func(*[]byte) bool, error](&assemble{})
	register.Emitter2[int, []byte]()
	register.Iter1[[]byte]()
}

// job is what every step needs to know.
type job struct {
	catalog.BuildOptions
	Output, Column string
}

// pipeline joins the steps. Each gives the same result if its input comes twice, so a runner may
// retry any bundle. deliver stands between them, for the test of that.
func (j job) pipeline(pattern string, deliver func(beam.Scope, beam.PCollection) beam.PCollection) *beam.Pipeline {
	p, s := beam.NewPipelineWithRoot()
	files := beam.Reshuffle(s, fileio.MatchFiles(s, pattern, fileio.MatchEmptyDisallow()))
	hashes := deliver(s, beam.ParDo(s, &makeKeys{j}, files))
	shards := deliver(s, beam.ParDo(s, &buildShard{j}, beam.GroupByKey(s, hashes)))
	beam.ParDo0(s, &assemble{j}, beam.GroupByKey(s, beam.AddFixedKey(s, shards)))
	return p
}

var (
	recordsRead = beam.NewCounter("molsieve", "records")
	recordsBad  = beam.NewCounter("molsieve", "unreadable")
)

// unreadKey stands in a shard's place for the files' counts of unreadable records. A counter cannot be
// read within the job.
const unreadKey = -1

// makeKeys turns a file into runs of hashes, each for one shard.
type makeKeys struct{ Job job }

func (f *makeKeys) ProcessElement(ctx context.Context, file fileio.FileMetadata, emit func(int, []byte)) error {
	const runBytes = 16 << 10
	var resolver resolve.Resolver
	var molecule scheme.Molecule
	var rejects bulk.Rejects
	var hashes []uint64
	runs := make([][]byte, f.Job.Shards)
	err := readFile(ctx, file.Path, func(r io.Reader) error {
		o := input.Options{Column: f.Job.Column, NoIDs: true}
		return input.Read(file.Path, r, o, func(record *input.Record) error {
			text, err := record.Notation()
			var reading resolve.Reading
			if err == nil {
				reading, err = resolver.ReadStructure(text)
			}
			var h scheme.Hashes
			if err == nil {
				molecule.Load(reading.Molecule, reading.SMILES)
				h, err = molecule.Hashes(scheme.Newest, f.Job.ExactOnly)
			}
			if hashes = hashes[:0]; err == nil {
				hashes = h.Append(hashes)
			}
			for _, hash := range hashes {
				shard := sieve.ShardOf(hash, len(runs))
				if runs[shard] = binary.LittleEndian.AppendUint64(runs[shard], hash); len(runs[shard]) >= runBytes {
					emit(shard, runs[shard])
					runs[shard] = nil
				}
			}
			return rejects.Count(record, err)
		})
	})
	emit(unreadKey, append(binary.LittleEndian.AppendUint64(nil, uint64(rejects.Bad)), file.Path...))
	for shard, run := range runs {
		emit(shard, run) // even an empty one, so that every shard is built
	}
	recordsRead.Inc(ctx, rejects.Records)
	recordsBad.Inc(ctx, rejects.Bad)
	if err == nil && rejects.Bad > 0 {
		err = rejects.CheckMajority()
	}
	return err
}

// part describes a shard that lies in a file of its own.
type part struct {
	Index     int
	Path      string
	Shard     sieve.Shard
	Molecules uint64
	Unread    uint64 // under unreadKey
}

// sumUnread adds up the files' counts, each once however often it is delivered.
func sumUnread(next func(*[]byte) bool) (sum uint64) {
	seen := map[string]bool{}
	for count := []byte{}; next(&count); {
		if path := string(count[8:]); !seen[path] {
			seen[path], sum = true, sum+binary.LittleEndian.Uint64(count)
		}
	}
	return sum
}

// buildShard makes one filter. Each attempt writes a new file, so that two never meet in one.
type buildShard struct{ Job job }

func (f *buildShard) ProcessElement(ctx context.Context, index int, next func(*[]byte) bool) ([]byte, error) {
	if index == unreadKey {
		return json.Marshal(part{Index: index, Unread: sumUnread(next)})
	}
	var hashes []uint64
	for run := []byte{}; next(&run); {
		for ; len(run) >= 8; run = run[8:] {
			hashes = append(hashes, binary.LittleEndian.Uint64(run))
		}
	}
	built, err := sieve.BuildShard(string(f.Job.Filter), hashes, f.Job.Rate, 0)
	if err != nil {
		return nil, err
	}
	p := part{Index: index, Path: f.Job.partPath(), Shard: built.Shard, Molecules: built.Molecules}
	if err := writeFile(ctx, p.Path, func(w io.Writer) error {
		_, err := w.Write(built.Data)
		return err
	}); err != nil {
		return nil, err
	}
	return json.Marshal(p)
}

func (j job) partPath() string { return fmt.Sprintf("%s.part-%016x", j.Output, rand.Uint64()) }

// assemble copies the shards into the catalog, which appears only when it is whole.
type assemble struct{ Job job }

func (f *assemble) ProcessElement(ctx context.Context, _ int, next func(*[]byte) bool) error {
	j := f.Job
	parts := make([]part, j.Shards)
	var unread uint64
	for text := []byte{}; next(&text); {
		var p part
		if err := json.Unmarshal(text, &p); err != nil {
			return err
		}
		if p.Index == unreadKey {
			unread = p.Unread
		} else {
			parts[p.Index] = p
		}
	}
	meta := sieve.Meta{
		Label:     sieve.Label{Name: j.Name, Kind: string(j.Kind), Source: j.Source, Date: j.Date, License: j.License},
		ExactOnly: j.ExactOnly, Filter: string(j.Filter), TargetRate: j.Rate, Layers: make([][]sieve.Shard, 1),
		Unread: unread,
	}
	draft := j.partPath()
	if err := writeFile(ctx, draft, func(w io.Writer) (err error) {
		out := sieve.NewWriter(w, scheme.Newest)
		for _, p := range parts {
			if p.Shard.Section, err = out.Section(func(w io.Writer) error {
				return readFile(ctx, p.Path, func(r io.Reader) error {
					_, err := io.Copy(w, r)
					return err
				})
			}); err != nil {
				return err
			}
			meta.Layers[0], meta.Count = append(meta.Layers[0], p.Shard), meta.Count+p.Molecules
		}
		if meta.Count == 0 {
			return errors.New("the input holds no molecules")
		}
		return out.Finish(meta)
	}); err != nil {
		return err
	}
	return withFileSystem(ctx, draft, func(fs filesystem.Interface) error {
		return filesystem.Rename(ctx, fs, draft, j.Output)
	})
}
