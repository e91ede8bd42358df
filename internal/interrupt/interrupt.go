// Package interrupt lets a cancelled context end a wait for a terminal or a pipe, which nothing
// else can end on every system.
package interrupt

import (
	"context"
	"io"
)

// Call returns what wait returns, or the context's error if that comes first. Then wait is left running.
func Call[T any](ctx context.Context, wait func() (T, error)) (value T, err error) {
	if ctx.Done() == nil {
		return wait()
	}
	if ctx.Err() != nil {
		return value, ctx.Err()
	}
	type result struct {
		value T
		err   error
	}
	done := make(chan result, 1)
	go func() {
		value, err := wait()
		done <- result{value, err}
	}()
	select {
	case r := <-done:
		return r.value, r.err
	case <-ctx.Done():
		return value, ctx.Err()
	}
}

// Reader returns a reader that fails once ctx is done.
func Reader(ctx context.Context, r io.Reader) io.Reader { return &reader{ctx: ctx, in: r} }

type reader struct {
	ctx    context.Context
	in     io.Reader
	buffer []byte // its own, since a read that was left running may still fill it
}

func (r *reader) Read(p []byte) (int, error) {
	if len(r.buffer) < len(p) {
		r.buffer = make([]byte, len(p))
	}
	buffer := r.buffer[:len(p)]
	n, err := Call(r.ctx, func() (int, error) { return r.in.Read(buffer) })
	return copy(p, buffer[:n]), err
}

// Writer returns a writer that fails once ctx is done. After that error the caller must leave
// the bytes that it passed alone.
func Writer(ctx context.Context, w io.Writer) io.Writer { return writer{ctx, w} }

type writer struct {
	ctx context.Context
	out io.Writer
}

func (w writer) Write(p []byte) (int, error) {
	return Call(w.ctx, func() (int, error) { return w.out.Write(p) })
}
