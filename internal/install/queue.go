package install

import (
	"sync"
	"sync/atomic"
)

// queue fetches numbered things in order, a few at a time, ahead of whoever waits for them.
type queue struct {
	done    []chan struct{}
	errs    []error
	cancel  func()
	workers sync.WaitGroup
}

func startQueue(c *client, count int, fetch func(c *client, i int) error) *queue {
	q := &queue{done: make([]chan struct{}, count), errs: make([]error, count)}
	for i := range q.done {
		q.done[i] = make(chan struct{})
	}
	c, q.cancel = c.cancellable()
	var next atomic.Int64
	for range min(connections, count) {
		q.workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
				if q.errs[i] = c.ctx.Err(); q.errs[i] == nil {
					q.errs[i] = fetch(c, i)
				}
				close(q.done[i])
			}
		})
	}
	return q
}

func (q *queue) wait(i int) error {
	<-q.done[i]
	return q.errs[i]
}

// stop returns once nothing writes to the download folder any more.
func (q *queue) stop() {
	q.cancel()
	q.workers.Wait()
}
