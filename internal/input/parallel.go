package input

import (
	"context"

	"golang.org/x/sync/errgroup"
)

// A batch is large enough that handing it over costs nothing, and small enough for the caches.
const (
	batchRecords = 512
	batchBytes   = 1 << 20
)

// Source passes records to yield, as [Read] does.
type Source func(yield func(*Record) error) error

// Process spreads a source's records over threads in batches. work runs in parallel, and done
// runs for one batch at a time, in input order. They share a state from newState, which is
// used again for later batches. If the source fails, the records before that are still done.
func Process[State any](ctx context.Context, threads int, source Source, newState func() State,
	work func(State, []Record), done func(State, []Record) error,
) error {
	if threads <= 1 {
		state := newState()
		err := inBatches(ctx, source, func(records []Record) ([]Record, error) {
			work(state, records)
			return records[:0], done(state, records)
		})
		return err
	}
	type job struct {
		state   State
		records []Record
		ready   chan struct{}
	}
	jobs := 4 * threads
	free, todo, inOrder := make(chan *job, jobs), make(chan *job, jobs), make(chan *job, jobs)
	group, ctx := errgroup.WithContext(ctx)
	for range threads {
		group.Go(func() error {
			for j := range todo {
				work(j.state, j.records)
				j.ready <- struct{}{}
			}
			return nil
		})
	}
	group.Go(func() error {
		for j := range inOrder {
			<-j.ready
			if err := done(j.state, j.records); err != nil {
				return err
			}
			free <- j
		}
		return nil
	})
	made := 0
	err := inBatches(ctx, source, func(records []Record) ([]Record, error) {
		var j *job
		if made < jobs {
			j, made = &job{state: newState(), ready: make(chan struct{}, 1)}, made+1
		} else {
			select {
			case j = <-free:
			case <-ctx.Done():
				return nil, ctx.Err()
			}
		}
		spare := j.records[:0]
		j.records = records
		todo <- j
		inOrder <- j
		return spare, nil
	})
	close(todo)
	close(inOrder)
	if failure := group.Wait(); failure != nil {
		return failure
	}
	return err
}

// inBatches hands records to send, which returns the slice to fill next.
func inBatches(ctx context.Context, source Source, send func([]Record) ([]Record, error)) error {
	var batch []Record
	var size int
	var failure error
	err := source(func(r *Record) error {
		batch, size = append(batch, *r), size+r.size()
		if len(batch) < batchRecords && size < batchBytes {
			return nil
		}
		if size, failure = 0, ctx.Err(); failure == nil {
			batch, failure = send(batch)
		}
		return failure
	})
	if failure == nil && len(batch) > 0 {
		_, failure = send(batch)
	}
	if failure != nil {
		return failure
	}
	return err
}
