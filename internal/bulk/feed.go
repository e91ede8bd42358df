package bulk

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/input"
)

// Feeder makes the keys of a source's records on several threads, and passes the batches to Use in
// input order.
type Feeder struct {
	Threads  int
	Names    bool    // resolve names and CAS numbers
	Keeper   *Keeper // nil if a record keeps only its id
	Rejects  *Rejects
	NewBatch func() *catalog.Batch
	Use      func(*catalog.Batch) error
}

type feedState struct {
	batch    *catalog.Batch
	resolver input.Resolver
	remarks  Remarks
	keeping  keeping
	failure  error // which is no record's fault
}

// Feed runs a source's records into batches.
func (f Feeder) Feed(ctx context.Context, source input.Source) error {
	if f.Keeper != nil {
		source = f.Keeper.checked(source)
	}
	newState := func() *feedState {
		return &feedState{
			batch: f.NewBatch(), resolver: input.Resolver{StructuresOnly: !f.Names}, keeping: keeping{Keeper: f.Keeper},
		}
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
			if err := cmp.Or(s.failure, f.Rejects.CountBatch(records, s.remarks)); err != nil {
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
		case m.Err == nil && s.keeping.Keeper != nil:
			id, details, err := s.keeping.read(&records[i])
			m.Err, s.failure = s.batch.AddRecord(m.Reading, id, details...), cmp.Or(s.failure, err)
		case m.Err == nil:
			m.Err = s.batch.AddReading(m.Reading, records[i].ID)
		case errors.Is(m.Err, resolve.ErrWildcard):
			m.Err = errWildcard
		}
		s.remarks.Add(i, m.Err, m.Warning)
	}
}
