package build

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/molsieve/molsieve/catalog/internal/sieve"
	"github.com/molsieve/molsieve/similar"
)

// AddStored adds every molecule of a file that keeps its structures, and passes its exact hash to seen.
func (b *Builder) AddStored(f *sieve.File, seen func(exact uint64)) error {
	batch, link := NewBatch(b.Options), []byte(nil)
	b.Unread += f.Unread
	if f.Records != nil {
		if b.AddColumns(f.Records.Columns...); f.Records.IDURL != b.IDURL {
			link = []byte(f.Records.IDURL)
		}
	}
	var rows []byte
	return f.EachRecord(func(record sieve.Record) error {
		rows = rows[:0]
		for row := range record.Rows() {
			if len(row.IDURL) == 0 {
				row.IDURL = link
			}
			rows = row.Append(rows)
		}
		smiles, _ := record.Parts()
		reading, err := batch.resolver.ReadStructure(string(smiles))
		if err == nil {
			err = batch.addRows(reading, rows)
		}
		if err != nil {
			return fmt.Errorf("%w: a stored molecule is unreadable: %w", sieve.ErrDamaged, err)
		}
		seen(batch.Molecules[0].Exact)
		return b.AddBatch(&batch)
	})
}

// Remove takes a molecule out of a builder that keeps records. It may be added again.
func (b *Builder) Remove(exact uint64) { b.spool.removed[exact] = b.spool.size }

// writeRecords writes the filters and then the records, each in a pass of its own over the spool.
func (b *Builder) writeRecords(ctx context.Context, m *sieve.Meta) error {
	count, err := b.spool.findRepeats()
	if err != nil {
		return err
	} else if count > math.MaxUint32 {
		return errors.New("a catalog with records holds at most four billion molecules")
	}
	gates := sorter{beside: b.out.Path}
	defer gates.discard()
	c := b.spool.start(ctx)
	for i := uint32(0); err == nil && c.next(); i++ {
		b.hashes = c.hashes().Append(b.hashes[:0])
		err = cmp.Or(b.keys.add(b.hashes), gates.add(sieve.GateEntry(c.hashes().Gate(), i), 0))
	}
	if err = cmp.Or(err, c.err); err == nil {
		err = b.keys.finish(ctx, m)
	}
	r := &sieve.Records{IDURL: b.IDURL, Columns: b.columns}
	section := func(to *sieve.Section, fill func(io.Writer) error) {
		if err == nil {
			*to, err = b.out.Section(fill)
		}
	}
	section(&r.Gates, func(w io.Writer) error { return writeKeys(w, gates.sorted()) })
	gates.discard()
	var ends []uint64
	section(&r.Blocks, func(w io.Writer) (err error) {
		ends, err = writeBlocks(w, b.spool.start(ctx))
		return err
	})
	section(&r.Ends, func(w io.Writer) error { return sieve.WriteNumbers(w, ends) })
	if b.Similarity {
		r.Index, r.Parents = new(sieve.Section), b.Parents
		section(r.Index, func(w io.Writer) error { return writeIndex(w, int(count), b.spool.start(ctx)) })
	}
	m.Count, m.Records = count, r
	return err
}

func writeKeys(w io.Writer, pairs *merger) error {
	out := bufio.NewWriterSize(w, 1<<16)
	for pairs.more() {
		_, _ = out.Write(le.AppendUint64(out.AvailableBuffer(), pairs.take().key)) // Flush reports any error
	}
	return cmp.Or(pairs.err, out.Flush())
}

func writeBlocks(w io.Writer, c *cursor) (ends []uint64, err error) {
	blocks, err := sieve.NewBlockWriter(w)
	for err == nil && c.next() {
		var record sieve.Record
		if record, err = c.wholeRecord(); err == nil {
			err = blocks.Add(record)
		}
	}
	if err = cmp.Or(err, c.err); err != nil {
		return nil, err
	}
	return blocks.Finish()
}

func writeIndex(w io.Writer, count int, c *cursor) error {
	var fp similar.Fingerprint
	err := similar.WriteIndex(w, count, func(int) similar.Fingerprint {
		if fp = fp[:0]; c.next() {
			for bits := c.bits(); len(bits) > 0; bits = bits[2:] {
				fp = append(fp, le.Uint16(bits))
			}
		}
		return fp
	})
	return cmp.Or(c.err, err)
}
