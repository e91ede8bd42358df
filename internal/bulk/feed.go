package bulk

import (
	"context"
	"errors"
	"fmt"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/input"
)

// Feed makes the keys of a source's records on several threads, and passes the batches to
// use in input order. Names are never resolved.
func Feed(ctx context.Context, threads int, source input.Source, rejects *Rejects, newBatch func() *catalog.Batch,
	use func(*catalog.Batch) error,
) error {
	return Feeder{Threads: threads, Rejects: rejects, NewBatch: newBatch, Use: use}.Feed(ctx, source)
}

// Feeder is [Feed] with options.
type Feeder struct {
	Threads  int
	Names    bool // resolve names and CAS numbers
	Rejects  *Rejects
	NewBatch func() *catalog.Batch
	Use      func(*catalog.Batch) error
}

type feedState struct {
	batch    *catalog.Batch
	resolver input.Resolver
	remarks  Remarks
}

// Feed runs a source's records into batches.
func (f Feeder) Feed(ctx context.Context, source input.Source) error {
	newState := func() *feedState {
		return &feedState{batch: f.NewBatch(), resolver: input.Resolver{StructuresOnly: !f.Names}}
	}
	return input.Process(ctx, f.Threads, source, newState, (*feedState).add,
		func(s *feedState, records []input.Record) error {
			for i := 0; i < len(records) && !f.Names; i++ {
				if t := records[i].Table; t.Header != nil && t.HoldsNames() {
					const text = "%s has no structure column, only names or CAS numbers, which only " +
						"`molsieve build --names` resolves"
					return fmt.Errorf(text, t.Name)
				}
			}
			if err := f.Rejects.CountBatch(records, s.remarks); err != nil {
				return err
			}
			return f.Use(s.batch)
		})
}

var errWildcard = errors.New("* is a wildcard, so this is a pattern or a fragment; only a whole molecule can be listed")

func (s *feedState) add(records []input.Record) {
	s.remarks = s.remarks[:0]
	var m input.Molecule
	for i := range records {
		s.resolver.Read(&records[i], &m)
		switch {
		case m.Err == nil:
			m.Err = s.batch.AddReading(m.Reading, records[i].ID)
		case errors.Is(m.Err, resolve.ErrWildcard):
			m.Err = errWildcard
		}
		s.remarks.Add(i, m.Err, m.Warning)
	}
}
