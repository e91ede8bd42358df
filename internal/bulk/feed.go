package bulk

import (
	"context"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/input"
)

// Feed makes the keys of a source's records on several threads, and passes the batches to
// use in input order. Names are never resolved.
func Feed(ctx context.Context, threads int, source input.Source, rejects *Rejects, newBatch func() *catalog.Batch, use func(*catalog.Batch) error) error {
	type state struct {
		batch    *catalog.Batch
		problems []error
	}
	return input.Process(ctx, threads, source, func() *state { return &state{batch: newBatch()} },
		func(s *state, records []input.Record) {
			s.problems = s.problems[:0]
			for i := range records {
				smiles, err := records[i].Notation()
				if err == nil {
					err = s.batch.Add(smiles, records[i].ID)
				}
				s.problems = append(s.problems, err)
			}
		},
		func(s *state, records []input.Record) error {
			for i := range records {
				if err := rejects.Count(&records[i], s.problems[i]); err != nil {
					return err
				}
			}
			return use(s.batch)
		})
}
