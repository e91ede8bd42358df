package lines

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/catalog"
)

// worker answers for one molecule at a time.
type worker struct {
	resolver resolve.Resolver
	query    catalog.Query
	input    string
	out      bytes.Buffer
}

// operation writes the line for the worker's molecule.
type operation func(w *worker, r *request, chosen *selection) error

// share is how many molecules a worker takes at once: enough to be worth waking it for.
const share = 32

// each answers for all of a request's molecules, in order, with as many workers as are of use.
func (s *server) each(r *request, chosen *selection, op operation) ([]byte, error) {
	if len(r.Molecules) <= share {
		return s.workers[0].run(r, chosen, op, 0)
	}
	parts := make([][]byte, (len(r.Molecules)+share-1)/share)
	failures := make([]error, len(s.workers))
	var taken atomic.Int64
	var running sync.WaitGroup
	for i, w := range s.workers[:min(len(s.workers), len(parts))] {
		running.Go(func() {
			for part := int(taken.Add(1) - 1); part < len(parts) && failures[i] == nil; part = int(taken.Add(1) - 1) {
				lines, err := w.run(r, chosen, op, part*share)
				parts[part], failures[i] = bytes.Clone(lines), err
			}
		})
	}
	running.Wait()
	return bytes.Join(parts, nil), cmp.Or(failures...)
}

// run answers for one share. The lines are valid until the next call.
func (w *worker) run(r *request, chosen *selection, op operation, first int) ([]byte, error) {
	w.out.Reset()
	for i := first; i < min(first+share, len(r.Molecules)); i++ {
		read := w.resolver.Read
		if _, isStructure := slices.BinarySearch(r.Structures, i); isStructure || r.NoNames {
			read = w.resolver.ReadStructure
		}
		w.input = r.Molecules[i]
		reading, unreadable := read(w.input)
		w.query.Load(w.input, reading, unreadable)
		if err := op(w, r, chosen); err != nil {
			return nil, err
		}
	}
	return w.out.Bytes(), nil
}

func (w *worker) encode(value any) error { return json.NewEncoder(&w.out).Encode(value) }
